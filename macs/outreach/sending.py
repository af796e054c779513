"""Works through the outbox. Any number of processes may do so at once, and may die at any point."""

import logging
import threading
from collections.abc import Iterator
from datetime import timedelta
from uuid import UUID, uuid4

from django.db import connection
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from macs.journal.access import audience_of
from macs.journal.models import Head
from macs.outreach import mail, outbox, webhooks
from macs.outreach.failures import Failure, Hopeless, Withheld
from macs.outreach.models import Channel, Delivery, Destination, State

logger = logging.getLogger(__name__)

WAITS = (2, 10, 30, 60, 120, 300, 600, 900, 1800, 3600, 3600, 3600)  # Seconds after each failure.
LEASE = timedelta(minutes=3)
KEPT_FOR = timedelta(days=30)
# Threads in each process. They are counted apart, so that a dead mail server holds up no webhook.
_ROOM: dict[str, threading.Semaphore] = {
    Channel.EMAIL: threading.Semaphore(8),
    Channel.WEBHOOK: threading.Semaphore(32),
}

Line = tuple[str, str]  # A channel and an address. A dead one takes up two threads at most.


def start_due() -> None:
    """Give each line that has work a thread, and return at once.

    The waiting is then done by no worker process, and so timers never queue behind it.
    """
    for line in lines_due():
        if _ROOM[line[0]].acquire(blocking=False):
            threading.Thread(target=_in_a_thread, args=(line,), name="outbox", daemon=True).start()


def lines_due() -> list[Line]:
    """The urgent first, and then the longest overdue."""
    due = _due().order_by("-urgent", "try_at").values_list("channel", "address")
    return list(dict.fromkeys(due))


def work_through(line: Line) -> None:
    """Until the line is clear, or fails: a dead one then waits its turn for a thread again."""
    for delivery in _claimed(line):
        if not _attempt(delivery):
            return


def try_again(delivery: Delivery) -> None:
    """Now, and with a full set of retries. One that is being sent is left to finish."""
    unsent = Delivery.objects.filter(id=delivery.id, state__in=[State.WAITING, State.FAILED])
    unsent.filter(claim=None).update(
        state=State.WAITING, tries=0, try_at=timezone.now(), dismissed=False
    )


def forget_old() -> None:
    Delivery.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()


def _due() -> QuerySet[Delivery]:
    """An urgent one does not wait for a routine one, whose sender may be slow or dead."""
    now, waiting = timezone.now(), Delivery.objects.filter(state=State.WAITING)
    busy = waiting.filter(try_at__gt=now, claim__isnull=False).values("address")
    return waiting.filter(try_at__lte=now).exclude(
        Q(urgent=False, address__in=busy) | Q(address__in=busy.filter(urgent=True))
    )


def _in_a_thread(line: Line) -> None:
    try:
        work_through(line)
    except Exception:
        logger.exception("The outbox met a fault, and will try again")
    finally:
        _ROOM[line[0]].release()
        connection.close()


def _claimed(line: Line) -> Iterator[Delivery]:
    """Of two who pick the same one, only the first finds its `try_at` as it was."""
    while first := _due().filter(address=line[1]).order_by("-urgent", "created_at").first():
        first.claim = uuid4()
        same = Delivery.objects.filter(id=first.id, state=State.WAITING, try_at=first.try_at)
        if not same.update(claim=first.claim, try_at=timezone.now() + LEASE, tries=F("tries") + 1):
            return
        yield first


def _attempt(delivery: Delivery) -> bool:
    """False after a failure that may pass."""
    state, cause = State.SENT, ""
    try:
        _look_again(delivery)
        if not connection.in_atomic_block:
            connection.close()  # Slow lines must not use up the database's connections.
        (mail if delivery.channel == Channel.EMAIL else webhooks).send(delivery)
    except Withheld as why:
        state, cause = State.WITHHELD, str(why)
    except Failure as why:
        state, cause = State.FAILED if isinstance(why, Hopeless) else State.WAITING, str(why)
    except Exception:
        logger.exception("Delivery %s met a fault", delivery.id)
        state, cause = State.WAITING, "MACS met a fault in sending it. Its log has the details."
    now, waits = timezone.now(), WAITS[delivery.tries :]
    Delivery.objects.filter(id=delivery.id, claim=delivery.claim).update(
        state=State.FAILED if state == State.WAITING and not waits else state,
        cause=cause,
        claim=None,
        try_at=now + timedelta(seconds=waits[0] if waits else 0),
        sent_at=now if state == State.SENT else None,
    )
    return state != State.WAITING


def _look_again(delivery: Delivery) -> None:
    """Much may have changed since it was queued. This also loads all that sending needs."""
    if delivery.destination_id:
        delivery.destination = Destination.objects.filter(id=delivery.destination_id).first()
        if delivery.destination is None:
            raise Withheld("Its destination was removed.")
    if not (delivery.operation and delivery.record_id):
        return
    delivery.exercise |= delivery.operation.exercise
    if delivery.exercise and delivery.destination and not delivery.destination.exercises:
        raise Withheld("It is an exercise, which this destination does not want.")
    _require_sight(delivery, delivery.operation.id, delivery.record_id)
    if last_look := outbox.LAST_LOOKS.get(delivery.record_type):
        last_look(delivery)


def _require_sight(delivery: Delivery, operation: UUID, record: UUID) -> None:
    head = Head.objects.filter(operation=operation, type=delivery.record_type, record_id=record)
    readers = head.exclude(record=None).values_list("readers", flat=True).first()
    if readers is None:
        raise Withheld("What it was about has been removed.")
    if agency := delivery.agency_id:
        if agency not in audience_of([operation])[operation]:
            raise Withheld("The agency is no longer part of the operation.")
        if not outbox.agency_sees(agency, readers):
            raise Withheld("The agency may no longer see what it was about.")
