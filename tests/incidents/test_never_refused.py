"""However a Mayday is sent, it is recorded, and sounds on every agency's socket."""

import json
from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

import pytest

from tests.support.api import ok, problem
from tests.support.hazard_zone import HazardZone
from tests.support.sockets import Socket

NOBODY = str(uuid4())
# What is sent, and what the Mayday keeps of it.
BODIES = {
    "nothing at all": ("", {}),
    "no details": ("{}", {}),
    "an unknown call sign": ('{"call_sign": "Squad 99"}', {"call_sign": "Squad 99"}),
    "an unknown unit": (json.dumps({"unit": NOBODY}), {"unread": f"unit: {NOBODY}"}),
    "an unknown member": (json.dumps({"members": [NOBODY]}), {"unread": f"members: {NOBODY}"}),
    "a bad field beside a good one": (
        '{"air": "hardly any", "position": "Basement"}',
        {"position": "Basement", "unread": "air: hardly any"},
    ),
    "an unknown field": ('{"floor": 2}', {"unread": "floor: 2"}),
    "a bad time": ('{"meta": {"occurred_at": "now"}}', {"unread": "occurred_at: now"}),
    "another agency's name": ('{"meta": {"agency": "PW"}}', {"declared_by": "Sgt. Diaz (PD)"}),
    "broken JSON": ('{"who": "Pruitt', {"unread": 'body: {"who": "Pruitt'}),
    "plain words": ("Pruitt is trapped", {"unread": "body: Pruitt is trapped"}),
    "a list": ("[1]", {}),
    "a NUL": ('{"who": "a\\u0000b"}', {}),
    "bytes that are no text": (b"\xff\x00\xfe", {}),
    "too long a field": (json.dumps({"needs": "x" * 999}), {"unread": "needs: " + "x" * 999}),
}


def hears_a_mayday(socket):
    changes = socket.next("entries")["entries"][0]["changes"]
    (alarm,) = [each["record"] for each in changes if each["type"] == "alarm"]
    return (alarm["kind"], alarm["ended_at"]) == ("mayday", None)


def sounded(fire, send):
    """The Mayday that `send` raises, once each agency has heard it."""
    county, seq = fire.county, fire.picture().seq
    with (
        Socket(county, county.aide) as first,
        Socket(county, county.police) as second,
        Socket(county, county.health) as third,
    ):
        for socket in (first, second, third):
            socket.subscribe(fire, after=seq)
        ok(send())
        assert [hears_a_mayday(each) for each in (first, second, third)] == [True] * 3
    return fire.one("mayday")


@pytest.fixture
def bare(served):
    """An incident with no units, so that its Mayday, which stays open, holds none."""
    fire = HazardZone.open(served)
    yield fire
    for mayday in fire.records("mayday"):
        fire.send("mayday.end", id=mayday["id"], outcome="false_alarm")


@pytest.mark.parametrize(("body", "kept"), BODIES.values(), ids=BODIES)
def test_whatever_its_body(bare, served, body, kept):
    path, headers = f"{bare.path}actions/mayday.declare/", {"Content-Type": "application/json"}

    mayday = sounded(bare, lambda: served.police.post(path, content=body, headers=headers))

    assert {name: mayday[name] for name in kept} == kept


def test_as_a_form_with_a_bad_query(bare, served):
    path = f"{bare.path}actions/mayday.declare/?preview=perhaps"

    mayday = sounded(bare, lambda: served.police.post(path, data={"who": "Pruitt"}))

    assert "Pruitt" in mayday["who"] + mayday["unread"]


@pytest.mark.parametrize("who", ["trainee", "volunteer"], ids=["an observer", "of two agencies"])
def test_by_any_participant(bare, served, who):
    mayday = sounded(bare, lambda: bare.send("mayday.declare", getattr(served, who)))

    assert mayday["declared_by"].startswith({"trainee": "Cadet", "volunteer": "Gale"}[who])


def test_on_an_incident_just_closed(bare, served):
    bare.do("incident.close")

    sounded(bare, lambda: bare.send("mayday.declare", served.police))

    assert ok(served.chief.get(bare.path))["status"] == "open"


def test_at_the_moment_of_closing(bare, served):
    with ThreadPoolExecutor() as pool:
        closing = pool.submit(bare.send, "incident.close")
        ok(bare.send("mayday.declare", served.police))

    assert closing.result().status_code in (200, 409)
    assert (bare.sounding(), ok(served.chief.get(bare.path))["status"]) == ([("mayday", 1)], "open")


def test_by_a_caller_who_is_rate_limited(installation):
    installation.env["MACS_ACTIONS_PER_MINUTE"] = "3"
    county = installation.county(installation.populate().serve())
    fire = HazardZone.open(county)
    answers = [fire.send("note.add", county.police, text="Again") for _ in range(4)]

    assert "3 actions within a minute" in problem(answers[-1], 429).detail
    assert 0 < int(answers[-1].headers["Retry-After"]) <= 60
    mayday = sounded(fire, lambda: fire.send("mayday.declare", county.police))
    fire.do("alarm.acknowledge", county.police, id=mayday["id"])
    problem(fire.send("note.add", county.police, text="Again"), 429)


def test_a_retry_is_the_same_mayday_but_a_key_or_an_id_in_use_loses_none(zone):
    taken = zone.make("note.add", key="note", text="Water on")["id"]

    first, retry = (zone.do("mayday.declare", key="call", who="Pruitt") for _ in range(2))
    zone.do("mayday.declare", key="call", who="Okafor")
    zone.do("mayday.declare", key="note", id=taken)
    zone.do("mayday.declare", key="x" * 999)

    assert retry == first
    assert sorted(zone.sounding()) == [("mayday", number) for number in (1, 2, 3, 4)]
