"""What a sheet may show: the picture as its reader sees it, from the journal's snapshot."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any
from uuid import UUID

import orjson
from shapely.geometry import shape as from_geojson
from shapely.geometry.base import BaseGeometry

from macs.agencies.callers import Caller
from macs.api.problems import NotFound
from macs.journal import access, snapshots
from macs.journal.audiences import Audience, Level, Viewer
from mapping.features.details import floor_in_words
from mapping.layers import lookup
from mapping.layers.models import ImportedLayer, Layer, Sharing
from mapping.symbols import CATALOGUE, Symbol


@dataclass(frozen=True)
class Shown:
    symbol: Symbol
    kind: str  # The symbol's name, in this incident's words.
    label: str
    floor: str
    readers: Audience
    shape: BaseGeometry
    guides: list[Mapping[str, Any]]
    details: Mapping[str, Any]

    @property
    def words(self) -> str:
        floor = self.floor and floor_name(self.floor)
        floor = "" if floor.casefold() in self.label.casefold() else floor
        restricted = f"({self.readers.in_words()})" if self.readers.level is Level.AGENCIES else ""
        return "\n".join(filter(None, (self.label or self.kind, floor, restricted)))

    @property
    def has_words(self) -> bool:
        """Whether its label says more than the legend does."""
        return self.words != self.kind


def floor_name(floor: str) -> str:
    return floor_in_words(floor).removeprefix("the ").capitalize()


class Picture:
    def __init__(self, caller: Caller, operation_id: UUID, audience: str | None = None) -> None:
        """With an `audience`, it holds only what all of that audience may see as well."""
        self.operation, granted = access.enter(caller, operation_id)
        self._caller, self._narrowed = caller, bool(audience)
        self._viewer = granted.viewer
        if audience and self._viewer.level is Level.PARTICIPANTS:
            self._viewer = Viewer(Level(audience))
        records = snapshots.records_at(operation_id, self._viewer, self.operation.seq)

        def read(kind: str) -> list[dict[str, Any]]:
            found: list[dict[str, Any]] = orjson.loads(orjson.dumps(records.get(kind, [])))
            return found

        # An operation that is not an incident has neither of these records.
        incident, doctrine = (next(iter(read(kind)), {}) for kind in ("incident", "doctrine"))
        self.number, self.address = incident.get("number", ""), incident.get("address", "")
        self.location = from_geojson(incident["location"]) if incident else None
        division = doctrine.get("settings", {}).get("division_word", "Division")
        self.names = {
            key: each.name.replace("Division", division) for key, each in CATALOGUE.items()
        }
        self.features = [self._shown(record) for record in read("feature")]
        mine = ", ".join(each.agency for each in granted.standings)
        self.author = f"{caller.name}, {mine}" if mine else f"Share link: {caller.name}"

    def _shown(self, record: Mapping[str, Any]) -> Shown:
        audience = record["audience"]
        readers = Audience(Level(audience["level"]), frozenset(audience.get("agencies") or ()))
        return Shown(
            CATALOGUE[record["category"]],
            self.names[record["category"]],
            record["label"],
            record.get("floor", ""),
            readers.including(record["agency"]),
            from_geojson(record["geometry"]),
            record.get("guides", []),
            record.get("details", {}),
        )

    def layers(self, wanted: Collection[UUID] | None) -> Iterator[tuple[Layer, Audience]]:
        """Those that are wanted, or else those that are usually shown, and who may see each."""
        layers = lookup.layers_for(self._caller, self.operation)
        if wanted and not {layer.id for layer in layers}.issuperset(wanted):
            raise NotFound("There is no such layer.")
        taking_part = access.participants_of([self.operation.id])[self.operation.id]
        for layer in layers:
            if layer.operation_id:
                readers = ImportedLayer.objects.get(id=layer.id).readers
            elif layer.shared_with == Sharing.AGENCY or layer.agency_id not in taking_part:
                readers = Audience(Level.AGENCIES, frozenset([layer.agency_id]))
            else:
                readers = Audience(Level(layer.shared_with))
            chosen = layer.shown if wanted is None else layer.id in wanted
            if chosen and (not self._narrowed or self._viewer.sees(readers)):
                yield layer, readers
