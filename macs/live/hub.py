"""Keeps every subscriber of this process current.

One task, the pump, reads new entries from the database and writes them to the sockets. The
doorbell wakes it early; it also looks by itself every second, so a lost ring loses nothing. Entries
that arrive while it is busy go out together, in one frame.
"""

import asyncio
import logging
import time
from collections.abc import AsyncIterator, Callable, Collection, Coroutine, Mapping
from contextlib import asynccontextmanager, suppress
from uuid import UUID

from django.utils import timezone

from macs import doorbell
from macs.api.rendering import timestamp
from macs.journal import history
from macs.journal.history import Page
from macs.journal.models import Operation
from macs.live.clients import Client, Feed, Subscription
from macs.live.identity import Clearances
from macs.live.presence import keep_presence
from macs.live.reader import Reader
from macs.live.wire import frame

logger = logging.getLogger(__name__)

POLL_SECONDS = 1
HEARTBEAT_SECONDS = 5  # Credentials are checked as often, in case a ring was lost.
REVOKED = 4401  # The close code for credentials that no longer stand.
_GRANTS_ACCESS = {"participant", "oversight", "share_link"}
# Each runs for as long as the hub does, and sends its subscribers news that is in no journal.
COMPANIONS: list[Callable[[Mapping[UUID, Feed]], Coroutine[None, None, None]]] = [keep_presence]


class Hub:
    def __init__(self) -> None:
        self.clients: set[Client] = set()
        self.feeds: dict[UUID, Feed] = {}
        # Newcomers read on threads of their own, so that a crowd of them never stalls the pump.
        self.read = Reader("newcomers", threads=2)
        self._read = Reader("pump")
        self._wake = asyncio.Event()
        self._stale: set[UUID] = set()
        self._access_in_doubt = False

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        beside = [companion(self.feeds) for companion in COMPANIONS]
        jobs = (self._pump(), doorbell.listen(self.hear), *beside)
        tasks = [asyncio.create_task(job) for job in jobs]
        try:
            yield
        finally:
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks, timeout=3)

    def hear(self, topic: str, subject: str) -> None:
        if topic == doorbell.LISTING:
            for client in self.clients:
                if client.watches_list and subject in client.caller.roles:
                    client.send("operations")
        elif topic == doorbell.ACCESS:
            self._access_in_doubt = True
            self._wake.set()
        elif topic == doorbell.JOURNAL and UUID(subject) in self.feeds:
            self._stale.add(UUID(subject))
            self._wake.set()

    def add(self, subscription: Subscription) -> Feed:
        subscription.client.subscriptions[subscription.operation_id] = subscription
        feed = self.feeds.setdefault(subscription.operation_id, Feed())
        feed.subscriptions.add(subscription)
        return feed

    def end(self, subscription: Subscription, last_frame: str = "", **members: str) -> None:
        client, operation_id = subscription.client, subscription.operation_id
        if client.subscriptions.get(operation_id) is not subscription:
            return
        del client.subscriptions[operation_id]
        if subscription.catching_up:
            subscription.catching_up.cancel()
        feed = self.feeds[operation_id]
        feed.subscriptions.remove(subscription)
        if not feed.subscriptions:
            del self.feeds[operation_id]
        if last_frame:
            client.send(last_frame, operation=operation_id, **members)

    def forget(self, client: Client, last_frame: str = "", **members: str) -> None:
        self.clients.discard(client)
        for subscription in list(client.subscriptions.values()):
            self.end(subscription, last_frame, **members)

    def enforce(
        self, clearances: Clearances, client: Client, subscriptions: Collection[Subscription]
    ) -> None:
        """Cut off or reset whatever `clearances` no longer supports."""
        caller = clearances.callers.get(client.caller.credential_id)
        if caller is None:
            self.forget(client, "unsubscribed", reason="revoked")
            client.wire.hang_up(REVOKED, "These credentials have expired or been revoked.")
            return
        if client.watches_list and caller.roles != client.caller.roles:
            client.send("operations")
        client.caller = caller
        for each in subscriptions:
            access = clearances.access(caller, each.operation_id)
            if access is None:
                self.end(each, "unsubscribed", reason="not-allowed")
            elif each.access is None:
                each.access = access
            elif each.access != access:
                self.end(each, "reset")

    async def _pump(self) -> None:
        polled = beat = time.monotonic()
        while True:
            with suppress(TimeoutError):
                async with asyncio.timeout(polled + POLL_SECONDS - time.monotonic()):
                    await self._wake.wait()
            self._wake.clear()
            now = time.monotonic()
            try:
                if now - polled >= POLL_SECONDS:
                    polled = now
                    await self._poll()
                await self._deliver()
                # Sent from here, so that heartbeats stop if the hub cannot vouch for the picture.
                if now - beat >= HEARTBEAT_SECONDS:
                    await self._review()
                    beat = now
                    heartbeat = frame({"type": "heartbeat", "time": timestamp(timezone.now())})
                    for client in self.clients:
                        client.wire.write(heartbeat)
            except Exception:
                logger.exception("The hub cannot read the journal, and will try again")
                self._access_in_doubt = True
                await asyncio.sleep(POLL_SECONDS)

    async def _poll(self) -> None:
        feeds = {id_: feed for id_, feed in self.feeds.items() if feed.epoch}
        ends = await self._read(_ends_of, list(feeds))
        for id_, feed in feeds.items():
            epoch, seq = ends.get(id_, (None, 0))
            if epoch != feed.epoch or seq < feed.seq:  # The database has been restored.
                for subscription in list(feed.subscriptions):
                    self.end(subscription, "reset")
            elif seq > feed.seq:
                self._stale.add(id_)

    async def _deliver(self) -> None:
        stale, self._stale = self._stale, set()
        feeds = {id_: feed for id_ in stale if (feed := self.feeds.get(id_)) and feed.epoch}
        cursors = {id_: feed.seq for id_, feed in feeds.items()}
        pages = await self._read(_pages_after, cursors) if cursors else {}
        # After the read and before the writes: whoever lost access gets nothing made since.
        if self._access_in_doubt or any(map(_alters_access, pages.values())):
            await self._review()
        began = time.monotonic()
        for id_, page in pages.items():
            feeds[id_].deliver(page)
            if page.is_full:
                self.hear(doorbell.JOURNAL, str(id_))
        # Writing holds the interpreter, which requests need too. Resting for as long again leaves
        # them half of it, and what they add meanwhile goes out in one frame.
        await asyncio.sleep(time.monotonic() - began)

    async def _review(self) -> None:
        self._access_in_doubt = False
        clients = {client: list(client.subscriptions.values()) for client in self.clients}
        callers = [client.caller for client in clients]
        clearances = await self._read(Clearances.read, callers, list(self.feeds))
        for client, subscriptions in clients.items():
            self.enforce(clearances, client, subscriptions)


def _ends_of(operation_ids: Collection[UUID]) -> dict[UUID, tuple[UUID | None, int]]:
    rows = Operation.objects.filter(id__in=operation_ids).values_list("id", "epoch", "seq")
    return {id_: (epoch, seq) for id_, epoch, seq in rows}


def _pages_after(cursors: Mapping[UUID, int]) -> dict[UUID, Page]:
    return {id_: history.page_after(id_, seq) for id_, seq in cursors.items()}


def _alters_access(page: Page) -> bool:
    return any(change.type in _GRANTS_ACCESS for event in page.events for change in event.changes)
