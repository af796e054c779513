"""Accepts connections, and knows each by its certificate."""

import asyncio
import logging
import socket
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from uuid import UUID, uuid4

from incidents.tak import stations
from incidents.tak.cot.framing import Garbage
from incidents.tak.gateway.admission import Admission, admit
from incidents.tak.gateway.picture import Picture
from incidents.tak.gateway.receiving import Lanes, Receiver
from incidents.tak.gateway.sending import Sender
from macs import doorbell
from macs.api.problems import NotFound
from macs.live.reader import Reader
from macs.network import EVERY_ADDRESS, is_loopback
from macs.tls.clients import id_of
from macs.tls.servers import ServerContext

logger = logging.getLogger(__name__)

MOST_CONNECTIONS = 20  # For one client. The oldest makes way, since it is the likeliest to be dead.
# A phone that loses its signal says nothing, and would seem connected for a quarter of an hour.
_TCP_OPTIONS = {"TCP_USER_TIMEOUT": 60_000, "TCP_NOTSENT_LOWAT": 32 * 1024}


class _ToTheLastByte(asyncio.StreamReader):
    """The usual one drops what it holds if the connection breaks, and that may be an emergency."""

    def set_exception(self, exc: Exception) -> None:
        self.feed_eof()


class Gateway:
    def __init__(self, listener: socket.socket, tls: ServerContext) -> None:
        self._listener, self._tls, self._id = listener, tls, uuid4()
        self._pictures: dict[UUID, tuple[Picture, asyncio.Task[None]]] = {}
        self._connections: dict[Sender, Receiver] = {}
        self._tasks: set[asyncio.Task[None]] = set()
        self._read, self._chores = Reader("tak-pictures", threads=2), Reader("tak-chores")
        self._admitting = Reader("tak-admissions", threads=2)  # Never behind a slow picture.
        self._lanes = Lanes(
            parsing=Reader("tak-parsing", threads=2),
            emergencies=Reader("tak-emergencies"),
            actions=Reader("tak-actions"),
            positions=Reader("tak-positions"),
        )

    async def serve(self) -> None:
        """Until cancelled."""
        server = await asyncio.get_running_loop().create_server(
            lambda: asyncio.StreamReaderProtocol(_ToTheLastByte(), self._accept),
            sock=self._listener,
            ssl=self._tls.current,
            ssl_handshake_timeout=20,
        )
        try:
            await asyncio.gather(doorbell.listen(self._hear), self._keep_the_station())
        finally:
            server.close()
            for task in self._tasks:
                task.cancel()
            await self._chores(stations.retire, self._id)

    def _hear(self, topic: str, subject: str) -> None:
        if topic == doorbell.JOURNAL and (followed := self._pictures.get(UUID(subject))):
            followed[0].stale.set()

    def _accept(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        certificate = writer.get_extra_info("ssl_object").getpeercert(binary_form=True)
        for name, value in _TCP_OPTIONS.items():
            with suppress(AttributeError, OSError):  # Not every system has them.
                option = socket.IPPROTO_TCP, getattr(socket, name), value
                writer.get_extra_info("socket").setsockopt(*option)
        self._tasks.add(task := asyncio.create_task(self._connect(certificate, reader, writer)))
        task.add_done_callback(self._tasks.discard)

    async def _connect(
        self, certificate: bytes, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        try:
            admission = await self._admitting(admit, id_of(certificate))
            async with self._picture_of(admission.operation_id) as picture:
                await self._converse(admission, picture, reader, writer)
        except NotFound:
            pass  # It has expired or been revoked, and in TAK to refuse is to hang up.
        except Exception:
            logger.exception("A TAK connection failed")
        finally:
            writer.transport.abort()

    async def _converse(
        self,
        admission: Admission,
        picture: Picture,
        reader: asyncio.StreamReader,
        writer: asyncio.StreamWriter,
    ) -> None:
        if not picture.ready.is_set():
            picture.exercise = admission.exercise
        sender = Sender(admission, picture, writer)
        receiver = Receiver(sender, picture, self._lanes)
        same = [each for each in self._connections if each.client_id == sender.client_id]
        for oldest in same[: -MOST_CONNECTIONS + 1]:
            oldest.hang_up()

        async def read() -> None:
            try:
                await receiver.read(reader)
            except Garbage as fault:
                logger.warning("TAK client %s was cut off. %s", admission.name, fault)
            finally:
                sender.hang_up()

        async def write() -> None:
            with suppress(OSError):
                await sender.run()
            sender.hang_up()

        self._connections[sender] = receiver
        picture.watchers.add(sender)
        picture.stale.set()
        tasks = [asyncio.create_task(each) for each in (read(), receiver.work(), write())]
        try:
            await asyncio.gather(*tasks[:2])
        finally:
            picture.watchers.discard(sender)
            del self._connections[sender]
            for task in tasks:
                task.cancel()

    @asynccontextmanager
    async def _picture_of(self, operation_id: UUID) -> AsyncIterator[Picture]:
        if operation_id not in self._pictures:
            picture = Picture(operation_id, self._read)
            self._pictures[operation_id] = picture, asyncio.create_task(picture.follow())
        picture, following = self._pictures[operation_id]
        picture.visitors += 1
        try:
            yield picture
        finally:
            picture.visitors -= 1
            if not picture.visitors:
                following.cancel()
                del self._pictures[operation_id]

    async def _keep_the_station(self) -> None:
        host, port = self._listener.getsockname()[:2]
        only_here = is_loopback(host) and host not in EVERY_ADDRESS
        announced, renewal = None, 0.0
        while True:
            connections = [
                {"client": str(sender.client_id), "call_sign": each.call_sign, "app": each.app}
                for sender, each in self._connections.items()
            ]
            due = time.monotonic() > renewal
            try:
                if due or connections != announced:
                    await self._chores(stations.announce, self._id, only_here, port, connections)
                    announced = connections
                if due:
                    renewal = time.monotonic() + stations.RENEWAL.total_seconds()
                    await self._chores(self._tls.refresh)
            except Exception as error:
                logger.warning("The TAK gateway cannot say that it is running: %s", error)
            await asyncio.sleep(0.5)
