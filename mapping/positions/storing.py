"""Writes a batch of fixes: the latest of each mover, and the points that its track keeps."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import datetime, timedelta
from typing import Any, NamedTuple
from uuid import UUID

import orjson
from django.db import transaction

from macs import bulk
from mapping.positions.fixes import Fix, Source
from mapping.positions.models import Position, Report, TrackPoint

SLOT_SECONDS = 10
# One that stands still, to about ten metres, gets a point only this often.
_RESTING_SECONDS = 300
_RESTING_DECIMALS = 4
# A crew is where its phone or TAK client is, and not where it parked, until that falls silent.
_CARRIED_COUNTS_FOR = timedelta(minutes=2)


class _Last(NamedTuple):
    at: datetime
    source: str
    spot: object

    def outranks(self, fix: Fix) -> bool:
        carried = self.source != Source.VEHICLE and fix.source is Source.VEHICLE
        return carried and abs(fix.at - self.at) < _CARRIED_COUNTS_FOR


def slot_of(moment: datetime) -> int:
    return int(moment.timestamp()) // SLOT_SECONDS


def store(fixes: Iterable[Fix]) -> None:
    """A fix that is older than the mover's latest goes into its track alone."""
    by_operation: dict[UUID, list[Fix]] = defaultdict(list)
    for fix in sorted(fixes, key=lambda fix: fix.at):
        by_operation[fix.operation_id].append(fix)
    latest: dict[tuple[UUID, UUID], Position] = {}
    points: dict[tuple[UUID, UUID, int], TrackPoint] = {}
    for operation_id, its in by_operation.items():
        lasts = _lasts(operation_id, {fix.id for fix in its})
        for fix in its:
            last = lasts.get(fix.id)
            if last and last.outranks(fix):
                continue
            shown, slot = fix.shown(), slot_of(fix.at)
            fields = {
                "operation_id": operation_id,
                "mover": fix.id,
                "at": fix.at,
                "readers": str(fix.readers),
                "shown": orjson.dumps(shown).decode(),
            }
            latest[operation_id, fix.id] = Position(**fields)
            lasts[fix.id] = _last(fix.at, shown)
            if not last or last.spot != lasts[fix.id].spot:
                points[operation_id, fix.id, slot] = TrackPoint(slot=slot, **fields)
    # In one order, so that two processes never wait for each other.
    with transaction.atomic():
        _keep_later([latest[key] for key in sorted(latest)])
        _keep_later([points[key] for key in sorted(points)], "slot")


def _lasts(operation_id: UUID, movers: Collection[UUID]) -> dict[UUID, _Last]:
    rows = Position.objects.filter(operation=operation_id, mover__in=movers)
    return {
        mover: _last(at, orjson.loads(shown))
        for mover, at, shown in rows.values_list("mover", "at", "shown")
    }


def _last(at: datetime, shown: Mapping[str, Any]) -> _Last:
    place = (round(shown[axis], _RESTING_DECIMALS) for axis in ("latitude", "longitude"))
    return _Last(at, shown["source"], (at.timestamp() // _RESTING_SECONDS, *place))


def _keep_later(rows: Sequence[Report], *also_unique: str) -> None:
    unique = ("operation_id", "mover", *also_unique)
    bulk.create(rows, unique, ("at", "readers", "shown"), if_greater="at")
