"""Naming an officer, and putting one in a position."""

from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet

from incidents.command.models import Transfer
from incidents.organization import authority
from incidents.organization.models import Position, holder_name
from incidents.resources import arrivals, commitments
from incidents.resources.models import AWAY, Commitment, UnitStatus
from incidents.resources.rules import unit_in_one_place
from macs.agencies.models import Membership, Person
from macs.api.inputs import Id, Text
from macs.api.problems import Invalid
from macs.journal.access import participants_of
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference
from macs.journal.records import find


class NameFields(ActionInput):
    officer = Text(150, required=False, allow_blank=True, help_text="The officer's name.")
    person = Id(
        required=False, allow_null=True, help_text="An account that is to have the authority."
    )


class OfficerFields(NameFields, arrivals.CallSignFields):
    unit = Reference(Commitment, required=False, help_text="The unit whose officer it is.")
    call_sign = Text(40, required=False, help_text="In place of `unit`, for one not on the board.")


@dataclass(frozen=True)
class Officer:
    unit: Commitment | None
    name: str
    person: Person | None

    def __str__(self) -> str:
        return holder_name(self.unit.call_sign if self.unit else "", self.name)

    @property
    def leads_a_company(self) -> bool:
        return bool(self.unit and self.unit.is_company)

    def as_fields(self) -> dict[str, Any]:
        unit, call_sign = (self.unit.unit, self.unit.call_sign) if self.unit else (None, "")
        return {"unit": unit, "call_sign": call_sign, "officer": self.name, "person": self.person}


def named_in(act: Act, fields: dict[str, Any]) -> Officer:
    """Takes `OfficerFields` out of `fields`."""
    unit, person = fields.pop("unit", None), account(act, fields.pop("person", None))
    described = {
        name: fields.pop(name) for name in ("call_sign", "agency", "home") if name in fields
    }
    if unit and described:
        raise Invalid({"call_sign": "Give `unit` or `call_sign`, not both."})
    if "call_sign" in described:
        unit = arrivals.admit(act, **described)
    name = fields.pop("officer", "") or (person.name if person else "")
    if not (unit or name):
        raise Invalid({"unit": "Name a unit, an officer or an account."})
    if unit and unit.status != UnitStatus.RELEASED:
        commitments.require_direction(act, unit)
    elif unit:
        commitments.require_command_of(act, unit.agency_id)
    return Officer(unit, name, person)


def account(act: Act, person: UUID | None) -> Person | None:
    """Command may name anyone who takes part. Others may name their own agency's people."""
    if person is None:
        return None
    agencies = participants_of([act.operation.id])[act.operation.id]
    memberships = Membership.objects.filter(
        person=person, agency__in=agencies if authority.runs(act, None) else [act.agency]
    )
    if membership := memberships.select_related("person").first():
        return membership.person
    raise Invalid({"person": "This is not an account that you can name on this incident."})


def behind(act: Act, held: Position | Transfer) -> Officer:
    """The officer that a position or a transfer names."""
    unit = find(Commitment, act.operation, held.unit_id) if held.unit_id else None
    return Officer(unit, held.officer, held.person)


def require_another(position: Position, officer: Officer) -> None:
    if str(officer) == position.holder and position.unit == officer.as_fields()["unit"]:
        raise Invalid({"unit": f"{officer} already holds this position."})


def other_positions(position: Position, officer: Officer) -> QuerySet[Position]:
    """Those that the officer holds besides. One with no unit is known by name."""
    held = Position.objects.filter(operation=position.operation_id, since__isnull=False)
    theirs = Q(unit=officer.unit.unit) if officer.unit else Q(officer=officer.name)
    return held.filter(theirs).exclude(id=position.id)


def bring_on_scene(act: Act, unit: Commitment) -> None:
    if unit.status == UnitStatus.RELEASED:
        # It may have gone to another incident since it was here.
        unit_in_one_place(act, commitments.lock(unit))
        unit.checked_in_at = None
    if unit.status in AWAY:
        commitments.post(act, unit, unit.element, unit.task)


def seat(act: Act, position: Position, officer: Officer) -> None:
    """Give the officer the position, and put their unit where the position is.

    A company whose officer joins the command post carries on with its work.
    """
    act.update(position, since=act.occurred_at, heard_by="", **officer.as_fields())
    unit, element = officer.unit, position.element
    if unit is None:
        return
    bring_on_scene(act, unit)
    if element and not (unit.element and element in unit.element.lineage()):
        commitments.post(act, unit, element, commitments.task_kept(unit, element))
    elif not element and not unit.is_company:
        commitments.post(act, unit, None, status=UnitStatus.ASSIGNED)


def stand_down(act: Act, unit: Commitment) -> None:
    """A unit whose only work was a position at the command post is available without it."""
    idle = unit.status == UnitStatus.ASSIGNED and not (unit.element_id or unit.task)
    if idle and not Position.objects.filter(operation=act.operation, unit=unit.unit_id).exists():
        commitments.post(act, unit, None)
