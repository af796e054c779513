"""One reader for every notation."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import replace

from mapping.coordinates import links
from mapping.coordinates.degrees import read_degrees
from mapping.coordinates.evidence import Evidence, evidence
from mapping.coordinates.position import NoNotation, NotAPosition, Position
from mapping.coordinates.references import read_reference

LONGEST_TEXT = 2000
# What word processors and phone keyboards make of °, ', " and -.
_LOOKALIKES = {
    "°": "\u00ba\u02da\u2070\u1d52*^",
    "'": "\u2032\u2019\u2018`\u00b4\u02b9\u02bc",
    '"': "\u2033\u201d\u201c\u02ba",
    "-": "\u2212\u2010\u2011\u2012\u2013\u2014",
    "": "\u200b\u200e\u200f\u202a\u202c\ufeff",
}
_PLAIN = str.maketrans({odd: plain for plain, many in _LOOKALIKES.items() for odd in many})
_WKT = re.compile(r"(?:SRID=4326;)?POINT ?Z? ?\( ?(\S+) (\S+?)(?: \S+?)? ?\)")
_CAPITAL_SOUTH = re.compile(r"(\d ?m ?\d+(?:[.,]\d+)?) ?S(?![A-Za-z])")  # Beside a small m.
# A slip in a sign or in the order lands at least this far away.
FAR_METRES = 100_000


def read_position(
    text: str, near: Position | None = None, *, longitude_first: bool = False
) -> Position:
    """Raises `NotAPosition`. With `near`, a grid reference may leave out its zone and square.

    `longitude_first` is the order of degrees that do not say which is which.
    """
    if len(text) > LONGEST_TEXT:
        raise NoNotation("This is too long to be a position.")
    link = links.LINK.search(text)
    if not link:
        return _read(text, near, longitude_first)
    candidates = links.positions_in(link[0])
    while True:
        candidate = next(candidates)
        with suppress(NotAPosition):
            position = _read(candidate, None)
            # A search may be for "7-11", or for the address "12 N 3 E".
            needed = Evidence.FAIR if "." in candidate else Evidence.SURE
            if evidence(candidate, position) >= needed:
                return replace(position, notation="link")


def likelier(position: Position, near: Position) -> Position | None:
    """Where a far-off position would be if a sign was left out or its halves were swapped."""
    if position.notation in ("usng", "utm", "link") or position.metres_to(near) < FAR_METRES:
        return None
    latitude, longitude = position.latitude, position.longitude
    slips = [
        Position(north * first, east * second, position.notation, why)
        for first, second, why in (
            (latitude, longitude, "With the sign put right."),
            (longitude, latitude, "With latitude first."),
        )
        for north in (1, -1)
        for east in (1, -1)
        if abs(first) <= 90
    ]
    best = min(slips, key=near.metres_to)
    return best if best.metres_to(near) < FAR_METRES else None


def _read(text: str, near: Position | None, longitude_first: bool = False) -> Position:
    plain = unicodedata.normalize("NFKC", text.translate(_PLAIN)).replace("''", '"')
    plain = " ".join(_CAPITAL_SOUTH.sub(r'\1"S', plain).upper().split())
    if len(plain) > 1 and plain[0] == plain[-1] and plain[0] in "'\"":
        plain = plain[1:-1].strip()
    if not plain:
        raise NoNotation("No position was given.")
    if found := _WKT.fullmatch(plain):
        plain = f"X {found[1]} Y {found[2]}"
    position = read_reference(plain, near) or read_degrees(plain, longitude_first)
    return replace(
        position,
        latitude=round(position.latitude, 8) + 0.0,
        longitude=round(position.longitude, 8) + 0.0,
    )
