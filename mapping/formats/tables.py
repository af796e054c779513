"""CSV and Excel: one feature for each row."""

import re
from collections.abc import Iterator
from itertools import chain, dropwhile, islice
from typing import Any

import numpy as np
import shapely

from macs.tables import delimited
from macs.tables.delimited import Record
from macs.tables.sheets import Unreadable, letters_of, tidy_column
from mapping.formats import cells, layouts, limits, texts, utm_rows
from mapping.formats.archives import Archive
from mapping.formats.headings import Pair
from mapping.formats.layouts import Layout
from mapping.formats.parts import Findings, Part
from mapping.formats.results import Skipped, UnreadableMap
from mapping.formats.values import typed, unused

_TOP = layouts.ROWS_SEARCHED + layouts.ROWS_TRIED
_TOP_CHARACTERS = 1 << 18
_LONGEST_LINE = 100 * limits.MAX_VERTICES
_BATCH = 5000
_ONE_COLUMN = "\x1f"  # A separator that no table has.
_NO_POSITIONS = (
    "No column holds positions. Head two columns “Latitude” and “Longitude”, or one “Position”. "
    "Addresses alone are not enough."
)
_OVERFLOW = (
    "It has more cells than there are headings. "
    "Put quotation marks around a value that holds the separator."
)


def read_text(content: bytes) -> Findings:
    for at in range(0, len(content) - _LONGEST_LINE, _LONGEST_LINE):
        if all(content.find(end, at, at + _LONGEST_LINE) < 0 for end in b"\n\r"):
            raise limits.OverLimit(
                f"A row is longer than any shape of {limits.MAX_VERTICES:,} vertices would make it."
            )
    found = Findings("CSV")
    text, separators = delimited.separated(texts.table_text(content, found.notes))
    if not text.strip():
        raise UnreadableMap("The file is empty.")
    start = _start_of(text)
    tops = {
        separator: list(islice(delimited.rows_in(start, separator), _TOP))
        for separator in [*(each for each in separators if each in start), _ONE_COLUMN]
    }
    choices = {each: layout for each, top in tops.items() if (layout := layouts.by_headings(top))}
    if any(isinstance(each.source, Pair) and each.located for each in choices.values()):
        # A whole line may read as a position too, and would let in the rows that are at fault.
        choices = {
            each: layout
            for each, layout in choices.items()
            if layout.header and layout.header.cells[1:]
        }
    headed = max(choices.values(), key=lambda layout: layout.merit, default=None)
    rivals = {each: layout for each, top in tops.items() if (layout := layouts.rival(headed, top))}
    choices = rivals or choices
    if not choices:
        raise UnreadableMap(_NO_POSITIONS)
    separator = max(choices, key=lambda each: choices[each].merit)
    records = delimited.records_in(text, separator)
    found.parts.append(_part(records, choices[separator], separator, found.notes))
    return found


def read_workbook(content: bytes, archive: Archive) -> Findings:
    for path in archive.paths:
        if path.suffix == ".xml":
            marks = archive.read(path).replace(b"</", b"\0").replace(b"/>", b"\0")
            limits.require_shallow(marks.translate(None, bytes(set(range(1, 256)) - {60})), b"<")
    from macs.tables import workbooks  # openpyxl is slow to load, and seldom needed.

    found = Findings("Excel")
    try:
        for sheet in workbooks.sheets_in(content):
            top = list(islice(sheet.rows, _TOP))
            layout = layouts.by_headings(top)
            layout = layouts.rival(layout, top) or layout
            if layout and not sheet.hidden:
                records = ((row.number, row.cells, "") for row in chain(top, sheet.rows))
                found.parts.append(_part(records, layout, None, found.notes))
                found.parts[-1].title = sheet.name or ""
            elif top:
                why = "It is hidden." if layout else "It has no column of positions."
                found.skipped.append(Skipped(f"Sheet “{sheet.name}”", why))
    except Unreadable as error:
        raise UnreadableMap(str(error)) from error
    if not found.parts:
        raise UnreadableMap(_NO_POSITIONS)
    return found


