"""Reads CSV and its relatives."""

import csv
import re
from collections.abc import Iterator
from io import StringIO
from itertools import count

from macs.tables.sheets import Row, Sheet, tidy

SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'\s*"?sep=(.)"?[,;\t ]*(\r\n|\r|\n)', re.IGNORECASE)
_BAD_QUOTES = "A quotation mark here is not closed, or has text after it. Correct or remove it."


def sheets_in(text: str) -> list[Sheet]:
    """One reading for each separator that the text may use.

    Counting separators is misled by titles and by lists inside cells, so the choice is left to
    whoever knows which headings to expect.
    """
    text, separators = text.lstrip("\ufeff").rstrip("\x1a"), SEPARATORS
    if declared := _DECLARED.match(text):
        # Excel hides this line, so it is not counted as a row.
        text, separators = text[declared.end() :], declared[1]
    return [Sheet(None, _rows(text, separator)) for separator in separators]


def _rows(text: str, separator: str) -> Iterator[Row]:
    # A lenient reader would let one stray quotation mark swallow the rows below it. A strict one
    # objects to spaces after a closing mark too, so those go first.
    text = re.sub(rf'"[ \u00a0]+(?=[\r\n{re.escape(separator)}]|\Z)', '"', text)
    lines = StringIO(text, newline=None)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    for number in count(1):
        start = lines.tell()
        try:
            cells = [tidy(cell) if cell else "" for cell in next(reader)]
        except StopIteration:
            return
        except csv.Error:
            lines.seek(start)  # The lines that it ran into are rows of their own.
            yield Row(number, [tidy(lines.readline())], broken=_BAD_QUOTES)
        else:
            if any(cells):
                yield Row(number, cells)
