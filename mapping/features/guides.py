"""What is drawn with a feature and follows from it: a building's sides, a helispot's circle."""

from collections.abc import Iterator
from dataclasses import dataclass

import shapely
from shapely import LineString, Point
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from mapping import geodesy, ground
from mapping.buildings import CORNERS, SIDES, Building
from mapping.features.details import HELICOPTERS, LANDING_SITES
from mapping.features.models import Feature

ROLES = (
    *("side", "corner", "quadrant", "quadrant_line", "exposure"),
    *("pad", "safety_circle", "searched"),
)
SIDE_NAMES = ["Alpha", "Bravo", "Charlie", "Delta"]


@dataclass(frozen=True)
class Guide:
    role: str
    geometry: BaseGeometry
    key: str = ""
    label: str = ""


def guides_of(feature: Feature) -> Iterator[Guide]:
    if building := building_of(feature):
        yield from _of_a_building(feature, building)
    elif feature.category in LANDING_SITES:
        for site in _points(feature.shape):
            key = helicopter_of(feature)
            yield Guide("pad", ground.landing_pad(site, HELICOPTERS[key].pad), key)
            yield Guide("safety_circle", geodesy.circle(site, HELICOPTERS[key].circle / 2), key)
    elif feature.category == "search_area":
        yield from _strokes(feature)


def building_of(feature: Feature) -> Building | None:
    """None until its address side is known."""
    facing = feature.details.get("facing")
    return None if facing is None else Building(feature.shape, facing)


def side_names(feature: Feature) -> dict[str, str]:
    return dict(zip(SIDES, feature.details.get("side_names", SIDE_NAMES), strict=True))


def corner_name(feature: Feature, corner: str) -> str:
    first, second = (side_names(feature)[letter] for letter in corner)
    if first in ("East", "West") and second in ("North", "South"):
        first, second = second, first
    return f"{first}/{second}"


def exposures_of(feature: Feature, building: Building) -> dict[str, Point]:
    points = [
        each for point in feature.details.get("exposures", ()) for each in _points(shape(point))
    ]
    return dict(building.exposures(points))


def helicopter_of(feature: Feature) -> str:
    """Until someone says which is coming, the site is sized for the largest that might."""
    usual = "air_ambulance" if feature.category == "landing_zone" else "type_1"
    return str(feature.details.get("helicopter", usual))


def _of_a_building(feature: Feature, building: Building) -> Iterator[Guide]:
    for letter, name in side_names(feature).items():
        yield Guide("side", building.side(letter), letter, name)
    lettered = list(side_names(feature).values()) == SIDE_NAMES
    for corner in CORNERS:
        label = "/".join(corner) if lettered else corner_name(feature, corner)
        yield Guide("corner", building.corner(corner), corner, label)
    if not (lines := building.quadrant_lines()).is_empty:
        yield Guide("quadrant_line", lines)
    for letter in SIDES:
        if quadrant := building.quadrant(letter):
            yield Guide("quadrant", quadrant.representative_point(), letter, f"Quadrant {letter}")
    for key, point in exposures_of(feature, building).items():
        yield Guide("exposure", point, key, f"Exposure {key}")


def _strokes(feature: Feature) -> Iterator[Guide]:
    """One stroke for the primary search and a second for the secondary, as crews mark a door."""
    for search, slope in (("primary", 1), ("secondary", -1)):
        if f"{search}_at" in feature.details:
            plane = geodesy.Plane(feature.shape)
            room = shapely.maximum_inscribed_circle([plane.flat(feature.shape)])[0]
            (x, y), reach = room.coords[0], 0.6 * room.length
            stroke = LineString([(x - reach, y - slope * reach), (x + reach, y + slope * reach)])
            yield Guide("searched", plane.earth(stroke), search)


def _points(geometry: BaseGeometry) -> list[Point]:
    return [part for part in geodesy.parts(geometry) if isinstance(part, Point)]
