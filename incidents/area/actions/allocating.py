"""Saying what is critical, and moving units."""

from typing import Any
from uuid import UUID

from incidents.area import critical, decisions, members, moving, ranking
from incidents.area.actions.running import AREA
from incidents.area.authority import AREA_STAFF
from incidents.area.models import CriticalResource, Membership, Topic, Withdrawal
from incidents.organization.authority import COMMAND
from incidents.requests import routing, words
from incidents.requests.actions.asking import KindFields
from incidents.requests.models import Request
from incidents.resources import arrivals, commitments
from incidents.resources.inputs import UnitFacts
from incidents.resources.models import Commitment
from incidents.resources.rules import ONE_PLACE
from incidents.roster.models import Unit, UnitKind
from incidents.scene.models import INCIDENT
from macs.api.inputs import Choice, Id, Text
from macs.api.problems import Conflict, Invalid
from macs.journal.access import TIMER, participants_of
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, Reference
from macs.journal.registry import action
from macs.journal.timers import Lapsed


class MarkCriticalInput(KindFields):
    kind = Choice(UnitKind.values, required=False, help_text="Every unit of this kind, or else:")
    unit = Id(required=False, help_text="One unit.")


class CriticalResourceInput(ActionInput):
    id = Reference(CriticalResource, source="mark")


class AllocateInput(ActionInput):
    unit = Id(help_text="At the base, on one of the incidents, or on a roster and in quarters.")
    at = Id(
        required=False,
        allow_null=True,
        help_text="The incident that it is on, if any. It is refused if it has moved since.",
    )
    to = Id(allow_null=True, help_text="An incident, or null for the base.")
    request = Reference(Request, required=False, help_text="The first that it suits, unless given.")
    reason = Text(1000, required=False, allow_blank=True)


class CallOffInput(ActionInput):
    unit = Id()


class DivertInput(UnitFacts, arrivals.CallSignFields):
    unit = Id(required=False, help_text="One of those that `divertible/` lists.")
    call_sign = Text(40, required=False, help_text="In place of `unit`.")
    reason = Text(1000)


class WithdrawInput(ActionInput):
    id = Id()


@action("area.mark_critical", input=MarkCriticalInput, by=AREA_STAFF, on=AREA)
def mark_critical(act: Act, *, kind: str = "", type: str = "", unit: UUID | None = None) -> str:
    """Keep to the area command the allocating, moving and releasing of a unit, or of a kind."""
    if bool(kind) == bool(unit) or (unit and type):
        raise Invalid({"kind": "Give either a kind, with or without its type, or a unit."})
    if unit:
        known, held = _within_reach(act, unit)
        described = held or known
        mark = CriticalResource(kind=described.kind, unit=known, name=described.call_sign)
    else:
        mark = CriticalResource(kind=kind, type=type, name=f"{words.noun(kind, type)}s")
        mark.name = mark.name[0].upper() + mark.name[1:]
    same = {"kind": mark.kind, "type": mark.type, "unit": unit}
    if CriticalResource.objects.filter(operation=act.operation, **same).exists():
        raise Conflict("already-marked", f"{mark.name}: marked as critical already.")
    act.save(mark)
    return _tell_of_marks(act, f"{mark.name} marked as critical")


@action("area.unmark_critical", input=CriticalResourceInput, by=AREA_STAFF, on=AREA)
def unmark_critical(act: Act, *, mark: CriticalResource) -> str:
    """Let commanders bring in and release these as they do any other."""
    act.remove(mark)
    return _tell_of_marks(act, f"{mark.name} no longer marked as critical")


@action("area.allocate", input=AllocateInput, by=AREA_STAFF, on=AREA)
def allocate(
    act: Act,
    *,
    unit: UUID,
    to: UUID | None,
    at: UUID | None = None,
    request: Request | None = None,
    reason: str = "",
) -> Summary:
    """Send a unit to an incident or to the base, in one step across every journal concerned.

    A crew inside a hazard zone comes out first, and the unit then leaves with no further order.
    """
    if to and not ranking.open_under(act, to):
        raise Invalid({"to": f"That is not an open incident of {act.operation.name}."})
    known, held = _within_reach(act, unit)
    now_at = held.operation_id if held and held.operation_id != act.operation.id else None
    if now_at != at:
        where = f"at {held.operation.name}" if held and now_at else "free"
        detail = f"{(held or known).call_sign} is {where} now. Look again before moving it."
        raise Conflict("unit-has-moved", detail, current={"at": now_at})
    if request:
        routing.require_waiting(request)
        if request.origin_id != to:
            raise Invalid({"request": f"{request.title} is for {request.origin_name}."})
    if reason := reason or act.meta.get("reason", ""):
        act.meta = {**act.meta, "reason": reason}
    return moving.Move(
        act, known, held, act.elsewhere(to) if to else act, reason, request
    ).carry_out()


