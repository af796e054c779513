"""An agency directs its own units. One with jurisdiction directs any."""

from typing import Any
from uuid import UUID, uuid4

from incidents.command.models import Element, ElementKind, Incident
from incidents.resources import commitments, rules
from incidents.resources.models import Commitment, Unit, UnitKind, call_sign_key
from macs.agencies.inputs import KnownAgency
from macs.agencies.models import Agency
from macs.api.inputs import Choice, Id, Text, Whole
from macs.api.problems import Conflict, Invalid
from macs.journal.access import ANY_MEMBER, participants_of
from macs.journal.act import Act, Summary
from macs.journal.audiences import Audience, Level
from macs.journal.inputs import ActionInput, OtherOperation, Reference
from macs.journal.registry import action


class UnitFields(ActionInput):
    call_sign = Text(40, required=False)
    kind = Choice(UnitKind.values, required=False)
    personnel = Whole(min_value=0, max_value=999, required=False, allow_null=True)


class CheckInInput(UnitFields):
    id = Id(required=False, help_text="A UUID of your choice, for a unit that is new to MACS.")
    call_sign = Text(40)
    agency = KnownAgency(required=False, help_text="Whose unit it is; yours unless given.")
    element = Reference(Element, required=False, allow_null=True)


class UnitInput(ActionInput):
    id = Reference(Commitment, source="unit")


class EditUnitInput(UnitInput, UnitFields):
    pass


class AssignUnitInput(UnitInput):
    element = Reference(Element, allow_null=True, help_text="Null leaves it unassigned.")


class MoveUnitInput(UnitInput):
    to = OtherOperation(help_text="The incident that it goes to.")


@action("unit.check_in", input=CheckInInput, by=ANY_MEMBER, undoable=True)
def check_in_unit(
    act: Act,
    *,
    agency: Agency | None = None,
    element: Element | None = None,
    personnel: int | None = None,
    **identity: Any,
) -> Summary:
    """Record a unit's arrival. A call sign that its agency has used before is that same unit."""
    owner = agency.code if agency else act.agency
    act.require_ownership(owner)
    unit = _known_or_new(owner, **identity)
    if owner == act.agency:
        commitments.recall(act, unit)
    rules.unit_in_one_place(act, unit)
    commitments.check_in(act, unit, element, personnel)
    arrival = f"{unit.call_sign} checked in"
    return Summary(f"{arrival}, {_posted(element)}" if element else arrival, otherwise=arrival)


@action("unit.assign", input=AssignUnitInput, by=ANY_MEMBER, undoable=True)
def assign_unit(act: Act, *, unit: Commitment, element: Element | None) -> Summary:
    """Send a unit to a division or to staging."""
    _require_command_of(act, unit)
    act.edit(unit, **commitments.posting(act, element))
    return Summary(f"{unit.call_sign} {_posted(element)}", otherwise=f"{unit.call_sign} reassigned")


@action("unit.edit", input=EditUnitInput, by=ANY_MEMBER)
def edit_unit(act: Act, *, unit: Commitment, **fields: Any) -> str:
    """Change a unit's call sign, kind or head count. Its assignment and history follow it."""
    if not fields:
        raise Invalid({"body": "Name a field to change: call_sign, kind or personnel."})
    _require_command_of(act, unit)
    known, call_sign = commitments.lock(unit), unit.call_sign
    changed = act.edit(unit, **fields)
    known.call_sign, known.key, known.kind = (
        unit.call_sign,
        call_sign_key(unit.call_sign),
        unit.kind,
    )
    if Unit.objects.filter(agency=known.agency_id, key=known.key).exclude(id=known.id).exists():
        raise Conflict("call-sign-taken", f"{known.agency_id} has another {known.call_sign}.")
    known.save()
    phrases = {
        "call_sign": f"is now called {unit.call_sign}",
        "kind": f"is listed as {unit.get_kind_display().lower()}",
        "personnel": "has no head count"
        if unit.personnel is None
        else f"has a crew of {unit.personnel}",
    }
    what = ", ".join(phrase for name, phrase in phrases.items() if name in changed)
    return f"{call_sign} {what or 'left as it was'}"


@action("unit.release", input=UnitInput, by=ANY_MEMBER, undoable=True)
def release_unit(act: Act, *, unit: Commitment) -> str:
    """Send a unit home, free for another incident."""
    _require_command_of(act, unit)
    commitments.release(act, unit)
    return f"{unit.call_sign} released"


@action("unit.move", input=MoveUnitInput, by=ANY_MEMBER)
def move_unit(act: Act, *, unit: Commitment, to: Act) -> Summary:
    """Release a unit here and check it in at another incident: both journals, or neither."""
    _require_command_of(act, unit)
    to.require_ownership(unit.agency_id)
    to.get(Incident, to.operation.id)
    known = commitments.lock(unit)
    commitments.release(act, unit)
    commitments.check_in(to, known, None, unit.personnel)

    # Each entry names the other incident only to agencies that take part in both.
    here, there = participants_of([act.operation.id, to.operation.id]).values()
    on_both = Audience(Level.AGENCIES, frozenset(here.keys() & there.keys()))
    act.cite(to.operation, on_both)
    to.cite(act.operation, on_both)
    arrival, departure = f"{unit.call_sign} checked in from", f"{unit.call_sign} moved to"
    to.summary = Summary(f"{arrival} {act.operation.name}", f"{arrival} another incident")
    return Summary(f"{departure} {to.operation.name}", f"{departure} another incident")


def _require_command_of(act: Act, unit: Commitment) -> None:
    act.require_ownership(unit.agency_id)
    rules.unit_on_scene(unit)


def _known_or_new(agency: str, *, call_sign: str, kind: str = "", id: UUID | None = None) -> Unit:
    key = call_sign_key(call_sign)
    unit = Unit.objects.select_for_update(no_key=True).filter(agency=agency, key=key).first()
    if unit is None:
        if id and Unit.objects.filter(id=id).exists():
            raise Conflict("id-taken", "This id belongs to another unit. Choose a new UUID.")
        unit = Unit(id=id or uuid4(), agency_id=agency, call_sign=call_sign, key=key)
    elif id and id != unit.id:
        detail = f"{unit.call_sign} already has an id. Send that one, or none."
        raise Conflict("call-sign-taken", detail, current={"id": unit.id})
    unit.kind = kind or unit.kind
    unit.save(force_insert=unit._state.adding)
    return unit


def _posted(element: Element | None) -> str:
    if element is None:
        return "available, with no assignment"
    verb = "staged at" if element.kind == ElementKind.STAGING else "assigned to"
    return f"{verb} {element.name}"
