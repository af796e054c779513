"""What every format is read into: numbered rows of tidy text."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from macs.api.problems import Problem

MAX_ROWS = 10_000
MAX_COLUMNS = 200

# A soft hyphen, a zero-width space, direction marks and a byte-order mark, which come by pasting.
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
# The ways of telling Excel to keep a number or a formula as text: ="007", '007 and '=A1.
_KEPT_AS_TEXT = re.compile(r"""="([^"]*)"|'(\d[^']*)|'('*[-=+@].*)""", re.DOTALL)
_WHOLE_NUMBER = re.compile(r"(\d+)[.,]00?")
# In cells joined by NUL: all that `tidy` changes in ASCII text.
_UNTIDY = (
    "  ",
    " \0",
    "\0 ",
    "\0'",
    "\0=",
    ".0\0",
    ",0\0",
    ".00\0",
    ",00\0",
    *"\t\n\r\v\f\x1c\x1d\x1e\x1f",
)
_FAILED_FORMULA = re.compile(r"#(N/A|NAME\?|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!)")


class Unreadable(Problem):
    """The file as a whole cannot be used. Says what to do about it."""


@dataclass(frozen=True)
class Row:
    number: int  # As a spreadsheet shows it.
    cells: list[str]
    # Why a cell's text cannot be trusted, by column. It matters only if that column is used.
    faults: Mapping[int, str] = field(default_factory=dict)
    # Why the row's cells may not be in their columns at all.
    broken: str = ""

    def text(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def fault(self, column: int) -> str:
        if _FAILED_FORMULA.fullmatch(self.text(column)):
            return "This is a formula's error. Type the value instead."
        return self.faults.get(column, "")


@dataclass(frozen=True)
class Sheet:
    name: str | None  # None for text, where each likely separator gives a sheet to choose from.
    rows: Iterator[Row]  # Read on demand, and without the blank ones.
    hidden: bool = False


def tidy(text: str) -> str:
    """Without what a person cannot see in a cell. Line breaks stay, since they separate lists."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    text = "\n".join(filter(None, (" ".join(line.split()) for line in text.splitlines())))
    if found := _KEPT_AS_TEXT.fullmatch(text) or _WHOLE_NUMBER.fullmatch(text):
        return "".join(found.groups("")).strip()
    return text


def tidy_column(cells: list[str]) -> list[str]:
    """`tidy` for each cell, at next to no cost if none needs it."""
    joined = "\0" + "\0".join(cells) + "\0"
    if joined.isascii() and not any(mark in joined for mark in _UNTIDY):
        return cells
    tidied = {cell: tidy(cell) for cell in set(cells)}
    return [tidied[cell] for cell in cells]


def bounded(rows: Iterable[Row]) -> list[Row]:
    kept: list[Row] = []
    for row in rows:
        if any(row.cells[MAX_COLUMNS:]):
            raise Unreadable(f"Row {row.number} has more than {MAX_COLUMNS} columns.")
        if len(kept) == MAX_ROWS:
            raise Unreadable(f"The file has more than {MAX_ROWS:,} rows. Split it into several.")
        kept.append(row)
    return kept


def letters_of(column: int) -> str:
    """A spreadsheet's name for a column: A for 0, AA for 26."""
    before, last = divmod(column, 26)
    return (letters_of(before - 1) if before else "") + chr(ord("A") + last)
