"""Generates Alder Bend, the exercise's basemap. It comes out the same every time."""

import math
import random
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import shapely
from shapely import LineString, Point, Polygon, box
from shapely.geometry.base import BaseGeometry

from incidents.exercise.ground import geojson

Part = tuple[str, BaseGeometry, dict[str, Any]]  # A layer's name, a shape, and its properties.

_AVENUE_NAMES = """Summit Quarry Juniper Aspen Birch Cedar Depot
    Foundry Granary Harbor Ferry Orchard Vine Prairie"""
_STREET_NAMES = """Kiln Tannery Cooper Wharf Railroad Mill Market Main
    Court Church School Laurel Maple Willow Ridge"""
AVENUES = {140 * i - 840: f"{name} Avenue" for i, name in enumerate(_AVENUE_NAMES.split())}
STREETS = {100 * i - 700: f"{name} Street" for i, name in enumerate(_STREET_NAMES.split())}
_MAIN_AVENUES, _MAIN_STREETS = {0, -560, 700}, {0, 400}  # These two streets have the bridges.
REACH = 4200

_RIVER_LINE = LineString(
    (470 + 70 * math.sin(y / 260 + 2.2) + 200 * math.sin(y / 1500) ** 3, y)
    for y in range(-REACH, REACH + 1, 30)
)
_RIVER = _RIVER_LINE.buffer(30, cap_style="flat")
_RAILWAY = LineString(
    (x, -348 - max(0, abs(x) - 500) ** 2 / 9000) for x in range(-REACH, REACH + 1, 50)
)
_TOWN = Polygon(
    (
        70 + (980 + 60 * math.sin(5 * turn)) * math.cos(turn),
        (770 + 50 * math.sin(3 * turn + 1)) * math.sin(turn),
    )
    for turn in (step * math.pi / 24 for step in range(48))
)
_NOT_BUILT_ON = shapely.union_all([_RIVER.buffer(22), _RAILWAY.buffer(14)])

# Blocks with a use of their own, by their south-west corner: land use, name and buildings.
_LANDMARKS: dict[tuple[int, int], tuple[str, str, list[BaseGeometry]]] = {
    (0, -200): (
        "works",
        "Hartley Feed Mill",
        [
            box(36, -176, 104, -130).union(box(84, -136, 104, -120)),
            Point(120, -122).buffer(6),
            Point(120, -138).buffer(6),
        ],
    ),
    (-280, -200): ("lot", "Market Square", []),
    (-280, 0): ("park", "Founders Field", []),
    (140, 300): ("park", "Laurel Green", []),
    (-700, -200): ("park", "Quarry Park", []),
    (-420, 200): (
        "civic",
        "Alder Bend School",
        [box(-404, 216, -320, 240).union(box(-404, 216, -380, 284))],
    ),
    (0, 100): (
        "civic",
        "Town Hall and Police",
        [box(30, 120, 110, 150).union(box(56, 140, 84, 178))],
    ),
    (-560, 0): ("civic", "Fire Station 1", [box(-540, 16, -492, 48)]),
    (700, 100): (
        "civic",
        "Tamarack General Hospital",
        [box(716, 120, 824, 146).union(box(756, 120, 784, 186))],
    ),
}


def generate() -> dict[str, Any]:
    """A GeoJSON FeatureCollection whose features each name their `layer`."""
    dice = random.Random(1911)
    blocks = _blocks()
    built_up = shapely.union_all(blocks)
    parts = [*_countryside(dice, built_up), *streets()]
    for block in blocks:
        parts.extend(_block(dice, block))
    parts += [
        ("water", _RIVER, {}),
        ("river", _RIVER_LINE, {"name": "Alder River"}),
        ("railway", _RAILWAY, {"name": "Tamarack & Western Railway"}),
        ("jurisdiction", built_up.buffer(110, join_style="mitre"), {"name": "City of Alder Bend"}),
        ("jurisdiction", box(-REACH, -REACH, REACH, REACH), {"name": "Tamarack County"}),
        ("place", Point(0, 60), {"name": "Alder Bend"}),
    ]
    features = [
        {
            "type": "Feature",
            "geometry": geojson(shape),
            "properties": {"layer": layer, **properties},
        }
        for layer, shape, properties in parts
        if not shape.is_empty
    ]
    return {"type": "FeatureCollection", "features": features}


