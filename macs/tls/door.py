"""Takes TLS and plain HTTP on one port, telling them apart by the first byte.

A TLS listener alone would answer http:// with an empty reply, and would leave a new phone no way
to fetch the certificate but through a warning.
"""

import asyncio
import logging
import socket
import ssl
from collections.abc import Callable
from contextlib import suppress

logger = logging.getLogger(__name__)

_HANDSHAKE = b"\x16"
_PATIENCE = 30  # Seconds.


class Door:
    def __init__(
        self, context: ssl.SSLContext, protocol: Callable[[bool], asyncio.Protocol]
    ) -> None:
        """`protocol` is told whether its connection has TLS."""
        self._context, self._protocol = context, protocol

    async def attend(self, listener: socket.socket) -> None:
        """Until cancelled."""
        listener.setblocking(False)
        # Not a TaskGroup, in which one connection's fault would shut the door on all the others.
        arrivals: set[asyncio.Task[None]] = set()
        while True:
            try:
                connection, _ = await asyncio.get_running_loop().sock_accept(listener)
            except ConnectionError:
                continue
            except OSError as error:  # Such as too many open files, which passes.
                logger.warning("Cannot take a connection: %s", error.strerror)
                await asyncio.sleep(1)
            else:
                arrivals.add(arrival := asyncio.create_task(self._admit(connection)))
                arrival.add_done_callback(arrivals.discard)

    async def _admit(self, connection: socket.socket) -> None:
        try:
            async with asyncio.timeout(_PATIENCE):
                first = await _peek(connection)
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        except OSError:
            first = b""
        if not first:
            connection.close()
            return
        secure = first == _HANDSHAKE
        # Each device that does not trust the authority yet ends its handshake with an error.
        with suppress(OSError):
            await asyncio.get_running_loop().connect_accepted_socket(
                lambda: self._protocol(secure), connection, ssl=self._context if secure else None
            )


async def _peek(connection: socket.socket) -> bytes:
    """It polls, since the event loop of Windows cannot wait for a byte without taking it."""
    pause = 0.001
    while True:
        with suppress(BlockingIOError):
            return connection.recv(1, socket.MSG_PEEK)
        await asyncio.sleep(pause)
        pause = min(pause * 2, 0.1)
