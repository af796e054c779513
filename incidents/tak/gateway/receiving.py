"""Reads one connection. Nothing that it has sent earlier holds up its emergency or its ping."""

import asyncio
import logging
import time
from collections import deque
from dataclasses import dataclass

from django.conf import settings
from django.db import Error as DatabaseError

from incidents.tak.clients import Revoked
from incidents.tak.cot import framing, reading, writing
from incidents.tak.cot.messages import (
    Cancellation,
    Chat,
    Deletion,
    Drawing,
    Emergency,
    Message,
    Ping,
    Unusable,
    Whereabouts,
)
from incidents.tak.gateway.picture import Picture
from incidents.tak.gateway.sending import Sender
from incidents.tak.intake.outcomes import Outcome
from incidents.tak.intake.positions import MOST_CONTACTS, Locator
from incidents.tak.intake.taking import take
from macs.live.reader import Reader

logger = logging.getLogger(__name__)

UNFINISHED_SECONDS = 60
MOST_WAITING_BYTES = 8 * 1024 * 1024
_TRIES_AT_AN_EMERGENCY = 30


@dataclass(frozen=True)
class Lanes:
    """A connection has one job at a time in each, so a busy client gets no more than its turn."""

    parsing: Reader
    emergencies: Reader
    actions: Reader
    positions: Reader


class Receiver:
    def __init__(self, sender: Sender, picture: Picture, lanes: Lanes) -> None:
        self.call_sign, self.app = "", ""
        self._sender, self._picture, self._lanes = sender, picture, lanes
        self._locator = Locator(sender.client_id)
        self._device_uid: str | None = None
        self._splitter = framing.Splitter()
        self._deeds: deque[tuple[Drawing | Deletion | Chat, int]] = deque()
        self._waiting_bytes = 0
        self._positions: dict[str, Whereabouts] = {}
        self._work, self._ended = asyncio.Event(), False
        self._acted: deque[float] = deque(maxlen=settings.MACS_ACTIONS_PER_MINUTE or 0)

    async def read(self, reader: asyncio.StreamReader) -> None:
        """Until the client stops sending. Raises `Garbage`."""
        clock, deadline = asyncio.get_running_loop().time, None
        try:
            while True:
                async with asyncio.timeout_at(deadline):
                    data = await reader.read(64 * 1024)
                if not data:
                    return
                for document in self._splitter.feed(data):
                    await self._sort(await self._lanes.parsing(self._read, document), len(document))
                    deadline = None
                midway = self._splitter.is_midway
                deadline = (deadline or clock() + UNFINISHED_SECONDS) if midway else None
        except TimeoutError:
            raise framing.Garbage("It left a message unfinished.") from None
        finally:
            self._ended = True
            self._work.set()

    async def work(self) -> None:
        """Until all that was read has been dealt with, even if the client has gone."""
        while not self._ended or self._deeds or self._positions:
            await self._work.wait()
            self._work.clear()
            while self._deeds or self._positions:
                if self._positions:
                    await self._locate()
                if self._deeds:
                    deed, size = self._deeds.popleft()
                    self._waiting_bytes -= size
                    await self._keep_to_the_limit()
                    await self._act(deed)

    def _read(self, document: bytes) -> Message:
        return reading.read(framing.parse(document), exercise=self._picture.exercise)

    async def _sort(self, message: Message, size: int) -> None:
        match message:
            case Ping():
                self._sender.answer(writing.pong())
            case Unusable():
                self._sender.tell(message.why)
            case Emergency() | Cancellation():
                await self._sound(message)
            case Whereabouts():
                self._note(message)
            case Drawing() | Deletion() | Chat() if self._waiting_bytes < MOST_WAITING_BYTES:
                self._deeds.append((message, size))
                self._waiting_bytes += size
            case Drawing() | Deletion() | Chat():
                self._sender.tell("You are sending faster than MACS can take it, and some is lost.")
        self._work.set()

    def _note(self, where: Whereabouts) -> None:
        self._sender.came_from_here(where.uid)
        if where.is_device and self._device_uid in (None, where.uid):  # Others are passed on.
            self._device_uid = where.uid
            self._sender.device_uid, self.call_sign, self.app = (
                where.uid,
                where.call_sign,
                where.app,
            )
        last = self._positions.get(where.uid)
        late = last and last.at and where.at and where.at < last.at
        if not late and (last or len(self._positions) <= MOST_CONTACTS):
            self._positions[where.uid] = where

    async def _locate(self) -> None:
        batch, self._positions = list(self._positions.values()), {}
        try:
            self._sender.tell(await self._lanes.positions(self._locator.take, batch))
        except DatabaseError as error:
            logger.warning("Positions from TAK were not stored: %s", error)

    async def _sound(self, message: Emergency | Cancellation) -> None:
        """An app may send it only once, so it waits for a database that is briefly away."""
        if isinstance(message, Emergency):
            self._sender.came_from_here(message.uid)
        for _ in range(_TRIES_AT_AN_EMERGENCY):
            try:
                outcome = await self._lanes.emergencies(take, self._sender.client_id, message)
            except Revoked:
                raise
            except Exception:
                logger.exception("An emergency from TAK failed, and will be tried again")
                self._sender.tell("Your emergency has NOT reached MACS yet. Use the radio.")
                await asyncio.sleep(1)
            else:
                return self._sender.tell(outcome.reply)
        return None

    async def _act(self, deed: Drawing | Deletion | Chat) -> None:
        sender, gist = self._sender, deed.gist if isinstance(deed, Drawing) else None
        if isinstance(deed, Chat):
            sender.came_from_here(deed.id)
        elif isinstance(deed, Drawing) and sender.is_an_echo(deed):
            return
        else:
            sender.drew(deed.uid, gist)
        try:
            outcome = await self._lanes.actions(take, sender.client_id, deed)
        except Revoked:
            raise
        except Exception:
            logger.exception("A message from TAK could not be taken")
            outcome = Outcome("MACS could not store that. Send it again.")
        if isinstance(deed, Chat):
            sender.tell(outcome.reply, about=deed.text)
        elif not outcome.astray or sender.put_right(deed.uid, gist):
            sender.tell(outcome.reply)

    async def _keep_to_the_limit(self) -> None:
        """Where the installation limits how fast a caller acts, the rest wait their turn."""
        if self._acted and len(self._acted) == self._acted.maxlen:
            await asyncio.sleep(self._acted[0] + 60 - time.monotonic())
        self._acted.append(time.monotonic())
