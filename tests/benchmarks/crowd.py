"""Many visitors asking for one page. It runs in a process of its own, and checks every answer."""

import asyncio
import re
import time
from dataclasses import dataclass

CONNECTIONS = 100


@dataclass(frozen=True)
class Crowd:
    port: int
    path: str
    seconds: float
    etag: str = ""  # With one, every answer must be a 304. Otherwise a whole page.
    rate: int = 0  # Requests a second, on a fixed schedule. Otherwise as fast as they are answered.
    reconnect: bool = False

    def run(self):
        """Each request's wait in ms, and the seconds that they all took."""
        return asyncio.run(self._run())

    async def _run(self):
        start, waits = time.perf_counter(), []
        await asyncio.gather(*(self._visit(start, n, waits) for n in range(CONNECTIONS)))
        return waits, time.perf_counter() - start

    async def _visit(self, start, turn, waits):
        lines = [f"GET {self.path} HTTP/1.1", "Host: 127.0.0.1", "Accept-Encoding: gzip"]
        lines += [f"If-None-Match: {self.etag}"] if self.etag else []
        request, writer = "\r\n".join([*lines, "", ""]).encode(), None
        # A wait counts from when the request was due, so falling behind cannot hide a delay.
        while (due := self._due(start, turn)) < start + self.seconds:
            await asyncio.sleep(due - time.perf_counter())
            if writer is None:
                reader, writer = await asyncio.open_connection("127.0.0.1", self.port)
            writer.write(request)
            head = await reader.readuntil(b"\r\n\r\n")
            assert head.startswith(b"HTTP/1.1 304" if self.etag else b"HTTP/1.1 200"), head
            if not self.etag:
                await reader.readexactly(int(re.search(rb"(?i)content-length: (\d+)", head)[1]))
            waits.append(1000 * (time.perf_counter() - due))
            turn += CONNECTIONS
            if self.reconnect:
                writer = writer.close()
        if writer:
            writer.close()

    def _due(self, start, turn):
        return start + turn / self.rate if self.rate else time.perf_counter()
