"""Reads and changes a roster. Incidents point at its units, so none is ever deleted."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar
from uuid import UUID

from django.db.models import QuerySet

from incidents.roster.call_signs import kind_of
from incidents.roster.models import Unit, UnitKind
from macs.agencies.models import Agency
from macs.api.problems import Conflict, NotFound
from macs.journal.locking import with_locks

T = TypeVar("T")


def known_to(agency: Agency) -> QuerySet[Unit]:
    """Its own units, on the roster or not, without the mutual aid that it answers for."""
    return Unit.objects.filter(agency=agency, home="")


def in_order(units: Iterable[Unit]) -> list[Unit]:
    """By call sign, with E2 before E11."""
    return sorted(units, key=lambda unit: re.sub(r"\d+", lambda n: n[0].zfill(12), unit.key))


def changing(agency: Agency, work: Callable[[QuerySet[Unit]], T]) -> T:
    """Run `work` in one transaction, given the agency's units, which lock as they are read.

    It runs again if an incident checks in a new unit of the same call sign at the same moment.
    """

    def in_turn(_: object) -> T:
        Agency.objects.select_for_update(no_key=True).get(code=agency.code)
        return work(known_to(agency).select_for_update(no_key=True))

    return with_locks([], in_turn)


def enlist(unit: Unit, fields: Mapping[str, Any]) -> None:
    """Put a unit on the roster with these fields, without saving it."""
    if not unit.listed and unit.kind == UnitKind.OTHER:
        unit.kind = kind_of(fields["call_sign"])
    for name, value in fields.items():
        setattr(unit, name, value)
    unit.listed, unit.key = True, Unit.key_for(unit.call_sign)


def add(agency: Agency, fields: Mapping[str, Any]) -> Unit:
    """A unit that is already known from an incident keeps its id."""

    def work(known: QuerySet[Unit]) -> Unit:
        unit = known.filter(key=Unit.key_for(fields["call_sign"])).first() or Unit(agency=agency)
        if unit.listed:
            raise _taken(unit)
        enlist(unit, _with_head_count(unit, fields))
        unit.save()
        return unit

    return changing(agency, work)


def edit(agency: Agency, id_: UUID, fields: Mapping[str, Any]) -> Unit:
    def work(known: QuerySet[Unit]) -> Unit:
        unit = listed(known, id_)
        enlist(unit, _with_head_count(unit, fields))
        if other := known.filter(key=unit.key).exclude(id=unit.id).first():
            raise _taken(other)
        unit.save()
        return unit

    return changing(agency, work)


def remove(agency: Agency, id_: UUID) -> None:
    def work(known: QuerySet[Unit]) -> None:
        unit = listed(known, id_)
        unit.listed = False
        unit.save(update_fields=["listed"])

    changing(agency, work)


def listed(known: QuerySet[Unit], id_: UUID) -> Unit:
    if unit := known.filter(id=id_, listed=True).first():
        return unit
    raise NotFound("This roster has no such unit.")


def _with_head_count(unit: Unit, fields: Mapping[str, Any]) -> Mapping[str, Any]:
    """The head count follows the names, unless someone has set it apart from them."""
    if fields.get("crew") and unit.personnel in (None, len(unit.crew)):
        return {"personnel": len(fields["crew"]), **fields}
    return fields


def _taken(other: Unit) -> Conflict:
    detail = (
        f"{other.call_sign} is already on the roster."
        if other.listed
        else f"{other.call_sign} is another unit, known from an incident or an earlier roster. "
        "Add it to the roster, and remove this one."
    )
    return Conflict("call-sign-taken", detail, current={"id": other.id})
