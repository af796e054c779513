"""The geometry of each kind of marker and drawing."""

from xml.etree.ElementTree import Element

import shapely
from shapely import LineString, MultiLineString, Point, Polygon, affinity
from shapely.geometry.base import BaseGeometry

from incidents.tak.cot import framing, values
from mapping import geodesy

_MARKERS = ("a-", "b-m-p-", "b-r-f-h-c", "u-d-p")
_CLOSED = ("u-d-r", "u-d-p", "u-d-v")
_FARTHEST = 1_000_000  # Metres.


class Shapeless(Exception):
    """Its message completes the sentence "It was not placed, because …"."""


def is_drawn(type_: str) -> bool:
    return type_.startswith((*_MARKERS, "u-d-", "u-r-b-c-c", "u-rb-a", "b-m-r"))


def geometry_of(event: Element) -> BaseGeometry:
    type_ = event.get("type", "")
    if type_ == "u-d-f-m":
        return _strokes(event)
    if type_.startswith("u-") and (rings := event.findall("detail/shape/ellipse")):
        return max((_ellipse(_anchor(event), ring) for ring in rings), key=lambda each: each.area)
    if type_ == "u-rb-a":
        return _arrow(event)
    corners = _corners(event) if type_.startswith(("u-", "b-m-r")) else []
    if not corners and type_.startswith(_MARKERS):
        return _anchor(event)
    closed = type_.startswith(_CLOSED) or (type_ != "b-m-r" and corners[:1] == corners[-1:])
    if closed and len(set(corners)) > 2:
        return Polygon(corners)
    return _line(corners)


def _anchor(event: Element) -> Point:
    if (point := values.point_of(event)) is None:
        raise Shapeless("it has no position")
    return point


def _corners(event: Element) -> list[Point]:
    links = (each.get("point", "").split(",") for each in event.iterfind("detail/link[@point]"))
    found = [values.place(*each[:2]) if len(each) > 1 else None for each in links]
    corners = [each for each in found if each is not None]
    if len(corners) < len(found):
        raise Shapeless("one of its points is not a latitude and longitude")
    return corners


def _line(corners: list[Point]) -> LineString:
    if len(set(corners)) < 2:
        raise Shapeless("it has fewer than two different points")
    return LineString(corners)


def _strokes(event: Element) -> BaseGeometry:
    """Each stroke of a freehand drawing is a whole event, inside an attribute."""
    try:
        inner = [
            framing.parse(each.attrib["line"]) for each in event.iterfind("detail/link[@line]")
        ]
    except framing.Garbage:
        raise Shapeless("one of its strokes cannot be read") from None
    lines = [_line(corners) for corners in map(_corners, inner) if len(set(corners)) > 1]
    if not lines:
        raise Shapeless("it has no strokes")
    return lines[0] if len(lines) == 1 else MultiLineString(lines)


def _ellipse(centre: Point, ring: Element) -> BaseGeometry:
    major = values.measure(ring.get("major"), _FARTHEST)
    minor = values.measure(ring.get("minor"), _FARTHEST) or major
    if not (major and minor):
        raise Shapeless(f"its radius is not between 0 and {_FARTHEST // 1000:,} km")
    flat = affinity.scale(Point(0, 0).buffer(1, quad_segs=16), minor, major)
    turn = 0 if major == minor else values.number(ring.get("angle")) or 0
    return _on_earth(centre, affinity.rotate(flat, -(turn % 360)))


def _arrow(event: Element) -> BaseGeometry:
    metres = values.measure(values.attribute(event, "range", "value"), _FARTHEST)
    bearing = values.number(values.attribute(event, "bearing", "value"))
    if not metres or bearing is None:
        raise Shapeless("it has no range or no bearing")
    north = LineString([(0, 0), (0, metres)])
    return _on_earth(_anchor(event), affinity.rotate(north, -(bearing % 360), origin=(0, 0)))


def _on_earth(origin: Point, flat: BaseGeometry) -> BaseGeometry:
    placed = geodesy.Plane(origin).earth(flat)
    return shapely.transform(placed, lambda each: each.round(values.DECIMALS))
