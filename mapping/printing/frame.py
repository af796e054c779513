"""The ground that a sheet covers, and where on the paper each place falls."""

from collections.abc import Sequence
from functools import cached_property
from math import cos, log2, radians

import numpy as np
import shapely
from pyproj import Proj
from shapely.geometry.base import BaseGeometry

from mapping import geodesy

POINTS_IN_A_METRE = 72 / 0.0254
ROUND_SCALES = (
    *(1000, 1500, 2000, 2500, 3000, 4000, 5000, 6000, 8000, 10_000, 12_000, 15_000, 20_000),
    *(24_000, 30_000, 40_000, 50_000, 75_000, 100_000, 150_000, 250_000, 350_000, 500_000),
    *(750_000, 1_000_000, 1_500_000, 2_000_000),
)
PIXEL = 0.6  # In points: how large a pixel of the screen's map is drawn on paper.
_EQUATOR_M = 40_075_016.686
_BLEED = 20  # Shapes are cut this far outside the frame, so that the cut is never drawn.


class Frame:
    """A transverse Mercator through its own centre, with true north up there.

    So the stated scale holds everywhere on a sheet, which it would not in Web Mercator, nor quite
    in UTM. The origin is the top left corner, and y runs down.
    """

    def __init__(self, centre: shapely.Point, scale: int, width: float, height: float) -> None:
        self.centre, self.scale, self.width, self.height = centre, scale, width, height
        self.metre = POINTS_IN_A_METRE / scale
        self.box = shapely.box(0, 0, width, height)
        self._projection = Proj(proj="tmerc", lon_0=centre.x, lat_0=centre.y, ellps="WGS84")

    def on_page(self, lon_lat: np.ndarray) -> np.ndarray:
        east, north = self._projection(lon_lat[:, 0], lon_lat[:, 1])
        return np.column_stack(
            [self.width / 2 + east * self.metre, self.height / 2 - north * self.metre]
        )

    def on_earth(self, points: np.ndarray) -> np.ndarray:
        """Longitudes run on past ±180, so that they never leap within one sheet."""
        east, north = points[:, 0] - self.width / 2, self.height / 2 - points[:, 1]
        lon, lat = self._projection(east / self.metre, north / self.metre, inverse=True)
        return np.column_stack([lon + 360 * np.round((self.centre.x - lon) / 360), lat])

    @cached_property
    def reach(self) -> geodesy.Bounds:
        """The box round it and its bleed, in longitudes that may run past ±180."""
        edge = self.box.buffer(_BLEED, join_style="mitre").segmentize(40)
        west, south, east, north = shapely.transform(edge, self.on_earth).bounds
        return west, south, east, north

    @property
    def bounds(self) -> geodesy.Bounds:
        west, south, east, north = self.reach
        return geodesy.wrapped(west), south, geodesy.wrapped(east), north

    @property
    def zoom(self) -> float:
        """That of a screen's map with the same amount of detail."""
        return log2(_EQUATOR_M * cos(radians(self.centre.y)) * self.metre / PIXEL / 512)

    def place(self, shapes: Sequence[BaseGeometry]) -> np.ndarray:
        """Each shape on the page. One that is out of reach comes back empty."""
        west, south, east, north = self.reach
        middle = self.centre.x

        def beside_the_centre(lon_lat: np.ndarray) -> np.ndarray:
            return np.asarray(lon_lat + np.array([360.0 if middle > 0 else -360.0, 0]))

        given = np.array(shapes, dtype=object)
        near = self._within_reach(given)
        if west < -180 or east > 180:
            # Joining the halves of a cut shape keeps the cut from being drawn as an edge.
            far = self._within_reach(shapely.transform(given, beside_the_centre))
            near = np.array([_joined(*halves) for halves in zip(near, far, strict=True)], object)
        step = (north - south) / 20  # An edge that is straight in degrees is curved on paper.
        return np.asarray(shapely.transform(shapely.segmentize(near, step), self.on_page))

    def _within_reach(self, shapes: np.ndarray) -> np.ndarray:
        try:
            return np.asarray(shapely.clip_by_rect(shapes, *self.reach))
        except shapely.GEOSException:  # The quick way fails on some slivers, which tiles do hold.
            return np.asarray(
                shapely.intersection(shapely.make_valid(shapes), shapely.box(*self.reach))
            )


def _joined(near: BaseGeometry, far: BaseGeometry) -> BaseGeometry:
    if near.is_empty or far.is_empty:
        return far if near.is_empty else near
    if shapely.get_dimensions(near) == 1:
        return shapely.line_merge(shapely.GeometryCollection([near, far]), directed=True)
    return shapely.union(shapely.make_valid(near), shapely.make_valid(far))


def scale_to_fit(
    bounds: geodesy.Bounds, centre: shapely.Point, width: float, height: float
) -> int | None:
    """The closest round scale at which the box fits round that centre, if any does."""
    west, south, east, north = bounds
    east += 360 if east < west else 0
    if east - west > 90 or abs(geodesy.wrapped(west - centre.x)) > 60:
        return None
    outline = shapely.MultiPoint(
        [(x, y) for x in np.linspace(west, east, 9) for y in (south, north)]
    )
    at_full_size = np.abs(Frame(centre, 1, 0, 0).on_page(shapely.get_coordinates(outline)))
    needed = (2 * at_full_size.max(axis=0) / (width, height)).max()
    return next((scale for scale in ROUND_SCALES if scale >= needed), None)


def middle_of(bounds: geodesy.Bounds) -> shapely.Point:
    west, south, east, north = bounds
    across = east - west + (360 if east < west else 0)
    return shapely.Point(geodesy.wrapped(west + across / 2), (south + north) / 2)
