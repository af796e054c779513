"""The picture as its screens had it. So an entry counts from when it was recorded, however late."""

from bisect import bisect_right
from datetime import datetime
from typing import Any
from uuid import UUID

from macs.journal import history, snapshots
from macs.journal.audiences import Viewer
from macs.journal.models import Entry, Head, Operation
from mapping.positions import past

_NEARBY_ENTRIES = 40


def time_of(operation: UUID, seq: int) -> datetime:
    entries = Entry.objects.filter(operation=operation, seq=seq)
    recorded: datetime = entries.values_list("recorded_at", flat=True).get()
    return recorded


def seq_at(operation: Operation, time: datetime) -> int:
    """The last entry by then, or the first. Times rise with `seq`, so halving needs no index."""
    numbers = range(1, operation.seq + 1)
    return max(1, bisect_right(numbers, time, key=lambda seq: time_of(operation.id, seq)))


def positions_at(operation: UUID, viewer: Viewer, time: datetime) -> list[str]:
    units = Head.objects.filter(operation=operation, type="unit")
    return past.positions_at(operation, viewer, time, units, "record_id")


def picture_at(operation: Operation, viewer: Viewer, seq: int) -> dict[str, Any]:
    """Its records, the journal that leads up to it, and the entries on either side."""
    before = history.page_before(operation.id, seq + 1, limit=_NEARBY_ENTRIES)
    entries, earliest = before.shown_to(viewer), before.events[0].entry.seq
    after = history.page_after(operation.id, seq, until=operation.seq, limit=_NEARBY_ENTRIES)
    # A step passes over what the viewer may not see, by a page at most.
    earlier = [max(1, earliest - 1), *(each["seq"] for each in entries[:-1])]
    later = [*(each["seq"] for each in after.shown_to(viewer)), after.through(seq)]
    return {
        "records": snapshots.records_at(operation.id, viewer, seq),
        "entries": entries,
        "earliest": earliest,
        "previous": earlier[-1] if seq > 1 else None,
        "next": later[0] if seq < operation.seq else None,
    }
