"""Coordinates as numbers, whichever marks they have for decimals and for thousands."""

import re
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from mapping.formats.values import PLAIN_DIGITS

_GROUPED = re.compile(r"-?\d{1,3}([.,'\u2019 ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_ACCOUNTING = re.compile(r"^\(([\d., ]+)\)$|^([\d., ]+)-$")  # Its two ways to write a minus.
_ONE_GROUP = {mark: re.compile(rf"-?\d{{1,3}}[{mark}]\d{{3}}") for mark in ",."}


def read(cells: list[str], in_degrees: bool) -> tuple[NDArray[np.float64], bool | None]:
    """NaN for what is not one number; and whether their decimal mark is a comma."""
    joined = "".join(cells)
    if "," not in joined and "_" not in joined:
        with suppress(ValueError):
            plain = np.array([float(cell or "nan") for cell in cells])
            return plain, False if "." in joined else None
    cells = [_ACCOUNTING.sub(r"-\1\2", cell.translate(PLAIN_DIGITS)) for cell in cells]
    thousands = "" if in_degrees else _thousands_mark(cells)
    numbers = np.full(len(cells), np.nan)
    comma = None
    for at, cell in enumerate(cells):
        if not in_degrees and (grouped := _GROUPED.fullmatch(cell)):
            mark = grouped[1]
            if mark == thousands or mark not in ".," or not _ONE_GROUP[mark].fullmatch(cell):
                cell = cell.replace(mark, "")
        if "_" not in cell:
            with suppress(ValueError):
                numbers[at] = float(cell.replace(",", "."))
                comma = comma or "," in cell or (False if "." in cell else comma)
    return numbers, comma


def _thousands_mark(cells: list[str]) -> str:
    """706,771 alone could be either. Its neighbours tell: 1,263,456 or 950000, but not 706,77."""
    for mark, other in (",.", ".,"):
        marked = [cell for cell in cells if mark in cell and cell[-1].isdigit()]
        if marked and all(
            (found := _GROUPED.fullmatch(cell)) and found[1] == mark for cell in marked
        ):
            plainly = any(cell.count(mark) > 1 or other in cell for cell in marked)
            large = any(re.fullmatch(rf"-?\d{{4,}}([{other}]\d+)?", cell) for cell in cells)
            beyond = sum(abs(int(cell.partition(mark)[0])) > 180 for cell in marked)
            if plainly or large or 4 * beyond >= len(marked):
                return mark
    return ""


def doubtful_mark(cells: list[str]) -> str:
    """The mark, if every number is like 130,034."""
    for mark, pattern in _ONE_GROUP.items():
        numbers = (cell for cell in cells if cell[-1:].isdigit() and cell != "0")
        if all(map(pattern.fullmatch, numbers)):
            return mark
    return ""
