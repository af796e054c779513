"""pytak, as a real client on loopback, with the packages that MACS makes."""

import socket
import ssl
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from urllib.parse import urlsplit

import pytest
import trustme

from tests.support import tak
from tests.support.api import ok, only
from tests.support.installation import eventually
from tests.support.markers import INSIDE, POLICE
from tests.support.places import area, point, position, square
from tests.support.tak import beacon, delete, here, marker, pytak, say


@pytest.fixture
def fire(live_fire):
    return live_fire


def connected(fire):
    return [each["client"] for each in ok(fire.commander.get(f"{fire.path}tak/"))["connections"]]


def features(fire, by=None):
    return {each["label"]: each for each in fire.records("feature", by)}


def place_of(heard):
    return [float(heard.find("point").get(axis)) for axis in ("lon", "lat")]


def test_positions_markers_shapes_and_deletes_pass_both_ways_with_no_echo(fire, connect):
    helispot = fire.place("helispot")
    rover, other = connect(), connect("Other")

    # The present picture comes first, and no app will drop it as stale.
    heard = rover.sees("Helispot H-1")
    assert datetime.fromisoformat(heard.get("stale")) > datetime.now(UTC) + timedelta(days=300)
    assert heard.find("detail/archive") is not None and heard.get("opex") == "o"

    longitude, latitude = position(3, 4)
    rover.send(pytak.hello_event(), pytak.gen_cot(latitude, longitude, uid="py", cot_type="a-f-G"))
    rover.send(here("Ana", (1, 2)), tak.circle("c", "Ring", 80), tak.PING)
    rover.send(tak.shape("s", "Lot", (0, 0), (1, 0), (1, 1), (0, 0)))
    zone = fire.place("hot_zone", square(5, 5))

    assert place_of(other.sees("Rover")) == [longitude, latitude]
    ana = other.sees("Ana")
    assert (ana.get("uid"), ana.find("detail/__group").get("name")) == ("device-Ana", "Red")
    assert other.sees("Ring").find("detail/shape/ellipse").get("major") == "80"
    other.sees("Lot")
    assert features(fire)["Lot"]["geometry"] == area((0, 0), (1, 0), (1, 1))
    corners = [each.get("point") for each in rover.sees("Hot zone").iterfind("detail/link")]
    assert [[float(each) for each in corner.split(",")][::-1] for corner in corners] == (
        zone["geometry"]["coordinates"][0]
    )

    rover.send(delete("c"))
    other.loses("Ring")
    fire.do("feature.remove", id=helispot["id"])
    rover.loses("Helispot H-1")
    assert len(rover.of_type("t-x-c-t-r")) == len(rover.of_type("t-x-d-d")) == 1
    assert not [each for each in ("Ring", "Lot", "Ana", "Rover") if rover.has_had(each)]

    # An edit in MACS is news even to the client that drew it.
    fire.do("feature.edit", id=features(fire)["Lot"]["id"], label="Car park")
    assert rover.sees("Car park").get("uid") == "s"


def test_a_client_that_repeats_all_it_hears_adds_nothing_and_one_that_meddles_is_put_right(
    fire, connect
):
    fire.place("helispot")
    fire.place("hot_zone", square())
    fire.do("tak_chat.send", text="Check in")
    rover, relay = connect(), connect("Relay")
    rover.send(tak.circle("c", "Ring", 80), say("Ana", "On scene"))
    uid = relay.sees("Helispot H-1").get("uid")
    relay.sees("Ring"), relay.reads("On scene")
    before = fire.snapshot()["seq"]

    relay.send(*relay.heard)
    relay.settle()
    assert len(relay.chat()) == 3

    relay.map.clear()
    relay.send(delete(uid), marker("c", "Mine"))
    relay.sees("Helispot H-1"), relay.sees("Ring"), relay.reads("Only whoever drew Ring")
    assert fire.snapshot()["seq"] == before


def test_chat_goes_to_everyone_or_to_one_and_an_exercise_is_marked(fire, connect):
    fire.do("incident.describe", exercise=True)
    fire.place(label="Wires down")
    ana, bo, cy = (connect(name) for name in ("Ana", "Bo", "Cy"))
    bo.send(here("Bo"))
    ana.sees("MACS"), ana.sees("Bo")

    ana.send(say("Ana", "For Bo", "device-Bo"), say("Ana", "For MACS", "MACS"), say("Ana", "All"))
    cy.reads("All")
    fire.do("tak_chat.send", text="Come to staging", to=bo.id)
    fire.do("tak_chat.send", text="Last word")

    for device in (ana, bo, cy):
        device.reads("Last word")
    assert ana.chat() == ["EXERCISE. FD: Last word"]
    assert cy.chat() == ["EXERCISE. All", "EXERCISE. FD: Last word"]
    assert bo.chat()[::2] == ["EXERCISE. For Bo", "EXERCISE. FD: Come to staging"]
    assert bo.of_type("b-t-f")[0].find("detail/__chat/chatgrp").get("uid1") == "device-Bo"
    assert [each["to_names"] for each in fire.records("tak_chat")][:3] == [["Bo"], ["MACS"], []]
    hazard = cy.sees("Hazard: Wires down")
    assert (hazard.get("opex"), hazard.findtext("detail/remarks")) == ("e", "EXERCISE.")


