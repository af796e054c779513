"""Follows one operation's positions, and says what is new to each viewer."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import QuerySet

from macs.journal.audiences import Viewer
from macs.prepared import prepared
from mapping.positions.models import Position

# A reader who is further behind than this many looks is sent everything again.
MEMORY = 120


class Latest(NamedTuple):
    readers: str
    shown: str  # JSON.


class News(NamedTuple):
    positions: list[str]  # Each as JSON.
    gone: list[UUID]
    whole: bool  # These are all that there are.


@prepared
def _rows(operation_ids: Collection[UUID]) -> QuerySet[Position, Any]:
    rows = Position.objects.filter(operation__in=operation_ids)
    return rows.values_list("operation_id", "mover", "readers", "shown")


def latest(operation_ids: Collection[UUID]) -> dict[UUID, dict[UUID, Latest]]:
    """By operation, and then by mover."""
    found: dict[UUID, dict[UUID, Latest]] = defaultdict(dict)
    for operation_id, mover, readers, shown in _rows(operation_ids):
        found[operation_id][mover] = Latest(readers, shown)
    return found


@dataclass
class Watch:
    """Give it `latest` from time to time. Each reader remembers the `look` that it was told of."""

    look: int = 0
    _now: Mapping[UUID, Latest] = field(default_factory=dict)
    _changed: dict[UUID, int] = field(default_factory=dict)
    _withdrawn: list[tuple[int, UUID, str]] = field(default_factory=list)

    def take(self, now: Mapping[UUID, Latest]) -> None:
        self.look += 1
        self._withdrawn = [each for each in self._withdrawn if each[0] > self.look - MEMORY]
        for mover, was in self._now.items():
            if mover not in now or now[mover].readers != was.readers:
                self._withdrawn.append((self.look, mover, was.readers))
        self._changed = {
            mover: self._changed[mover] if self._now.get(mover) == each else self.look
            for mover, each in now.items()
        }
        self._now = now

    def news(self, viewer: Viewer, since: int | None) -> News:
        """What has changed after the look `since`. None asks for everything."""
        seen = {mover: each for mover, each in self._now.items() if viewer.sees(each.readers)}
        if since is None or since < self.look - MEMORY:
            return News([each.shown for each in seen.values()], [], whole=True)
        gone = {
            mover
            for look, mover, readers in self._withdrawn
            if look > since and mover not in seen and viewer.sees(readers)
        }
        moved = [each.shown for mover, each in seen.items() if self._changed[mover] > since]
        return News(moved, sorted(gone), whole=False)
