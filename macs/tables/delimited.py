"""Reads CSV and its relatives."""

import csv
import re
from collections.abc import Iterator
from io import StringIO

from macs.tables.sheets import Row, Sheet, tidy

SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'\s*"?sep=(.)"?[,;\t ]*(\r\n|\r|\n)', re.IGNORECASE)
_BAD_QUOTES = "A quotation mark here is not closed, or has text after it. Correct or remove it."

Record = tuple[int, list[str], str]  # A `Row`'s number, untidied cells, and why it is broken.

# One cell may hold the outline of a county.
csv.field_size_limit(2**31 - 1)


def sheets_in(text: str) -> list[Sheet]:
    """One reading for each separator that the text may use.

    Counting separators is misled by titles and by lists inside cells, so the choice is left to
    whoever knows which headings to expect.
    """
    text, separators = separated(text)
    return [Sheet(None, rows_in(text, separator)) for separator in separators]


def separated(text: str) -> tuple[str, str]:
    """The table's own text, and the separators that it may use."""
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if declared := _DECLARED.match(text):
        # Excel hides this line, so it is not counted as a row.
        return text[declared.end() :], declared[1]
    return text, SEPARATORS


def rows_in(text: str, separator: str) -> Iterator[Row]:
    for number, cells, broken in records_in(text, separator):
        if any(tidied := [tidy(cell) if cell else "" for cell in cells]):
            yield Row(number, tidied, broken=broken)


def records_in(text: str, separator: str) -> Iterator[Record]:
    """Several times faster than `rows_in`, for a long table that `tidy_column` will go over."""
    # A lenient reader would let one stray quotation mark swallow the rows below it. A strict one
    # objects to spaces after a closing mark too, so those go first.
    text = re.sub(rf'"[ \u00a0]+(?=[\r\n{re.escape(separator)}]|\Z)', '"', text)
    lines = StringIO(text, newline=None)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    number = start = 0
    while True:
        try:
            for cells in reader:
                number, start = number + 1, lines.tell()
                if any(cells):
                    yield number, cells, ""
            return
        except csv.Error:
            lines.seek(start)  # The lines that it ran into are rows of their own.
            line = lines.readline()
            number, start = number + 1, lines.tell()
            yield number, [line], _BAD_QUOTES
