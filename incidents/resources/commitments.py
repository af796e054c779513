"""The steps that several of the unit actions share."""

from typing import Any

from django.db.models import QuerySet

from incidents.command.models import Element, ElementKind
from incidents.resources.models import Commitment, Unit, UnitStatus
from macs.journal.access import participants_of
from macs.journal.act import Act
from macs.journal.records import find


def on_scene() -> QuerySet[Commitment]:
    return Commitment.objects.exclude(status=UnitStatus.RELEASED)


def lock(commitment: Commitment) -> Unit:
    """Units are shared between incidents, so an incident's own lock does not cover them."""
    return Unit.objects.select_for_update(no_key=True).get(id=commitment.unit_id)


def posting(act: Act, element: Element | None) -> dict[str, Any]:
    """The fields of a unit that has just been sent to `element`. One in staging is available."""
    working = element is not None and element.kind != ElementKind.STAGING
    status = UnitStatus.ASSIGNED if working else UnitStatus.AVAILABLE
    return {"element": element, "status": status, "since": act.occurred_at}


def check_in(act: Act, unit: Unit, element: Element | None, personnel: int | None) -> Commitment:
    """A unit that comes back takes up its earlier record again."""
    commitment = find(Commitment, act.operation, unit.id) or Commitment(unit=unit)
    fields = {
        "agency_id": unit.agency_id,
        "call_sign": unit.call_sign,
        "kind": unit.kind,
        "personnel": personnel,
        "checked_in_at": act.occurred_at,
        **posting(act, element),
    }
    for name, value in fields.items():
        setattr(commitment, name, value)
    return act.save(commitment)


def release(act: Act, commitment: Commitment) -> None:
    act.edit(commitment, status=UnitStatus.RELEASED, element=None, since=act.occurred_at)


def recall(act: Act, unit: Unit) -> None:
    """Free a unit from an incident that its own agency is not part of, and so could not reach."""
    for held in on_scene().filter(unit=unit):
        if unit.agency_id not in participants_of([held.operation_id])[held.operation_id]:
            there = act.elsewhere(held.operation_id, "unit.recall")
            release(there, there.get(Commitment, unit.id))
            there.summary = f"{held.call_sign} recalled by {unit.agency_id} for another incident"
