"""Turns features into the rows of an edition. It needs no Django, so a child process can do it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, repeat
from typing import Any

import numpy as np
import orjson
import shapely
from numpy.typing import NDArray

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

    geometries: NDArray[np.object_]
    names: Sequence[str]  # Each on one line, as are the addresses.
    addresses: Sequence[str] = ()
    categories: Sequence[str] = ()
    columns: Mapping[str, Sequence[Any]] = field(default_factory=dict)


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
    bounds = shapely.bounds(contents.geometries)
    cells, tiers = grid.place(bounds)
    # Neighbours share pages of the database, and its index is only ever added to at the end.
    order = np.argsort(cells)

    def in_order(values: Sequence[Any]) -> list[Any]:
        return [values[at] for at in places] if len(values) else [""] * len(places)

    texts: list[str] = []
    for start in range(0, len(order), _BATCH_ROWS):
        some = order[start : start + _BATCH_ROWS]
        places = some.tolist()
        names, addresses = in_order(contents.names), in_order(contents.addresses)
        texts += map("{} {}".format, names, addresses)
        attributes = zip(*map(in_order, contents.columns.values()), strict=True)
        values = list(map(orjson.dumps, attributes if contents.columns else repeat((), len(some))))
        shapes = shapely.to_wkb(contents.geometries[some]).tolist()
        rows = zip(
            range(first_id(edition) + start, first_id(edition) + start + len(some)),
            repeat(edition, len(some)),
            cells[some].tolist(),
            *bounds[some].T.tolist(),
            *(names, addresses, in_order(contents.categories), shapes, values),
            strict=True,
        )
        flat, size = list(chain.from_iterable(rows)), sum(map(len, chain(shapes, values)))
        step = max(1, len(some) * _BATCH_BYTES // size) * len(FEATURE_COLUMNS)
        yield from (Batch(features=flat[at : at + step]) for at in range(0, len(flat), step))

    pages = list(words.pages(texts))
    for start in range(0, len(pages), _BATCH_PAGES):
        yield Batch(pages=pages[start : start + _BATCH_PAGES])
    yield Batch(
        facts={
            "count": len(order),
            "columns": list(contents.columns),
            "categories": sorted(set(contents.categories) - {""}),
            "bounds": extent(bounds),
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
