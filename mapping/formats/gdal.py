"""The one door to GDAL.

GDAL has drivers that follow addresses and open other files, and pyogrio cannot be told which to
try. So GDAL never sees an upload as it came. It is given a dataset that can only be one driver's
(see `shapefiles`, `geopackages` and `geodatabases`), or a document of shapes written afresh, in
which nothing of the upload is left but numbers.
"""

import re
import struct
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
import pyogrio
import shapely
from numpy.typing import NDArray
from pyogrio import raw

from mapping.formats import limits
from mapping.formats.parts import BAD_COORDINATES, Findings, Part, Shapes
from mapping.formats.results import Skipped, UnreadableMap
from mapping.formats.values import LARGEST_EXACT, unused

# It warns of each oddity that it mends. What matters is found in the result, and reported.
warnings.filterwarnings("ignore", module="pyogrio")
# A coordinate system may name a file of datum shifts, which PROJ would open.
_NAMES_A_FILE = re.compile(
    rb"PARAMETERFILE|(grids|init|file|model)\s*=(?!\s*@null(?![\w,./\\]))", re.IGNORECASE
)
# Triangles and surfaces made of them, as polygons and multipolygons. GEOS knows only those.
_FLATTENED = {15: 6, 16: 6, 17: 3}


def require_self_contained(system: bytes) -> None:
    if _NAMES_A_FILE.search(system):
        raise UnreadableMap(
            "Its coordinate system refers to another file, which MACS will not open. "
            "Export it again in WGS 84."
        )


def shapes_in(document: bytes, vertices: Sequence[int], layer: str | None = None) -> Shapes:
    """The shapes of a document that MACS wrote, each of which should have so many vertices.

    GDAL passes over a ring or part that it cannot read. Such a shape comes back as None.
    """
    if max(vertices) > limits.MAX_VERTICES:
        raise limits.too_detailed()
    with _reading("file"):
        _, _, wkb, _ = raw.read(document, layer=layer, columns=[], force_2d=True)
    if wkb is None or len(wkb) != len(vertices):
        raise UnreadableMap("The file's shapes are damaged.")
    shapes = _from_wkb(wkb)
    shapes[shapely.get_num_coordinates(shapes) < np.array(vertices)] = None
    return shapes


def layers_in(dataset: str, found: Findings) -> None:
    """Reads every layer of a dataset that has shapes."""
    with _reading(found.format):
        layers = pyogrio.list_layers(dataset)
    limits.require_few_layers(len(layers))
    for name, kind in layers:
        if kind is None:
            found.skipped.append(Skipped(f"Table “{name}”", "It has no shapes."))
            continue
        try:
            found.parts.append(layer_in(dataset, found, layer=name))
        except limits.OverLimit:
            raise
        except UnreadableMap as error:
            found.skipped.append(Skipped(f"Layer “{name}”", str(error)))


def layer_in(dataset: str, found: Findings, **options: Any) -> Part:
    """`options` are pyogrio's."""
    with _reading(found.format):
        info = pyogrio.read_info(dataset, **options, force_feature_count=True)
        limits.require_room(info["features"], len(info["fields"]))
        meta, ids, wkb, arrays = raw.read(
            dataset, **options, force_2d=True, datetime_as_string=True, return_fids=True
        )
        if wkb is None:
            wkb = np.empty(len(ids), object)
        part = Part(
            "Feature",
            _from_wkb(wkb),
            {},
            options.get("layer", ""),
            meta["crs"],
            should_state_crs=True,
        )
        for at in np.flatnonzero(shapely.is_missing(part.shapes) & wkb.astype(bool)).tolist():
            part.faults[at] = BAD_COORDINATES
        for name, dtype, array in zip(meta["fields"], meta["dtypes"], arrays, strict=True):
            if dtype == "int64" and array.dtype.kind == "f" and (abs(array) > LARGEST_EXACT).any():
                values = _exactly(dataset, options, name, ids)
            else:
                values = _plain(array, dtype)
            if bytes in set(map(type, values)):
                found.notes.append(f"The attribute “{name}” is not text, and was left out.")
            else:
                part.columns[unused(name, part.columns)] = values
    return part


@contextmanager
def _reading(what: str) -> Iterator[None]:
    try:
        yield
    except UnreadableMap:
        raise
    except UnicodeError as error:
        raise UnreadableMap(
            f"Text in this {what} is not in the encoding that it states."
        ) from error
    except (RuntimeError, ValueError, OverflowError) as error:
        # GDAL's own words name files on the server.
        raise UnreadableMap(f"This {what} is damaged or incomplete. Export it again.") from error


def _plain(array: NDArray[Any], dtype: str) -> list[Any]:
    if array.dtype.kind != "f":
        values: list[Any] = array.tolist()
        if dtype.startswith("list"):
            return [each if each is None else each.tolist() for each in values]
        return values
    # A column of whole numbers or of yes and no comes as floats, if it has a blank.
    blank = np.isnan(array)
    if dtype == "float32":
        array = array.astype(str).astype(float)  # Or 0.1 would be 0.10000000149.
    elif dtype != "float64":
        array = np.where(blank, 0, array).astype(dtype)
    return list(np.where(blank, np.array(None), array.astype(object)))


def _exactly(dataset: str, options: dict[str, Any], name: str, ids: NDArray[Any]) -> list[Any]:
    """Whole numbers too long for a float, read again without the blanks that made them floats."""
    quoted = name.replace('"', '""')
    _, filled, _, (array,) = raw.read(
        dataset,
        **options,
        columns=[name],
        where=f'"{quoted}" IS NOT NULL',
        read_geometry=False,
        return_fids=True,
    )
    exact = dict(zip(filled.tolist(), array.tolist(), strict=True))
    return [exact.get(each) for each in ids.tolist()]


def _from_wkb(wkb: NDArray[Any]) -> Shapes:
    if max(map(len, filter(None, wkb)), default=0) > limits.MAX_WKB_BYTES:
        raise limits.too_detailed()
    shapes: Shapes = shapely.from_wkb(wkb, on_invalid="fix")  # Which closes open rings.
    for at in np.flatnonzero(shapely.is_missing(shapes) & wkb.astype(bool)):
        flat = bytearray(wkb[at])
        _flatten(flat, 0)
        shapes[at] = shapely.from_wkb(bytes(flat), on_invalid="fix")
    return shapes


def _flatten(wkb: bytearray, at: int) -> int:
    """Renames the surfaces of a 3D building in GDAL's flat WKB. Returns where the shape ends."""
    kind, count = struct.unpack_from("<II", wkb, at + 1)
    kind = _FLATTENED.get(kind, kind)
    struct.pack_into("<I", wkb, at + 1, kind)
    if kind in (1, 2):
        return at + (21 if kind == 1 else 9 + 16 * int(count))
    at += 9
    for _ in range(count):
        at = at + 4 + 16 * struct.unpack_from("<I", wkb, at)[0] if kind == 3 else _flatten(wkb, at)
    return at
