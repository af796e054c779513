"""Writes one layer of a Mapbox Vector Tile, working on all of its shapes at once.

`mapbox_vector_tile` walks each vertex in Python. It holds the GIL some thirty times as long over a
tile of footprints, and actions would feel that. The tests read these tiles back with it.
"""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely

from mapping.layers.grid import Integers

EXTENT = 4096
_POINT, _LINE, _AREA = 0, 1, 2  # Dimensions. A tile's geometry types are one more.
_MOVE_TO, _LINE_TO, _CLOSE_PATH = 1, 2, 7 | 1 << 3


def layer(
    name: str, ids: Sequence[int], shapes: np.ndarray, properties: Mapping[str, Sequence[str]]
) -> bytes:
    """`shapes` are in the tile's own units. Layers are joined end to end to make a tile."""
    values: dict[str, int] = {}
    tags = [
        (at, key, values.setdefault(text, len(values)))
        for at, texts in enumerate(zip(*properties.values(), strict=True))
        for key, text in enumerate(texts)
        if text
    ]
    owners, keys, places = np.array(tags, dtype=np.int64).reshape(-1, 3).T
    tagged = _packed(np.column_stack([keys, places]).ravel(), owners.repeat(2), len(ids))
    numbered = _packed(np.array(ids, dtype=np.int64), np.arange(len(ids)), len(ids))
    dimensions = shapely.get_dimensions(shapes)
    features = [
        _field(
            2,
            b"\x08%b%b\x18%c%b" % (numbered[at], _field(2, tagged[at]), kind + 1, _field(4, path)),
        )
        for kind in (_AREA, _LINE, _POINT)
        for at, path in _paths(shapes, np.flatnonzero(dimensions == kind), kind)
    ]
    if not features:
        return b""
    parts = [
        b"\x78\x02",  # Version 2.
        _field(1, name.encode()),
        *features,
        *(_field(3, key.encode()) for key in properties),
        *(_field(4, _field(1, text.encode())) for text in values),
        b"\x28" + _varint(EXTENT),
    ]
    return _field(3, b"".join(parts))


def _paths(shapes: np.ndarray, chosen: Integers, kind: int) -> Iterator[tuple[int, bytes]]:
    """The drawing commands of each chosen shape that is still there once rounded to the grid."""
    paths, owners = shapes[chosen], np.arange(len(chosen))
    if kind != _POINT:
        paths, owners = shapely.get_parts(paths, return_index=True)
    if kind == _AREA:
        paths, polygons = shapely.get_rings(shapely.orient_polygons(paths), return_index=True)
        owners = owners[polygons]
    exact, path = shapely.get_coordinates(paths, return_index=True)
    points = np.rint(exact).astype(np.int64)

    # Of a run of equal points the last is kept. A ring's very last is left to ClosePath.
    is_last = np.diff(path, append=-1) != 0
    moves_on = np.diff(points, axis=0, append=points[-1:]).any(axis=1)
    kept = moves_on & ~is_last if kind == _AREA else moves_on | is_last
    kept &= np.bincount(path[kept], minlength=len(paths))[path] > kind
    points, path = points[kept], path[kept]
    if not len(points):
        return

    owner = owners[path]
    steps = np.diff(points, axis=0, prepend=points[:1])
    opens = np.diff(owner, prepend=-1) != 0
    steps[opens] = points[opens]
    starts = np.flatnonzero(np.diff(path, prepend=-1))
    counts = np.diff(starts, append=len(path))
    # For each point: the command before it, its two steps, and the command after it. -1 is none.
    table = np.full((len(points), 4), -1)
    table[:, 1:3] = steps << 1 ^ steps >> 63
    table[starts, 0] = _MOVE_TO | (counts if kind == _POINT else 1) << 3
    if kind != _POINT:
        table[starts, 3] = _LINE_TO | (counts - 1) << 3
    if kind == _AREA:
        table[starts + counts - 1, 3] = _CLOSE_PATH
    used = table >= 0
    packed = _packed(table[used], owner.repeat(used.sum(axis=1)), len(chosen))
    yield from (each for each in zip(chosen.tolist(), packed, strict=True) if each[1])


def _packed(numbers: Integers, owners: Integers, count: int) -> list[bytes]:
    """The varints of each owner's numbers, end to end. `owners` never decreases."""
    width = max(1, -(-int(numbers.max(initial=0)).bit_length() // 7))
    groups = numbers[:, None] >> 7 * np.arange(width)
    used = groups > 0
    used[:, 0] = True
    data = (groups & 0x7F | (groups > 0x7F) << 7).astype(np.uint8)[used].tobytes()
    ends = np.bincount(owners, used.sum(axis=1), count).cumsum().astype(int).tolist()
    return [data[start:end] for start, end in zip([0, *ends], ends, strict=False)]


def _field(number: int, content: bytes) -> bytes:
    if len(content) < 0x80:
        return b"%c%c%b" % (number << 3 | 2, len(content), content)
    return b"%c%b%b" % (number << 3 | 2, _varint(len(content)), content)


def _varint(number: int) -> bytes:
    return (
        b"%c" % number if number < 0x80 else b"%c%b" % (number & 0x7F | 0x80, _varint(number >> 7))
    )
