"""The USNG grid over an area, for the screen and for paper."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString, Polygon

from mapping import geodesy
from mapping.coordinates.writing import square_at
from mapping.coordinates.zones import BANDS, GridZone
from mapping.geodesy import Bounds

SPACINGS = (10, 100, 1000, 10_000, 100_000)
_STEPS = 12  # A grid line curves gently in longitude and latitude.


@dataclass(frozen=True)
class GridLine:
    zone: GridZone
    axis: str  # `easting` for a line that runs north, and `northing` for one that runs east.
    metres: int
    label: str  # Its digits in a reference as fine as the grid: 23, or 234 at 100 m.
    line: LineString


def grid_lines(bounds: Bounds, spacing_m: int) -> list[GridLine]:
    """Each line stops at the edge of its own grid zone."""
    digits = 5 - min(3, int(math.log10(spacing_m)))
    lines = []
    for zone, part in zones_in(bounds):
        west, south, east, north = _extent(zone, part)
        along = {"easting": (west, east, south, north), "northing": (south, north, west, east)}
        for axis, (first, last, start, end) in along.items():
            for metres in range(math.ceil(first / spacing_m) * spacing_m, int(last) + 1, spacing_m):
                ends = (np.full(_STEPS, float(metres)), np.linspace(start, end, _STEPS))
                points = zone.unproject(*(ends if axis == "easting" else ends[::-1]))
                label = f"{metres % 100_000:05}"[:digits]
                lines += [
                    GridLine(zone, axis, metres, label, piece)
                    for piece in geodesy.parts(LineString(_beside(part, points)).intersection(part))
                    if isinstance(piece, LineString)
                ]
    return lines


def squares_in(bounds: Bounds) -> Iterator[tuple[str, shapely.Point]]:
    """The name of each 100 km square, such as `18S UJ`, and the middle of what shows of it."""
    for zone, part in zones_in(bounds):
        west, south, east, north = (int(each // 100_000) for each in _extent(zone, part))
        for column, row in ((x, y) for x in range(west, east + 1) for y in range(south, north + 1)):
            square = shapely.box(column * 1e5, row * 1e5, (column + 1) * 1e5, (row + 1) * 1e5)
            corners = shapely.get_coordinates(square.segmentize(25_000))
            shown = Polygon(_beside(part, zone.unproject(*corners.T))).intersection(part)
            if shown.area > 0:
                yield f"{zone} {square_at(zone, 100_000 * column, 100_000 * row)}", shown.centroid


def zones_in(bounds: Bounds) -> Iterator[tuple[GridZone, Polygon]]:
    """Each grid zone that the box touches, and its part of the box."""
    west, south, east, north = bounds
    for left, right in [(west, east)] if west <= east else [(west, 180), (-180, east)]:
        for zone in (GridZone(number, band) for band in BANDS for number in range(1, 61)):
            edges = zone.bounds
            low, high = map(max, edges, (left, south)), map(min, edges[2:], (right, north))
            part = (*low, *high)
            if part[0] < part[2] and part[1] < part[3]:
                yield zone, shapely.box(part[0], part[1], part[2], part[3])


def _extent(zone: GridZone, part: Polygon) -> Bounds:
    outline = shapely.get_coordinates(part.segmentize(0.5))
    eastings, northings = zone.project(*outline.T)
    return eastings.min(), northings.min(), eastings.max(), northings.max()


def _beside(part: Polygon, points: tuple[np.ndarray, np.ndarray]) -> np.ndarray:
    """Keeps points that overshoot the antimeridian on the same side of it as `part`."""
    longitudes, latitudes = points
    turns = np.round((part.bounds[0] - longitudes) / 360)
    return np.column_stack([longitudes + 360 * turns, latitudes])
