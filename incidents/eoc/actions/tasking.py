"""Tasks, each with one owner and a time by which it is due."""

from datetime import datetime
from typing import Any

from incidents.centers.models import Desk
from incidents.eoc.actions.running import HERE
from incidents.eoc.models import Task
from incidents.organization import authority
from macs.agencies.inputs import KnownAgency
from macs.agencies.models import Agency
from macs.api.inputs import Flag, Moment, Text
from macs.api.problems import Conflict, Forbidden, Invalid
from macs.journal.access import ANY_MEMBER, TIMER, participants_of
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference, require_a_change
from macs.journal.models import Status
from macs.journal.registry import action
from macs.journal.timers import Lapsed


class OwnerFields(ActionInput):
    desk = Reference(Desk, required=False, help_text="Its owner, whoever holds it, or else:")
    agency = KnownAgency(required=False)


class AddTaskInput(NewRecordInput, OwnerFields):
    text = Text(1000)
    due_at = Moment()


class TaskInput(ActionInput):
    id = Reference(Task, source="task")


class EditTaskInput(TaskInput, OwnerFields):
    text = Text(1000, required=False)
    due_at = Moment(required=False)


class FinishTaskInput(TaskInput):
    outcome = Text(1000, required=False, allow_blank=True)
    done = Flag(required=False, help_text="False opens it again.")


@action("task.add", input=AddTaskInput, by=ANY_MEMBER, on=HERE)
def add_task(
    act: Act, *, desk: Desk | None = None, agency: Agency | None = None, **fields: Any
) -> str:
    """Give a desk or an agency something to do."""
    owner = _owner(act, desk, agency)
    task = act.add(Task(number=act.next_number(Task), set_by=act.speaker, **owner, **fields))
    act.schedule("task.fall_due", task, task.due_at)
    return _in_full(act, task)


@action("task.edit", input=EditTaskInput, by=ANY_MEMBER, on=HERE)
def edit_task(
    act: Act, *, task: Task, desk: Desk | None = None, agency: Agency | None = None, **fields: Any
) -> str:
    """Reword a task, pass it to another owner, or move its time."""
    _require_say_over(act, task)
    fields |= _owner(act, desk, agency) if desk or agency else {}
    require_a_change(fields, "text, due_at, desk or agency")
    if "due_at" in act.edit(task, **fields):
        _wind(act, task, task.done_at)
    return _in_full(act, task)


@action("task.finish", input=FinishTaskInput, by=ANY_MEMBER, on=HERE)
def finish_task(act: Act, *, task: Task, outcome: str = "", done: bool = True) -> str:
    """Mark a task done, with what came of it."""
    _require_say_over(act, task)
    if done and task.done_at:
        raise Conflict("done-already", f"Task {task.number} is done already.")
    task.outcome = outcome
    _wind(act, task, act.occurred_at if done else None)
    said = f"Task {task.number} {'done' if done else 'is open again'}: {task.text}"
    return f"{said}. {outcome}" if outcome else said


@action("task.fall_due", input=TaskInput, by=TIMER, on=HERE)
def fall_due(act: Act, *, task: Task) -> str:
    if act.operation.status == Status.CLOSED:
        raise Lapsed
    act.update(task, overdue=True)
    return f"Task {task.number} is overdue with {task.owner}: {task.text}"


def _wind(act: Act, task: Task, done_at: datetime | None) -> None:
    act.update(task, done_at=done_at, overdue=False)
    if done_at:
        act.unschedule("task.fall_due", task)
    else:
        act.schedule("task.fall_due", task, task.due_at)


def _owner(act: Act, desk: Desk | None, agency: Agency | None) -> dict[str, Any]:
    if desk and not agency:
        # Such a desk goes with its holder, and the task must not be left with nobody.
        heir = desk.agency if desk.does.many else None
        return {"owner": desk.title, "desk": desk.id, "agency": heir}
    if desk or not agency:
        raise Invalid({"desk": "Give it to either a desk or an agency."})
    if agency.code not in participants_of([act.operation.id])[act.operation.id]:
        raise Invalid({"agency": f"{agency.name} would not see it. Invite it first."})
    return {"owner": agency.name, "desk": None, "agency": agency}


def _require_say_over(act: Act, task: Task) -> None:
    desk = Desk.objects.filter(id=task.desk).first() if task.desk else None
    owner = task.agency_id or (desk and desk.agency_id) or ""
    own = act.acts_for(owner) or (desk and desk.person_id == act.caller.id)
    if not (own or authority.runs(act, None)):
        raise Forbidden(f"Only {task.owner}, or those who run {act.operation.name}, may do this.")


def _in_full(act: Act, task: Task) -> str:
    return f"Task {task.number} for {task.owner}, due {act.clock(task.due_at)}: {task.text}"
