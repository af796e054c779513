"""Takes fixes as they come and stores them in batches, so that none costs a lock or a sync."""

import logging
import os
import threading
import time
from collections import deque
from collections.abc import Collection
from dataclasses import replace
from datetime import datetime, timedelta
from functools import cache
from uuid import UUID

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection
from django.utils import timezone

from mapping.positions.fixes import Fix
from mapping.positions.models import Position
from mapping.positions.storing import store

logger = logging.getLogger(__name__)

BATCH_SECONDS = 0.5
_MOST_IN_A_BATCH = 2000
# While the database is away this many wait, and beyond it the oldest are let go.
_waiting: deque[Fix] = deque(maxlen=100_000)
_arrived, _starting = threading.Event(), threading.Lock()


def report(fix: Fix) -> None:
    """Never waits: it is stored within a moment. Inside a transaction it is stored with that.

    A time in the future is taken as now, or it would outrank every true one until then.
    """
    now = timezone.now()
    if fix.at < kept_since(now):
        return
    fix = replace(fix, at=now) if fix.at > now else fix
    if connection.in_atomic_block:
        store([fix])
        return
    _waiting.append(fix)
    with _starting:
        _start_writing(os.getpid())
    _arrived.set()


def forget(operation_id: UUID, movers: Collection[UUID]) -> None:
    """Take them off the map. Their tracks stay."""
    Position.objects.filter(operation=operation_id, mover__in=movers).delete()


def kept_since(now: datetime) -> datetime:
    return now - timedelta(days=settings.MACS_TRACK_DAYS)


@cache
def _start_writing(process_id: int) -> None:
    threading.Thread(target=_write, name="positions", daemon=True).start()


def _write() -> None:
    while _arrived.wait():
        _arrived.clear()
        batch = [_waiting.popleft() for _ in range(min(len(_waiting), _MOST_IN_A_BATCH))]
        try:
            store(batch)
        except (InterfaceError, OperationalError) as error:
            logger.warning("Positions are waiting for the database: %s", error)
            _waiting.extend(batch)
            connection.close()
        except Exception:
            logger.exception("%d positions could not be stored", len(batch))
        if _waiting:
            _arrived.set()
        time.sleep(BATCH_SECONDS)
