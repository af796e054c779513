from collections.abc import Iterator

from incidents.centers.desks import OPEN_ITEMS
from incidents.centers.models import Desk
from incidents.eoc import medical
from incidents.eoc.models import SignificantEvent, Task
from incidents.eoc.situation import MORE_SECTIONS
from incidents.requests import words
from incidents.requests.models import Holder, Request, RequestStatus
from macs.journal import mirrors
from macs.journal.act import Act
from macs.journal.audiences import Level
from macs.journal.models import Operation
from macs.journal.triggers import ACTION_ENDING

MORE_SECTIONS.extend([medical.patients, medical.hospitals])


@ACTION_ENDING.reaction
def restrict_an_event_with_its_source(act: Act, operation: Operation) -> None:
    """Restricting a record withdraws its past, and an event that was passed up is part of that."""
    restricted = {
        str(id_): record.readers
        for (_, id_), record in act.changed.items()
        if record and record.audience.level is Level.AGENCIES
    }
    if not restricted:
        return
    for event in SignificantEvent.objects.filter(operation=operation, origin=operation):
        audience = event.audience
        for id_ in restricted.keys() & event.draws_on:
            audience = audience.shared_with(restricted[id_])
        if audience != event.audience:
            mirrors.change(act, event, "A significant event was restricted", audience=audience)


@OPEN_ITEMS.append
def tasks_and_requests(act: Act, desk: Desk) -> Iterator[str]:
    for task in Task.objects.filter(desk=desk.id, done_at=None).order_by("due_at"):
        yield f"Task {task.number}, due {act.dated(task.due_at)}: {task.text}"
    if desk.does.runs:
        here = Request.objects.filter(operation=act.operation, held_in=act.operation)
        for each in here.filter(holder=Holder.EOC, status=RequestStatus.WAITING).order_by(
            "needed_at"
        ):
            yield f"{each.origin_name} {each.title}: {words.wanted(each, each.outstanding)}"
