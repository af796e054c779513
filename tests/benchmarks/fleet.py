"""Units that report on a fixed schedule, and viewers that note what comes. Each has a process."""

import asyncio
import json
import re
import time
from contextlib import AsyncExitStack
from dataclasses import dataclass
from datetime import UTC, datetime

from websockets.asyncio.client import connect

from tests.support.places import LATITUDE, LONGITUDE

EVERY = 2  # Seconds.


def _fix(unit, due):
    """Each drives north at 25 miles an hour, so that every report moves it."""
    return LATITUDE + due % 3600 / 10_000, LONGITUDE + unit / 10_000


def as_a_vehicle(identifier, unit, due):
    latitude, longitude = _fix(unit, due)
    query = f"id={identifier}&lat={latitude}&lon={longitude}&timestamp={round(1000 * due)}"
    more = "speed=21.7&bearing=0.0&altitude=1600.0&accuracy=4.8&batt=100.0"
    return f"POST /api/v1/track/?{query}&{more} HTTP/1.1\r\nContent-Length: 0", ""


def as_a_phone(link, unit, due):
    (latitude, longitude), (operation, secret) = _fix(unit, due), link
    fix = {"latitude": latitude, "longitude": longitude, "accuracy": 4.8, "speed": 11.2}
    fix |= {"course": 0, "altitude": 1600, "at": datetime.fromtimestamp(due, UTC).isoformat()}
    body = json.dumps({"fixes": [fix]})
    head = f"POST /api/v1/operations/{operation}/positions/ HTTP/1.1\r\n"
    head += f"Authorization: Bearer {secret}\r\nContent-Type: application/json\r\n"
    return f"{head}Content-Length: {len(body)}", body


@dataclass(frozen=True)
class Fleet:
    port: int
    speak: object  # One of the two above.
    secrets: list
    reconnect: bool = False

    def run(self, start, rounds):
        """Each report's wait in ms. That, and the position's age, count from when it was due."""
        return asyncio.run(self._run(start, rounds))

    async def _run(self, start, rounds):
        drives = (self._drive(unit, start, rounds) for unit in range(len(self.secrets)))
        return [wait for waits in await asyncio.gather(*drives) for wait in waits]

    async def _drive(self, unit, start, rounds):
        waits, writer = [], None
        for round_ in range(rounds):
            due = start + EVERY * (round_ + unit / len(self.secrets))
            await asyncio.sleep(due - time.time())
            if writer is None:
                reader, writer = await asyncio.open_connection("127.0.0.1", self.port)
            head, body = self.speak(self.secrets[unit], unit, due)
            writer.write(f"{head}\r\nHost: 127.0.0.1\r\n\r\n{body}".encode())
            answer = await reader.readuntil(b"\r\n\r\n")
            assert answer.startswith(b"HTTP/1.1 20"), answer
            await reader.readexactly(int(re.search(rb"(?i)content-length: (\d+)", answer)[1]))
            waits.append(1000 * (time.time() - due))
            if self.reconnect or round_ == rounds - 1:
                writer = writer.close()
        return waits


@dataclass(frozen=True)
class Viewers:
    port: int
    operation: str
    secrets: list

    def run(self, after, ready, done):
        """For each viewer, every frame and when it came. They are read later, to spare the CPU."""
        return asyncio.run(self._run(after, ready, done))

    async def _run(self, after, ready, done):
        logs, distinct, listening = [], {}, []

        async def listen(socket, log):
            while True:
                frame = await socket.recv(decode=False)
                log.append((time.time(), distinct.setdefault(frame, frame)))

        async with AsyncExitStack() as sockets:
            for secret in self.secrets:
                socket = await sockets.enter_async_context(self._connect(secret))
                wish = {"operation": self.operation, "after": after, "presence": True}
                await socket.send(json.dumps({"type": "subscribe", **wish}))
                while json.loads(await socket.recv())["type"] != "subscribed":
                    pass
                logs.append([])
                listening.append(asyncio.create_task(listen(socket, logs[-1])))
            ready.set()
            await asyncio.to_thread(done.wait)
            assert all(each.cancel() for each in listening), "A viewer was cut off"
        return logs

    def _connect(self, secret):
        headers = {"Authorization": f"Bearer {secret}"}
        url = f"ws://127.0.0.1:{self.port}/ws/v1/"
        return connect(url, additional_headers=headers, max_size=None, proxy=None)