def test_alarms_pass_both_ways_and_leave_when_a_person_ends_them(fire, connect):
    rover, other = connect(), connect("Other", sees_as_agency=True)

    rover.send(beacon("Ana", (2, 2)), beacon("Ana", (2, 2)), tak.cancel("Ana"))
    rover.reads("stays open until Command ends it")
    (mayday,) = fire.records("mayday")
    try:
        assert place_of(other.sees("MAYDAY 1-Alert")) == position(2, 2)
        assert "Ana (TAK: 911 alert)" in other.reads("MAYDAY 1")
        late = connect("Late")
        assert place_of(late.sees("MAYDAY 1-Alert")) == position(0, 0) and not late.has_had("Ana")
        assert not rover.of_type("b-a-o-tbl")
    finally:
        fire.do("mayday.end", id=mayday["id"], outcome="false_alarm")
    other.loses("MAYDAY 1-Alert")

    fire.do("alarm.evacuate", message="Roof is sagging")
    assert rover.reads("EVACUATION") == "EVACUATION: Roof is sagging"
    rover.sees("EVACUATION-Alert")


def test_nothing_restricted_reaches_a_client_outside_its_audience(fire, served, connect):
    police, secret = served.police, {"label": POLICE, "remarks": POLICE, "audience": only("PD")}
    kinds = {"link": {"by": police}, "fire": {"sees_as_agency": True}}
    kinds["police"] = {**kinds["link"], **kinds["fire"]}
    devices = {who: connect(who, **kind) for who, kind in kinds.items()}
    covert = connect("Covert", sends_to=only("PD"), **kinds["police"])

    fire.place(label=INSIDE, audience={"level": "participants"})
    fire.place("division", square(), police, **secret)
    fire.do("tak_chat.send", police, text=POLICE, audience=only("PD"))
    fire.do("tak_chat.send", police, text=POLICE, to=covert.id)
    covert.send(here(POLICE), marker(f"uid-{POLICE}", f"{POLICE} van"), say(POLICE, POLICE))
    lane = fire.records("element", police)[-1]["id"]
    fire.do("alarm.safety_stop", police, element=lane)
    eventually(lambda: f"device-{POLICE}" in devices["police"].map)
    devices["police"].sees(f"{POLICE} van")
    devices |= {f"late {who}": connect(f"late {who}", **kind) for who, kind in kinds.items()}
    fire.place(label="The end")

    for device in devices.values():
        device.sees("Hazard: The end"), device.sees("SAFETY STOP-Alert")
    assert [who for who in devices if devices[who].has_had(POLICE)] == ["police", "late police"]
    assert [who for who in devices if not devices[who].has_had(INSIDE)] == ["link", "late link"]


def test_what_is_narrowed_or_removed_leaves_a_device_even_one_that_was_away(fire, connect):
    both = [square()["coordinates"], square(3, 3)["coordinates"]]
    zone = fire.place("hot_zone", {"type": "MultiPolygon", "coordinates": both})
    hazard, alarm = fire.place(), fire.make("alarm.safety_stop")
    staying, away = connect(), connect("Away")
    eventually(lambda: len(away.map) == len(staying.map) == 6)  # With MACS, and the alarm's chat.
    away.close()

    fire.do("feature.edit", id=zone["id"], audience=only("FD"))
    fire.do("feature.remove", id=hazard["id"])
    fire.do("alarm.end", id=alarm["id"])
    back = connect(package=away.package, remembering=away.map)

    for device in (staying, back):
        eventually(lambda device=device: len(device.map) == 2)
        assert set(map(tak.label_of, device.map.values())) == {"MACS", None}


def test_revoking_a_client_or_removing_its_agency_cuts_it_off_for_good(fire, served, connect):
    rover, patrol, other = connect(), connect("Patrol", served.police), connect("Other")
    eventually(lambda: len(connected(fire)) == 3)

    fire.do("tak_client.revoke", id=rover.id)
    fire.do("agency.remove", agency="PD")
    fire.place(label="Afterwards")
    again = connect(package=rover.package)

    eventually(lambda: rover.cut_off and patrol.cut_off and again.cut_off)
    other.sees("Hazard: Afterwards")
    assert not (rover.has_had("Afterwards") or patrol.has_had("Afterwards") or again.heard)
    eventually(lambda: connected(fire) == [other.id])


def test_garbage_or_a_strangers_certificate_ends_only_that_connection(fire, connect):
    rover = connect()
    address = urlsplit(rover.config["COT_URL"])

    for garbage in (b"\x16\x03 not XML", b"<event><remarks>" + b"on and on " * 60_000):
        babbler = connect(package=rover.package)
        with suppress(OSError):
            babbler.send(marker("m", "Before") + garbage)
        eventually(lambda babbler=babbler: babbler.cut_off)
    for certificate in (None, trustme.CA().issue_cert("stranger.invalid")):
        context = ssl.create_default_context(cafile=rover.config["PYTAK_TLS_CLIENT_CAFILE"])
        if certificate:
            certificate.configure_cert(context)
        plain, answer = socket.create_connection((address.hostname, address.port), 30), b""
        with suppress(OSError), context.wrap_socket(plain, server_hostname="127.0.0.1") as secure:
            answer = secure.recv(1)
        assert answer == b""

    rover.sees("Before")
    rover.send(*(bytes([each]) for each in marker("n", "Byte by byte")))
    eventually(lambda: "Byte by byte" in features(fire))


def test_a_client_that_reads_nothing_delays_nobody_and_can_still_call_for_help(fire, connect):
    asleep, awake = connect("Asleep", listening=False), connect("Awake")
    many = [position(x / 10, y / 10) for x in range(10) for y in range(10)]
    for _ in range(12):  # About 20 MB, which is more than the sockets between them hold.
        fire.send(
            "feature.add",
            category="hazard",
            geometry={"type": "MultiPoint", "coordinates": many},
            remarks="😀" * 4000,
        )
    fire.place(label="The end", geometry=point())
    awake.sees("Hazard: The end")

    asleep.send(beacon("Ana"))
    asleep.close()

    (mayday,) = eventually(lambda: fire.records("mayday"))
    fire.do("mayday.end", id=mayday["id"], outcome="false_alarm")
