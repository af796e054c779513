"""Fires timers. A timer's row goes in the transaction that performs it, so it fires just once."""

import logging
from contextlib import suppress
from datetime import timedelta
from functools import partial
from uuid import UUID

from django.utils import timezone

from macs.agencies.callers import MACS_ITSELF
from macs.journal import pipeline
from macs.journal.act import Act
from macs.journal.audiences import SEES_ALL
from macs.journal.locking import with_locks
from macs.journal.models import Operation, Timer
from macs.journal.registry import ACTIONS

logger = logging.getLogger(__name__)
RETRY_AFTER = timedelta(seconds=30)


class Lapsed(Exception):
    """A timer's procedure raises it, before changing anything, if its moment has passed."""


def fire_due() -> None:
    """Safe to run in any number of processes at once. One timer's failure holds up no other."""
    for timer in Timer.objects.filter(try_at__lte=timezone.now()).order_by("due_at"):
        try:
            with_locks([timer.operation_id], partial(_fire, timer))
        except Exception:
            logger.exception("The timer for %s failed, and will be tried again", timer.action)
            Timer.objects.filter(id=timer.id).update(try_at=timezone.now() + RETRY_AFTER)


def _fire(timer: Timer, operations: dict[UUID, Operation]) -> None:
    claimed, _ = Timer.objects.filter(id=timer.id).delete()
    if claimed:
        action = ACTIONS[timer.action]
        meta = {"occurred_at": timer.due_at}
        act = Act(operations[timer.operation_id], MACS_ITSELF, SEES_ALL, None, meta)
        with suppress(Lapsed):
            pipeline.run(action, act, action.input.read({"id": timer.subject}))
