"""Turns an area into the plain rings that CAP allows. They may cover more ground, never less."""

from collections.abc import Iterator

import shapely
from shapely import LinearRing, Polygon
from shapely.geometry.base import BaseGeometry

from mapping import geodesy

MOST_CORNERS = 500
MOST_HOLES = 8
_WORLD = shapely.box(-180, -90, 180, 90)
_FINEST = 1e-5  # Degrees: about a metre.


def rings_of(area: BaseGeometry) -> list[LinearRing]:
    """Anticlockwise, and none across the antimeridian."""
    return [
        shapely.orient_polygons(piece).exterior
        for whole in _polygons(geodesy.cut_at_antimeridian(area))
        for plain in _polygons(_thinned(_with_few_holes(whole)))
        for piece in _without_holes(plain)
    ]


def _polygons(shape: BaseGeometry) -> Iterator[Polygon]:
    return (part for part in geodesy.parts(shape) if isinstance(part, Polygon))


def _with_few_holes(polygon: Polygon) -> Polygon:
    largest = sorted(polygon.interiors, key=lambda hole: -Polygon(hole).area)
    return Polygon(polygon.exterior, largest[:MOST_HOLES])


def _thinned(polygon: Polygon) -> BaseGeometry:
    """Grown by more than dropping corners can take away."""
    if shapely.get_num_coordinates(polygon) <= MOST_CORNERS:
        return polygon
    slack = _FINEST
    while True:
        rough = polygon.simplify(slack)
        if shapely.get_num_coordinates(rough) <= MOST_CORNERS:
            grown = rough.buffer(1.5 * slack, join_style="mitre", mitre_limit=2) & _WORLD
            if shapely.get_num_coordinates(grown) <= MOST_CORNERS and grown.covers(polygon):
                return grown
        slack *= 2


def _without_holes(polygon: Polygon) -> Iterator[Polygon]:
    """CAP has no holes, and filling one would warn people who were left out. So cut through it."""
    if not polygon.interiors:
        yield polygon
        return
    west, _, east, _ = polygon.interiors[0].bounds
    cut = (west + east) / 2
    if not west < cut < east:  # It has no width to cut through.
        yield from _without_holes(Polygon(polygon.exterior, list(polygon.interiors)[1:]))
        return
    for side in (shapely.box(-180, -90, cut, 90), shapely.box(cut, -90, 180, 90)):
        for piece in _polygons(polygon & side):
            yield from _without_holes(piece)
