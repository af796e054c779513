"""Tells a position that is late from one whose device has the wrong time."""

from datetime import datetime, timedelta

_UNSET = timedelta(days=1)  # A clock that is further behind may never have been set.
_FAST = timedelta(minutes=1)
_WATCHED_FOR = timedelta(seconds=5)


class Clock:
    """One device's. It is believed until it has been seen to keep pace while days behind."""

    def __init__(self) -> None:
        self._was_right = False
        self._behind: timedelta | None = None
        self._watched: tuple[datetime, datetime] | None = None  # What it said, and when.
        self._ahead = timedelta()

    def when(self, at: datetime, now: datetime) -> datetime:
        """The true time of a position that says `at` and arrives `now`."""
        if at - now > _FAST:  # Taking each as now would let a late one pass for the newest.
            self._ahead = max(self._ahead, at - now)
            return at - self._ahead
        if now - at <= _UNSET:
            self._was_right, self._ahead = True, timedelta()
        if self._was_right:
            return min(at, now)
        if self._behind is None:
            self._watch(at, now)
        if self._behind is None:
            return at
        self._behind = min(self._behind, now - at)
        return at + self._behind

    def _watch(self, at: datetime, now: datetime) -> None:
        """A backlog arrives faster than it was made, and a repeat does not advance at all."""
        said, heard = self._watched = self._watched or (at, now)
        if (passed := now - heard) >= _WATCHED_FOR:
            if abs(at - said - passed) <= passed / 4:
                self._behind = now - at
            self._watched = at, now
