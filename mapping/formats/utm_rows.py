"""Eastings and northings whose UTM zone is in a column of its own.

A fire department has zones too, so the column is believed only as far as the numbers bear it out.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from mapping.formats.headings import Pair, words_in

_ZONE = re.compile(r"0?([1-9]|[1-5]\d|60) ?([C-HJ-NP-X]|NORTH|SOUTH)?")
_ONLY_A_ZONE = (["zone"], ["grid", "zone"], ["gzd"])


@dataclass(frozen=True)
class Zones:
    heading: str
    cells: Sequence[str]
    said_utm: bool  # Whether a heading says UTM.
    said_grid: bool  # Whether the headings are Easting and Northing, and not just X and Y.


def zones_in(headings: list[str], columns: Sequence[list[str]], pair: Pair) -> Zones | None:
    worded = ["".join(words_in(heading)) for heading in headings]
    found = [at for at, words in enumerate(worded) if "utm" in words and "zone" in words]
    found += [at for at, heading in enumerate(headings) if words_in(heading) in _ONLY_A_ZONE]
    if pair.in_degrees or not found:
        return None
    at, across = found[0], worded[pair.x[0]]
    return Zones(headings[at], columns[at], "utm" in worded[at] + across, "easting" in across)


def numbers(zones: Zones) -> list[int | None]:
    found = {cell: _ZONE.fullmatch(cell.upper()) for cell in set(zones.cells)}
    return [int(each[1]) if (each := found[cell]) else None for cell in zones.cells]


def in_degrees(zones: Zones, shapes: np.ndarray, notes: list[str]) -> np.ndarray | None:
    """With None for each row that does not fit its zone. None if they are not UTM zones at all."""
    from mapping.coordinates.zones import GridZone

    eastings, northings = shapely.get_x(shapes), shapely.get_y(shapes)
    possible = (abs(eastings - 500_000) <= 400_000) & (northings >= 0) & (northings <= 10_000_000)
    rows = defaultdict(list)
    for at in np.flatnonzero(possible).tolist():
        rows[zones.cells[at].upper()].append(at)
    # A band is checked by the northing. Nothing checks a bare north or south.
    trusted = zones.said_utm or (zones.said_grid and len(rows) == 1)
    placed, said = np.empty(len(shapes), object), []
    for cell, among in rows.items():
        if not (found := _ZONE.fullmatch(cell)) or not found[2]:
            continue
        ats, side = np.array(among), found[2]
        if side not in ("NORTH", "SOUTH"):
            zone = GridZone(int(found[1]), side)
            longitudes, latitudes = zone.unproject(eastings[ats], northings[ats])
            fits = (latitudes >= zone.bounds[1] - 0.5) & (latitudes <= zone.bounds[3] + 0.5)
            if not (trusted and (side == "N" or (side == "S" and not fits.any()))):
                placed[ats[fits]] = shapely.points(longitudes[fits], latitudes[fits])
                said += ["S was read as the band at 32-40° north, not as south."] * (side == "S")
                continue
        if trusted:
            zone = GridZone(int(found[1]), "N" if side[0] == "N" else "M")
            longitudes, latitudes = zone.unproject(eastings[ats], northings[ats])
            fits = (latitudes >= -80.5) & (latitudes <= 84.5)
            placed[ats[fits]] = shapely.points(longitudes[fits], latitudes[fits])
    share = (~shapely.is_missing(placed)).sum() / (~shapely.is_missing(shapes)).sum()
    if share <= (0.5 if zones.said_utm else 0.8):
        return None
    notes += [f"The column “{zones.heading}” was read as each row's UTM zone.", *said]
    return placed
