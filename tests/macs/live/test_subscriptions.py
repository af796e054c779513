import json
from uuid import uuid4

import pytest

from tests.support.api import ok, only
from tests.support.installation import eventually
from tests.support.places import point
from tests.support.sockets import Socket


@pytest.fixture
def socket(served):
    with Socket(served, served.police) as socket:
        yield socket


def test_a_subscriber_gets_what_it_missed_and_then_what_happens(live_fire, served, socket):
    assert socket.subscribe(live_fire, after=1) == live_fire.journal(served.police, after=1)

    entry = live_fire.do("note.add", text="Water on the fire")

    assert socket.next() == {
        "type": "entries",
        "operation": live_fire.id,
        "entries": [entry],
        "through": 4,
    }


def test_a_long_absence_is_made_up_in_frames_that_any_client_can_take(live_fire, served):
    for number in range(260):
        ok(live_fire.send("note.add", text=f"{number:4000}".replace(" ", "é")))

    with Socket(served, served.police, max_size=2**20) as socket:
        assert [entry["seq"] for entry in socket.subscribe(live_fire)] == list(range(1, 264))


def test_a_hidden_entry_only_moves_the_cursor(live_fire, socket):
    socket.subscribe(live_fire)

    live_fire.do("note.add", text="For fire alone", audience=only("FD"))

    assert socket.next() == {
        "type": "entries",
        "operation": live_fire.id,
        "entries": [],
        "through": 4,
    }


def test_one_socket_carries_several_operations_and_can_drop_one(live_fire, served, socket):
    other = served.open("Other fire", invite=["PD"])
    socket.subscribe(live_fire)
    socket.subscribe(other)
    live_fire.do("note.add", text="First")
    assert socket.next()["operation"] == live_fire.id

    socket.send("unsubscribe", operation=live_fire.id)
    assert socket.next()["reason"] == "requested"
    live_fire.do("note.add", text="Unheard")
    other.do("note.add", text="Second")

    assert socket.next()["operation"] == other.id


@pytest.mark.parametrize("cursor", [{"after": 99}, {"after": 1, "epoch": "of another database"}])
def test_a_picture_from_another_history_is_reset(live_fire, socket, cursor):
    socket.send("subscribe", operation=live_fire.id, **cursor)

    assert socket.next() == {"type": "reset", "operation": live_fire.id}


def test_a_picture_made_before_access_changed_is_reset(served):
    fire = served.open()
    before = fire.snapshot(served.volunteer)
    with Socket(served, served.volunteer) as socket:
        socket.subscribe(fire)

        fire.do("agency.invite", agency="HEALTH")

        assert socket.next()["type"] == "reset"
        socket.send("subscribe", operation=fire.id, after=before["seq"], epoch=before["epoch"])
        assert socket.next()["type"] == "reset"


def test_an_operation_that_is_not_yours_looks_like_one_that_does_not_exist(served, socket):
    for operation in (served.open().id, str(uuid4())):
        socket.send("subscribe", operation=operation, after=0)

        assert socket.next() == {
            "type": "unsubscribed",
            "operation": operation,
            "reason": "not-allowed",
        }


def test_heartbeats_give_the_servers_time(socket):
    assert socket.next("heartbeat")["time"].endswith("Z")


def test_a_watcher_is_told_when_its_agency_is_invited(served, socket):
    socket.send("watch")
    assert socket.next() == {"type": "operations"}

    served.open(invite=["PD"])

    assert socket.next() == {"type": "operations"}


def test_participants_see_who_is_connected_and_links_do_not(live_fire, served, socket):
    link = live_fire.share()
    socket.subscribe(live_fire, presence=True)

    def present(names, links):
        frame = socket.next("presence")
        return ([each["name"] for each in frame["people"]], frame["links"]) == (names, links)

    with Socket(served, served.health) as health, Socket(served, link) as viewer:
        health.subscribe(live_fire)
        viewer.subscribe(live_fire, presence=True)
        eventually(lambda: present(["Dr. Eng", "Sgt. Diaz"], {link.link_id: 1}))
        live_fire.place()
        assert viewer.next()["type"] == "entries"
    eventually(lambda: present(["Sgt. Diaz"], {}))


@pytest.mark.parametrize(
    ("frame", "cause"),
    [
        ("{not json", "not valid JSON"),
        ("[]", "JSON object"),
        (b"\x00\x01", "text frame"),
        ('{"type": "dance"}', "Expected one of: subscribe"),
        ('{"type": []}', "Expected one of: subscribe"),
        ('{"type": "subscribe"}', "operation"),
        ('{"type": "subscribe", "operation": "seven"}', "UUID"),
        (json.dumps({"type": "subscribe", "operation": str(uuid4()), "after": -1}), "after"),
        (json.dumps({"type": "subscribe", "operation": str(uuid4()), "after": 10**30}), "after"),
        ('{"type": "subscribe", "after": NaN}', "finite"),
        ('{"type": "subscribe", "epoch": "\\u0000"}', "NUL"),
        ('{"type": "watch", "colour": 1}', "Unknown field"),
        ("[" * 5000, "nested"),
        (" " * 100_000, "64 KB"),
    ],
    ids=lambda value: value if value[:1].isalnum() else "",
)
def test_a_malformed_frame_gets_an_error_and_the_socket_carries_on(live_fire, socket, frame, cause):
    socket.subscribe(live_fire)

    socket.connection.send(frame)

    error = socket.next()
    assert error["type"] == "error" and cause in error["detail"]
    entry = live_fire.do("feature.add", category="hazard", geometry=point())
    assert socket.next()["entries"] == [entry]
