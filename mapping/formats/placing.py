"""Brings a layer's shapes into WGS 84, and finds those that are nowhere on Earth."""

import re
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely
from numpy.typing import NDArray

from mapping.formats import utm_rows
from mapping.formats.parts import Part, Shapes
from mapping.formats.results import NeedsCrs

if TYPE_CHECKING:
    from pyproj import CRS

_WGS84 = ("EPSG:4326", "EPSG:4979", "OGC:CRS84")
_SLACK = 1e-6  # Degrees: rounding leaves the edge of the world at 180.0000001.
_ANTARCTIC = -60
_FAR_DEGREES = 10
_NAME_ONE = "Name it by its EPSG code, such as EPSG:3857 for Web Mercator."


def checked(crs: str) -> str:
    """A code as a person types it, in its usual form. Nothing else, which could name a file."""
    code = re.fullmatch(r"\s*(?:(EPSG|ESRI)\s*:*\s*)?([0-9]{4,6})\s*", crs, re.IGNORECASE)
    name = code and f"{(code[1] or ('EPSG' if int(code[2]) < 32768 else 'ESRI')).upper()}:{code[2]}"
    if not name or _system(name) is None:
        raise NeedsCrs(f"“{crs[:40]}” is not a coordinate system that MACS knows. {_NAME_ONE}")
    return name


def place(part: Part, given: str | None, notes: list[str]) -> None:
    """Leaves None, and a fault, for each shape that cannot be placed."""
    if part.doubtful_mark:
        _settle_mark(part, given, notes)
    if part.zones:
        _use_zones(part, part.zones, given, notes)
    present = np.flatnonzero(~(shapely.is_missing(part.shapes) | shapely.is_empty(part.shapes)))
    shapes = part.shapes[present]
    part.shapes = np.empty(len(part.shapes), object)
    if not len(shapes):
        return
    as_written = shapely.bounds(shapes)
    if system := _system_of(part, as_written, given, notes):
        shapes = _transformed(shapes, system, notes)
    shapes = _wrapped(_right_way_round(shapes, notes) if system is None else shapes)

    reach = abs(shapely.bounds(shapes))
    on_earth = np.asarray((reach <= [180, 90, 180, 90]).all(axis=1))
    # A NaN in the middle of a line does not show in its bounds.
    coordinates, owners = shapely.get_coordinates(shapes, return_index=True)
    on_earth[owners[~np.isfinite(coordinates).all(axis=1)]] = False
    for at in np.flatnonzero(~on_earth).tolist():
        x, y = (max(as_written[at, axis::2], key=abs) for axis in (0, 1))
        part.faults[present[at]] = f"Longitude {x:.10g}, latitude {y:.10g} is not on Earth."
    part.shapes[present[on_earth]] = _cut(shapes[on_earth])


def _settle_mark(part: Part, given: str | None, notes: list[str]) -> None:
    """130,034 is degrees, or thousands of a projected system's units. Where it lands decides."""
    mark = "commas" if part.doubtful_mark == "," else "points"
    shapes = part.shapes[~shapely.is_missing(part.shapes)]
    system = _system(given) if given else None
    if not len(shapes) or (system and system.is_geographic):
        return
    boxes = shapely.bounds(shapes)
    x, y = np.median(boxes[:, :2], axis=0)
    home = system.area_of_use if system else None
    as_degrees = home and home.west <= x <= home.east and home.south <= y <= home.north
    if max(abs(x), abs(y)) > 360 or (
        system and not as_degrees and not _far_from_home(boxes * 1000, system)
    ):
        part.shapes = shapely.transform(part.shapes, lambda xy: (xy * 1000).round())
        notes.append(f"The {mark} in the coordinates were read as marking thousands.")
    elif mark == "commas" and not system:
        notes.append(
            "The commas in the coordinates were read as decimal, and the numbers as degrees. "
            "If they mark thousands, name the coordinate system."
        )


def _use_zones(part: Part, zones: utm_rows.Zones, given: str | None, notes: list[str]) -> None:
    """A system that a person names outranks a column that may be of UTM zones."""
    if not (abs(shapely.get_x(part.shapes)) > 360).any():
        return
    present = ~shapely.is_missing(part.shapes)
    if not given:
        if (placed := utm_rows.in_degrees(zones, part.shapes, notes)) is not None:
            for at in np.flatnonzero(present & shapely.is_missing(placed)).tolist():
                part.faults[at] = f"Its numbers do not fit the UTM zone “{zones.cells[at][:20]}”."
            part.shapes = placed
    elif (system := _system(given)) and system.utm_zone:
        own, stated = int(system.utm_zone[:-1]), utm_rows.numbers(zones)
        others = [at for at, zone in enumerate(stated) if zone not in (None, own) and present[at]]
        if zones.said_utm:
            for at in others:
                part.shapes[at] = None
                part.faults[at] = f"It is in UTM zone {stated[at]}, and {given} is zone {own}."
        elif others and own in stated:
            notes.append(f"All was read as UTM zone {own}, though “{zones.heading}” has others.")


