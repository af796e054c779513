"""Reads Excel's .xlsx, giving each cell the text that a person sees in it."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, time, timedelta
from io import BytesIO
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from macs.tables.formats import DAMAGED
from macs.tables.sheets import Row, Sheet, Unreadable, tidy

_LAST_ROW = 1_048_576
_MAX_CELLS = 5_000_000  # Blank ones included, which cost time but next to no bytes.
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_RETYPE = "Format the column as Text, and type it again."

# It warns of each feature that it would lose on saving, and nothing is saved here.
warnings.filterwarnings("ignore", module="openpyxl")


def sheets_in(content: bytes) -> list[Sheet]:
    with _reading():
        book = load_workbook(BytesIO(content), read_only=True, data_only=True, keep_links=False)
        return [
            Sheet(sheet.title, _rows(sheet), hidden=sheet.sheet_state != "visible")
            for sheet in book.worksheets
        ]


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except Unreadable:
        raise
    except Exception as error:  # openpyxl has no exception of its own for a malformed part.
        raise Unreadable(DAMAGED) from error


def _rows(sheet: Any) -> Iterator[Row]:
    with _reading():
        sheet.reset_dimensions()  # Some programs state a size that would cut the table short.
        merged, seen = _merged_downwards(sheet), 0
        carried: dict[int, tuple[int, Any]] = {}  # By column: a merge's last row, and its cell.
        for number, cells in enumerate(sheet.iter_rows(max_row=_LAST_ROW), 1):
            if (seen := seen + len(cells)) > _MAX_CELLS:
                raise Unreadable(f"The sheet “{sheet.title}” has more than {_MAX_CELLS:,} cells.")
            filled = {at: cell for at, cell in enumerate(cells) if cell.value is not None}
            if not filled:
                continue
            for at, cell in filled.items():
                if merged and (last := merged.get(cell.coordinate)):
                    carried[at] = last, cell
            above = {at: cell for at, (last, cell) in carried.items() if number <= last}
            row = _row(number, above | filled)
            if any(row.cells):
                yield row


def _merged_downwards(sheet: Any) -> dict[str, int]:
    """The last row of each merge, by its first cell: a station beside its three units, say.

    Only that cell holds the value, and openpyxl's read-only mode does not report merges.
    """
    with sheet._get_source() as source:
        found = _MERGED.findall(source.read())
    return {(column + first).decode(): int(last) for column, first, last in found if first != last}


def _row(number: int, filled: dict[int, Any]) -> Row:
    cells, faults = [""] * (max(filled) + 1), {}
    for at, cell in filled.items():
        cells[at], fault = _shown(cell)
        if fault:
            faults[at] = fault
    return Row(number, cells, faults)


def _shown(cell: Any) -> tuple[str, str]:
    """A cell's text, and a fault if Excel has changed what was typed, such as 1-12 or 1E12."""
    value = cell.value
    if isinstance(value, str):
        # An escape may stand for half of a character, which no database would take.
        return tidy(
            unescape(value).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        ), ""
    if isinstance(value, bool):
        return str(value).upper(), ""
    if isinstance(value, date | time | timedelta):
        text = str(value).removesuffix(" 00:00:00")
        return text, f"Excel has turned this into a date or time. {_RETYPE}"
    if "E+" in cell.number_format:
        return f"{value:.2E}", f"Excel has turned this into a number. {_RETYPE}"
    padded = re.fullmatch("0+", cell.number_format)
    return f"{value:.15g}".zfill(len(padded[0]) if padded else 0), ""