def _start_of(text: str) -> str:
    """Enough lines to find the headings by, and whole ones, though they hold long outlines."""
    ends = [match.end() for match in islice(re.finditer(r"[\r\n]+", text), 5 * _TOP)]
    if len(ends) < 5 * _TOP:
        ends.append(len(text))
    fitting = [end for at, end in enumerate(ends) if at < 10 or end <= _TOP_CHARACTERS]
    return text[: fitting[-1]]


def _part(
    records: Iterator[Record], layout: Layout, separator: str | None, notes: list[str]
) -> Part:
    header = layout.header
    below = dropwhile(lambda record: header and record[0] <= header.number, records)
    width = len(header.cells) if header and separator else None
    numbers, columns, faults = _by_column(below, width)
    headings = header.cells if header else []
    needed = max(len(headings), max(layout.source.columns) + 1)
    columns += [[""] * len(numbers) for _ in range(needed - len(columns))]
    if separator:
        columns = [tidy_column(column) for column in columns]

    spare = layout.spare.columns if layout.spare else ()
    located = cells.locate(layout.source, columns, layout.spare)
    # Not features: a row of spaces, and the headings again at the top of each printed page.
    void = {
        at
        for at in located.faults.keys() - faults.keys()
        if not any(row := [column[at] for column in columns]) or row == headings
    }
    located.shapes[list(faults)] = None
    part = Part("Row", located.shapes, {}, crs=located.crs, numbers=numbers)
    part.faults = located.faults | faults | dict.fromkeys(void, "")
    part.doubtful_mark = located.doubtful_mark if separator else ""
    if isinstance(layout.source, Pair):
        part.zones = utm_rows.zones_in(headings, columns, layout.source)
    notes += sorted(located.notes)
    if header and not any(any(columns[at]) for at in layout.source.columns + spare):
        empty = " and ".join(f"“{header.text(at)[:40]}”" for at in sorted(layout.source.columns))
        why = f"It has no position: nothing is filled in under {empty}."
        part.faults = {at: why if was == cells.BLANK else was for at, was in part.faults.items()}

    left_out = np.flatnonzero(shapely.is_missing(part.shapes)).tolist()
    for at, column in enumerate(columns):
        heading = headings[at] if at < len(headings) else ""
        if (heading or any(column)) and (located.says_more or at not in layout.source.columns):
            name = unused(" ".join(heading.split()) or f"Column {letters_of(at)}", part.columns)
            mark = _decimal_mark(column, located, separator)
            part.columns[name] = _typed_without(left_out, column, mark)
    return part


def _typed_without(left_out: list[int], column: list[str], decimal_mark: str) -> list[Any]:
    """A row of units or totals must not turn numbers into text, yet is reported by its name."""
    set_aside = {at: column[at] for at in left_out}
    for at in left_out:
        column[at] = ""
    values = typed(column, decimal_mark)
    for at, cell in set_aside.items():
        values[at] = cell or None
    return values


def _decimal_mark(column: list[str], located: cells.Located, separator: str | None) -> str:
    """As in the positions. Failing that, a comma only if it cannot be marking thousands."""
    if separator and located.decimal_comma is not None:  # A workbook's numbers have no mark.
        return "," if located.decimal_comma else "."
    return "," if re.search(r",(\d{1,2}|\d{4,})(\n|$)", "\n".join(column)) else "."


def _by_column(
    records: Iterator[Record], width: int | None
) -> tuple[list[int], list[list[str]], dict[int, str]]:
    """The rows' numbers, their cells, and why some cannot be trusted. Text has a set `width`."""
    numbers: list[int] = []
    columns: list[list[str]] = []
    faults = {}
    while batch := list(islice(records, _BATCH)):
        lines = [line for _, line, _ in batch]
        done, wide = len(numbers), width or max(len(columns), *map(len, lines))
        limits.require_room(done + len(batch), wide)
        columns += [[""] * done for _ in range(wide - len(columns))]
        for at, (number, line, broken) in enumerate(batch):
            numbers.append(number)
            if broken or len(line) != wide:
                lines[at] = (line + [""] * wide)[:wide]
                if broken or "".join(line[wide:]).strip():
                    faults[done + at] = broken or _OVERFLOW
        for at, column in enumerate(columns):
            column += [line[at] for line in lines]
    return numbers, columns, faults
