"""Who is connected. Processes share it through the database, so it works alike in both profiles."""

import asyncio
import logging
import time
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from datetime import timedelta
from typing import Any
from uuid import UUID, uuid4

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from macs.journal.audiences import Level
from macs.live.clients import Feed, Subscription
from macs.live.models import Roster
from macs.live.reader import Reader
from macs.live.wire import frame

logger = logging.getLogger(__name__)

TICK_SECONDS = 1
REWRITE_SECONDS = 10
# The rows of a process that was killed are believed for this long.
LIFETIME = timedelta(seconds=25)

Rosters = dict[UUID, dict[str, Any]]


async def keep_presence(feeds: Mapping[UUID, Feed]) -> None:
    """Publish this process's subscribers, and tell those who asked about everyone's."""
    process, read = uuid4(), Reader("presence")
    written: Rosters = {}
    written_at = 0.0
    try:
        while True:
            await asyncio.sleep(TICK_SECONDS)
            rosters = {id_: roster for id_, feed in feeds.items() if (roster := _roster(feed))}
            asking = {id_: wanted for id_, feed in feeds.items() if (wanted := _asking(feed))}
            try:
                if rosters != written or (
                    rosters and time.monotonic() - written_at > REWRITE_SECONDS
                ):
                    await read(_write, process, rosters)
                    written, written_at = rosters, time.monotonic()
                frames = await read(_frames, list(asking)) if asking else {}
            except Exception as error:
                logger.warning("Presence is out of date: %s", error)
                continue
            for id_, framed in frames.items():
                for each in asking[id_]:
                    if each.presence != framed and each.client.subscriptions.get(id_) is each:
                        each.presence = framed
                        each.client.wire.write(framed)
    finally:
        if written:
            await read(_write, process, {})


def _asking(feed: Feed) -> list[Subscription]:
    return [
        each
        for each in feed.subscriptions
        if each.wants_presence
        and each.live
        and each.access
        and each.access.viewer.level is Level.PARTICIPANTS
    ]


def _roster(feed: Feed) -> dict[str, Any] | None:
    people: dict[UUID, list[Any]] = {}
    links: Counter[str] = Counter()
    for each in feed.subscriptions:
        caller = each.client.caller
        if not (each.live and each.access):
            continue
        if caller.kind == "link":
            links[str(caller.id)] += 1
        elif caller.id not in people:
            people[caller.id] = [str(caller.id), caller.name, sorted(each.access.viewer.agencies)]
    return {"people": sorted(people.values()), "links": dict(links)} if people or links else None


@transaction.atomic
def _write(process: UUID, rosters: Rosters) -> None:
    now = timezone.now()
    Roster.objects.filter(Q(process=process) | Q(written_at__lt=now - LIFETIME)).delete()
    Roster.objects.bulk_create(
        Roster(process=process, operation_id=id_, written_at=now, **roster)
        for id_, roster in rosters.items()
    )


def _frames(operation_ids: Collection[UUID]) -> dict[UUID, bytes]:
    people: dict[UUID, dict[str, Any]] = defaultdict(dict)
    links: dict[UUID, Counter[str]] = defaultdict(Counter)
    fresh = Roster.objects.filter(written_at__gte=timezone.now() - LIFETIME)
    for roster in fresh.filter(operation__in=operation_ids):
        for id_, name, agencies in roster.people:
            people[roster.operation_id][id_] = {"id": id_, "name": name, "agencies": agencies}
        links[roster.operation_id].update(roster.links)
    return {
        id_: frame(
            {
                "type": "presence",
                "operation": id_,
                "people": sorted(people[id_].values(), key=lambda who: (who["name"], who["id"])),
                "links": dict(sorted(links[id_].items())),
            }
        )
        for id_ in operation_ids
    }
