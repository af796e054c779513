"""Reads grid references: USNG or MGRS, and UTM. The text is already in upper case."""

import math
import re
import warnings
from dataclasses import replace

from mgrs import MGRS
from mgrs.core import MGRSError

from mapping.coordinates.position import NotAPosition, Position
from mapping.coordinates.writing import square_at, usng
from mapping.coordinates.zones import BANDS, GridZone

# The band is checked here, where the size of the square is known.
warnings.filterwarnings("ignore", message='Warning in "Convert_MGRS', category=RuntimeWarning)

_LABEL = re.compile(r"\b(?:USNG|MGRS|UTM|GRID|ZONE|WGS ?-?84|NAD ?-?83)\b:?|[()]")
_DIGITS = r"(?P<digits>\d+(?:[ ,/-]+\d+)?)"
_FULL = re.compile(
    rf"(?P<number>\d\d?)[ -]?(?P<band>[A-Z])[ -]?(?P<square>[A-Z] ?[A-Z])[ ,-]*{_DIGITS}"
)
_POLAR = re.compile(rf"(?P<square>[ABYZ] ?[A-Z]{{2}}) ?(?=[\d ]{{4}}){_DIGITS}")
_LOCAL = re.compile(
    r"(?:(?P<square>[A-HJ-NP-Z][A-HJ-NP-V]) ?)?(?P<digits>\d{3,5} \d{3,5}|\d{6,10})"
)
_ZONE = r"(?P<number>\d\d?) ?(?P<band>NORTH|SOUTH|[A-Z])?"
_METRES = (
    r"(?:(?:E|EASTING|X)[ :=]*)?(?P<easting>\d{6,7}(?:[.,]\d{1,4})?) ?M? ?E?(?:[ ,;/]+|(?<=E))"
    r"(?:(?:N|NORTHING|Y)[ :=]*)?(?P<northing>\d{1,8}(?:[.,]\d{1,4})?) ?M? ?(?P<side>[NS])?"
)
_UTM = [
    re.compile(rf"{_ZONE}(?:[ ,;/]+|(?<=[A-Z])){_METRES}"),
    re.compile(rf"{_METRES}[ ,;/]+{_ZONE}"),
]
# A reference names its square's south-west corner. This much inside it, rounding stays inside.
_INSIDE = 0.05
_SQUARE, _METRES_IN_A_DEGREE = 100_000, 111_000


def read_reference(text: str, near: Position | None) -> Position | None:
    """None if it has the form of neither."""
    text = " ".join(_LABEL.sub(" ", text).split()).strip(" ,")
    if found := _FULL.fullmatch(text):
        zone = _zone(found["number"], found["band"])
        return _usng(zone, found["square"].replace(" ", ""), found["digits"])
    if found := _POLAR.fullmatch(text):
        return _polar(found["square"].replace(" ", ""), found["digits"])
    if found := next(filter(None, (each.fullmatch(text) for each in _UTM)), None):
        return _utm(found, near)
    if found := _LOCAL.fullmatch(text):
        return _local(found["square"], found["digits"], near)
    return None


def _zone(number: str, band: str) -> GridZone:
    if not 1 <= int(number) <= 60:
        raise NotAPosition(f"There is no zone {int(number)}. Zones run from 1 to 60.")
    if band not in BANDS:
        raise NotAPosition(f"There is no band {band}. Bands run from C to X, without I and O.")
    return GridZone(int(number), band)


def _halves(digits: str) -> tuple[int, int, int]:
    """Metres east and north within the 100 km square, and the size of the square that they name."""
    groups = re.findall(r"\d+", digits)
    whole = "".join(groups)
    if len(whole) % 2 or len({len(group) for group in groups}) > 1:
        raise NotAPosition("A grid reference has as many digits of northing as of easting.")
    if len(whole) > 10:
        raise NotAPosition("A grid reference has at most 10 digits after its letters.")
    each = len(whole) // 2
    size = 10 ** (5 - each)
    return int(whole[:each]) * size, int(whole[each:]) * size, size


