"""The spatial index: one integer for each feature, which an ordinary B-tree can search.

A feature's *tier* is the first zoom at which it is drawn. Its *cell* is that tier, then the row
and column of its middle. A box is therefore a few ranges of cells in each tier, and a tile reads
only the tiers up to its zoom, so its cost does not grow with the layer.

Positions are Web Mercator's, from 0 at the north-west corner to 1.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Box = tuple[float, float, float, float]  # West, south, east and north, in degrees.
Tier = Sequence[Any]  # Its zoom, and the furthest that any of its features reaches from its middle.

DEEPEST = 16  # At this zoom everything is drawn.
_SPOT_BITS = 6  # A crowded tile keeps its largest feature in each of 64 by 64 spots.
TILE_FEATURES = 4**_SPOT_BITS
_PROMINENT = 1 / 32  # Of a tile's width. What is larger is never thinned out.
_BITS = 26
_ROW_BITS = 2  # A tier has four rows to a tile.
_MOST_ROWS = 8
_EDGE = 85.0511287798


def mercator(longitudes: Any, latitudes: Any) -> tuple[Floats, Floats]:
    north = np.arcsinh(np.tan(np.radians(np.clip(latitudes, -_EDGE, _EDGE))))
    return (np.asarray(longitudes) + 180) / 360, (1 - north / np.pi) / 2


def tile_box(zoom: int, x: int, y: int, margin: float = 0) -> Box:
    """`margin` is a fraction of the tile's width."""
    west, east = (np.array([x - margin, x + 1 + margin]) / 2**zoom * 360 - 180).tolist()
    north = np.pi * (1 - 2 * np.array([y + 1 + margin, y - margin]) / 2**zoom)
    south, top = np.degrees(np.arctan(np.sinh(north))).tolist()
    return west, south, east, top


def place(bounds: Floats) -> tuple[Integers, list[Tier]]:
    """The cell of each of these boxes, and the tiers that they fill."""
    left, top = mercator(bounds[:, 0], bounds[:, 3])
    right, bottom = mercator(bounds[:, 2], bounds[:, 1])
    sizes = np.maximum(right - left, bottom - top)
    x, y = _whole((left + right) / 2), _whole((top + bottom) / 2)
    zooms = _first_zooms(x, y, sizes)
    cells = _cell(zooms, y >> (_BITS - zooms - _ROW_BITS), x)
    filled = np.flatnonzero(np.bincount(zooms)).tolist()
    return cells, [[zoom, float(sizes[zooms == zoom].max()) / 2] for zoom in filled]


def ranges(tiers: Sequence[Tier], box: Box, deepest: int = DEEPEST) -> Iterator[tuple[int, int]]:
    """Runs of cells, none overlapping, that hold every feature whose bounds meet `box`."""
    (left, right), (top, bottom) = mercator([box[0], box[2]], [box[3], box[1]])
    for zoom, reach in tiers:
        if zoom > deepest:
            break
        reach += 2.0**-_BITS
        corners = np.array([left - reach, right + reach, top - reach, bottom + reach])
        west, east, north, south = _whole(corners).tolist()
        first, last = (each >> (_BITS - zoom - _ROW_BITS) for each in (north, south))
        if last - first >= _MOST_ROWS:
            yield _cell(zoom, first, west), _cell(zoom, last, east)
        else:
            for row in range(first, last + 1):
                yield _cell(zoom, row, west), _cell(zoom, row, east)


def _cell(zoom: Any, row: Any, column: Any) -> Any:
    return zoom << 2 * _BITS | row << _BITS | column


def _whole(positions: Floats) -> Integers:
    return np.asarray(np.clip(positions * 2**_BITS, 0, 2**_BITS - 1), dtype=np.int64)


def _first_zooms(x: Integers, y: Integers, sizes: Floats) -> Integers:
    """A tile with room shows everything. A crowded one shows an even spread of its largest."""
    # In Z-order, every tile and every spot of every zoom is one run of features.
    curve = _spread(x) | _spread(y) << 1
    order = np.argsort(curve)
    curve, sizes = curve[order], sizes[order]
    by_size = np.argsort(-sizes, kind="stable")
    rank = np.empty_like(by_size)
    rank[by_size] = np.arange(len(rank))
    parting = np.concatenate([[1 << 2 * _BITS], curve[1:] ^ curve[:-1]])

    zooms = np.full(len(curve), DEEPEST)
    waiting = np.ones(len(curve), dtype=bool)
    for zoom in range(DEEPEST):
        tiles = np.flatnonzero(parting >> 2 * (_BITS - zoom))
        crowds = np.diff(tiles, append=len(curve))
        drawn = np.repeat(crowds <= TILE_FEATURES, crowds) | (sizes >= _PROMINENT / 2**zoom)
        spots = np.flatnonzero(parting >> 2 * (_BITS - zoom - _SPOT_BITS))
        drawn[by_size[np.minimum.reduceat(rank, spots)]] = True
        zooms[drawn & waiting] = zoom
        waiting &= ~drawn
        if not waiting.any():
            break
    in_given_order = np.empty_like(zooms)
    in_given_order[order] = zooms
    return in_given_order


def _spread(bits: Integers) -> Integers:
    """With a zero between each bit and the next."""
    for shift, mask in (
        (16, 0x0000FFFF0000FFFF),
        (8, 0x00FF00FF00FF00FF),
        (4, 0x0F0F0F0F0F0F0F0F),
        (2, 0x3333333333333333),
        (1, 0x5555555555555555),
    ):
        bits = (bits | bits << shift) & mask
    return bits
