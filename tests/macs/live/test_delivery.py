"""Delivery when something is wrong: a client that has stalled, a restore, a Redis that has gone."""

import base64
import json
import socket
from uuid import uuid4

import pytest
from websockets.frames import Frame, Opcode

from tests.support import services
from tests.support.api import ok
from tests.support.installation import Installation
from tests.support.places import line
from tests.support.sockets import Socket


def subscribe_and_stop_reading(county, incident):
    stalled = socket.socket()
    stalled.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    stalled.settimeout(30)
    stalled.connect(("127.0.0.1", int(county.url.rpartition(":")[2])))
    headers = {
        "Host": "127.0.0.1",
        "Upgrade": "websocket",
        "Connection": "Upgrade",
        "Sec-WebSocket-Version": 13,
        "Sec-WebSocket-Key": base64.b64encode(bytes(16)).decode(),
        "Authorization": f"Bearer {county.police.secret}",
    }
    lines = ["GET /ws/v1/ HTTP/1.1", *(f"{name}: {value}" for name, value in headers.items())]
    stalled.sendall("\r\n".join([*lines, "", ""]).encode())
    assert b" 101 " in stalled.recv(4096)
    request = json.dumps({"type": "subscribe", "operation": incident.id, "after": 3})
    stalled.sendall(Frame(Opcode.TEXT, request.encode()).serialize(mask=True))
    while b"subscribed" not in stalled.recv(4096):
        pass
    return stalled


def test_a_stalled_client_is_dropped_delays_nobody_and_catches_up_later(live_fire, served):
    long_road = line(*((step / 997, step % 7) for step in range(20_000)))
    with (
        subscribe_and_stop_reading(served, live_fire) as stalled,
        Socket(served, served.health) as healthy,
    ):
        healthy.subscribe(live_fire)

        for _ in range(20):
            entry = ok(live_fire.send("feature.add", category="road_closure", geometry=long_road))
            assert healthy.next()["entries"] == [entry]

        received = 0
        with pytest.raises((ConnectionError, EOFError)):  # noqa: PT012
            while chunk := stalled.recv(1 << 20):
                received += len(chunk)
            raise EOFError
        assert received < sum(map(len, healthy.heard))
    with Socket(served, served.police) as returned:
        assert len(returned.subscribe(live_fire, after=3)) == 20


def test_one_entry_larger_than_the_backlog_reaches_a_client_on_a_narrow_link(live_fire, served):
    longest_road = line(*((step / 997, step % 7) for step in range(100_000)))
    ok(live_fire.send("feature.add", category="road_closure", geometry=longest_road))
    narrow = socket.socket()
    narrow.setsockopt(socket.IPPROTO_TCP, socket.TCP_MAXSEG, 1400)
    narrow.connect(("127.0.0.1", int(served.url.rpartition(":")[2])))

    with Socket(served, served.police, sock=narrow) as client:
        (entry,) = client.subscribe(live_fire, after=3)

    assert entry["changes"][0]["record"]["geometry"] == longest_road


def test_subscribers_are_reset_when_the_database_is_swapped_under_them(
    live_fire, served, shared_server
):
    with Socket(served, served.police) as socket:
        socket.subscribe(live_fire)

        plain = live_fire.id.replace("-", "")
        shared_server[0].sql(
            f"UPDATE journal_operation SET epoch = '{uuid4().hex}' WHERE id = '{plain}'"
        )

        assert socket.next() == {"type": "reset", "operation": live_fire.id}


@pytest.mark.server_profile
def test_entries_cross_between_processes_with_redis_without_it_and_when_it_returns(tmp_path):
    port = services.free_port()
    with Installation(tmp_path, REDIS_URL=f"redis://127.0.0.1:{port}/0") as installation:
        installation.populate()

        def crosses(text):
            entry = fire.do("note.add", text=text)
            return socket.entries_through(entry["seq"]) == [entry]

        with services.redis(tmp_path, port):
            writing, reading = (installation.county(installation.serve()) for _ in range(2))
            fire = writing.open()
            socket = installation.enter_context(Socket(reading, reading.chief))
            socket.subscribe(fire)
            assert crosses("With Redis")
        assert crosses("Without it")
        with services.redis(tmp_path, port):
            assert crosses("With it again")
