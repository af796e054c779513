"""Tells the hub of every process that something has been committed.

A ring carries a topic and no data: whoever hears it reads the database. So nothing restricted
passes through Redis, and a lost ring costs only the wait until the hub next looks by itself.
"""

import asyncio
import logging
import os
import threading
from collections.abc import Callable
from functools import cache, partial
from uuid import UUID, uuid4

from channels.layers import get_channel_layer
from django.conf import settings
from django.db import transaction

logger = logging.getLogger(__name__)

GROUP = "macs.doorbell"
JOURNAL = "journal"  # An operation has new entries.
LISTING = "listing"  # An agency's list of operations has changed.
ACCESS = "access"  # Somebody's credentials or roles have changed.

Listener = Callable[[str, str], None]
_listeners: list[Listener] = []


def ring(topic: str, subject: UUID | str = "") -> None:
    """Ring once the present transaction commits. Never blocks, and never fails the caller."""
    transaction.on_commit(partial(_ring_now, topic, str(subject)), robust=True)


async def listen(listener: Listener) -> None:
    """Call `listener(topic, subject)` on this event loop for every ring, until cancelled."""
    loop = asyncio.get_running_loop()

    def from_any_thread(topic: str, subject: str) -> None:
        loop.call_soon_threadsafe(listener, topic, subject)

    _listeners.append(from_any_thread)
    try:
        await (_hear_other_processes(listener) if settings.MACS_REDIS_URL else asyncio.Future())
    finally:
        _listeners.remove(from_any_thread)


def _ring_now(topic: str, subject: str) -> None:
    for listener in _listeners:
        listener(topic, subject)
    if settings.MACS_REDIS_URL:
        _sender(os.getpid()).send(topic, subject)


async def _hear_other_processes(listener: Listener) -> None:
    layer, own_name = get_channel_layer(), _sender(os.getpid()).name
    while True:
        try:
            channel = await layer.new_channel()
            await layer.group_add(GROUP, channel)
            while True:
                message = await layer.receive(channel)
                if message["sender"] != own_name:
                    listener(message["topic"], message["subject"])
        except Exception as error:
            logger.warning("Cannot listen on Redis, so live updates are slower: %s", error)
            await layer.flush()
            await asyncio.sleep(5)


class _Sender:
    """Publishes from a thread of its own, so that no action ever waits for Redis."""

    def __init__(self) -> None:
        self.name = uuid4().hex
        self._failing = False
        self._loop = asyncio.new_event_loop()
        threading.Thread(target=self._loop.run_forever, name="doorbell", daemon=True).start()

    def send(self, topic: str, subject: str) -> None:
        message = {"type": "ring", "sender": self.name, "topic": topic, "subject": subject}
        asyncio.run_coroutine_threadsafe(self._publish(message), self._loop)

    async def _publish(self, message: dict[str, str]) -> None:
        try:
            await asyncio.wait_for(get_channel_layer().group_send(GROUP, message), timeout=2)
        except Exception as error:
            if not self._failing:
                logger.warning("Cannot reach Redis, so live updates are slower: %r", error)
            self._failing = True
        else:
            self._failing = False


@cache
def _sender(process_id: int) -> _Sender:
    """Keyed by process, because Celery forks its workers and a thread does not survive that."""
    return _Sender()
