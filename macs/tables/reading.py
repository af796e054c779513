"""Finds the table in a file: its sheet, its separator and its row of headings."""

import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import chain, islice

from macs.tables import decoding, delimited, formats
from macs.tables.sheets import MAX_COLUMNS, Row, Sheet, Unreadable, bounded

_ROWS_SEARCHED = 50
_OVERFLOW = (
    "This row has more cells than there are headings. "
    "Put quotation marks around a value that holds the separator."
)


class NoHeadings(Unreadable):
    """For the caller to explain, since it knows what the table was to hold."""


@dataclass(frozen=True)
class Table:
    header: Row
    rows: list[Row]
    sheet: str | None  # None unless it came from a workbook.
    sheets: list[str]  # Each sheet that has such a table, this one included.
    warnings: list[str]


@dataclass(frozen=True)
class _Candidate:
    sheet: Sheet
    header: Row
    below: list[Row]  # As many as were read in looking for the header.
    known: int

    @property
    def merit(self) -> tuple[bool, bool, int, int]:
        # Between separators that find as many headings, the right one splits the header further.
        width = 0 if self.sheet.name else len(self.header.cells)
        return bool(self.below), not self.sheet.hidden, self.known, width


def heading_key(heading: str) -> str:
    """The same for "Call Sign", "call_sign:" and "CallSign (radio)"."""
    plain = unicodedata.normalize("NFKD", heading[:200]).casefold().replace("#", "no")
    return re.sub(r"\([^()]*\)|[\W_]", "", plain)


def read_table(
    content: bytes, *, needed: Collection[str], known: Collection[str], sheet: str | None = None
) -> Table:
    """The table whose header has one of the `needed` heading keys, and the most of the `known`."""
    sheets, warnings = _sheets_in(content)
    found = [each for one in sheets if (each := _candidate(one, needed, known))]
    if not found:
        raise NoHeadings("The file has no row of headings.")
    names = [each.sheet.name for each in found if each.sheet.name and each.below]
    if sheet is not None:
        found = [each for each in found if each.sheet.name == sheet]
        if not found:
            raise Unreadable(f"The file has no sheet called “{sheet}” with such a table.")
    best = max(found, key=lambda each: each.merit)

    rows = bounded(chain(best.below, best.sheet.rows))
    bounded([best.header])
    if best.sheet.name is None:
        width = len(best.header.cells)
        rows = [replace(row, broken=_OVERFLOW) if any(row.cells[width:]) else row for row in rows]
    if others := [f"“{name}”" for name in names if name != best.sheet.name]:
        warnings.append(f"Only the sheet “{best.sheet.name}” was read, not {', '.join(others)}.")
    return Table(best.header, rows, best.sheet.name, names, warnings)


def _sheets_in(content: bytes) -> tuple[list[Sheet], list[str]]:
    if formats.is_workbook(content):
        from macs.tables import workbooks  # openpyxl is slow to load, and seldom needed.

        return workbooks.sheets_in(content), []
    text, warnings = decoding.decode(content)
    if not text.strip():
        raise Unreadable("The file is empty.")
    formats.require_plain_text(text)
    return delimited.sheets_in(text), warnings


def _candidate(sheet: Sheet, needed: Collection[str], known: Collection[str]) -> _Candidate | None:
    """A title may be one of the headings, such as "Units", so the first match is not enough."""
    top, best = list(islice(sheet.rows, _ROWS_SEARCHED)), None
    for at, row in enumerate(top):
        keys = {heading_key(cell) for cell in row.cells[:MAX_COLUMNS] if cell}
        score = sum(key in known for key in keys)
        if any(key in needed for key in keys) and (best is None or score > best.known):
            best = _Candidate(sheet, row, top[at + 1 :], score)
    return best
