"""Writes a batch of fixes: the latest of each mover, and the points that its track keeps."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any
from uuid import UUID

import orjson
from django.db import transaction

from macs import bulk
from mapping.positions.fixes import Fix
from mapping.positions.models import Position, Report, TrackPoint

SLOT_SECONDS = 10
# One that stands still, to about ten metres, gets a point only this often.
_RESTING_SECONDS = 300
_RESTING_DECIMALS = 4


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
        spots = _last_spots(operation_id, {fix.id for fix in its})
        for fix in its:
            shown, slot = fix.shown(), slot_of(fix.at)
            fields = {
                "operation_id": operation_id,
                "mover": fix.id,
                "at": fix.at,
                "readers": str(fix.readers),
                "shown": orjson.dumps(shown).decode(),
            }
            latest[operation_id, fix.id] = Position(**fields)
            spot = _spot(fix.at, shown)
            if spots.get(fix.id) != spot:
                points[operation_id, fix.id, slot] = TrackPoint(slot=slot, **fields)
            spots[fix.id] = spot
    # In one order, so that two processes never wait for each other.
    with transaction.atomic():
        _keep_later([latest[key] for key in sorted(latest)])
        _keep_later([points[key] for key in sorted(points)], "slot")


def _last_spots(operation_id: UUID, movers: Collection[UUID]) -> dict[UUID, object]:
    rows = Position.objects.filter(operation=operation_id, mover__in=movers)
    return {
        mover: _spot(at, orjson.loads(shown))
        for mover, at, shown in rows.values_list("mover", "at", "shown")
    }


def _spot(at: datetime, shown: Mapping[str, Any]) -> object:
    place = (round(shown[axis], _RESTING_DECIMALS) for axis in ("latitude", "longitude"))
    return (at.timestamp() // _RESTING_SECONDS, *place)


def _keep_later(rows: Sequence[Report], *also_unique: str) -> None:
    unique = ("operation_id", "mover", *also_unique)
    bulk.create(rows, unique, ("at", "readers", "shown"), if_greater="at")
