"""A unit's coming and going."""

from typing import Any

from incidents.organization.models import Element
from incidents.resources import arrivals, commitments, rules
from incidents.resources.inputs import UnitFacts, UnitInput, task_field
from incidents.resources.models import AWAY, Commitment, UnitStatus
from incidents.resources.triggers import UNIT_MOVED, Move
from incidents.scene.models import Incident
from macs.api.inputs import Id, Whole
from macs.journal.access import ANY_MEMBER, participants_of
from macs.journal.act import Act, Summary
from macs.journal.audiences import Audience, Level
from macs.journal.inputs import OtherOperation, Reference
from macs.journal.registry import action
from macs.journal.words import ordinal


class CheckInInput(UnitFacts, arrivals.CallSignFields):
    id = Id(required=False, help_text="A UUID of your choice, for a unit that is new to MACS.")
    element = Reference(Element, required=False, allow_null=True)
    task = task_field()


class DispatchInput(CheckInInput):
    due = Whole(
        min_value=1, max_value=999, required=False, help_text="Next of its kind unless given."
    )


class MoveUnitInput(UnitInput):
    to = OtherOperation(help_text="The incident that it goes to.")


@action("unit.dispatch", input=DispatchInput, by=ANY_MEMBER, undoable=True)
def dispatch_unit(
    act: Act, *, element: Element | None = None, task: str = "", due: int = 0, **described: Any
) -> Summary:
    """Record that a unit is on its way. At a structure fire its due order gives it a task."""
    for redirect in arrivals.REDIRECTIONS:
        if said := redirect(act, described):
            return Summary(said)
    unit = arrivals.admit(act, **described)
    if unit.status != UnitStatus.RELEASED:
        raise rules.ONE_PLACE.refusal(f"{unit.call_sign} is already on this incident.")
    due = due or commitments.next_due(act, unit.kind)
    if not (task or element):
        task = commitments.standing_assignment(act, unit.kind, due)
    sent = {"status": UnitStatus.EN_ROUTE, "due": due, "dispatched_at": act.occurred_at}
    commitments.post(act, unit, element, task, **sent)
    who = f"{unit.call_sign}, {ordinal(due)} due,"
    return Summary(f"{who} {commitments.whereabouts(unit)}", otherwise=f"{who} en route")


@action("unit.check_in", input=CheckInInput, by=ANY_MEMBER, undoable=True)
def check_in_unit(
    act: Act, *, element: Element | None = None, task: str = "", **described: Any
) -> Summary:
    """Record a unit's arrival. One that was en route takes up the assignment that it had.

    A call sign that is on its agency's roster, or that it has used before, is that same unit.
    """
    unit = arrivals.admit(act, **described)
    if unit.status not in AWAY:
        raise rules.ONE_PLACE.refusal(f"{unit.call_sign} is already checked in here.")
    return check_in(act, unit, element, task)


def check_in(act: Act, unit: Commitment, element: Element | None = None, task: str = "") -> Summary:
    if element is None and (element := unit.element):
        act.cite(element)
    commitments.post(act, unit, element, task or commitments.task_kept(unit, element))
    arrival = f"{unit.call_sign} checked in"
    said = f"{arrival}, {commitments.whereabouts(unit)}" if element or unit.task else arrival
    return Summary(said, otherwise=arrival)


@action("unit.release", input=UnitInput, by=ANY_MEMBER, undoable=True)
def release_unit(act: Act, *, unit: Commitment) -> str:
    """Send a unit home, or cancel one that is en route. It is free for another incident."""
    require_free_to_leave(act, unit)
    cancelled = unit.status == UnitStatus.EN_ROUTE
    commitments.release(act, unit)
    return f"{unit.call_sign} {'cancelled' if cancelled else 'released'}"


@action("unit.move", input=MoveUnitInput, by=ANY_MEMBER)
def move_unit(act: Act, *, unit: Commitment, to: Act) -> Summary:
    """Release a unit here and check it in at another incident: both journals, or neither."""
    require_free_to_leave(act, unit)
    commitments.require_command_of(to, unit.agency_id)
    to.get(Incident, to.operation.id)
    known = commitments.lock(unit)
    commitments.release(act, unit)
    as_it_is = {name: getattr(unit, name) for name in ("kind", "type", "personnel")}
    arrived = commitments.commit(to, known, **as_it_is)
    commitments.post(to, arrived, None)
    UNIT_MOVED.fire(act, Move(to, arrived))

    # Each entry names the other incident only to agencies that take part in both.
    here, there = participants_of([act.operation.id, to.operation.id]).values()
    on_both = Audience(Level.AGENCIES, frozenset(here.keys() & there.keys()))
    act.cite(to.operation, on_both)
    to.cite(act.operation, on_both)
    arrival, departure = f"{unit.call_sign} checked in from", f"{unit.call_sign} moved to"
    to.summary = Summary(f"{arrival} {act.operation.name}", f"{arrival} another incident")
    return Summary(f"{departure} {to.operation.name}", f"{departure} another incident")


def require_free_to_leave(act: Act, unit: Commitment) -> None:
    commitments.require_command_of(act, unit.agency_id)
    commitments.require_direction(act, unit)
    if unit.part_of:
        text = f"{unit.call_sign} is part of {unit.part_of.call_sign}. Rejoin them first."
        raise rules.ONE_PLACE.refusal(text)
