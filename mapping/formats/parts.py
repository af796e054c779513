"""What each format's reader hands on: layers as they were found, before any are checked."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mapping.formats import limits
from mapping.formats.results import Skipped
from mapping.formats.utm_rows import Zones

Shapes = NDArray[Any]
Columns = dict[str, list[Any]]
NO_SHAPE = "It has no shape."
BAD_COORDINATES = "Its coordinates are damaged, or too few for its kind of shape."
_BATCH = 5000


@dataclass
class Part:
    """One layer, sheet or document."""

    noun: str  # What its features are called, such as "Row".
    shapes: Shapes  # None where there is none.
    columns: Columns
    title: str = ""
    crs: str | None = None  # As the file states it.
    should_state_crs: bool = False  # Whether its format has no usual one.
    # Why a feature has no shape. Blank for what was never a feature, and needs no report.
    faults: dict[int, str] = field(default_factory=dict)
    numbers: Sequence[int] | None = None  # Where they do not count up from 1.
    zones: Zones | None = None  # A column that may give each row's UTM zone.
    doubtful_mark: str = ""  # The point or comma that was read as decimal, and may mark thousands.


@dataclass
class Findings:
    format: str
    parts: list[Part] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


class Fault(NamedTuple):
    """Stands in for a shape that cannot be used."""

    why: str


class Gatherer:
    """Takes features one at a time, and has their shapes read in batches to bound the memory."""

    def __init__(self, noun: str, read_shapes: Callable[[list[Any]], Shapes]) -> None:
        self._part = Part(noun, np.empty(0, object), {})
        self._read_shapes = read_shapes
        self._read: list[Shapes] = []
        self._done = 0
        self._sources: list[Any] = []
        self._rows: list[Mapping[str, Any]] = []

    def add(self, source: Any, attributes: Mapping[str, Any]) -> None:
        """`source` is what `read_shapes` takes, or a `Fault`."""
        self._sources.append(source)
        self._rows.append(attributes)
        if len(self._rows) == _BATCH:
            self._fold()

    def part(self) -> Part:
        self._fold()
        self._part.shapes = np.concatenate(self._read)
        return self._part

    def _fold(self) -> None:
        columns, sources, rows = self._part.columns, self._sources, self._rows
        keys = dict.fromkeys(chain(columns, chain.from_iterable(rows)))
        limits.require_room(self._done + len(rows), len(keys))
        for key in keys:
            if key not in columns:
                columns[key] = [None] * self._done
            columns[key] += [row.get(key) for row in rows]

        shapes = np.empty(len(sources), object)
        if usable := [at for at, source in enumerate(sources) if not isinstance(source, Fault)]:
            shapes[usable] = self._read_shapes([sources[at] for at in usable])
        for at, shape in enumerate(shapes):
            if shape is None:
                why = sources[at].why if isinstance(sources[at], Fault) else BAD_COORDINATES
                self._part.faults[self._done + at] = why
        self._read.append(shapes)
        self._done += len(rows)
        self._sources, self._rows = [], []