def _usng(zone: GridZone, square: str, digits: str) -> Position:
    east, north, size = _halves(digits)
    try:
        _, _, easting, northing = MGRS().MGRSToUTM(f"{zone.number:02}{zone.band}{square}")
    except MGRSError:
        raise NotAPosition(f"Grid zone {zone} has no square {square}.") from None
    corner = (easting // _SQUARE * _SQUARE + east, northing // _SQUARE * _SQUARE + north)
    position = zone.position(corner[0] + _INSIDE, corner[1] + _INSIDE)
    # A square that straddles a band's edge may be given with either letter.
    if not zone.spans(position.latitude, slack=1 + size / _METRES_IN_A_DEGREE):
        raise NotAPosition(f"Grid zone {zone} has no square {square}. Check the letters.")
    return _as_usng(position, size)


def _polar(square: str, digits: str) -> Position:
    east, north, size = _halves(digits)
    try:
        latitude, longitude = MGRS().toLatLon(f"{square}{east:05}{north:05}")
    except MGRSError:
        raise NotAPosition(f"There is no polar square {square}.") from None
    return _as_usng(Position(latitude, longitude), size)


def _local(square: str | None, digits: str, near: Position | None) -> Position:
    """People leave out what everyone at the scene shares. The nearest place that fits is meant."""
    east, north, size = _halves(digits)
    home = near and GridZone.at(near)
    if not (near and home):
        raise NotAPosition("This grid reference lacks its zone and square, as in 18S UJ 2337 0651.")
    fitting = []
    for zone in {home, *(replace(home, number=(home.number + by) % 60 + 1) for by in (-2, 0))}:
        column, row = (each // _SQUARE for each in zone.project(near.longitude, near.latitude))
        for across, up in ((x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)):
            easting = (column + across) * _SQUARE + east + _INSIDE
            northing = (row + up) * _SQUARE + north + _INSIDE
            position = zone.position(easting, northing)
            there = GridZone.at(position)
            in_its_zone = there and there.number == zone.number
            if in_its_zone and square in (None, square_at(zone, easting, northing)):
                fitting.append(position)
    if not fitting:
        raise NotAPosition(f"No square near here is {square}. Give the zone too, as in {home}.")
    position = min(fitting, key=near.metres_to)
    return _as_usng(position, size, f"Taken to be in {usng(position, 0)}. ")


def _as_usng(position: Position, size: int, note: str = "") -> Position:
    if size > 10:
        side = f"{size // 1000} km" if size >= 1000 else f"{size} m"
        note += f"This is the south-west corner of a {side} square."
    return replace(position, notation="usng", note=note.strip())


def _utm(found: re.Match[str], near: Position | None) -> Position:
    easting, northing = (float(found[name].replace(",", ".")) for name in ("easting", "northing"))
    if not 100_000 <= easting <= 900_000:
        raise NotAPosition("A UTM easting lies between 100,000 and 900,000, and comes first.")
    if northing > 10_000_000:
        raise NotAPosition("A UTM northing is at most 10,000,000.")
    letter = "SOUTH" if found["side"] == "S" and found["band"] in (None, "S") else found["band"]
    north, south = (
        _zone(found["number"], band).position(easting + _INSIDE, northing + _INSIDE)
        for band in "NM"
    )
    note = ""
    if letter in ("N", "NORTH", "SOUTH"):
        position = south if letter == "SOUTH" else north
    elif letter is None:
        if not near:
            raise NotAPosition("Say which hemisphere: give the zone its band, or north or south.")
        position = min(north, south, key=near.metres_to)
    else:
        zone = _zone(found["number"], letter)
        position = north if zone.northern else south
        fits = zone.spans(position.latitude, slack=0.5)
        # Receivers write S for the band at 32-40° N, and GIS programs write it for south.
        if letter == "S" and not fits:
            position = south
        elif letter == "S":
            position = min(north, south, key=near.metres_to) if near else north
            note = "" if near else "S was read as the band at 32-40° north, not as south."
        elif not fits:
            raise NotAPosition(f"That northing is not in band {letter}. Check the two.")
    if not (math.isfinite(position.latitude) and -80.5 <= position.latitude <= 84.5):
        raise NotAPosition("That northing lies beyond UTM, which ends at 80° S and 84° N.")
    return replace(position, notation="utm", note=note)
