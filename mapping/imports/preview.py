"""What a person is shown of a file before they import it."""

from collections import Counter
from itertools import islice
from typing import Any, TypedDict

import numpy as np
import orjson
import shapely

from mapping.formats import MapFile
from mapping.imports import meaning, own_exports
from mapping.imports.table import SHAPES, Table, as_lines, counted
from mapping.layers import packing

MOST_FEATURES = 5000
# An import is one entry, which every viewer's device must take in at once.
_MOST_VERTICES, _MOST_BYTES = 100_000, 5 * 1024 * 1024
_SAMPLE, _SAMPLE_VERTICES = 2000, 40_000
_EXAMPLES, _ROWS_FOR_EXAMPLES = 3, 500


class Facts(TypedDict):
    """As much of a preview as is needed to check a request to import."""

    count: int
    skipped: int
    as_layer: bool
    columns: list[str]


def describe(file: MapFile, table: Table, size: int) -> tuple[Facts, bytes]:
    """`size` is that of the encoded table. The preview comes as JSON."""
    dimensions, skipped = table.dimensions, file.skipped
    vertices = int(shapely.get_num_coordinates(file.geometries).sum())
    as_layer = len(table) > MOST_FEATURES or vertices > _MOST_VERTICES or size > _MOST_BYTES
    named = meaning.named_categories(table)
    unnamed = dimensions[~np.fromiter(map(bool, named), bool, len(named))]
    restored = own_exports.restored(table)
    preview = {
        "format": file.format,
        "count": len(table),
        "as_layer": as_layer,
        "shapes": _by_shape(dimensions),
        "uncategorized": _by_shape(unnamed),
        "categories": dict(Counter(filter(None, named)).most_common()),
        "bounds": packing.extent(table.bounds) if len(table) else None,
        "names": _examples(restored.names),
        "columns": [
            {"name": name, "examples": _examples(values)} for name, values in table.columns.items()
        ],
        "address_columns": meaning.address_columns(table),
        "skipped": skipped,
        "notes": [
            *own_exports.audience_notes(table),
            *file.notes,
            *([] if as_layer else _too_long(restored)),
        ],
        "sample": _sample(file.geometries, dimensions),
    }
    facts = Facts(
        count=len(table), skipped=len(skipped), as_layer=as_layer, columns=[*table.columns]
    )
    return facts, orjson.dumps(preview)


def _by_shape(dimensions: np.ndarray) -> dict[str, int]:
    return dict(zip(SHAPES, np.bincount(dimensions, minlength=3).tolist(), strict=True))


def _examples(values: list[Any]) -> list[str]:
    different = dict.fromkeys(filter(None, as_lines(values[:_ROWS_FOR_EXAMPLES])))
    return [text[:60] for text in islice(different, _EXAMPLES)]


def _too_long(table: Table) -> list[str]:
    written = meaning.remarks(table, meaning.labels(table, meaning.Choices()))
    count = sum(len(text) > meaning.LONGEST_REMARKS for text in written)
    limit = f"{meaning.LONGEST_REMARKS:,} characters"
    return [f"On an incident, the remarks of {counted(count, 'feature')} are cut at {limit}."][
        :count
    ]


def _sample(shapes: np.ndarray, dimensions: np.ndarray) -> list[orjson.Fragment]:
    """Some of each shape, with enough of their detail to judge where they lie."""
    dice = np.random.default_rng(0)
    chosen = [dice.permutation(np.flatnonzero(dimensions == each))[:_SAMPLE] for each in range(3)]
    sample = shapes[np.sort(np.concatenate(chosen))]
    west, south, east, north = shapely.bounds(sample).T
    size = np.maximum(east - west, north - south)
    for detail in (2000, 200, 20):
        if shapely.get_num_coordinates(sample).sum() > _SAMPLE_VERTICES:
            sample = shapely.simplify(sample, size / detail)
    rounded = shapely.transform(sample, lambda degrees: degrees.round(6))
    return [orjson.Fragment(each) for each in shapely.to_geojson(rounded)]
