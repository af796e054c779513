"""Measuring on the WGS 84 ellipsoid. Shapes are shapely's, in longitude and latitude.

An edge takes the short way round the earth, and a shape that crosses the antimeridian is kept cut
in two there, as RFC 7946 asks.
"""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import Geod
from shapely import LineString, Point, Polygon
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

EARTH = Geod(ellps="WGS84")
FOOT, MILE, NAUTICAL_MILE = 0.3048, 1609.344, 1852
Bounds = tuple[float, float, float, float]  # West, south, east, north.
Coordinates = NDArray[np.float64]

_CIRCLE_CORNERS = 72
_DECIMALS = 8  # About a millimetre.
_COLLECT: dict[int, Callable[[Any], Any]] = {
    0: shapely.multipoints,
    1: shapely.multilinestrings,
    2: shapely.multipolygons,
}


def distance(a: BaseGeometry, b: BaseGeometry) -> float:
    """Metres between the nearest points of two shapes; 0 if they touch."""
    if not (isinstance(a, Point) and isinstance(b, Point)):
        plane = Plane(a if isinstance(a, Point) or not isinstance(b, Point) else b)
        gap = shapely.shortest_line(plane.flat(a), plane.flat(b))
        if gap.length == 0:
            return 0.0
        a, b = (Point(end) for end in plane.lon_lat(shapely.get_coordinates(gap)))
    return float(EARTH.inv(a.x, a.y, b.x, b.y)[2])


def bearing(start: Point, end: Point) -> float:
    """Degrees clockwise from true north."""
    return float(EARTH.inv(start.x, start.y, end.x, end.y)[0] % 360)


def length(shape: BaseGeometry) -> float:
    """Metres along a line, or round an area and its holes."""
    whole = joined(shape)
    lines = [
        line
        for part in parts(whole)
        for line in (shapely.get_rings(part) if isinstance(part, Polygon) else [part])
    ]
    return float(sum(EARTH.line_length(*shapely.get_coordinates(line).T) for line in lines))


def area(shape: BaseGeometry) -> float:
    """Square metres, whichever way its rings are wound."""

    def within(ring: BaseGeometry) -> float:
        return float(abs(EARTH.polygon_area_perimeter(*shapely.get_coordinates(ring).T)[0]))

    polygons = [part for part in parts(shape) if isinstance(part, Polygon)]
    return sum(within(each.exterior) - sum(map(within, each.interiors)) for each in polygons)


