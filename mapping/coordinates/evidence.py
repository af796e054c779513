"""How surely a text that can be read as a position was meant as one.

Whoever types in a box for positions means one. A table's cell or a link's search may be anything,
and "9-5", "08:30" and "1,100" can all be read as degrees.
"""

import re
from enum import IntEnum

from mapping.coordinates.position import Position

_SHORT = r"\d+(?:\.\d{1,2}|,\d{1,3})?°?"
_RANGE_OR_AMOUNT = re.compile(
    rf"{_SHORT}( ?)[-\u2013/:x]\1{_SHORT}|\d{{1,3}}(?:,\d{{3}})+(?:\.\d+)?", re.IGNORECASE
)
_DECIMALS = re.compile(r"\d['\"]?\.(\d+)|(?<![\d.,])\d+,(\d+)(?![.,]?\d)|\d,(\d{4,})(?![.\d])")
_HEMISPHERE = re.compile(r"(?<![a-z])(?:s?[nsew]|north|south|east|west)(?![a-z])", re.IGNORECASE)
_MARKED = re.compile(r"[°\u00ba\u02da]|\d ?deg|lat", re.IGNORECASE)
_PARTED = re.compile(r", |;|[, ][-\u2212]\d|^-?\d+(?: \d+)+$")


class Evidence(IntEnum):
    NONE = 0
    SLIGHT = 1  # Whole numbers, set apart as a position's halves are: 38, -77.
    FAIR = 2
    SURE = 3


def evidence(text: str, position: Position) -> Evidence:
    """`position` is what `text` was read as."""
    if position.notation in ("usng", "utm", "link"):
        return Evidence.SURE
    if _RANGE_OR_AMOUNT.fullmatch(text):
        return Evidence.NONE
    decimals = ["".join(each) for each in _DECIMALS.findall(text)]
    letters, parted = len(_HEMISPHERE.findall(text)), _PARTED.search(text)
    if (
        _MARKED.search(text)
        or sum(len(each) > 2 for each in decimals) > 1
        or (letters and decimals)
        or (letters > 1 and position.notation != "dd")
    ):
        return Evidence.SURE
    if letters > 1 or len(decimals) > 1 or (decimals and parted):
        return Evidence.FAIR
    return Evidence.SLIGHT if parted else Evidence.NONE
