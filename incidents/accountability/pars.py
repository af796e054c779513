"""The course of a PAR. One is open at a time, and it is complete only when nobody is silent."""

from collections.abc import Collection
from datetime import datetime, timedelta
from uuid import UUID

from django.db.models import QuerySet

from incidents.accountability.models import Par, ParCall, ParCause, ParClock, ParStatus
from incidents.command import clocks
from incidents.command.models import ReportKind
from incidents.resources import commitments
from incidents.resources.models import Commitment
from macs.journal.act import Act
from macs.journal.records import find
from macs.journal.words import some
from macs.prepared import prepared

WARNING = timedelta(minutes=1)
_WITHDRAWALS = {ParCause.DEFENSIVE, ParCause.EVACUATION}


def open_par(act: Act) -> Par | None:
    return next(iter(_open(act.operation.id)), None)


def silent_in(par: Par) -> QuerySet[ParCall]:
    return ParCall.objects.filter(par=par, answered_at=None)


def call_everyone(
    act: Act,
    cause: ParCause,
    *,
    sought: Collection[UUID] = (),
    also: Collection[UUID] = (),
    at: datetime | None = None,
) -> Par:
    """Take over from any open PAR: what was answered before this cause says nothing of now.

    A cause that is entered late still calls from now, since nobody has been asked until now.
    """
    earlier, units = open_par(act), {*sought, *also, *_on_scene(act)}
    holds_streams = cause in _WITHDRAWALS or bool(earlier and earlier.holds_streams)
    if earlier:
        units |= set(silent_in(earlier).values_list("unit", flat=True))
        end(act, earlier, ParStatus.SUPERSEDED)
    par = _begin(act, cause, at or act.now, whole=True, holds_streams=holds_streams)
    act.discard_all(list(ParCall.objects.filter(operation=act.operation).exclude(unit__in=units)))
    call(act, par, units, par.started_at, sought)
    complete_if_answered(act, par)
    return par


def call_some(
    act: Act, cause: ParCause, units: Collection[UUID], *, sought: Collection[UUID] = ()
) -> Par:
    """They join the open PAR, or answer it again, or else have one of their own."""
    par = open_par(act) or _begin(act, cause, act.now, whole=False)
    call(act, par, units, act.now, sought)
    return par


def trigger(
    act: Act, cause: ParCause, *, sought: Collection[UUID] = (), also: Collection[UUID] = ()
) -> None:
    """Call everyone, as the consequence of another action."""
    with act.in_passing():
        par = call_everyone(act, cause, sought=sought, also=also)
    act.sequels.append(f"PAR {par.number} started")


def trigger_for(act: Act, cause: ParCause, units: Collection[Commitment]) -> None:
    if units:
        with act.in_passing():
            par = call_some(act, cause, [each.unit_id for each in units])
        names = some([each.call_sign for each in units], "unit")
        act.sequels.append(f"PAR {par.number} calls {names}")


def call(
    act: Act, par: Par, units: Collection[UUID], at: datetime, sought: Collection[UUID] = ()
) -> None:
    """One that is still silent keeps its wait, and is still sought if it was."""
    earlier = ParCall.objects.filter(operation=act.operation, unit__in=units).select_related("par")
    calls = {each.unit_id: each for each in earlier}
    for unit in units:
        each = calls.setdefault(unit, ParCall(unit_id=unit, called_at=at))
        each.called_at = max(each.called_at, at)
        if each._state.adding or each.answered_at or each.par.status == ParStatus.ABANDONED:
            each.waiting_since, each.sought = each.called_at, False
        each.par, each.answered_at, each.sought = par, None, each.sought or unit in sought
    act.save_all(list(calls.values()))


def complete_if_answered(act: Act, par: Par) -> bool:
    if silent_in(par).exists():
        return False
    end(act, par, ParStatus.COMPLETE)
    if par.whole and (command := clocks.command_of(act)):
        clocks.owe_report(act, command, ReportKind.BRIEF)
    return True


def end(act: Act, par: Par, status: ParStatus) -> None:
    silent = commitments.call_signs_of(act, list(silent_in(par).values_list("unit", flat=True)))
    called, ended_at = ParCall.objects.filter(par=par).count(), max(par.started_at, act.occurred_at)
    act.update(par, status=status, ended_at=ended_at, called=called, silent=silent)


def wind(act: Act) -> None:
    """The timer counts from the start of the last whole PAR, so a slow one delays no other."""
    command, due_at = clocks.command_of(act), None
    if command and (minutes := command.timers["par"]):
        whole = Par.objects.filter(operation=act.operation, whole=True).order_by("-number")
        starts = [command.established_at, *whole.values_list("started_at", flat=True)[:1]]
        due_at = max(starts) + timedelta(minutes=minutes)
    clock = find(ParClock, act.operation, act.operation.id) or ParClock(id=act.operation.id)
    if due_at == clock.due_at:
        return
    act.update(clock, due_at=due_at, warning=False)
    act.unschedule("par.warn", clock)
    act.unschedule("par.due", clock)
    if due_at:
        act.schedule("par.due", clock, due_at)
    if due_at and due_at > act.now:
        act.schedule("par.warn", clock, max(act.now, due_at - WARNING))


def _begin(act: Act, cause: ParCause, at: datetime, **fields: bool) -> Par:
    last = Par.objects.filter(operation=act.operation).order_by("-number").first()
    number, started_at = (last.number + 1, max(at, last.started_at)) if last else (1, at)
    return act.save(Par(number=number, cause=cause, started_at=started_at, **fields))


def _on_scene(act: Act) -> set[UUID]:
    return set(commitments.on_scene(act).values_list("unit", flat=True))


@prepared
def _open(operation: UUID) -> QuerySet[Par]:
    return Par.objects.filter(operation=operation, status=ParStatus.OPEN)
