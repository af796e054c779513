"""`area-routing` and `critical-resource`, for units that come and go by an incident's own acts."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any
from uuid import UUID

from incidents.area import critical, members, moving
from incidents.area.authority import require_area_staff, require_staff_of
from incidents.area.models import Demobilization, Withdrawal
from incidents.doctrine import engine
from incidents.doctrine.engine import RULES, Finding
from incidents.doctrine.models import Notice
from incidents.resources import arrivals, commitments
from incidents.resources.models import AWAY, Commitment, UnitStatus
from incidents.resources.rules import unit_in_one_place
from incidents.roster.models import Unit
from incidents.scene.models import AREA_COMMAND, INCIDENT
from macs.agencies.callers import Caller
from macs.api.problems import Forbidden, Refusal
from macs.journal import snapshots
from macs.journal.access import Access, participants_of
from macs.journal.act import Act
from macs.journal.models import Change, Operation, Status
from macs.journal.pipeline import Request
from macs.journal.words import some


def passes_through(area: UUID, unit: Commitment | Unit) -> bool:
    """An ordinary unit of an agency outside the area command is none of its business."""
    return unit.agency_id in participants_of([area])[area] or critical.is_critical(area, unit)


def dispatch_to_the_base(act: Act, described: Mapping[str, Any]) -> str | None:
    if not (area_id := members.area_over(act.operation.id)):
        return None
    unit = arrivals.called(act, **described)
    held = commitments.committed().filter(unit=unit).first()
    if not passes_through(area_id, unit) or (held and held.operation_id != area_id):
        return None
    area = act.elsewhere(area_id)
    if held:
        text = f"{unit.call_sign} is with {area.operation.name}. Make a request for it."
        raise RULES["area-routing"].refusal(text)
    unit_in_one_place(act, unit)
    arrivals.send(area, unit)
    area.summary = f"{unit.call_sign}, dispatched for {act.operation.name}, is coming to the base"
    said = f"{unit.call_sign} goes to the base of {area.operation.name}, which deploys it"
    engine.put_away(act, rule="area-routing", subject=None)
    engine.apply(act, Finding("area-routing", f"{said}."))
    act.final = True
    return said


def take_from_the_base(act: Act, unit: Unit) -> None:
    """For a unit that is checked in at an incident. It is there, whatever the base had thought."""
    area_id = members.area_over(act.operation.id)
    for held in commitments.committed().filter(unit=unit, operation=area_id) if area_id else ():
        _leave_the_base(act, held, f"{held.call_sign} checked in at {act.operation.name}")


def return_from_the_base(act: Act, undone: Sequence[Change]) -> None:
    """For the undoing of a release."""
    units = [change.record_id for change in undone if change.type == "unit"]
    if units and (area_id := members.area_over(act.operation.id)):
        for held in commitments.committed().filter(unit__in=units, operation=area_id):
            _leave_the_base(act, held, f"{held.call_sign} stays at {act.operation.name} after all")


def keep_it_critical(
    request: Request, caller: Caller, operation: Operation, access: Access
) -> None:
    """Or a unit could be listed as something else, and then be released as any other is."""
    facts = {name: request.fields[name] for name in request.fields.keys() & {"kind", "type"}}
    if not (request.action.name == "unit.edit" and facts and access.standings):
        return
    unit = Commitment.objects.filter(operation=operation, unit=request.fields["unit"].id).first()
    area_id = _area_of(operation)
    if not (unit and area_id and critical.is_critical(area_id, unit)):
        return
    edited = Commitment(unit_id=unit.unit_id, **{"kind": unit.kind, "type": unit.type, **facts})
    if critical.is_critical(area_id, edited):
        return
    aide = operation.id == area_id and any(each.has_jurisdiction for each in access.standings)
    try:
        require_staff_of(area_id, caller, aide=aide)
    except Forbidden:
        text = f"{unit.call_sign} is critical, so only the area's staff may list it as another."
        raise critical.RULE.refusal(text) from None


def require_nothing_critical(act: Act, area_id: UUID, area: str) -> None:
    """For an incident that is going from under the area, other than by the area's word."""
    marks, here = (
        critical.marks_of(area_id),
        commitments.committed().filter(operation=act.operation),
    )
    if kept := [unit.call_sign for unit in here if critical.covers(marks, unit)]:
        raise critical.RULE.refusal(
            f"{act.operation.name} would leave {area} with {some(kept, 'critical unit')}. "
            "Ask the area command to take back what is critical first."
        )