def _blocks() -> list[Polygon]:
    return [
        block
        for west, east in pairwise(AVENUES)
        for south, north in pairwise(STREETS)
        if _TOWN.contains((block := box(west, south, east, north)).centroid)
    ]


def _countryside(dice: random.Random, built_up: BaseGeometry) -> Iterator[Part]:
    taken = built_up.buffer(40).union(_NOT_BUILT_ON)
    for x in range(-REACH, REACH, 420):
        for y in range(-REACH, REACH, 400):
            hills = x < -700 and y > -400 + 300 * math.sin(x / 500)
            if hills:
                wood = Point(x + dice.uniform(0, 420), y + dice.uniform(0, 400)).buffer(380, 5)
                yield "land", wood.difference(taken), {"use": "wood"}
            elif dice.random() < 0.55:
                yield (
                    "land",
                    box(x + 10, y + 10, x + 410, y + 390).difference(taken),
                    {"use": "field"},
                )
    yield "land", _RIVER_LINE.buffer(62, cap_style="flat"), {"use": "park"}


def streets() -> Iterator[Part]:
    built_up = shapely.union_all(_blocks())
    local = built_up.buffer(1, join_style="mitre").difference(_RIVER.buffer(30))
    roads = [
        (LineString([(x, -REACH), (x, REACH)]), n, x in _MAIN_AVENUES) for x, n in AVENUES.items()
    ]
    roads += [
        (LineString([(-REACH, y), (REACH, y)]), n, y in _MAIN_STREETS) for y, n in STREETS.items()
    ]
    for road, name, main in roads:
        for stretch in shapely.get_parts(road if main else road.intersection(local)):
            if stretch.length > 90:
                yield "street", stretch, {"name": name, "main": main}


def _block(dice: random.Random, block: Polygon) -> Iterator[Part]:
    west, south, east, north = map(round, block.bounds)
    plot = box(west + 7, south + 7, east - 7, north - 7).difference(_NOT_BUILT_ON)
    if not _NOT_BUILT_ON.contains(hydrant := Point(west + 9, south + 9)):
        yield "hydrant", hydrant, {}

    if landmark := _LANDMARKS.get((west, south)):
        use, name, buildings = landmark
        yield "land", plot, {"use": use}
        yield "landmark", buildings[0].centroid if buildings else plot.centroid, {"name": name}
        yield from (("building", building, {}) for building in buildings)
        return

    downtown = abs(west) <= 280 and -100 <= south <= 100
    works = -400 <= south <= -200 and -280 <= west <= 280
    yield "land", plot, {"use": "works" if works else "block"}
    frontage, gap, depth = (44, 10, 30) if works else (20, 1, 28) if downtown else (12, 8, 12)
    for kerb, inward in ((south, 1), (north, -1)):
        x = west + 13.0
        while (end := x + frontage * dice.uniform(0.75, 1.3)) < east - 11:
            front = kerb + inward * (12 if works or downtown else dice.uniform(14, 18))
            back = front + inward * depth * dice.uniform(0.8, 1.15)
            building: BaseGeometry = box(x, min(front, back), end, max(front, back))
            if not (works or downtown) and dice.random() < 0.5:
                wing = sorted((back - inward, back + inward * dice.uniform(3, 6)))
                building = building.union(box(x, wing[0], (x + end) / 2, wing[1]))
            if plot.contains(building) and dice.random() < 0.95:
                number = (west + 980) // 140 * 100 + round((x - west) / 6) * 2 + (inward < 0)
                yield "building", building, {"number": str(number)}
            x = end + gap * dice.uniform(0.7, 1.3)
