"""Shapes that are worked out from others: zones, the stretches of a perimeter, a search grid."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Point, Polygon
from shapely.affinity import rotate
from shapely.geometry.base import BaseGeometry
from shapely.ops import substring

from mapping import geodesy
from mapping.symbols import letters

_STRETCH_SAMPLES = 600


def rings(around: BaseGeometry, distances: Sequence[float]) -> list[BaseGeometry]:
    """The first takes in `around` itself. Each later one is a band that leaves out those before."""
    plane = geodesy.Plane(around)
    source = plane.flat(around)
    discs = [source.buffer(metres, quad_segs=18) for metres in distances]
    bands = [*discs[:1], *(outer.difference(inner) for inner, outer in pairwise(discs))]
    return [plane.earth(band) for band in bands]


def hull(shape: BaseGeometry) -> BaseGeometry:
    plane = geodesy.Plane(shape)
    return plane.earth(plane.flat(shape).convex_hull)


def downwind(source: BaseGeometry, metres: float, wind_from: float) -> BaseGeometry:
    """The Emergency Response Guidebook's square, whose upwind edge has the source at its middle.

    Any part of a larger source may be the leak, so the zone takes in the square of each.
    """
    plane = geodesy.Plane(source)
    square = rotate(shapely.box(-metres / 2, -metres, metres / 2, 0), -wind_from, origin=(0, 0))
    leaks = shapely.get_coordinates(plane.flat(source))
    corners = (leaks[:, None] + shapely.get_coordinates(square)).reshape(-1, 2)
    return plane.earth(shapely.MultiPoint(corners).convex_hull.segmentize(2000))


def landing_pad(site: Point, side: float) -> BaseGeometry:
    return geodesy.Plane(site).earth(shapely.box(-side / 2, -side / 2, side / 2, side / 2))


class Perimeter:
    """The edge of an area, clockwise, or a line as it was drawn. Of several parts, the largest."""

    def __init__(self, shape: BaseGeometry) -> None:
        self._plane = geodesy.Plane(shape)
        self._whole = self._plane.flat(shape)
        largest = max(geodesy.parts(self._whole), key=lambda part: (part.area, part.length))
        edge = largest.exterior if isinstance(largest, Polygon) else largest
        self._edge = LineString(shapely.get_coordinates(edge))
        if self._edge.is_closed and shapely.is_ccw(self._edge):
            self._edge = self._edge.reverse()
        # How far out a division's ground reaches, and how far off the edge a break may stand.
        self.width = max(20.0, self._edge.convex_hull.length / 45)

    @property
    def breaks_needed(self) -> int:
        return 2 if self._edge.is_closed else 1

    def breaks_on_it(self, breaks: Sequence[BaseGeometry]) -> list[float]:
        """How far along the edge each stands, leaving out those that belong to something else."""
        flat = [self._plane.flat(each) for each in breaks]
        near = [each for each in flat if each.distance(self._edge) <= 2 * self.width]
        along = {round(self._along(each)) for each in near}
        end = round(self._edge.length)
        return sorted({each % end for each in along} if self._edge.is_closed else along - {0, end})

    def stretches(self, breaks: Sequence[float], origin: BaseGeometry | None) -> list[BaseGeometry]:
        """The ground along the edge between each two breaks, in order from the origin.

        With no origin, a closed edge starts at its northernmost break.
        """
        edge, cuts = self._edge, list(breaks)
        if edge.is_closed:
            first = self._first(cuts, origin)
            cuts = [*cuts[first:], *(cut + edge.length for cut in cuts[: first + 1])]
            edge = LineString([*edge.coords, *edge.coords[1:]])  # Twice round.
        else:
            cuts = [0, *cuts, edge.length]
        lines = [substring(edge, start, end) for start, end in pairwise(cuts)]
        band = self._edge.simplify(self.width / 50).buffer(self.width).difference(self._whole)
        grounds = (geodesy.area_of(band & nearest) for nearest in self._nearest_to(lines))
        return [self._plane.earth(ground) for ground in grounds if ground]

    def _along(self, shape: BaseGeometry) -> float:
        return self._edge.project(Point(shapely.shortest_line(self._edge, shape).coords[0]))

    def _first(self, cuts: list[float], origin: BaseGeometry | None) -> int:
        if origin is None:
            return int(np.argmax([self._edge.interpolate(cut).y for cut in cuts]))
        start = self._edge.interpolate(self._along(self._plane.flat(origin)))
        return int(np.argmin([self._edge.interpolate(cut).distance(start) for cut in cuts]))

    def _nearest_to(self, lines: Sequence[BaseGeometry]) -> Iterator[BaseGeometry]:
        """For each line, the part of the plane that is nearer to it than to any other."""
        step = self._edge.length / _STRETCH_SAMPLES
        counts = [max(1, round(line.length / step)) for line in lines]
        samples = [
            line.interpolate((number + 0.5) / count, normalized=True)
            for line, count in zip(lines, counts, strict=True)
            for number in range(count)
        ]
        cells = shapely.voronoi_polygons(
            shapely.MultiPoint(samples), extend_to=self._edge.buffer(3 * self.width), ordered=True
        )
        for group in np.split(shapely.get_parts(cells), np.cumsum(counts)[:-1]):
            yield shapely.union_all(shapely.make_valid(group)).simplify(0.01)


class SearchGrid:
    """Square cells over an area: columns lettered from the west, rows numbered from the north."""

    def __init__(self, area: BaseGeometry, metres: float) -> None:
        self._plane, self._metres = geodesy.Plane(area), metres
        self._area = self._plane.flat(area)
        west, south, east, north = self._area.bounds
        # What is left over is shared among the last cells, rather than made a sliver of its own.
        self._columns = max(1, math.ceil((east - west) / metres - 0.1))
        self._rows = max(1, math.ceil((north - south) / metres - 0.1))

    def __len__(self) -> int:
        """At most this many cells."""
        return self._columns * self._rows

    def __iter__(self) -> Iterator[tuple[str, BaseGeometry]]:
        west, south, east, north = self._area.bounds
        xs = [*(west + self._metres * n for n in range(self._columns)), east]
        ys = [*(north - self._metres * n for n in range(self._rows)), south]
        for row, (top, bottom) in enumerate(pairwise(ys), 1):
            for column, (left, right) in enumerate(pairwise(xs), 1):
                if cell := geodesy.area_of(self._area & shapely.box(left, bottom, right, top)):
                    yield f"{letters(column)}{row}", self._plane.earth(cell)
