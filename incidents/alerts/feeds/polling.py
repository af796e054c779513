"""Brings what MACS has of each feed up to date. No lock is held while a server is being asked."""

import logging
import time
from contextlib import closing, suppress
from datetime import timedelta
from hashlib import sha256
from typing import Any

import httpx
from django.db import transaction
from django.db.models import F, Q
from django.utils import timezone

from incidents.alerts.feeds import delivering, fetching
from incidents.alerts.feeds.fetching import Site, Unavailable
from incidents.alerts.feeds.health import INTERVAL
from incidents.alerts.models import Feed, FeedEntry
from incidents.cap import feeds, reading
from incidents.cap.received import Message, UnreadableAlert

logger = logging.getLogger(__name__)

# A feed's caches can disagree for a while, and an update can be listed after the old one has gone.
GRACE = timedelta(minutes=3)
SECONDS_FOR_ENTRIES = 20  # The rest wait for the next check, so that other feeds get their turn.


def poll_due() -> None:
    """Each feed that an open EOC follows, and once each that has just been set up or changed."""
    wanted = Q(id__in=delivering.followings().values("feed")) | Q(checked_at=None)
    for feed in Feed.objects.filter(wanted, due_at__lte=timezone.now()).order_by("due_at"):
        unclaimed = Feed.objects.filter(id=feed.id, due_at=feed.due_at)
        if unclaimed.update(due_at=timezone.now() + INTERVAL):
            try:
                _poll(feed)
            except Exception:
                logger.exception("The feed %s could not be checked", feed.name)
                _fail(feed, "MACS met a fault of its own, which is in the server's log.")


def _poll(feed: Feed) -> None:
    try:
        with closing(Site(feed.url)) as site:
            _list(feed, site)
            fault = _read_entries(feed, site)
    except (Unavailable, UnreadableAlert) as error:
        _fail(feed, str(error))
        delivering.deliver(feed, whole=False)
    else:
        feed.entries.filter(missing_since__lte=timezone.now() - GRACE).delete()
        delivering.deliver(feed, whole=not fault)
        _note(feed, succeeded_at=timezone.now(), failures=0, fault=fault)
    delivering.report(feed)


def _fail(feed: Feed, fault: str) -> None:
    _note(feed, failures=feed.failures + 1, fault=fault)


def _note(feed: Feed, **outcome: Any) -> None:
    """Unless its address has been changed meanwhile."""
    vars(feed).update(outcome)
    Feed.objects.filter(id=feed.id, url=feed.url).update(checked_at=timezone.now(), **outcome)


def _list(feed: Feed, site: Site) -> None:
    known = {"If-None-Match": feed.etag, "If-Modified-Since": feed.last_modified}
    conditions = {name: value for name, value in known.items() if value and value.isascii()}
    answer = site.get(feed.url, {"Accept": fetching.A_FEED, **conditions})
    if answer.content is None:
        if not conditions:
            raise Unavailable("It answered “not modified”, though MACS has never read it.")
        return
    listed = {
        each.digest: each
        for each in (_entry(feed, e, answer.url) for e in feeds.entries(answer.content))
    }
    validators = {
        "etag": answer.headers.get("ETag", ""),
        "last_modified": answer.headers.get("Last-Modified", ""),
    }
    with transaction.atomic():
        if not Feed.objects.filter(id=feed.id, url=feed.url).update(**validators):
            raise Unavailable("Its address has just been changed.")
        FeedEntry.objects.bulk_create(listed.values(), ignore_conflicts=True)
        feed.entries.filter(digest__in=listed).exclude(missing_since=None).update(
            missing_since=None
        )
        gone = feed.entries.exclude(digest__in=listed)
        gone.filter(keys__isnull=True).delete()
        gone.filter(missing_since=None).update(missing_since=timezone.now())


def _entry(feed: Feed, listed: feeds.Listed, base: httpx.URL) -> FeedEntry:
    link = listed.link
    with suppress(httpx.InvalidURL, ValueError):  # Asking for it will say what is wrong.
        link = link and str(base.join(link))
    digest = sha256(listed.content or f"{link} {listed.revised}".encode()).hexdigest()
    return FeedEntry(
        feed=feed, digest=digest, title=listed.title, link=link, content=listed.content
    )


def _read_entries(feed: Feed, site: Site) -> str:
    """What stands in the way of those that are still unread, if any are. Untried ones go first."""
    unread = feed.entries.filter(keys__isnull=True)
    stop, fault = time.monotonic() + SECONDS_FOR_ENTRIES, ""
    for entry in unread.order_by(F("tried_at").asc(nulls_first=True), "id"):
        if time.monotonic() > stop:
            break
        row = FeedEntry.objects.filter(id=entry.id)
        try:
            content = bytes(entry.content) or _fetch(entry, site)
            keys = [each.key for each in reading.read(content) if _matters(each)]
            row.update(content=content if keys else b"", keys=keys)
        except (Unavailable, UnreadableAlert) as error:
            row.update(tried_at=timezone.now())
            fault = fault or f" “{entry.title}”: {error}"
    if not (left := unread.count()):
        return ""
    listed = feed.entries.filter(missing_since=None).count()
    return f"Not read: {left} of {listed}.{fault or ' They will be at the next check.'}"


def _fetch(entry: FeedEntry, site: Site) -> bytes:
    if not entry.link:
        raise Unavailable("It has neither a CAP alert nor a link to one.")
    return site.get(entry.link, {"Accept": fetching.AN_ALERT}).content or b""


def _matters(message: Message) -> bool:
    """Feeds carry tests every few minutes, and some keep months of history."""
    if message.status not in ("Actual", "Exercise") or message.kind in ("Ack", "Error"):
        return False
    now = timezone.now()
    current = any(not each.expires or each.expires > now for each in message.infos)
    return current or message.kind != "Alert"