@action("area.call_off", input=CallOffInput, by=AREA_STAFF, on=AREA)
def call_off_move(act: Act, *, unit: UUID) -> str:
    """Let a unit stay that was ordered away and has not left yet."""
    withdrawal = Withdrawal.objects.filter(area=act.operation, unit=unit).first()
    if withdrawal is None:
        raise Conflict("not-moving", "That unit has left already, or was not ordered to.")
    there = act.elsewhere(withdrawal.operation_id)
    call_sign = there.get(Commitment, unit).call_sign
    moving.call_off(there, withdrawal)
    there.summary = f"{call_sign} is to stay after all, by order of {act.operation.name}"
    return decisions.log(act, Topic.RESOURCES, f"{call_sign} stays at {there.operation.name}")


@action("unit.divert", input=DivertInput, by=COMMAND, on=(INCIDENT,), urgent=True)
def divert_unit(act: Act, *, reason: str, unit: UUID | None = None, **described: Any) -> Summary:
    """Take a critical resource in an emergency. It takes effect at once, and alerts the area."""
    area_id = members.area_over(act.operation.id)
    if area_id is None:
        raise Conflict("no-area", f"{act.operation.name} is not under an area command.")
    if bool(unit) == ("call_sign" in described) or (unit and described):
        raise Invalid({"unit": "Give either `unit` or `call_sign`."})
    area = act.elsewhere(area_id)
    known, held = _within_reach(area, unit) if unit else _named(act, area, described)
    if not critical.is_critical(area_id, held or known):
        text = f"{(held or known).call_sign} is not a critical resource. Make a request for it."
        raise critical.RULE.refusal(text)
    return moving.Move(area, known, held, act, reason, emergency=True).carry_out()


@action("unit.withdraw", input=WithdrawInput, by=TIMER)
def withdraw_unit(act: Act, *, id: UUID) -> str:
    withdrawal = Withdrawal.objects.filter(operation=act.operation, unit=id).first()
    if withdrawal is None:
        raise Lapsed
    held = commitments.committed().filter(operation=act.operation, unit=id).first()
    if held is None:
        moving.call_off(act, withdrawal)
        return "A unit that had been ordered away is off the board"
    waits_for = moving.held_back_by(act, held)
    if waits_for == withdrawal.waits_for:
        raise Lapsed
    if not waits_for:
        return moving.complete(act, withdrawal, held)
    act.update(withdrawal, waits_for=waits_for)
    return f"{held.call_sign} now waits for {waits_for} before it leaves"


def _within_reach(area: Act, id_: UUID) -> tuple[Unit, Commitment | None]:
    """The unit, locked, and where it is. Its incident is locked first, as everywhere else."""
    ours = [area.operation.id, *ranking.ranks_in(area.operation.id)]
    here = commitments.committed().filter(unit=id_, operation__in=ours)
    locked = [area.elsewhere(each.operation_id) for each in here]
    unit = Unit.objects.select_for_update(no_key=True).filter(id=id_).first()
    agencies = participants_of([area.operation.id])[area.operation.id]
    if unit is None or not (locked or (unit.listed and unit.agency_id in agencies)):
        raise Invalid({"unit": f"{area.operation.name} has no such unit."})
    return unit, _held(area, unit)


def _named(act: Act, area: Act, described: dict[str, Any]) -> tuple[Unit, Commitment | None]:
    unit = arrivals.called(act, **described)
    return unit, _held(area, unit)


def _held(area: Act, unit: Unit) -> Commitment | None:
    at = commitments.committed().filter(unit=unit).values_list("operation", flat=True).first()
    if at and at != area.operation.id and members.area_over(at) != area.operation.id:
        raise ONE_PLACE.refusal(f"{unit.call_sign} is committed to an incident outside the area.")
    if at:
        area.elsewhere(at)
    return commitments.committed().filter(unit=unit).first()


def _tell_of_marks(act: Act, said: str) -> str:
    marks = critical.as_copied(act.operation.id)
    for membership in Membership.objects.filter(area=act.operation, joined=True):
        there = act.elsewhere(membership.operation_id)
        there.update(membership, critical=marks)
        there.summary = f"{said} by {act.operation.name}"
    return decisions.log(act, Topic.RESOURCES, said)
