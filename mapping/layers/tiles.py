"""A layer's vector tiles. `features` has what can be told apart, and `specks` what is too small."""

import gzip
import threading
from collections import OrderedDict
from itertools import compress

import numpy as np
import shapely

from mapping.layers import cells, grid, mvt
from mapping.layers.models import Edition

MEDIA_TYPE = "application/vnd.mapbox-vector-tile"
_PIXEL = mvt.EXTENT / 512
_MARGIN = 8 * _PIXEL  # Room for the width of a line, or of a dot, that lies just outside.
_PLAIN_VERTICES = 16
_LONGEST_LABEL = 60
_CACHE_BYTES = 32 * 1024 * 1024


class _Cache:
    """The tiles last asked for, since everyone at an incident looks at the same few."""

    def __init__(self) -> None:
        self._tiles: OrderedDict[object, bytes] = OrderedDict()
        self._size = 0
        self._lock = threading.Lock()

    def get(self, key: object) -> bytes | None:
        with self._lock:
            if key in self._tiles:
                self._tiles.move_to_end(key)
            return self._tiles.get(key)

    def put(self, key: object, tile: bytes) -> None:
        overhead = 300  # So that empty tiles, too, make way.
        with self._lock:
            self._size += 0 if key in self._tiles else len(tile) + overhead
            self._tiles.setdefault(key, tile)
            while self._size > _CACHE_BYTES:
                self._size -= len(self._tiles.popitem(last=False)[1]) + overhead


_cache = _Cache()


def zipped(edition: Edition, zoom: int, x: int, y: int) -> bytes:
    """Gzipped, or empty where there is nothing to draw."""
    key = (edition.id, edition.made_at, zoom, x, y)
    if (tile := _cache.get(key)) is None:
        drawn = draw(edition, zoom, x, y)
        _cache.put(key, tile := drawn and gzip.compress(drawn, 4, mtime=0))
    return tile


def draw(edition: Edition, zoom: int, x: int, y: int) -> bytes:
    box = grid.tile_box(zoom, x, y, _MARGIN / mvt.EXTENT)
    rows = cells.rows_in(edition, box, ("id", "wkb", "name", "address", "category"), zoom=zoom)
    if not rows:
        return b""

    def in_tile_units(degrees: grid.Floats) -> grid.Floats:
        return (np.column_stack(grid.mercator(*degrees.T)) * 2.0**zoom - (x, y)) * mvt.EXTENT

    ids, wkb, names, addresses, categories = zip(*rows, strict=True)
    shapes = shapely.from_wkb(np.array(list(map(bytes, wkb)), dtype=object))
    shapes = shapely.transform(shapes, in_tile_units)
    left, top, right, bottom = shapely.bounds(shapes).T
    dimensions = shapely.get_dimensions(shapes)

    tiny = (dimensions > 0) & (np.maximum(right - left, bottom - top) < _PIXEL)
    tiny &= zoom < grid.DEEPEST  # The deepest tiles are magnified.
    specks = shapely.points((left + right)[tiny] / 2, (top + bottom)[tiny] / 2)

    low, high = -_MARGIN, mvt.EXTENT + _MARGIN
    spilling = (np.minimum(left, top) < low) | (np.maximum(right, bottom) > high)
    shapes[spilling] = shapely.clip_by_rect(shapes[spilling], low, low, high, high)
    detailed = shapely.get_num_coordinates(shapes) > _PLAIN_VERTICES
    tolerance = _PIXEL / 3 if zoom < grid.DEEPEST else 0.5
    shapes[detailed] = shapely.simplify(shapes[detailed], tolerance, preserve_topology=False)

    whole = ~tiny & ~shapely.is_empty(shapes)
    properties = {"name": names, "address": addresses, "category": categories}
    labels = {
        key: [text[:_LONGEST_LABEL] for text in compress(texts, whole)]
        for key, texts in properties.items()
    }
    return mvt.layer("features", list(compress(ids, whole)), shapes[whole], labels) + mvt.layer(
        "specks", list(compress(ids, tiny)), specks, {"category": list(compress(categories, tiny))}
    )
