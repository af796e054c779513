"""A file's features once they are fit for the map, and the bytes that they are kept as."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
import orjson
import shapely
from shapely.geometry.base import BaseGeometry

from mapping import geodesy
from mapping.formats import MapFile, Skipped

SHAPES = ("point", "line", "area")  # By dimension.

_COLLECT: tuple[Any, ...] = (shapely.multipoints, shapely.multilinestrings, shapely.multipolygons)
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")
_HEADER = 8
_NUMBER = np.dtype("<f8")


@dataclass(frozen=True)
class Table:
    """Each geometry is valid, and is of points, lines or areas alone."""

    wkb: list[bytes]
    bounds: np.ndarray
    dimensions: np.ndarray
    names: list[str]
    columns: dict[str, list[Any]]

    def __len__(self) -> int:
        return len(self.names)

    @classmethod
    def of(cls, file: MapFile) -> "Table":
        """The file has been `tidied`."""
        shapes = file.geometries
        wkb, bounds = shapely.to_wkb(shapes).tolist(), shapely.bounds(shapes)
        return cls(wkb, bounds, shapely.get_dimensions(shapes), file.names, file.columns)

    def encode(self) -> bytes:
        text = orjson.dumps([self.names, self.columns])
        sizes = np.fromiter(map(len, self.wkb), int, len(self))
        numbers = np.column_stack([self.bounds, self.dimensions, sizes]).astype(_NUMBER)
        return b"".join([len(text).to_bytes(_HEADER), text, numbers.tobytes(), *self.wkb])

    @classmethod
    def decode(cls, data: bytes) -> "Table":
        start = _HEADER + int.from_bytes(data[:_HEADER])
        names, columns = orjson.loads(memoryview(data)[_HEADER:start])
        numbers = np.frombuffer(data, _NUMBER, 6 * len(names), start).reshape(-1, 6)
        dimensions, sizes = numbers[:, 4:].astype(int).T
        ends = accumulate(sizes.tolist(), initial=start + numbers.nbytes)
        return cls(
            [data[a:b] for a, b in pairwise(ends)], numbers[:, :4], dimensions, names, columns
        )


def tidied(file: MapFile) -> MapFile:
    """With shapes that the map can hold, and a report of all that this left out or changed."""
    shapes, skipped, notes = file.geometries, list(file.skipped), list(file.notes)
    types = shapely.get_type_id(shapes)
    awkward = types != shapely.GeometryType.POINT
    west, _, east, _ = shapely.bounds(shapes[awkward]).T
    awkward[awkward] = (
        (types[awkward] == shapely.GeometryType.GEOMETRYCOLLECTION)
        | (east - west > 180)
        | ~shapely.is_valid(shapes[awkward])
    )
    if not awkward.any():
        return file

    parts: list[list[BaseGeometry]] = [[each] for each in shapes]
    mixed = repaired = 0
    for at in np.flatnonzero(awkward).tolist():
        parts[at] = []
        for dimension, part in _by_dimension(geodesy.continuous(shapes[at])):
            if mended := part if part.is_valid else _repaired(part, dimension):
                parts[at].append(geodesy.cut_at_antimeridian(mended))
                repaired += mended is not part
            else:
                where = f"“{file.names[at]}”" if file.names[at] else f"Feature {at + 1}"
                lacks = "Its line has no length." if dimension == 1 else "Its outline has no area."
                skipped.append(Skipped(where, lacks))
        mixed += len(parts[at]) > 1
    if mixed:
        notes.append(
            f"{counted(mixed, 'item')} mixed points, lines or areas, now one feature each."
        )
    if repaired:
        notes.append(f"{counted(repaired, 'shape')} crossed or overlapped, and had to be repaired.")

    sources = [at for at, each in enumerate(parts) for _ in each]
    return MapFile(
        file.format,
        np.array([part for each in parts for part in each], dtype=object),
        [file.names[at] for at in sources],
        {name: [values[at] for at in sources] for name, values in file.columns.items()},
        skipped,
        notes,
    )


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def as_text(value: Any) -> str:
    """An attribute as a person would write it."""
    match value:
        case str():
            return _CONTROL.sub(" ", value).strip()
        case None:
            return ""
        case bool():
            return "Yes" if value else "No"
        case float():
            return f"{value:.15g}"
        case list():
            return ", ".join(map(as_text, value))
        case dict():
            return ", ".join(f"{as_text(name)}: {as_text(each)}" for name, each in value.items())
    return str(value)


def as_lines(values: list[Any]) -> list[str]:
    """Each as text, on one line."""
    with suppress(TypeError):  # Unless some are not text.
        if "".join(values).isprintable():
            return list(map(str.strip, values))
    return [" ".join(as_text(value).split()) if value is not None else "" for value in values]


def _by_dimension(shape: BaseGeometry) -> Iterator[tuple[int, BaseGeometry]]:
    parts = np.array(list(geodesy.parts(shape)))
    dimensions = shapely.get_dimensions(parts)
    for dimension in np.unique(dimensions).tolist():
        yield dimension, _together(parts[dimensions == dimension], dimension)


def _together(parts: Any, dimension: int) -> BaseGeometry:
    whole: BaseGeometry = parts[0] if len(parts) == 1 else _COLLECT[dimension](parts)
    return whole


def _repaired(shape: BaseGeometry, dimension: int) -> BaseGeometry | None:
    """As a drawn area is: a loop in its outline stays inside it, and never becomes a hole."""
    valid = shapely.make_valid(shape, method="structure", keep_collapsed=False)
    parts = [part for part in geodesy.parts(valid) if shapely.get_dimensions(part) == dimension]
    return _together(parts, dimension) if parts else None
