"""Brings a new subscriber to the end of the journal at its own pace, then hands it to the pump."""

import asyncio
import logging
from dataclasses import dataclass
from uuid import UUID

from django.utils import timezone

from macs import doorbell
from macs.agencies.callers import Caller
from macs.api.rendering import timestamp
from macs.journal import history
from macs.journal.history import Page
from macs.journal.models import Operation
from macs.live.clients import Client, Feed, Subscription
from macs.live.hub import Hub
from macs.live.identity import Clearances

logger = logging.getLogger(__name__)
_TRY_AGAIN_LATER = 1013


def subscribe(
    hub: Hub,
    client: Client,
    operation: UUID,
    after: int,
    epoch: str | None,
    presence: bool,
    positions_every: int,
) -> None:
    """Replaces any subscription that the client has to this operation."""
    if earlier := client.subscriptions.get(operation):
        hub.end(earlier)
    subscription = Subscription(client, operation, after, presence, positions_every)
    # Added before anything is read, so that every review of access from now on covers it.
    feed = hub.add(subscription)
    subscription.catching_up = asyncio.create_task(_catch_up(hub, feed, subscription, epoch))


@dataclass(frozen=True)
class _Step:
    operation: Operation | None
    page: Page
    clearances: Clearances


def _read_step(caller: Caller, operation_id: UUID, after: int) -> _Step:
    operation = Operation.objects.filter(id=operation_id).first()
    clearances = Clearances.read([caller], [operation_id])
    current = clearances.callers.get(caller.credential_id)
    if operation and operation.seq > after and current and clearances.access(current, operation_id):
        page = history.page_after(operation_id, after, until=operation.seq)
        return _Step(operation, page, clearances)
    return _Step(operation, Page([]), clearances)


async def _catch_up(hub: Hub, feed: Feed, subscription: Subscription, epoch: str | None) -> None:
    client, operation_id = subscription.client, subscription.operation_id
    while True:
        try:
            step = await hub.read(_read_step, client.caller, operation_id, subscription.through)
        except Exception:
            logger.exception("A subscriber could not be caught up")
            client.wire.hang_up(_TRY_AGAIN_LATER, "The journal cannot be read just now.")
            return
        hub.enforce(step.clearances, client, [subscription])
        if subscription not in feed.subscriptions:
            return
        operation, access = step.operation, subscription.access
        assert operation and access
        if subscription.through > operation.seq or epoch not in (
            None,
            access.epoch(operation.epoch),
        ):
            hub.end(subscription, "reset")
            return

        if feed.epoch is None:
            feed.epoch, feed.seq = operation.epoch, operation.seq
            hub.hear(doorbell.JOURNAL, str(operation_id))  # Earlier rings had no feed to wake.
        if step.page.events:
            client.wire.write(subscription.frame_for(step.page))
            subscription.through = step.page.through(subscription.through)
        if subscription.through >= max(operation.seq, feed.seq):
            subscription.catching_up = None
            now = timestamp(timezone.now())
            client.send("subscribed", operation=operation_id, seq=subscription.through, time=now)
            return
        await client.wire.drain()
