"""One operation's sight of others: giving it, ending it, and reading them all at once."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet

from macs import doorbell
from macs.agencies.callers import Caller
from macs.api.problems import Invalid, Refusal
from macs.journal import snapshots
from macs.journal.access import access_among, audience_of, operations_open_to, participants_of
from macs.journal.act import Act
from macs.journal.audiences import Audience, Level
from macs.journal.models import Head, Operation, Oversight, Status
from macs.journal.triggers import Trigger
from macs.prepared import prepared

# The types of record in an overview, and functions that pick some of another type's for it.
GLANCED: set[str] = {"operation", "participant", "oversight"}
GLANCED_IN_PART: list[Callable[[Sequence[UUID]], Q]] = []

OVERSIGHT_BEGUN: Trigger[Oversight] = Trigger()  # Fired on the overseen.
OVERSIGHT_ENDING: Trigger[Oversight] = Trigger()  # Fired on the overseen, once the record has gone.


@prepared
def overseers_of(operation: UUID) -> QuerySet[Oversight]:
    return Oversight.objects.filter(operation=operation).order_by("since")


def overseer_of(operation: UUID, kind: str) -> Oversight | None:
    return next((each for each in overseers_of(operation) if each.kind == kind), None)


def overseen_by(overseer: UUID) -> list[UUID]:
    return list(Oversight.objects.filter(overseer=overseer).values_list("operation", flat=True))


def at_or_below(operations: Iterable[UUID]) -> set[UUID]:
    """These, those that they oversee, and so on down."""
    found: set[UUID] = set()
    latest = set(operations)
    while latest:
        found |= latest
        below = Oversight.objects.filter(overseer__in=latest).values_list("operation", flat=True)
        latest = set(below) - found
    return found


def partner(act: Act, id_: UUID, kind: str, field: str) -> Act:
    """The act on an operation that the caller named in `field`, if the two could be linked."""
    if not operations_open_to(act.caller).filter(id=id_, kind=kind).exists():
        raise Invalid({field: f"You are part of no such {kind.replace('_', ' ')}."})
    require_linkable(act, (there := act.elsewhere(id_)).operation)
    return there


def require_linkable(act: Act, other: Operation) -> None:
    if other.status == Status.CLOSED:
        raise Refusal("operation-closed", f"{other.name} is closed. Reopen it first.")
    require_alike(act.operation, other)


def require_alike(one: Operation, other: Operation) -> None:
    if one.exercise != other.exercise:
        drill, real = (one, other) if one.exercise else (other, one)
        raise Refusal("exercise-and-real", f"{drill.name} is an exercise, and {real.name} is real.")


def begin(act: Act, overseer: Operation) -> Oversight:
    copied = {"kind": overseer.kind, "name": overseer.name}
    begun = act.save(Oversight(overseer=overseer, since=act.occurred_at, **copied))
    OVERSIGHT_BEGUN.fire(act, begun)
    return begun


def rename(act: Act, was: str) -> None:
    """Tell each operation that this one oversees of its new name."""
    for sight in Oversight.objects.filter(overseer=act.operation).order_by("operation"):
        there = act.elsewhere(sight.operation_id)
        there.summary = f"{was} is now called {act.operation.name}"
        there.update(sight, name=act.operation.name)


def end(act: Act, oversight: Oversight) -> None:
    act.discard(oversight)
    OVERSIGHT_ENDING.fire(act, oversight)
    for agency in participants_of([oversight.overseer_id])[oversight.overseer_id]:
        doorbell.ring(doorbell.LISTING, agency)


def name_another(act: Act, other: Operation) -> str:
    """Its name, for a summary that is then shown only to the agencies that may see it."""
    act.cite(other, Audience(Level.AGENCIES, frozenset(audience_of([other.id])[other.id])))
    return other.name


def overview(caller: Caller, overseer: UUID) -> list[dict[str, Any]]:
    """Three queries, however many there are, and one more for each that changes meanwhile."""
    overseen = Oversight.objects.filter(overseer=overseer).values("operation")
    operations = list(Operation.objects.filter(id__in=overseen).order_by("opened_at"))
    ids = [each.id for each in operations]
    audiences, wanted = audience_of(ids), Q(type__in=GLANCED)
    for pick in GLANCED_IN_PART:
        wanted |= pick(ids)
    heads = defaultdict(list)
    rows = Head.objects.filter(wanted, operation__in=ids).order_by("id")
    for operation_id, *head in rows.values_list("operation", *snapshots.HEAD):
        heads[operation_id].append(head)
    return [
        {
            "operation": each.id,
            "seq": each.seq,
            "epoch": access.epoch(each.epoch),
            "records": snapshots.records_among(heads[each.id], each.id, access.viewer, each.seq),
        }
        for each in operations
        if (access := access_among(caller, each.id, audiences[each.id]))
    ]
