"""One operation's things, kept current for as long as any of its clients is connected."""

import asyncio
import logging
from collections.abc import Collection
from contextlib import suppress
from typing import Protocol
from uuid import UUID

from incidents.tak.showing.following import Follower, News, Restored
from incidents.tak.showing.items import Item
from macs.live.reader import Reader

logger = logging.getLogger(__name__)

# The doorbell wakes it for an entry. This is for positions, expiry and a ring that was lost.
POLL_SECONDS = 1


class Watcher(Protocol):
    client_id: UUID

    def notice(self, uids: Collection[str]) -> None:
        """These may have changed."""

    def hang_up(self) -> None: ...


class Picture:
    def __init__(self, operation_id: UUID, read: Reader) -> None:
        self.items: dict[str, list[Item]] = {}  # By uid.
        self.exercise = False
        self.watchers: set[Watcher] = set()
        self.visitors = 0
        self.ready, self.stale = asyncio.Event(), asyncio.Event()
        self._id, self._read = operation_id, read
        self._uids: dict[UUID | str, list[str]] = {}

    async def follow(self) -> None:
        """Until cancelled."""
        follower = Follower(self._id)
        while True:
            self.stale.clear()
            # One that arrives during the read may have been admitted after it.
            watching = set(self.watchers)
            try:
                self._take(await self._read(follower.news), watching)
                self.ready.set()
            except Restored:
                self.ready.clear()
                self.items, self._uids, follower = {}, {}, Follower(self._id)
                for watcher in self.watchers:
                    watcher.hang_up()
            except Exception:
                logger.exception("The TAK gateway cannot read the journal, and will try again")
                await asyncio.sleep(POLL_SECONDS)
            with suppress(TimeoutError):
                async with asyncio.timeout(POLL_SECONDS):
                    await self.stale.wait()

    def _take(self, news: News, watching: Collection[Watcher]) -> None:
        """What has gone is cleared first, since one record's uid may have passed to another."""
        self.exercise = news.exercise
        touched = dict.fromkeys(uid for key in news.items for uid in self._uids.pop(key, ()))
        for uid in touched:
            self.items.pop(uid, None)
        for key, items in news.items.items():
            for item in items:
                self.items.setdefault(item.event.uid, []).append(item)
                self._uids.setdefault(key, []).append(item.event.uid)
                touched[item.event.uid] = None
        for watcher in self.watchers:
            if watcher in watching and watcher.client_id not in news.clients:
                watcher.hang_up()
            else:
                watcher.notice(touched)
