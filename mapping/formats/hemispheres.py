"""Columns of N or S and of E or W, which stand in for the signs of a pair of coordinates."""

import re
from collections.abc import Sequence

# Ost is east and oeste is west, so O shows what a column is for, and yet cannot be read.
_CELL = re.compile(r"(?:([NS])(?:ORTH|OUTH)?)?[ /,-]*(?:([EWO])(?:AST|EST)?)?\.?")
LATITUDE, LONGITUDE = "NS", "EW"


def letter_in(cell: str, sides: str) -> str:
    """Blank if it has neither of `sides`. One cell may serve both axes, as NW does."""
    found = _CELL.fullmatch(cell.upper())
    return next((each for each in found.groups() if each and each in sides), "") if found else ""


def holds(cells: Sequence[str], sides: str, share: float) -> bool:
    """Whether more than `share` of the cells that are filled name one of `sides`."""
    filled, sides = list(filter(None, cells)), sides.replace("W", "WO")
    return sum(bool(letter_in(cell, sides)) for cell in filled) > share * len(filled)


def contradict(cells: Sequence[str], numbers: Sequence[str], sides: str) -> bool:
    """Whether the numbers have signs of their own, with which the letters disagree."""
    minus = [number.startswith(("-", "\u2212")) for number in numbers]
    return any(minus) and any(
        letter_in(cell, sides) == sides[not negative]
        for cell, number, negative in zip(cells, numbers, minus, strict=True)
        if number
    )
