"""Finds a table's row of headings and its positions, by trying each reading on the first rows."""

from dataclasses import dataclass
from functools import partial

import numpy as np
import shapely

from macs.tables.sheets import Row
from mapping.formats import cells, headings, limits
from mapping.formats.headings import Pair, Single

ROWS_SEARCHED = 50
ROWS_TRIED = 100
_MOST_COLUMNS_TRIED = 60


@dataclass(frozen=True)
class Layout:
    header: Row | None
    source: Pair | Single
    located: int  # How many of the rows that were tried gave a position.
    spare: Pair | None = None
    sure: bool = True  # False if the cells could be something other than positions.

    @property
    def merit(self) -> tuple[int, int, int]:
        # A title may pass for a heading, and the true headings are then further down.
        if self.header is None:
            return self.located, 0, 0
        return self.located, self.header.number, len(self.header.cells)


def rival(layout: Layout | None, top: list[Row]) -> Layout | None:
    """A column that its content shows to be better than the one that the headings led to."""
    if layout and layout.located and layout.sure:
        return None
    other = _by_content(top)
    return other if other and (other.sure or not (layout and layout.located)) else None


def by_headings(top: list[Row]) -> Layout | None:
    found: list[Layout] = []
    for at, header in enumerate(top[:ROWS_SEARCHED]):
        if found and found[-1].located > ROWS_TRIED / 2 and at > 5:
            break
        limits.require_room(0, len(header.cells))
        width = len(header.cells)
        below = [row for row in top[at + 1 :] if not any(row.cells[width:])]
        if sources := headings.candidates(header.cells, partial(_column, below)):
            found.append(_best(header, sources, below))
    return max(found, key=lambda layout: layout.merit, default=None)


def _by_content(top: list[Row]) -> Layout | None:
    """For a column of positions under a heading such as "Where", or under none."""
    width = min(max((len(row.cells) for row in top), default=0), _MOST_COLUMNS_TRIED)
    found = []
    for column in range(width):
        # An address or a date may pass for a position now and then, but not for most of a column.
        filled = [row for row in top if row.text(column)]
        located = cells.locate(Single(0), [_column(filled, column)])
        hits = np.flatnonzero(~shapely.is_missing(located.shapes))
        if len(hits) and len(hits) > 0.8 * (len(filled) - hits[0]):
            first = top.index(filled[hits[0]])
            header = top[first - 1] if first else None
            source = headings.single(header.cells if header else [], column)
            found.append(Layout(header, source, len(hits), sure=located.sure))
            if located.sure:
                break
    return max(found, key=lambda layout: layout.sure, default=None)


def _column(rows: list[Row], at: int) -> list[str]:
    return [row.text(at) for row in rows]


def _best(header: Row, sources: list[Pair | Single], rows: list[Row]) -> Layout:
    columns = [_column(rows, at) for at in range(len(header.cells))]
    counts, in_degrees, sure, geometries = {}, {}, {}, []
    for source in sources[:_MOST_COLUMNS_TRIED]:
        located = cells.locate(source, columns)
        boxes = shapely.bounds(located.shapes[~shapely.is_missing(located.shapes)])
        counts[source], sure[source] = len(boxes), located.sure
        in_degrees[source] = 2 * (abs(boxes) <= 360).all(axis=1).sum() > len(boxes)
        if isinstance(source, Single) and (
            located.as_geometry or header.cells[source.column].lower() == "wkt"
        ):
            geometries.append((shapely.get_dimensions(located.shapes).max(initial=-1), source))
    # Degrees need no system to be named.
    most = max(counts.values())
    best = max(
        (each for each in counts if 2 * counts[each] >= most),
        key=lambda each: (sure[each] and counts[each] > 0, in_degrees[each]),
    )
    if geometries:
        # An outline says more than its centre, and one may come after any number of points.
        dimensions, geometry = max(geometries, key=lambda each: each[0])
        if isinstance(best, Pair) and in_degrees[best] and (in_degrees[geometry] or dimensions < 0):
            return Layout(header, geometry, most, spare=best)
        if dimensions > 0:
            best = geometry
    return Layout(header, best, most, sure=sure[best])
