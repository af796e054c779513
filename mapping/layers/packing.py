"""Turns features into the rows of an edition. It needs no Django, so a child process can do it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, repeat
from typing import Any

import numpy as np
import orjson
import shapely
from shapely.geometry.base import BaseGeometry

from mapping.layers import grid, words

NUMBER_BITS = 24
MOST_FEATURES = 2**NUMBER_BITS
FEATURE_COLUMNS = (
    *("id", "edition_id", "cell", "west", "south", "east", "north"),
    *("name", "address", "category", "wkb", "values"),
)
# Each batch is one transaction, and an action may have to wait for it.
_BATCH_ROWS, _BATCH_BYTES, _BATCH_PAGES = 2500, 1_000_000, 40


@dataclass(frozen=True)
class Contents:
    """At least one feature. Each geometry is valid, and is of points, lines or areas alone."""

    wkb: Sequence[bytes]
    bounds: grid.Floats
    names: Sequence[str]  # Each on one line, as are the addresses.
    addresses: Sequence[str] = ()
    categories: Sequence[str] = ()
    columns: Mapping[str, Sequence[Any]] = field(default_factory=dict)

    @classmethod
    def of(cls, geometries: Sequence[BaseGeometry], *rest: Any) -> "Contents":
        return cls(shapely.to_wkb(geometries).tolist(), shapely.bounds(geometries), *rest)


@dataclass(frozen=True)
class Batch:
    """Part of an edition. The last has the `facts` of the whole."""

    features: Sequence[Any] = ()  # The values of `FEATURE_COLUMNS`, row after row.
    pages: Sequence[words.Page] = ()
    facts: Mapping[str, Any] | None = None

    @property
    def count(self) -> int:
        return len(self.features) // len(FEATURE_COLUMNS)


def first_id(edition: int) -> int:
    return edition << NUMBER_BITS


def pack(contents: Contents, edition: int) -> Iterator[Batch]:
    count, width = len(contents.wkb), len(FEATURE_COLUMNS)
    cells, tiers = grid.place(contents.bounds)
    # Neighbours share pages of the database, and its index is only ever added to at the end.
    order = np.argsort(cells)
    attributes = zip(*contents.columns.values(), strict=True) if contents.columns else [()] * count
    values = list(map(orjson.dumps, attributes))
    given = (contents.names, contents.addresses, contents.categories, contents.wkb, values)
    objects = [np.fromiter(each or repeat(""), object, count) for each in given]
    sizes = np.fromiter(map(len, values), int, count) + np.fromiter(map(len, contents.wkb), int)

    turns = np.cumsum(np.maximum(sizes[order], _BATCH_BYTES // _BATCH_ROWS)) // _BATCH_BYTES
    for start, end in pairwise([*np.flatnonzero(np.diff(turns, prepend=-1)).tolist(), count]):
        some = order[start:end]
        ids = range(first_id(edition) + start, first_id(edition) + end)
        arrays = [cells[some], *contents.bounds[some].T, *(each[some] for each in objects)]
        columns = [each.tolist() for each in arrays]
        # Python's sqlite3 looks for an adapter for `bytes`, which doubles the time of an insert.
        columns[-2:] = [list(map(bytearray, each)) for each in columns[-2:]]
        flat: list[Any] = [edition] * (len(some) * width)
        flat[::width] = ids
        for at, column in enumerate(columns, 2):
            flat[at::width] = column
        yield Batch(features=flat)

    numbers = np.empty_like(order)
    numbers[order] = np.arange(count)
    pages = list(words.pages([contents.names, contents.addresses], numbers))
    for start in range(0, len(pages), _BATCH_PAGES):
        yield Batch(pages=pages[start : start + _BATCH_PAGES])
    yield Batch(
        facts={
            "count": len(order),
            "columns": list(contents.columns),
            "categories": sorted(set(contents.categories) - {""}),
            "bounds": extent(contents.bounds),
            "tiers": tiers,
        }
    )


def extent(bounds: grid.Floats) -> list[float]:
    """The box round these boxes, taken across the antimeridian if that makes it narrower."""
    west, south, east, north = bounds.T
    left, right = west.min(), east.max()
    turn = np.where(west < 0, 360, 0)
    if (east + turn).max() - (west + turn).min() < right - left - 1e-9:
        left, right = (west + turn).min(), (east + turn).max() - 360
    return [float(each) for each in (left, south.min(), right, north.max())]
