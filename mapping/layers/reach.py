"""Boxes to search in, and distances to many shapes at once, on either side of the antimeridian."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from pyproj import Geod
from shapely.geometry.base import BaseGeometry

from mapping.layers.grid import Box, Floats

__all__ = ["Box", "boxes_of", "boxes_round", "metres_to", "metres_to_box"]

_EARTH = Geod(ellps="WGS84")
_LEAST_RADIUS = 6_335_000  # Of the Earth's curvature, in metres, so that a box is never too small.


def boxes_of(geometry: BaseGeometry) -> list[Box]:
    """One for each hemisphere that it has parts in, since it may have been cut in two."""
    parts = shapely.get_parts(geometry)
    bounds = shapely.bounds(parts[~shapely.is_empty(parts)])
    halves = (bounds[bounds[:, 0] < 0], bounds[bounds[:, 0] >= 0])
    corners = [(*each[:, :2].min(0), *each[:, 2:].max(0)) for each in halves if len(each)]
    return [(float(w), float(s), float(e), float(n)) for w, s, e, n in corners]


def boxes_round(point: shapely.Point, metres: float) -> list[Box]:
    """They hold everything within that distance."""
    angle = metres / _LEAST_RADIUS
    south, north = point.y - math.degrees(angle), point.y + math.degrees(angle)
    if south <= -90 or north >= 90:
        return [(-180, max(south, -90), 180, min(north, 90))]
    spread = math.degrees(math.asin(math.sin(angle) / math.cos(math.radians(point.y))))
    sides = [(point.x + turn - spread, point.x + turn + spread) for turn in (-360, 0, 360)]
    return [(west, south, east, north) for west, east in sides if west <= 180 and east >= -180]


def metres_to(point: shapely.Point, shapes: np.ndarray) -> Floats:
    """To the nearest point of each, which is found in a flat frame round `point`."""
    if not len(shapes):
        return np.zeros(0)
    squeeze = np.array([max(math.cos(math.radians(point.y)), 1e-6), 1])
    flat = shapely.transform(shapes, lambda xy: xy * squeeze)
    turns = [0, -math.copysign(360, point.x)] if abs(point.x) > 90 else [0]
    distances = []
    for turn in turns:
        origin = shapely.Point((point.x + turn, point.y) * squeeze)
        ends = shapely.get_coordinates(shapely.shortest_line(flat, origin))[::2] / squeeze
        here = np.broadcast_to([point.x, point.y], ends.shape)
        distances.append(_EARTH.inv(*here.T.tolist(), *ends.T.tolist())[2])
    least: Floats = np.round(np.min(distances, axis=0), 3)
    return least


def metres_to_box(point: shapely.Point, box: Sequence[float]) -> float:
    west, south, east, north = box
    sides = [(west, east)] if west <= east else [(west, 180), (-180, east)]
    shapes = [shapely.envelope(shapely.MultiPoint([(w, south), (e, north)])) for w, e in sides]
    return float(metres_to(point, np.array(shapes)).min())
