"""Writes frames straight to a socket's transport.

Through ASGI, a message for 1,000 viewers is encoded 1,000 times and awaited 1,000 times, and one
full socket makes the sender wait. Here it is framed once, and a write never waits.
"""

import asyncio
from typing import Any

import orjson
from uvicorn.protocols.websockets.websockets_sansio_impl import WebSocketsSansIOProtocol
from websockets.frames import Frame, Opcode
from websockets.protocol import State

EXTENSION = "macs.wire"
# A client this far behind is dropped. It reconnects, and catches up at its own pace.
MAX_BACKLOG_BYTES = 1024 * 1024
DRAIN_SECONDS = 60


def frame(message: dict[str, Any]) -> bytes:
    """A server's frames are unmasked, so the same bytes serve every socket."""
    return Frame(Opcode.TEXT, orjson.dumps(message)).serialize(mask=False)


class Wire(WebSocketsSansIOProtocol):
    """uvicorn's websocket protocol, offered to the consumer as an ASGI extension."""

    _largest_unsent = 0

    async def run_asgi(self) -> None:
        extensions: Any = self.scope["extensions"]
        extensions[EXTENSION] = {"wire": self}
        await super().run_asgi()

    def write(self, framed: bytes) -> None:
        transport = self.transport
        if self.conn.state is not State.OPEN or transport.is_closing():
            return
        backlog = transport.get_write_buffer_size()
        # One frame may be over the limit by itself, and the client must be let finish it.
        if backlog > MAX_BACKLOG_BYTES + self._largest_unsent:
            transport.abort()
        else:
            self._largest_unsent = (
                max(self._largest_unsent, len(framed)) if backlog else len(framed)
            )
            transport.write(framed)

    async def drain(self) -> None:
        """Wait until the client has taken what was written, or drop it for taking too long."""
        try:
            await asyncio.wait_for(self.writable.wait(), DRAIN_SECONDS)
        except TimeoutError:
            self.transport.abort()

    def hang_up(self, code: int, reason: str) -> None:
        if self.conn.state is State.OPEN and not self.transport.is_closing():
            self.conn.send_close(code, reason)
            self.close_sent = True
            self.transport.write(b"".join(self.conn.data_to_send()))
        self.transport.close()
