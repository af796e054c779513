"""CAP's polygons and circles, which give latitude first and radii in kilometres."""

import re
from collections.abc import Iterable

import shapely
from rest_framework.serializers import ValidationError
from shapely import Point
from shapely.geometry.base import BaseGeometry

from incidents.cap.received import UnreadableAlert
from mapping import geodesy
from mapping.geometry import MAX_VERTICES, GeoJSONField, outline

_MOST_KM = 5000
_CIRCLE_VERTICES = 100  # What one counts as, against the limit.
_DEGREES = 1e-6  # About 10 cm.
_NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_PAIR = re.compile(rf"({_NUMBER}),({_NUMBER})(?:,{_NUMBER})?")


class BadShape(ValueError):
    """Says why, in a clause."""


class Shapes:
    """Those of one document. Each language repeats them, so each is read and counted once."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, str], BaseGeometry] = {}
        self._vertices = 0

    def read(self, tag: str, text: str) -> BaseGeometry:
        """An area, or a point for a circle of no radius."""
        if (tag, text) not in self._known:
            words = ",".join(part.strip() for part in text.split(",")).split()
            self._vertices += len(words) if tag == "polygon" else _CIRCLE_VERTICES
            if self._vertices > MAX_VERTICES:
                raise UnreadableAlert(f"Its areas have more than {MAX_VERTICES:,} corners.")
            self._known[tag, text] = _polygon(words) if tag == "polygon" else _circle(words)
        return self._known[tag, text]


def merged(areas: Iterable[BaseGeometry]) -> BaseGeometry | None:
    whole = shapely.union_all(list(areas), grid_size=_DEGREES)
    pieces = [part for part in geodesy.parts(whole) if part.area]
    return shapely.union_all(pieces) if pieces else None


def _polygon(words: list[str]) -> BaseGeometry:
    ring = [_position(word) for word in words]
    if len({tuple(corner) for corner in ring}) < 3:
        raise BadShape("it has fewer than three corners")
    try:
        return outline(GeoJSONField().to_internal_value({"type": "Polygon", "coordinates": [ring]}))
    except ValidationError:
        raise BadShape("its outline encloses nothing, or is too tangled to repair") from None


def _circle(words: list[str]) -> BaseGeometry:
    if len(words) != 2 or not re.fullmatch(_NUMBER, words[1]):
        raise BadShape("it is not written as “latitude,longitude radius”")
    centre, km = Point(_position(words[0])), float(words[1])
    if not 0 <= km <= _MOST_KM:
        raise BadShape(f"its radius of {km:g} km is outside 0 to {_MOST_KM:,}")
    if km < 0.001:
        return centre
    if geodesy.distance(centre, Point(centre.x, 90 if centre.y > 0 else -90)) <= km * 1000:
        raise BadShape("it goes round a pole")
    return geodesy.circle(centre, km * 1000)


def _position(word: str) -> list[float]:
    if not (pair := _PAIR.fullmatch(word)):
        raise BadShape(f"“{word[:40]}” is not “latitude,longitude”")
    latitude, longitude = float(pair[1]), float(pair[2])
    if abs(latitude) > 90:
        raise BadShape(f"{latitude:g} is not a latitude, which CAP gives first")
    if abs(longitude) > 360:
        raise BadShape(f"{longitude:g} is not a longitude")
    return [geodesy.wrapped(longitude), latitude]