def circle(centre: Point, radius: float) -> BaseGeometry:
    return Plane(centre).earth(Point(0, 0).buffer(radius, quad_segs=_CIRCLE_CORNERS // 4))


def buffer(shape: BaseGeometry, metres: float) -> BaseGeometry:
    """Everything within this distance of it."""
    plane = Plane(shape)
    return plane.earth(plane.flat(shape).buffer(metres, quad_segs=_CIRCLE_CORNERS // 4))


def centre(shape: BaseGeometry) -> Point:
    middle = shape if isinstance(shape, Point) else joined(shape).centroid
    return Point(wrapped(middle.x), middle.y)


def bounds(shape: BaseGeometry) -> Bounds:
    """The narrowest box round it. West is greater than east if it spans the antimeridian."""
    west, south, east, north = shapely.total_bounds(_gathered(shape)).tolist()
    return west, south, east - 360 if east > 180 else east, north


def wrapped(longitude: float) -> float:
    return longitude if -180 <= longitude <= 180 else (longitude + 180) % 360 - 180


def parts(shape: BaseGeometry) -> Iterator[BaseGeometry]:
    """Its single points, lines and polygons, however they are nested."""
    if hasattr(shape, "geoms"):
        for each in shape.geoms:
            yield from parts(each)
    elif not shape.is_empty:
        yield shape


def area_of(shape: BaseGeometry) -> BaseGeometry | None:
    """What is left of a shape in metres without the stray points, lines and specks of a cut."""
    pieces = [part for part in parts(shape) if part.area > 0.01]
    return _collected(pieces) if pieces else None


class Plane:
    """A flat frame in metres east and north of a shape's centre, for building shapes near it.

    It is the azimuthal equidistant projection: distances and bearings from the centre are exact,
    and any other within 50 km is good to about 1 part in 100,000.
    """

    def __init__(self, around: BaseGeometry) -> None:
        self.origin = centre(around)

    def flat(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(joined(shape), self.east_north)

    def earth(self, shape: BaseGeometry) -> BaseGeometry:
        placed = continuous(shapely.transform(shape, self.lon_lat))
        if not placed.is_valid:  # Rounding can pinch a narrow neck.
            placed = shapely.make_valid(placed, method="structure", keep_collapsed=False)
        return cut_at_antimeridian(placed)

    def east_north(self, lon_lat: Coordinates) -> Coordinates:
        azimuth, _, metres = EARTH.inv(*self._origins(lon_lat), *lon_lat.T.tolist())
        turn = np.radians(azimuth)
        return np.column_stack([metres * np.sin(turn), metres * np.cos(turn)])

    def lon_lat(self, east_north: Coordinates) -> Coordinates:
        east, north = east_north.T
        azimuth, metres = np.degrees(np.arctan2(east, north)), np.hypot(east, north)
        lon, lat, _ = EARTH.fwd(*self._origins(east_north), azimuth.tolist(), metres.tolist())
        return np.column_stack([lon, lat]).round(_DECIMALS)

    def _origins(self, points: Coordinates) -> tuple[list[float], list[float]]:
        return [self.origin.x] * len(points), [self.origin.y] * len(points)


def cut_at_antimeridian(shape: BaseGeometry) -> BaseGeometry:
    """The same ground, with every longitude within ±180 and no edge that leaps across the map."""
    whole = continuous(shape)
    west, _, east, _ = whole.bounds
    if whole.is_empty or (west >= -180 and east <= 180):
        return whole
    if shape.geom_type == "GeometryCollection":
        return shapely.GeometryCollection([cut_at_antimeridian(each) for each in parts(shape)])
    pieces = [piece for part in parts(whole) for piece in _cut(part)]
    return _collected(pieces) if pieces else shape


def continuous(shape: BaseGeometry) -> BaseGeometry:
    """With longitudes running on past ±180 where an edge crosses it."""
    west, _, east, _ = shape.bounds
    if shape.is_empty or east - west <= 180:
        return shape
    before = list(parts(shape))
    after = [_run_on(part) for part in before]
    if all(new.equals_exact(old, 0) for new, old in zip(after, before, strict=True)):
        return shape
    return _collected(after)


def joined(shape: BaseGeometry) -> BaseGeometry:
    """With the halves of a cut shape put together again, on longitudes that run past 180."""
    west, _, east, _ = shape.bounds
    if shape.is_empty or east - west <= 180:
        return shape
    return shapely.union_all(shapely.make_valid(_gathered(shape)))


def _gathered(shape: BaseGeometry) -> list[BaseGeometry]:
    """Its parts, with those west of the widest gap between them moved on by one turn."""
    pieces = sorted(parts(shape), key=lambda part: part.bounds[0])
    wests, _, easts, _ = shapely.bounds(pieces).T
    reached = np.maximum.accumulate(easts)
    gaps = np.append(wests[0] + 360 - reached[-1], wests[1:] - reached[:-1])
    first = int(gaps.argmax())
    return [*pieces[first:], *(translate(part, 360) for part in pieces[:first])]


def _run_on(part: BaseGeometry) -> BaseGeometry:
    if isinstance(part, LineString):
        return LineString(_without_leaps(part))
    if not isinstance(part, Polygon):
        return part
    shell = _without_leaps(part.exterior)
    if abs(shell[-1, 0] - shell[0, 0]) > 180:  # It goes right round, so it encloses a pole.
        pole = np.copysign(90, shell[:, 1].mean())
        shell = np.vstack([shell, [shell[-1, 0], pole], [shell[0, 0], pole]])
    middle = (shell[:, 0].min() + shell[:, 0].max()) / 2
    holes = [_without_leaps(hole) for hole in part.interiors]
    for hole in holes:
        hole[:, 0] += 360 * round((middle - hole[0, 0]) / 360)
    return Polygon(shell, holes)


def _without_leaps(line: BaseGeometry) -> Coordinates:
    points = shapely.get_coordinates(line)
    steps = np.diff(points[:, 0])
    leaps = np.where(np.abs(steps) > 180, -np.sign(steps), 0)
    # From -180 to 180 is a step of nothing on the way across, unless it is the edge of a shape
    # that spans the whole map, which is the only kind to come back by the other side.
    full = np.abs(steps) == 360
    if leaps.sum() != 0 or not leaps[~full].any():
        leaps[full] = 0
    points[1:, 0] += 360 * np.cumsum(leaps)
    return points


def _cut(part: BaseGeometry) -> Iterator[BaseGeometry]:
    west, _, east, _ = part.bounds
    if isinstance(part, Point):
        yield Point(wrapped(part.x), part.y)
        return
    valid = part if part.is_valid else shapely.make_valid(part, method="structure")
    first = int((west + 180) // 360)
    pieces = [
        (piece, 360 * turn)
        for turn in range(first, max(first, int(-((-east - 180) // 360)) - 1) + 1)
        for piece in parts(valid & shapely.box(360 * turn - 180, -90, 360 * turn + 180, 90))
        if shapely.get_dimensions(piece) == shapely.get_dimensions(part)
    ]
    if isinstance(part, LineString):  # A route's pieces stay in the order in which it is walked.
        pieces.sort(key=lambda each: part.project(each[0].interpolate(0.5, normalized=True)))
    for piece, degrees in pieces:
        yield shapely.transform(translate(piece, -degrees), lambda points: points.round(10))


def _collected(pieces: list[BaseGeometry]) -> BaseGeometry:
    dimensions = set(shapely.get_dimensions(pieces).tolist())
    if len(pieces) == 1:
        return pieces[0]
    collect = _COLLECT[dimensions.pop()] if len(dimensions) == 1 else shapely.GeometryCollection
    collection: BaseGeometry = collect(pieces)
    return collection
