from uuid import UUID

from incidents.accountability.models import Member
from incidents.alarms.models import Alarm
from incidents.area import authority, base, critical, members, moving, rules
from incidents.area.models import AreaIncident, Demobilization, Stage, Withdrawal
from incidents.command.models import Command, Report
from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.organization.models import Element, Position
from incidents.requests import copies
from incidents.requests.models import Request
from incidents.requests.triggers import REQUEST_ANSWERING, UNIT_SUPPLIED, Filling
from incidents.resources import arrivals
from incidents.resources.models import Commitment, UnitStatus
from incidents.resources.triggers import UNIT_SOUGHT
from incidents.scene.models import AREA_COMMAND, INCIDENT, Incident
from incidents.scene.triggers import INCIDENT_CLOSED
from macs.journal import oversight, pipeline
from macs.journal.act import Act
from macs.journal.audiences import Level
from macs.journal.models import Operation, Oversight, Participant, Status
from macs.journal.oversight import OVERSIGHT_ENDING
from macs.journal.triggers import ACTION_ENDING, UNDO_BEGINNING
from mapping.features.models import Feature
from mapping.geometry import outline

pipeline.GUARDS.extend(
    [authority.no_tactics_from_above, authority.no_governing_from_below, base.keep_it_critical]
)
arrivals.REDIRECTIONS.append(base.dispatch_to_the_base)
UNIT_SOUGHT.reaction(base.take_from_the_base)
UNDO_BEGINNING.reaction(base.return_from_the_base)


@REQUEST_ANSWERING.reaction
def require_the_staff_of_an_area(act: Act, request: Request) -> None:
    if act.operation.kind == AREA_COMMAND:
        authority.require_area_staff(act)


@UNIT_SUPPLIED.reaction
def serve_in_order(act: Act, filling: Filling) -> None:
    if act.operation.kind == AREA_COMMAND:
        engine.apply(act, rules.priority_order(act, filling.unit, filling.request.origin_id))


@UNIT_SUPPLIED.reaction
def keep_each_to_its_own_say(act: Act, filling: Filling) -> None:
    """Filling a request gives nobody a say over a unit that they would not otherwise have."""
    request, unit = filling
    if request.origin_id == act.operation.id:
        if unit.element_id:
            authority.require_not_from_above(act.operation, act.caller, act.meta)
        return
    area = members.area_over(request.origin_id)
    if area and critical.is_critical(area, unit) and not copies.beyond(request, area):
        raise critical.RULE.refusal(
            f"{unit.call_sign} is critical, so only the area command over "
            f"{request.origin_name} allocates it. The request must go there."
        )


@OVERSIGHT_ENDING.reaction
def leave_the_area(act: Act, ended: Oversight) -> None:
    """By its own word, by the area's, or with the end of its place in a complex."""
    if ended.kind != AREA_COMMAND:
        return
    if act.first.operation.id != ended.overseer_id:
        base.require_nothing_critical(act, ended.overseer_id, ended.name)
    orders = Withdrawal.objects.filter(area=ended.overseer_id)
    for withdrawal in orders.filter(operation=act.operation):
        moving.call_off(act, withdrawal)
    # An area that is closing calls off every order, as each incident leaves.
    for withdrawal in orders.filter(destination=act.operation, area__status=Status.OPEN):
        moving.turn_to_the_base(act, withdrawal)
    _ask_for_a_review(act, [ended.overseer_id])


@INCIDENT_CLOSED.reaction
def drop_its_plan(act: Act, incident: Incident) -> None:
    for plan in Demobilization.objects.filter(operation=act.operation).exclude(status="approved"):
        act.discard(plan)


@ACTION_ENDING.reaction
def keep_the_area_informed(act: Act, operation: Operation) -> None:
    # First, since part of a complex that closes is about to leave the area too.
    base.follow_comings_and_goings(act)
    if operation.kind != INCIDENT:
        return
    if act.touched(Oversight):
        members.follow_its_lead(act)
    if act.touched(Operation):
        _keep_exercises_apart(act)
    if operation.seq == 0:
        _queue_the_new_call(act)
    elif act.touched(Operation, Incident):
        listing = AreaIncident.objects.filter(incident=operation, operation__status=Status.OPEN)
        _ask_for_a_review(act, list(listing.values_list("operation", flat=True)))
    shapes_the_area = act.touched(Operation, Incident, Oversight, Command, Element, Feature)
    if shapes_the_area and (area := members.area_over(operation.id)):
        _ask_for_a_review(act, [area])
        for report in filter(None, act.changes_to(Report).values()):
            members.note_report(act, report)
    gone = any(
        not u or u.status == UnitStatus.RELEASED for u in act.changes_to(Commitment).values()
    )
    if gone or act.touched(Member, Position, Alarm):
        # By a timer, so that recording an exit neither waits for other locks nor loses its undo.
        for withdrawal in Withdrawal.objects.filter(operation=operation):
            act.schedule("unit.withdraw", withdrawal, act.now)


def _keep_exercises_apart(act: Act) -> None:
    for above in oversight.overseers_of(act.operation.id):
        oversight.require_alike(act.operation, above.overseer)


def _queue_the_new_call(act: Act) -> None:
    """Only for an area that its agency is part of. Nothing at the call waits for the area."""
    areas = Participant.objects.filter(
        agency=act.agency,
        operation__kind=AREA_COMMAND,
        operation__status=Status.OPEN,
        operation__exercise=act.operation.exercise,
    )
    bounds = Feature.objects.filter(
        operation__in=areas.values("operation"), category="area_boundary"
    )
    spot = outline(act.get(Incident, act.operation.id).location)
    around = (
        e for e in bounds if e.readers.level is not Level.AGENCIES and e.shape.intersects(spot)
    )
    for id_ in sorted({each.operation_id for each in around}):
        area = act.elsewhere(id_)
        entry = members.entry_for(area, act.operation, Stage.QUEUED)
        area.summary = f"New call inside the area: {entry.name}"
        text = f"This call is inside the area of {area.operation.name}, which has it in its queue."
        engine.apply(act, Finding("area-routing", text))


def _ask_for_a_review(act: Act, areas: list[UUID]) -> None:
    """Without taking the area's lock, so that no incident's work waits on another's."""
    act.prompt("area.review", areas)
