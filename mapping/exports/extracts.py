"""The features that one caller may see, in the flat form that every export and feed shares."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from typing import Any
from uuid import UUID

import orjson
import shapely
from django.db.models import Case, OuterRef, Subquery, When
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from macs.agencies.callers import Caller
from macs.api.problems import Invalid
from macs.journal import access, snapshots
from macs.journal.models import Change, Entry, Head, Operation
from mapping import geodesy
from mapping.coordinates import Position, ddm, usng
from mapping.symbols import CATALOGUE, Symbol

# Every feature has every one, as text, since a GIS takes a layer's fields from its first page.
PROPERTIES = {
    "id": "The feature's id in MACS.",
    "category": "Its symbol, by its name in the API.",
    "symbol": "Its symbol, in words.",
    "label": "Blank if it has none.",
    "remarks": "Blank if it has none.",
    "floor": "Blank if it is on no one floor.",
    "searched": "The last search of it that has finished: primary, secondary, or blank.",
    "agency": "The code of the agency that placed it.",
    "audience": "Who may see it: public, viewers, participants, or agencies and their codes.",
    "usng": "Its grid reference. For a line or area, that of a point on it.",
    "ddm": "The same position in degrees and decimal minutes.",
    "updated_at": "When it last changed, in UTC.",
}
KINDS = ("points", "lines", "areas")
_SEARCHES = ("primary", "secondary")
_MULTI = (shapely.MultiPoint, shapely.MultiLineString, shapely.MultiPolygon)


@dataclass(frozen=True)
class Mark:
    """One feature."""

    record: dict[str, Any]
    updated_at: datetime

    @property
    def symbol(self) -> Symbol:
        return CATALOGUE[self.record["category"]]

    @property
    def name(self) -> str:
        return self.record["label"] or self.symbol.name

    @property
    def kind(self) -> str:
        type_name = self.record["geometry"]["type"]
        return "points" if "Point" in type_name else "lines" if "Line" in type_name else "areas"

    @cached_property
    def shape(self) -> BaseGeometry:
        """With outer rings anticlockwise, as GeoJSON and KML both ask."""
        drawn = shape(self.record["geometry"])
        return shapely.orient_polygons(drawn) if self.kind == "areas" else drawn

    @cached_property
    def position(self) -> Position:
        """On the shape itself, which the centre of a crescent is not."""
        if self.kind == "lines":
            longest = max(geodesy.parts(self.shape), key=lambda part: part.length)
            return Position.of(longest.interpolate(0.5, normalized=True))
        return Position.of(self.shape.representative_point())

    @cached_property
    def properties(self) -> dict[str, str]:
        record, audience = self.record, self.record["audience"]
        done = [each for each in _SEARCHES if f"{each}_at" in record.get("details", ())]
        return {
            "id": record["id"],
            "category": record["category"],
            "symbol": self.symbol.name,
            "label": record["label"],
            "remarks": record["remarks"],
            "floor": record.get(
                "floor", ""
            ),  # Entries are never rewritten, and old ones have none.
            "searched": done[-1] if done else "",
            "agency": record["agency"],
            "audience": " ".join([audience["level"], *audience.get("agencies", ())]),
            "usng": usng(self.position),
            "ddm": ddm(self.position),
            "updated_at": f"{self.updated_at:%Y-%m-%dT%H:%M:%SZ}",
        }


@dataclass(frozen=True)
class Layer:
    """Features of one geometry type, as a GIS wants them."""

    kind: str
    marks: list[Mark]

    @cached_property
    def geometry_type(self) -> str:
        single = all(mark.record["geometry"]["type"] == "Point" for mark in self.marks)
        if self.kind == "points" and single:
            return "Point"
        return _MULTI[KINDS.index(self.kind)].__name__

    def shape_of(self, mark: Mark) -> BaseGeometry:
        if mark.shape.geom_type == self.geometry_type:
            return mark.shape
        collect: Any = _MULTI[KINDS.index(self.kind)]
        whole: BaseGeometry = collect([mark.shape])
        return whole


@dataclass(frozen=True)
class Extract:
    title: str
    time_zone: str
    seq: int
    marks: list[Mark]

    def layers(self) -> Iterator[Layer]:
        for kind in KINDS:
            yield Layer(kind, [mark for mark in self.marks if mark.kind == kind])


def extract_for(caller: Caller, operation_id: UUID, at: int | None = None) -> Extract:
    """Now, or just after the entry `at`. Raises `NotFound` for a stranger."""
    operation, granted = access.enter(caller, operation_id)
    seq = operation.seq if at is None else at
    if seq > operation.seq:
        raise Invalid({"at": f"The journal ends at entry {operation.seq}."})
    records = snapshots.records_at(operation_id, granted.viewer, seq)
    times = _last_changed(operation_id, seq)
    marks = [
        Mark(each, times[each["id"]]) for each in orjson.loads(orjson.dumps(records["feature"]))
    ]
    return Extract(title_of(operation), operation.time_zone, seq, marks)


def title_of(operation: Operation) -> str:
    """A file travels far, and an exercise's must not be taken for a real map."""
    return f"Exercise: {operation.name}" if operation.exercise else operation.name


def _last_changed(operation_id: UUID, seq: int) -> dict[str, datetime]:
    """When each feature's version at `seq` was recorded, by its id."""
    earlier = Change.objects.filter(
        operation=operation_id, type="feature", record_id=OuterRef("record_id"), seq__lte=seq
    ).order_by("-seq")
    entry = Entry.objects.filter(operation=operation_id, seq=OuterRef("version"))
    heads = Head.objects.filter(operation=operation_id, type="feature").alias(
        version=Case(When(seq__lte=seq, then="seq"), default=Subquery(earlier.values("seq")[:1]))
    )
    return {
        str(id_): moment.astimezone(UTC).replace(microsecond=0)
        for id_, moment in heads.values_list("record_id", Subquery(entry.values("recorded_at")))
        if moment
    }
