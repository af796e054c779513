"""Places in the exercise are metres east and north of the town's centre, along its street grid."""

import math
from typing import Any

import shapely
from shapely.affinity import affine_transform
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

Spot = tuple[float, float]

# Open high desert, so that the town hides no real one.
_LONGITUDE, _LATITUDE = -120.25, 43.05
_GRID_TURN = math.radians(9)
_NORTH = 1 / 111_100  # Degrees in a metre.
_EAST = _NORTH / math.cos(math.radians(_LATITUDE))
_COS, _SIN = math.cos(_GRID_TURN), math.sin(_GRID_TURN)
_TO_DEGREES = (_COS * _EAST, -_SIN * _EAST, _SIN * _NORTH, _COS * _NORTH, _LONGITUDE, _LATITUDE)


def geojson(shape: BaseGeometry) -> dict[str, Any]:
    placed = shapely.transform(affine_transform(shape, _TO_DEGREES), lambda xy: xy.round(6))
    geometry = mapping(placed)
    return {"type": geometry["type"], "coordinates": _lists(geometry["coordinates"])}


def in_metres(shape: BaseGeometry) -> BaseGeometry:
    """The way back from degrees."""
    scale, turn = (1 / _EAST, 1 / _NORTH), ((_COS, -_SIN), (_SIN, _COS))
    return shapely.transform(shape, lambda xy: (xy - (_LONGITUDE, _LATITUDE)) * scale @ turn)


def bearing(start: Spot, end: Spot) -> float:
    """Degrees from true north."""
    return math.degrees(math.atan2(end[0] - start[0], end[1] - start[1]) - _GRID_TURN) % 360


def point(x: float, y: float) -> dict[str, Any]:
    return geojson(shapely.Point(x, y))


def line(*spots: Spot) -> dict[str, Any]:
    return geojson(shapely.LineString(spots))


def area(*spots: Spot) -> dict[str, Any]:
    return geojson(shapely.Polygon(spots))


def _lists(value: Any) -> Any:
    return [_lists(each) for each in value] if isinstance(value, tuple | list) else value
