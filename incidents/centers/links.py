"""A center's sight of the operations that it supports."""

from incidents.centers import desks
from incidents.centers.models import Desk
from incidents.scene.models import EOC
from macs.api.problems import Conflict, Refusal
from macs.journal import oversight
from macs.journal.act import Act
from macs.journal.models import Operation, Oversight, Status

# What every kind of center takes of the actions that name no kind.
BORROWED = (
    *("agency.invite", "agency.remove", "entry.undo", "note.add", "note.edit"),
    *("reminder.set", "reminder.clear", "notice.explain", "notice.dismiss"),
)


def link(act: Act, center: Operation) -> str:
    if linked := in_the_way(act, center):
        raise Conflict("linked-already", f"{linked.name} supports this already.")
    if center.id in oversight.at_or_below([act.operation.id]):
        raise Refusal("link-loop", f"{center.name} is this EOC, or is one that it supports.")
    oversight.begin(act, center)
    return f"{center.name} supports {act.operation.name}"


def in_the_way(act: Act, center: Operation) -> Oversight | None:
    """Requests go up one way, so there is one EOC. There may be several JICs."""
    for each in oversight.overseers_of(act.operation.id):
        if each.overseer_id == center.id or each.kind == center.kind == EOC:
            found: Oversight = each
            return found
    return None


def unlink(act: Act, linked: Oversight) -> str:
    oversight.end(act, linked)
    return f"{linked.name} no longer supports {act.operation.name}"


def stand_down(act: Act) -> str:
    act.edit(act.operation, status=Status.CLOSED, closed_at=act.occurred_at)
    for linked in Oversight.objects.filter(overseer=act.operation).order_by("operation"):
        there = act.elsewhere(linked.operation_id)
        there.summary = f"{act.operation.name} has stood down"
        oversight.end(there, linked)
    for desk in Desk.objects.filter(operation=act.operation).exclude(since=None):
        desks.vacate(act, desk)
    return f"{act.operation.name} stood down"
