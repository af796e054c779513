"""Hands what MACS has of a feed to each EOC that follows it, one short transaction at a time."""

from contextlib import suppress
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from incidents.alerts.actions.following import FAILURES_WORTH_AN_ENTRY
from incidents.alerts.models import Alert, Feed, Following, State
from incidents.cap import reading
from macs.agencies.callers import MACS_ITSELF
from macs.journal import pipeline
from macs.journal.act import Act
from macs.journal.audiences import SEES_ALL
from macs.journal.locking import with_locks
from macs.journal.models import Operation, Status
from macs.journal.registry import ACTIONS
from macs.journal.timers import Lapsed


def followings() -> QuerySet[Following]:
    return Following.objects.filter(operation__status=Status.OPEN)


def deliver(feed: Feed, *, whole: bool) -> None:
    """Only after a check that read the `whole` feed can an alert be known to have left it."""
    entries = {id_: keys for id_, keys in feed.entries.values_list("id", "keys") if keys}
    listed = {key for keys in entries.values() for key in keys}
    for eoc in followings().filter(feed=feed.id).values_list("operation", flat=True):
        alerts = Alert.objects.filter(operation=eoc)
        had = alerts.filter(key__in=listed).exclude(state=State.WITHDRAWN)
        lacking = listed - set(had.values_list("key", flat=True))
        ids = [id_ for id_, keys in entries.items() if lacking.intersection(keys)]
        wanted = feed.entries.filter(id__in=ids, missing_since=None)
        contents = wanted.values_list("content", flat=True)
        messages = [each for content in contents for each in reading.read(bytes(content))]
        # The newest first, so that one which has since been ended is never in force for a moment.
        for message in sorted(messages, key=lambda each: each.sent, reverse=True):
            if message.key in lacking:
                _enter(eoc, "feed.deliver", feed=feed, message=message)
        if whole and feed.active_only:
            gone = alerts.filter(feed=feed.id, state=State.ACTIVE).exclude(key__in=listed)
            for key in gone.values_list("key", flat=True):
                _enter(eoc, "feed.withdraw", feed=feed, key=key)


def report(feed: Feed) -> None:
    told = {"name": feed.name, "failing": feed.failures >= FAILURES_WORTH_AN_ENTRY}
    for each in followings().filter(feed=feed.id).exclude(**told):
        _enter(each.operation_id, "feed.report", feed=feed)


def remove(feed: Feed) -> None:
    id_ = feed.id
    feed.delete()
    for each in Following.objects.filter(feed=id_):
        _enter(each.operation_id, "feed.drop", feed=id_)


def _enter(eoc: UUID, name: str, **fields: Any) -> None:
    def under_lock(operations: dict[UUID, Operation]) -> None:
        with suppress(Lapsed):
            pipeline.run(ACTIONS[name], Act(operations[eoc], MACS_ITSELF, SEES_ALL, None), fields)

    with_locks([eoc], under_lock)
