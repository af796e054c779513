"""Brings one connection's copy of the picture up to date, at the pace of that connection.

Nothing is queued but the uids that have changed. So a slow client gets only the latest of each
thing, costs a bounded amount, and has its audience checked at the moment of sending.
"""

import asyncio
import time
from collections import OrderedDict, deque
from collections.abc import Collection, Hashable
from typing import TypeVar
from uuid import uuid4

from django.utils import timezone

from incidents.tak.cot import framing, reading, writing
from incidents.tak.cot.messages import EXERCISE, MACS, Drawing, Gist
from incidents.tak.cot.writing import Event
from incidents.tak.gateway.admission import Admission
from incidents.tak.gateway.picture import Picture
from incidents.tak.showing.items import Item

STALLED_SECONDS = 60
_CHAT = "b-t-f"
# A program that answers whatever it is sent must not start a rally.
_RETELL_SECONDS, _CORRECT_SECONDS = 60, 3
K = TypeVar("K")
V = TypeVar("V")


class _Recent(OrderedDict[K, V]):
    """A client chooses its keys, so the oldest are let go."""

    def put(self, key: K, value: V) -> None:
        self[key] = value
        self.move_to_end(key)
        if len(self) > 10_000:
            self.popitem(last=False)


class Sender:
    def __init__(
        self, admission: Admission, picture: Picture, writer: asyncio.StreamWriter
    ) -> None:
        self.client_id, self.device_uid = admission.client_id, admission.device_uid
        self._viewer, self._picture, self._writer = admission.viewer, picture, writer
        # What the client is taken to hold. An event with no body stands for some other version.
        self._held = {uid: Event(uid, type_, "") for uid, type_ in admission.outdated.items()}
        self._drawn = _Recent[str, Gist | None]()  # What it last said of each. None is a deletion.
        self._own = _Recent[str, None]()  # Its devices, beacons and lines of chat.
        self._lately = _Recent[Hashable, float]()
        self._answers: deque[Event] = deque(maxlen=50)
        self._urgent: OrderedDict[str, None] = OrderedDict()
        self._waiting: OrderedDict[str, None] = OrderedDict()
        self._work = asyncio.Event()
        self._begun = False
        self._begin()

    def _begin(self) -> None:
        """Once the picture is ready. Until then only answers are sent."""
        picture = self._picture
        if self._begun or not picture.ready.is_set():
            return
        self._begun = True
        for uid, (item, *_) in picture.items.items():
            if not item.urgent and any(client == self.client_id for client, _ in item.origins):
                self._held[uid] = item.event  # Its own chat, and where it was last seen.
        self.notice([*self._held, *picture.items])

    def notice(self, uids: Collection[str]) -> None:
        for uid in uids:
            items, held = self._picture.items.get(uid), self._held.get(uid)
            urgent = items[0].urgent if items else held and held.type.startswith("b-a-")
            (self._urgent if urgent else self._waiting)[uid] = None
        if uids:
            self._work.set()

    def hang_up(self) -> None:
        self._writer.transport.abort()

    def answer(self, event: Event) -> None:
        self._answers.append(event)
        self._work.set()

    def tell(self, text: str, about: Hashable = None) -> None:
        """A line of chat from MACS, for this connection alone."""
        if text and self._is_due((text, about), _RETELL_SECONDS):
            words = f"{EXERCISE} {text}" if self._picture.exercise else text
            now, to = timezone.now(), self.device_uid
            self.answer(writing.chat(str(uuid4()), words, now, (MACS, MACS), to))

    def came_from_here(self, uid: str) -> None:
        self._own.put(uid, None)

    def drew(self, uid: str, gist: Gist | None) -> None:
        self._drawn.put(uid, gist)

    def is_an_echo(self, drawing: Drawing) -> bool:
        """Of a drawing that MACS made or changed, and that has come back just as it was sent."""
        item = self._item(drawing.uid)
        if item is None or item.gist or self._held.get(drawing.uid) != item.event:
            return False
        document = framing.parse(item.event.written(timezone.now(), exercise=False))
        sent = reading.read(document, exercise=self._picture.exercise)
        return isinstance(sent, Drawing) and sent.gist == drawing.gist

    def put_right(self, uid: str, wrong: Gist | None) -> bool:
        """After a change or a deletion that was not taken. False if there is no need."""
        if wrong is None and self._item(uid) is None:
            return False
        self._held[uid] = Event(uid, wrong.type if wrong else "", "")
        self.drew(uid, wrong)
        delay = 0 if self._is_due((uid, wrong), _CORRECT_SECONDS) else _CORRECT_SECONDS
        asyncio.get_running_loop().call_later(delay, self.notice, [uid])
        return True

    async def run(self) -> None:
        """Until the connection fails, or takes nothing for a minute."""
        while await self._work.wait():
            self._work.clear()
            self._begin()
            while self._answers or (self._begun and (self._urgent or self._waiting)):
                if event := self._next():
                    self._writer.write(
                        event.written(timezone.now(), exercise=self._picture.exercise)
                    )
                    async with asyncio.timeout(STALLED_SECONDS):
                        await self._writer.drain()
                await asyncio.sleep(0)

    def _next(self) -> Event | None:
        if self._answers:
            return self._answers.popleft()
        uid, _ = (self._urgent or self._waiting).popitem(last=False)
        item, held = self._item(uid), self._held.pop(uid, None)
        if item is None:
            deleted_there = self._drawn.pop(uid, True) is None
            if held is None or held.type == _CHAT or deleted_there:
                return None
            return writing.withdrawal(uid, held.type)
        if any(client == self.client_id and its in self._own for client, its in item.origins):
            return None
        self._held[uid] = item.event
        drawn_there = item.gist and item.gist == self._drawn.get(uid)
        if drawn_there or held == item.event or (held and held.type == _CHAT):
            return None
        self._drawn.pop(uid, None)
        return item.addressed(self.device_uid) if item.addressed else item.event

    def _item(self, uid: str) -> Item | None:
        versions = self._picture.items.get(uid, ())
        return next((each for each in versions if each.is_for(self.client_id, self._viewer)), None)

    def _is_due(self, what: Hashable, seconds: float) -> bool:
        now = time.monotonic()
        if what in self._lately and now - self._lately[what] < seconds:
            return False
        self._lately.put(what, now)
        return True
