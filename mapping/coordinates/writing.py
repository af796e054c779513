"""A position in each notation. Whatever is written here can be read back."""

import math

from mgrs import MGRS

from mapping.coordinates.position import Position
from mapping.coordinates.zones import GridZone

# Projecting leaves a position that is exactly on a grid line a hair to either side of it.
_HAIR = 1e-4


def dd(position: Position) -> str:
    """`38.88950, -77.03520`"""
    return ", ".join(f"{each:z.5f}" for each in (position.latitude, position.longitude))


def ddm(position: Position) -> str:
    """`38-53.370N 77-2.112W`, as the National Search and Rescue Committee writes it."""

    def one(degrees: float, sides: str) -> str:
        whole, thousandths = divmod(round(abs(degrees) * 60_000), 60_000)
        return f"{whole}-{thousandths / 1000:.3f}{sides[degrees < 0]}"

    return f"{one(position.latitude, 'NS')} {one(position.longitude, 'EW')}"


def dms(position: Position) -> str:
    """`38°53'22.2"N 77°02'06.7"W`"""

    def one(degrees: float, sides: str) -> str:
        whole, rest = divmod(round(abs(degrees) * 36_000), 36_000)
        minutes, tenths = divmod(rest, 600)
        return f"{whole}°{minutes:02}'{tenths / 10:04.1f}\"{sides[degrees < 0]}"

    return f"{one(position.latitude, 'NS')} {one(position.longitude, 'EW')}"


def utm(position: Position) -> str:
    """`18S 323486mE 4306483mN`, with the latitude band. Empty near the poles."""
    zone = GridZone.at(position)
    if not zone:
        return ""
    easting, northing = _metres(zone, position)
    return f"{zone} {easting}mE {northing}mN"


def usng(position: Position, digits: int = 8) -> str:
    """`18S UJ 2348 0648`: the square that holds it, so digits are cut off and never rounded."""
    zone, each = GridZone.at(position), digits // 2
    polar = "" if zone else MGRS().toMGRS(position.latitude, position.longitude).strip()
    if polar[:1].isdigit():  # GEOTRANS keeps to UTM for a little way past its end.
        zone, polar = GridZone(int(polar[:2]), polar[2]), ""
    if zone:
        easting, northing = _metres(zone, position)
        prefix = f"{zone} {square_at(zone, easting, northing)}"
        across, up = f"{easting % 100_000:05}", f"{northing % 100_000:05}"
    else:
        prefix, across, up = f"{polar[0]} {polar[1:3]}", polar[3:8], polar[8:]
    return f"{prefix} {across[:each]} {up[:each]}".strip()


def square_at(zone: GridZone, easting: float, northing: float) -> str:
    """The two letters of a 100 km square. `mgrs` would choose the zone itself, at its edges."""
    columns = ("STUVWXYZ", "ABCDEFGH", "JKLMNPQR")[zone.number % 3]
    row = int(northing // 100_000) + (0 if zone.number % 2 else 5)
    return columns[int(easting // 100_000) - 1] + "ABCDEFGHJKLMNPQRSTUV"[row % 20]


def _metres(zone: GridZone, position: Position) -> tuple[int, int]:
    easting, northing = zone.project(position.longitude, position.latitude)
    return math.floor(easting + _HAIR), min(math.floor(northing + _HAIR), 9_999_999)
