"""Lays a file over an agency's roster. A preview takes the same steps, and stops before saving."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

from incidents.roster import units
from incidents.roster.importing.columns import FIELDS
from incidents.roster.importing.rows import RosterFile
from incidents.roster.models import Unit
from macs.agencies.models import Agency

OUTCOMES = ["added", "changed", "unchanged"]


@dataclass(frozen=True)
class Merged:
    row: int
    outcome: str
    unit: Unit
    was: dict[str, Any]  # The earlier value of each field that changes.


@dataclass(frozen=True)
class Merge:
    units: list[Merged]
    kept: list[Unit]  # On the roster, and not in the file.


def preview(agency: Agency, file: RosterFile) -> Merge:
    return _merge(agency, file, units.known_to(agency))


def apply(agency: Agency, file: RosterFile) -> Merge:
    def work(known: QuerySet[Unit]) -> Merge:
        merge = _merge(agency, file, known.order_by("id"))
        # One upsert serves new and changed units, and is many times faster than `bulk_update`.
        Unit.objects.bulk_create(
            [each.unit for each in merge.units if each.outcome != "unchanged"],
            batch_size=500,
            update_conflicts=True,
            unique_fields=["id"],
            update_fields=[*FIELDS, "listed"],
        )
        return merge

    return units.changing(agency, work)


def _merge(agency: Agency, file: RosterFile, known: Iterable[Unit]) -> Merge:
    unnamed, merged = {unit.key: unit for unit in known}, []
    for key, (row, fields) in file.units.items():
        unit = unnamed.pop(key, None) or Unit(agency=agency)
        listed, before = unit.listed, {name: getattr(unit, name) for name in FIELDS}
        units.enlist(unit, fields)
        was = {name: old for name, old in before.items() if listed and old != getattr(unit, name)}
        outcome = "changed" if was else "unchanged" if listed else "added"
        merged.append(Merged(row, outcome, unit, was))
    return Merge(merged, units.in_order(unit for unit in unnamed.values() if unit.listed))
