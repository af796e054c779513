"""How far a feed can be relied on at present."""

from datetime import datetime, timedelta
from enum import StrEnum

from incidents.alerts.models import Feed

INTERVAL = timedelta(seconds=60)
_OVERDUE = timedelta(minutes=3)


class Health(StrEnum):
    WAITING = "waiting"  # For its first check, or the first since it was last followed.
    WORKING = "working"
    PARTIAL = "partial"  # Some of its entries cannot be read.
    FAILING = "failing"
    STALE = "stale"  # Nothing is checking it.


DOUBTFUL = (Health.PARTIAL, Health.FAILING, Health.STALE)


def of(feed: Feed, now: datetime, *, followed: bool) -> Health:
    """For one that nobody follows, it is how its last check went."""
    if (followed or not feed.checked_at) and now > feed.due_at + _OVERDUE:
        return Health.STALE
    if feed.failures:
        return Health.FAILING
    if not feed.checked_at or (followed and now > feed.checked_at + INTERVAL + _OVERDUE):
        return Health.WAITING
    return Health.PARTIAL if feed.fault else Health.WORKING