def _system_of(
    part: Part, boxes: NDArray[Any], given: str | None, notes: list[str]
) -> "CRS | None":
    """None for WGS 84. What a file states holds, unless its numbers cannot be that."""
    large = (abs(boxes) > 360).any(axis=1)
    projected = 2 * large.sum() > len(boxes)
    if part.crs in _WGS84 and not projected and not given:
        return None
    stated = _system(part.crs) if part.crs else None
    of_layer = f" of “{part.title}”" if part.title else ""
    if stated and not (projected and stated.is_geographic):
        if given and not stated.equals(_system(given), ignore_axis_order=True):
            notes.append(f"The file states its system, {stated.name}, so {given} was not used.")
        if stated.is_geographic or large.any() or not _far_from_home(boxes, stated):
            return stated
        notes.append(f"The coordinates{of_layer} are degrees, though {stated.name} is stated.")
        return None

    system = _system(given) if given else None
    if system and system.is_projected == projected:
        return system
    if projected:
        x, y = boxes[large][0, :2]
        cause = "the file does not say which"
        if system or stated:
            cause = f"not {(system or stated).name}, which is in degrees"  # type: ignore[union-attr]
        elif part.crs:
            cause = "the one that the file states is not known"
        raise NeedsCrs(
            f"The coordinates{of_layer}, such as {x:.10g}, {y:.10g}, are not degrees. "
            f"They are in a projected coordinate system, and {cause}. {_NAME_ONE}"
        )
    if system:
        notes.append(f"The coordinates{of_layer} are degrees already, so {given} was not used.")
    elif part.crs is None and part.should_state_crs:
        notes.append(f"No coordinate system{of_layer} is stated. Its degrees were read as WGS 84.")
    return None


def _system(definition: str) -> "CRS | None":
    import pyproj  # Slow to load, and most files are in WGS 84.

    try:
        system = pyproj.CRS.from_user_input(definition)
    except (pyproj.exceptions.CRSError, UnicodeError):
        return None
    # A GeoPackage has a system called "Undefined geographic SRS" for a layer with none.
    placed = system.is_geographic or system.is_projected
    return system if placed and not system.name.lower().startswith("undefined") else None


def _mover(system: "CRS") -> Any:
    import pyproj

    try:
        return pyproj.Transformer.from_crs(system, 4326, always_xy=True).transform
    except pyproj.exceptions.ProjError:
        raise NeedsCrs(f"{system.name} cannot be turned into WGS 84. {_NAME_ONE}") from None


def _far_from_home(boxes: NDArray[Any], system: "CRS") -> bool:
    """Whether the middle of the shapes falls well outside where the system is used."""
    if system.to_epsg() == 3857:
        return bool((abs(boxes) <= 180).all())  # Its first metres are open sea.
    if (home := system.area_of_use) is None:
        return False
    x, y = _mover(system)(*np.nanmedian(boxes[:, :2], axis=0))
    width = (home.east - home.west) % 360 or 360
    along = (x - home.west + _FAR_DEGREES) % 360 <= width + 2 * _FAR_DEGREES
    return not (along and home.south - _FAR_DEGREES <= y <= home.north + _FAR_DEGREES)


def _transformed(shapes: Shapes, system: "CRS", notes: list[str]) -> Shapes:
    if _far_from_home(shapely.bounds(shapes), system):
        notes.append(f"The features lie far from where {system.name} is used. Check the system.")
    move = _mover(system)

    def moved(coordinates: NDArray[Any]) -> NDArray[Any]:
        # Some number, since GEOS cannot close a ring on one that is not.
        placed = np.column_stack(move(*coordinates.T))
        return np.where(np.isfinite(placed), placed, 1e9)

    return shapely.transform(shapes, moved)


def _right_way_round(shapes: Shapes, notes: list[str]) -> Shapes:
    """Swaps the axes only where most could not be as they stand, and none otherwise."""
    boxes = shapely.bounds(shapes)
    xs, ys = abs(boxes[:, 0]), abs(boxes[:, 1])
    if 2 * ((ys > 90) & (ys <= 180) & (xs <= 90)).sum() > len(shapes):
        notes.append("Latitude and longitude were the wrong way round, and have been swapped.")
        return shapely.transform(shapes, lambda coordinates: coordinates[:, ::-1])
    if 2 * (boxes[:, 3] < _ANTARCTIC).sum() > len(shapes):
        notes.append("The features lie in Antarctica. Latitude and longitude may be swapped.")
    return shapes


def _wrapped(shapes: Shapes) -> Shapes:
    """Longitudes that run on past 180, as some programs write the Pacific, are brought round."""
    boxes = shapely.bounds(shapes)
    reach = abs(boxes[:, ::2]).max(axis=1)
    past = (reach > 180) & (reach <= 360)
    # A lone point out there is a slip, unless its neighbours lead up to it.
    if 2 * (reach > 160).sum() <= len(shapes):
        past &= boxes[:, 0] != boxes[:, 2]
    edge = abs(boxes[:, 1::2]).max(axis=1)
    past |= (edge > 90) & (edge < 90 + _SLACK)

    def round_the_world(coordinates: NDArray[Any]) -> NDArray[Any]:
        xs, ys = coordinates.T
        xs = np.where(abs(xs) < 180 + _SLACK, xs.clip(-180, 180), xs - 360 * np.sign(xs))
        return np.column_stack([xs, np.where(abs(ys) < 90 + _SLACK, ys.clip(-90, 90), ys)])

    if past.any():
        shapes[past] = shapely.transform(shapes[past], round_the_world)
    return shapes


def _cut(shapes: Shapes) -> Shapes:
    boxes = shapely.bounds(shapes)
    for at in np.flatnonzero(boxes[:, 2] - boxes[:, 0] > 180):
        from mapping.geodesy import cut_at_antimeridian

        shapes[at] = cut_at_antimeridian(shapes[at])
    return shapes
