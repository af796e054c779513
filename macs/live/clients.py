"""The hub's state: connected clients, and who follows which operation."""

import asyncio
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from macs.agencies.callers import Caller
from macs.journal.access import Access
from macs.journal.history import Page
from macs.live.wire import Wire, frame


@dataclass(eq=False, slots=True)
class Client:
    wire: Wire
    caller: Caller
    subscriptions: dict[UUID, "Subscription"] = field(default_factory=dict)
    watches_list: bool = False

    def send(self, type: str, **members: Any) -> None:
        self.wire.write(frame({"type": type, **members}))


@dataclass(eq=False, slots=True)
class Subscription:
    client: Client
    operation_id: UUID
    through: int  # The last entry that this client has been sent, or spared.
    wants_presence: bool
    positions_every: int  # Seconds, or 0 for never.
    access: Access | None = None  # Unknown until first read; a later change ends the subscription.
    catching_up: asyncio.Task[None] | None = None  # None once it is live.
    presence: bytes = b""  # The last presence frame sent.
    positions_told: int | None = None  # How far it has been told of positions.

    @property
    def live(self) -> bool:
        return self.catching_up is None

    def frame_for(self, page: Page) -> bytes:
        assert self.access
        return frame(
            {
                "type": "entries",
                "operation": self.operation_id,
                "entries": page.shown_to(self.access.viewer, after=self.through),
                "through": page.through(self.through),
            }
        )


@dataclass(eq=False, slots=True, weakref_slot=True)
class Feed:
    """One operation's subscribers in this process. No live one is behind `seq`."""

    subscriptions: set[Subscription] = field(default_factory=set)
    seq: int = 0
    epoch: UUID | None = None  # None, and `seq` meaningless, until a subscriber has read them.

    def deliver(self, page: Page) -> None:
        """Encode the page once for each distinct viewer, and write it to every live socket."""
        through = self.seq = page.through(self.seq)
        frames: dict[object, bytes] = {}
        for each in self.subscriptions:
            if each.catching_up is None and each.access and each.through < through:
                key = (each.access.viewer, each.through)
                framed = frames.get(key) or frames.setdefault(key, each.frame_for(page))
                each.client.wire.write(framed)
                each.through = through
