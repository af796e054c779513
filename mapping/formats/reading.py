"""Has a file read, places its layers on Earth, and joins them into one list of features."""

from itertools import compress
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from mapping.formats import limits, placing, values
from mapping.formats.archives import Allowance
from mapping.formats.containers import findings_in
from mapping.formats.parts import NO_SHAPE, Columns, Findings, Part
from mapping.formats.results import MapFile, Skipped, UnreadableMap

_COLLECTION = shapely.GeometryType.GEOMETRYCOLLECTION
_OF_ONE_KIND = (shapely.multipoints, shapely.multilinestrings, shapely.multipolygons)


def read(path: str | PathLike[str], name: str, crs: str | None) -> MapFile:
    given = placing.checked(crs) if crs else None
    try:
        return _joined(findings_in(_content(Path(path), name), Allowance()), given)
    except MemoryError:
        pass  # Raised from here, it would keep hold of all that was read.
    raise UnreadableMap(f"There is not enough memory to read “{name}”. Split it into several.")


def _content(path: Path, name: str) -> bytes:
    try:
        size = path.stat().st_size
        if size > limits.MAX_BYTES:
            raise limits.too_large()
        with path.open("rb") as file:
            content = file.read(size or limits.MAX_BYTES + 1)  # A pipe has no size.
    except OSError as error:
        raise UnreadableMap(f"“{name}” cannot be opened: {error.strerror}.") from None
    if len(content) > limits.MAX_BYTES:
        raise limits.too_large()
    if not content:
        raise UnreadableMap(f"“{name}” is empty.")
    return content


def _joined(found: Findings, crs: str | None) -> MapFile:
    parts = [part for part in found.parts if len(part.shapes)]
    several = len({part.title for part in parts}) > 1
    headings = {heading for part in parts for heading in part.columns}
    limits.require_room(sum(len(part.shapes) for part in parts), len(headings))
    layer_heading = values.unused("layer", headings)
    shapes, names, skipped = [np.empty(0, object)], list[str](), list(found.skipped)
    columns: Columns = {}
    for part in parts:
        own = _storable(part.columns)
        called = values.names_in(own, len(part.shapes))
        title = part.title if several else ""
        vertices = shapely.get_num_coordinates(part.shapes)
        if vertices[at := int(vertices.argmax())] > limits.MAX_VERTICES:
            raise limits.too_detailed(_where(part, at, called[at], title))
        placing.place(part, crs, found.notes)

        kept = ~shapely.is_missing(part.shapes)
        for at in np.flatnonzero(~kept).tolist():
            if why := part.faults.get(at, NO_SHAPE):
                skipped.append(Skipped(_where(part, at, called[at], title), why))
        if several:
            own[layer_heading] = [part.title] * len(kept)
        keep, before = kept.tolist(), len(names)
        names += compress(called, keep)
        for heading in own | columns:
            more = (
                compress(own[heading], keep) if heading in own else [None] * (len(names) - before)
            )
            columns.setdefault(heading, [None] * before).extend(more)
        shapes.append(part.shapes[kept])

    geometries = np.concatenate(shapes)
    for at in np.flatnonzero(shapely.get_type_id(geometries) == _COLLECTION).tolist():
        geometries[at] = _simplest(geometries[at])
    wheres, whys = (values.storable([getattr(s, key) for s in skipped]) for key in ("where", "why"))
    notes = values.storable(list(dict.fromkeys(found.notes)))
    return MapFile(found.format, geometries, names, columns, [*map(Skipped, wheres, whys)], notes)


def _storable(columns: Columns) -> Columns:
    stored: Columns = {}
    for heading, column in columns.items():
        stored[values.unused(heading, stored)] = values.storable(column)
    return stored


def _where(part: Part, at: int, name: str, layer: str) -> str:
    where = f"{part.noun} {part.numbers[at] if part.numbers else at + 1}"
    return where + (f" (“{name[:60]}”)" if name else "") + (f" in “{layer}”" if layer else "")


def _simplest(collection: Any) -> Any:
    """A collection stays one only if it is mixed, and then holds no other."""
    pieces = np.array([collection], object)
    while (shapely.get_type_id(pieces) >= shapely.GeometryType.MULTIPOINT).any():
        pieces = shapely.get_parts(pieces)
    pieces = pieces[~shapely.is_empty(pieces)]
    if len(pieces) == 1:
        return pieces[0]
    first, *others = set(shapely.get_dimensions(pieces))
    return shapely.geometrycollections(pieces) if others else _OF_ONE_KIND[first](pieces)