def follow_comings_and_goings(act: Act) -> None:
    """It makes no query for a unit that only moves about the scene."""
    units = {
        id_: unit
        for id_, unit in act.changes_to(Commitment).items()
        if unit
        and not unit.part_of_id
        and (unit.status in AWAY or unit.checked_in_at == act.occurred_at)
    }
    if not units:
        return
    if (area_id := _area_of(act.operation)) is None:
        return
    before = snapshots.latest_versions(act.operation.id, "unit", units)
    were_here = {UUID(was["id"]) for was in before if was["status"] != UnitStatus.RELEASED}
    for id_, unit in sorted(units.items()):
        left = unit.status == UnitStatus.RELEASED
        if left != (id_ in were_here):
            continue
        if act.standing and act.operation.status == Status.OPEN:
            _require_leave(act, area_id, unit, left)
        # Undoing a check-in puts back an old release, and frees no unit.
        if left and act.operation.kind == INCIDENT and unit.since == act.occurred_at:
            _pass_it_on(act, area_id, unit)
    came = {str(id_) for id_, unit in units.items() if unit.status != UnitStatus.RELEASED}
    if came := came - set(map(str, were_here)):
        _strike_from_the_plan(act, came)


def _area_of(operation: Operation) -> UUID | None:
    return operation.id if operation.kind == AREA_COMMAND else members.area_over(operation.id)


def _strike_from_the_plan(act: Act, came: Collection[str]) -> None:
    """A unit that has gone and come back is needed again, whatever was approved before."""
    for plan in Demobilization.objects.filter(operation=act.operation):
        if not (rest := [each for each in plan.units if each not in came]):
            act.discard(plan)
        elif rest != plan.units:
            act.update(plan, units=rest)


def _require_leave(act: Act, area_id: UUID, unit: Commitment, left: bool) -> None:
    if not critical.is_critical(area_id, unit) or _is_excepted(act, unit):
        return
    if act.operation.id != area_id:
        raise _refusal(area_id, unit, left)
    if left:
        try:
            require_area_staff(act)
        except Forbidden:
            raise _refusal(area_id, unit, left) from None


def _is_excepted(act: Act, unit: Commitment) -> bool:
    """A diversion is announced under this rule. A plan checks its own critical units."""
    notices = filter(None, act.changes_to(Notice).values())
    announced = any(
        (each.rule, each.subject) == (critical.RULE.name, unit.unit_id) for each in notices
    )
    return announced or act.touched(Demobilization)


def _refusal(area_id: UUID, unit: Commitment, left: bool) -> Refusal:
    area = Operation.objects.get(id=area_id).name
    what, instead = (
        ("moves or releases", "Offer it in a demobilization plan")
        if left
        else ("allocates", "Make a request, or declare an emergency diversion")
    )
    facts = {name: getattr(unit, name) for name in ("call_sign", "kind", "type")}
    return critical.RULE.refusal(
        f"{unit.call_sign} is critical, so only {area} {what} it. {instead}.",
        current={"unit": unit.unit_id, "leaving": left, **facts},
    )


def _pass_it_on(act: Act, area_id: UUID, unit: Commitment) -> None:
    """A unit that was released goes where it had been ordered, or else to the base."""
    withdrawal = Withdrawal.objects.filter(operation=act.operation, unit=unit.unit_id).first()
    if commitments.committed().filter(unit=unit.unit_id).exists():
        if withdrawal:
            moving.call_off(act, withdrawal)
    elif withdrawal:
        act.say(moving.complete(act, withdrawal, unit))
        act.final = True
    elif passes_through(area_id, unit) and not _is_sent_home(act):
        area = act.elsewhere(area_id)
        arrivals.send_on(act, unit, area)
        area.say(f"{unit.call_sign}, released by {act.operation.name}, is coming to the base")
        if (said := f"Released units go to the base of {area.operation.name}") not in act.sequels:
            act.sequels.append(said)


def _is_sent_home(act: Act) -> bool:
    """Under a plan that the area command approved."""
    plans = snapshots.latest_versions(
        act.operation.id, "demobilization", act.changes_to(Demobilization)
    )
    return any(plan["status"] == "approved" for plan in plans)


def _leave_the_base(act: Act, held: Commitment, said: str) -> None:
    if critical.is_critical(held.operation_id, held):
        raise _refusal(held.operation_id, held, left=False)
    area = act.elsewhere(held.operation_id)
    commitments.release(area, held)
    area.say(said)
    act.final = True
