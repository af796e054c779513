"""Who sits where, and what that lets them do."""

from collections.abc import Callable, Iterable
from datetime import datetime
from uuid import UUID

from django.db.models import Min

from incidents.centers.models import Desk, Handover
from incidents.scene.models import CENTERS
from macs.journal.act import Act

# Each lists what the relief at a desk takes on.
OPEN_ITEMS: list[Callable[[Act, Desk], Iterable[str]]] = []


def held_by_caller(act: Act) -> list[Desk]:
    if act.operation.kind not in CENTERS:
        return []
    return list(Desk.objects.filter(operation=act.operation, person=act.caller.id))


def caller_runs_it(act: Act) -> bool:
    return any(desk.does.runs for desk in held_by_caller(act))


def held_since(person: UUID, operation: UUID) -> datetime | None:
    """Being offered a desk counts, or an observer could never accept one."""
    desks = Desk.objects.filter(operation=operation, person=person)
    offers = Handover.objects.filter(operation=operation, person=person, accepted_at=None)
    since: datetime | None = desks.aggregate(first=Min("since"))["first"]
    return since or offers.aggregate(first=Min("offered_at"))["first"]


def seat_the_caller(act: Act, function: str) -> None:
    own = {"holder": act.caller.name, "person_id": act.caller.id, "agency_id": act.agency}
    desk = Desk.objects.filter(operation=act.operation, function=function).first()
    act.update(desk or Desk(function=function), since=act.occurred_at, **own)


def vacate(act: Act, desk: Desk) -> None:
    act.discard_all(list(Handover.objects.filter(desk=desk.id, accepted_at=None)))
    if desk.does.many:
        act.discard(desk)
    else:
        act.update(desk, holder="", person=None, agency=None, contact="", since=None)
