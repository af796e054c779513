"""What a unit is doing, and where."""

from typing import Any

from django.db.models import Q

from incidents.organization import authority
from incidents.organization.models import WAITING, Element
from incidents.resources import commitments
from incidents.resources.inputs import UnitFacts, UnitInput, task_field
from incidents.resources.models import Commitment, Standby, UnitStatus
from incidents.roster.models import Unit
from macs.api.inputs import Choice, Text, Whole
from macs.api.problems import Conflict
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act, Summary
from macs.journal.inputs import Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import ordinal, what_changed

_STATUSES = [*(each for each in UnitStatus.values if each != UnitStatus.RELEASED), *Standby.values]
_STATUS_HELP = "`level_one` and `on_deck` are kinds of `available`, and set `standby`."


class AssignUnitInput(UnitInput):
    element = Reference(
        Element, allow_null=True, help_text="Null is no element: directly under Command."
    )
    task = task_field()
    status = Choice(
        _STATUSES, required=False, help_text=f"What suits the place, unless given. {_STATUS_HELP}"
    )


class TaskInput(UnitInput):
    task = Text(200, allow_blank=True, help_text="Blank when it has finished.")


class StatusInput(UnitInput):
    status = Choice(_STATUSES, help_text=_STATUS_HELP)


class EditUnitInput(UnitInput, UnitFacts):
    call_sign = Text(40, required=False)
    due = Whole(min_value=1, max_value=999, required=False, allow_null=True)


@action("unit.assign", input=AssignUnitInput, by=ANY_MEMBER, undoable=True)
def assign_unit(
    act: Act,
    *,
    unit: Commitment,
    element: Element | None,
    task: str | None = None,
    status: str = "",
) -> Summary:
    """Send a unit to an element, with a task. One that was en route is taken to have arrived.

    A leader moves units within their element, and out of it to staging, base or rehab.
    """
    commitments.require_direction(act, unit)
    if element and element.kind not in WAITING and not act.acts_for(unit.agency_id):
        authority.require_say_over(act, element)
    if task is None:
        task = commitments.task_kept(unit, element) if element or status else ""
    return _reposted(act, unit, element, task, status)


@action("unit.set_task", input=TaskInput, by=ANY_MEMBER, undoable=True)
def set_task(act: Act, *, unit: Commitment, task: str) -> Summary:
    """Give a unit a task where it is, which starts its time on task afresh."""
    commitments.require_direction(act, unit)
    status = unit.status if unit.status == UnitStatus.EN_ROUTE else ""
    return _reposted(act, unit, unit.element, task, status)


@action("unit.set_status", input=StatusInput, by=ANY_MEMBER, undoable=True)
def set_status(act: Act, *, unit: Commitment, status: str) -> Summary:
    """Change a unit's status where it is. One that is no longer at work loses its task."""
    commitments.require_direction(act, unit)
    idle = status in (UnitStatus.AVAILABLE, UnitStatus.OUT_OF_SERVICE, *Standby.values)
    return _reposted(act, unit, unit.element, "" if idle else unit.task, status)


@action("unit.edit", input=EditUnitInput, by=ANY_MEMBER)
def edit_unit(act: Act, *, unit: Commitment, **fields: Any) -> str:
    """Change a unit's call sign, kind, type, head count or due order. Its history follows it.

    For a unit on the roster, the change holds for this incident alone.
    """
    require_a_change(fields, "call_sign, kind, type, personnel or due")
    commitments.require_direction(act, unit)
    known, call_sign = commitments.lock(unit), unit.call_sign
    on_its_way = unit.status == UnitStatus.EN_ROUTE
    standing = on_its_way and unit.task == commitments.standing_assignment(act, unit.kind, unit.due)
    changed = act.edit(unit, **fields)
    if standing and not unit.element_id:
        act.update(unit, task=commitments.standing_assignment(act, unit.kind, unit.due))
    if "call_sign" in changed:
        commitments.require_command_of(act, unit.agency_id)
        key = Unit.key_for(unit.call_sign, known.home)
        namesakes = Q(key=key) | Q(id__in=commitments.going_by(act, known.agency_id, key))
        if Unit.objects.filter(namesakes, agency=known.agency_id).exclude(id=known.id).exists():
            raise Conflict("call-sign-taken", f"{known.agency_id} has another {unit.call_sign}.")
    if not known.listed:
        known.call_sign, known.kind, known.type = unit.call_sign, unit.kind, unit.type
        known.save()
    phrases = {
        "call_sign": f"is now called {unit.call_sign}",
        "kind": f"is listed as {unit.get_kind_display().lower()}",
        "type": f"is type {unit.type}" if unit.type else "has no type",
        "personnel": "has no head count"
        if unit.personnel is None
        else f"has a crew of {unit.personnel}",
        "due": f"is {ordinal(unit.due)} due" if unit.due else "has no due order",
    }
    return f"{call_sign} {what_changed(phrases, changed)}"


def _reposted(
    act: Act, unit: Commitment, element: Element | None, task: str, status: str
) -> Summary:
    fields: dict[str, Any] = {"status": status} if status else {}
    if status in Standby.values:
        fields = {"status": UnitStatus.AVAILABLE, "standby": status}
    act.expect(unit, ("element", "task", "status"))
    commitments.post(act, unit, element, task, **fields)
    if element:
        act.cite(element)
    said = f"{unit.call_sign} {commitments.whereabouts(unit)}"
    return Summary(said, otherwise=f"{unit.call_sign} reassigned")
