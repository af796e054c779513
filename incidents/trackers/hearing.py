"""Puts a tracker's report in the operation that its unit is on."""

from collections import defaultdict
from datetime import datetime, timedelta
from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery, UUIDField
from django.db.models.functions import Coalesce
from django.utils import timezone

from incidents.resources import commitments
from incidents.trackers import trackers
from incidents.trackers.forms import Report
from incidents.trackers.models import Tracker
from macs.api.problems import NotFound
from macs.batches import Batches
from macs.journal.audiences import Audience, Level
from macs.prepared import prepared
from mapping.positions import reporting
from mapping.positions.fixes import Fix, Source

_HEARD_PRECISION = timedelta(seconds=30)
_LONG_AGO = timedelta(days=1)


@prepared
def _tracker(digest: str) -> QuerySet[Tracker, Any]:
    """With its unit's place, in one query: at each, this thread may wait its turn for the GIL."""
    held = commitments.committed().filter(unit=OuterRef("unit"))
    held = held.annotate(joined_at=Coalesce("dispatched_at", "checked_in_at", "since"))
    place: tuple[Subquery, ...] = (
        Subquery(held.values("operation"), output_field=UUIDField()),  # Or SQLite gives text.
        *(Subquery(held.values(each)) for each in ("call_sign", "joined_at")),
    )
    found = trackers.in_use().filter(digest=digest)
    return found.values_list("unit", "unit__agency", "seen_by", "heard_at", "fault", *place)


def hear(report: Report) -> tuple[int, str]:
    """How many of its readings were kept and, if not all, why."""
    digest, now = trackers.digest(report.identifier), timezone.now()
    if not (found := _tracker(digest)):
        raise NotFound(
            "No tracker has this identifier. An administrator sets one up in the roster."
        )
    unit_id, agency, seen_by, heard_at, last_fault, operation_id, call_sign, joined_at = found[0]
    timed = [(each.at or now, each.measures) for each in report.readings]
    fault = report.fault or _clock_fault([at for at, _ in timed], now)
    if not heard_at or now - heard_at > _HEARD_PRECISION or fault != last_fault:
        _hearings.add((digest, fault))
    if operation_id is None:
        return 0, fault or "The unit is on no incident."
    readers = Audience(Level(seen_by)).including(agency)
    # A device sends what it saved while it had no signal, and some may be from before the call.
    ours = [(at, measures) for at, measures in timed if at >= joined_at]
    mover = {"id": unit_id, "name": call_sign, "readers": readers, "source": Source.VEHICLE}
    for at, measures in ours:
        reporting.report(Fix(operation_id=operation_id, at=at, **mover, **measures))
    early = "It is from before the unit joined its incident." if len(ours) < len(timed) else ""
    return len(ours), fault or early


def _clock_fault(times: list[datetime], now: datetime) -> str:
    late = now - max(times, default=now) > _LONG_AGO
    return "It was more than a day old. Is the device's clock right?" if late else ""


def _note(hearings: list[tuple[str, str]]) -> None:
    by_fault: dict[str, list[str]] = defaultdict(list)
    for digest, fault in dict(hearings).items():
        by_fault[fault].append(digest)
    for fault, digests in by_fault.items():
        Tracker.objects.filter(digest__in=digests).update(heard_at=timezone.now(), fault=fault)


_hearings = Batches("trackers' hearings", _note, seconds=2)
