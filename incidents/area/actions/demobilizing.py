"""An incident's plan to release units, and the area command's answer to it."""

from datetime import datetime
from uuid import UUID

from incidents.area import critical, decisions, members, ranking
from incidents.area.actions.running import AREA
from incidents.area.authority import AREA_STAFF
from incidents.area.models import Demobilization, PlanStatus, Topic
from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.organization.authority import COMMAND
from incidents.resources import commitments
from incidents.resources.actions.arriving import require_free_to_leave
from incidents.resources.models import Commitment
from incidents.scene.models import INCIDENT
from macs.api.inputs import Flag, Id, Many, Moment, Text
from macs.api.problems import Conflict
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference
from macs.journal.registry import action
from macs.journal.words import some


class WritePlanInput(ActionInput):
    units = Many(
        child=Reference(Commitment), min_length=1, max_length=500, help_text="In order of release."
    )
    release_at = Moment(required=False, help_text="Now, unless given.")
    remarks = Text(1000, required=False, allow_blank=True)


class DemobilizationInput(ActionInput):
    id = Reference(Demobilization, source="plan")


class AnswerPlanInput(ActionInput):
    id = Id(help_text="The plan's, in its incident. A plan that is written again has a new one.")
    approved = Flag()
    remarks = Text(1000, required=False, allow_blank=True)


@action("demobilization.write", input=WritePlanInput, by=COMMAND, on=(INCIDENT,))
def write_plan(
    act: Act, *, units: list[Commitment], release_at: datetime | None = None, remarks: str = ""
) -> str:
    """Say which units are to go, in place of any earlier plan. The area may use them elsewhere."""
    for unit in units:
        require_free_to_leave(act, unit)
    act.discard_all(list(Demobilization.objects.filter(operation=act.operation)))
    at, ids = release_at or act.occurred_at, [str(unit.unit_id) for unit in units]
    act.save(Demobilization(units=ids, release_at=at, remarks=remarks, status=PlanStatus.PROPOSED))
    return f"Demobilization planned for {act.clock(at)}: {_names(units)}"


@action("demobilization.withdraw", input=DemobilizationInput, by=COMMAND, on=(INCIDENT,))
def withdraw_plan(act: Act, *, plan: Demobilization) -> str:
    """Keep the units after all."""
    act.remove(plan)
    return "Demobilization plan withdrawn"


@action("demobilization.answer", input=AnswerPlanInput, by=AREA_STAFF, on=AREA)
def answer_plan(act: Act, *, id: UUID, approved: bool, remarks: str = "") -> str:
    """Approve an incident's plan, so that its units go home, or send it back."""
    plans = Demobilization.objects.filter(id=id, operation__in=ranking.ranks_in(act.operation.id))
    locked = [act.elsewhere(each.operation_id) for each in plans]
    if (plan := plans.all().first()) is None:
        raise Conflict("plan-gone", "That plan has been changed, withdrawn or carried out.")
    there, status = locked[0], PlanStatus.APPROVED if approved else PlanStatus.RETURNED
    there.update(plan, status=status, answer=remarks)
    there.summary = decisions.with_reason(
        f"Demobilization plan {status} by {act.operation.name}", remarks
    )
    said = f"Demobilization plan of {there.operation.name} {status}"
    return decisions.log(act, Topic.RESOURCES, said, remarks)


@action("demobilization.carry_out", input=DemobilizationInput, by=COMMAND, on=(INCIDENT,))
def carry_out_plan(act: Act, *, plan: Demobilization) -> str:
    """Release the plan's units. Unless an area command has approved, they go to its base."""
    here = commitments.committed().filter(operation=act.operation, unit__in=plan.units)
    units, area = list(here.order_by("unit_id")), members.area_over(act.operation.id)
    if units and area and plan.status != PlanStatus.APPROVED:
        marks = critical.marks_of(area)
        if kept := [unit for unit in units if critical.covers(marks, unit)]:
            text = f"The area command must approve first, since this releases {_names(kept)}."
            raise critical.RULE.refusal(text)
        text = f"{_names(units)} released under a plan that the area command had not approved."
        engine.apply(act, Finding("demob-approval", text))
    for unit in units:
        commitments.release(act, unit)
    with act.in_passing():
        act.remove(plan)
    return f"Demobilized: {_names(units)}" if units else "The plan's units had all gone already"


def _names(units: list[Commitment]) -> str:
    return some([unit.call_sign for unit in units], "unit")
