"""Takes fixes as they come and stores them in batches, so that none costs a lock or a sync."""

from collections import defaultdict
from collections.abc import Callable, Collection
from dataclasses import replace
from datetime import datetime, timedelta
from uuid import UUID

from django.conf import settings
from django.utils import timezone

from macs.batches import Batches
from mapping.positions.fixes import Fix
from mapping.positions.models import Position
from mapping.positions.storing import store

BATCH_SECONDS = 0.5
# Each is given an operation and some movers, and says which of them have left it.
DEPARTURES: list[Callable[[UUID, Collection[UUID]], Collection[UUID]]] = []


def report(fix: Fix) -> None:
    """Never waits: it is stored within a moment. Inside a transaction it is stored with that.

    A time in the future is taken as now, or it would outrank every true one until then.
    """
    now = timezone.now()
    if fix.at >= kept_since(now):
        _batches.add(replace(fix, at=now) if fix.at > now else fix)


def forget(operation_id: UUID, movers: Collection[UUID]) -> None:
    """Take them off the map. Their tracks stay."""
    Position.objects.filter(operation=operation_id, mover__in=movers).delete()


def kept_since(now: datetime) -> datetime:
    return now - timedelta(days=settings.MACS_TRACK_DAYS)


def _store(fixes: list[Fix]) -> None:
    """One who left while its fix was waiting would otherwise be put back on the map for good."""
    store(fixes)
    movers: dict[UUID, set[UUID]] = defaultdict(set)
    for fix in fixes:
        movers[fix.operation_id].add(fix.id)
    for operation_id, its in movers.items():
        if left := [mover for departed in DEPARTURES for mover in departed(operation_id, its)]:
            forget(operation_id, left)


_batches = Batches("positions", _store, seconds=BATCH_SECONDS)
