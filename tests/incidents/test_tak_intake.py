"""Who may have a TAK client, and what its events do to an incident."""

from datetime import timedelta
from io import BytesIO
from unittest.mock import patch
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

import pytest
from cryptography.hazmat.primitives.serialization import pkcs12
from django.utils import timezone
from shapely import Point

from incidents.tak.clients import Revoked
from incidents.tak.intake.clocks import Clock
from incidents.tak.models import Pulse
from incidents.tak.showing import alarms
from macs.journal.models import Operation
from tests.support import tak
from tests.support.api import ok, only, problem
from tests.support.fireground import Fireground
from tests.support.places import point, position
from tests.support.tak import Direct, beacon, cancel, delete, here, marker, say

TRIPLE_DES = bytes.fromhex("2a864886f70d010c0103")
PBES2 = bytes.fromhex("2a864886f70d01050d")


@pytest.fixture
def fire(county):
    return Fireground.open(county)


def positions(fire, by=None):
    return {each["name"]: each for each in ok((by or fire.commander).get(f"{fire.path}positions/"))}


def test_the_gateway_is_off_until_it_is_switched_on(fire):
    gateway = ok(fire.commander.get(f"{fire.path}tak/"))

    assert not gateway["running"] and gateway["connections"] == []
    assert gateway["command"].endswith("port 8089")


def test_a_package_holds_what_android_can_open_and_none_of_it_is_in_the_journal(fire, county):
    client = tak.add_client(fire, "Rover <1>", county.police)

    response = tak.package_of(fire, client, county.police)

    archive = ZipFile(BytesIO(response.content))
    settings = {
        each.get("key"): each.text for each in fromstring(archive.read("config.pref")).iter("entry")
    }
    listed = fromstring(archive.read("MANIFEST/manifest.xml")).iter("Content")
    assert [each.get("zipEntry") for each in listed] == archive.namelist()[:3]
    assert settings["connectString0"] == "127.0.0.1:8089:ssl"
    for location in ("caLocation0", "certificateLocation0"):
        store = archive.read(settings[location].removeprefix("cert/"))
        assert TRIPLE_DES in store and PBES2 not in store
        assert pkcs12.load_pkcs12(store, settings["clientPassword0"].encode()).additional_certs
    assert response.headers["Cache-Control"] == "no-store"
    assert settings["clientPassword0"] not in str(fire.journal())
    # Jurisdiction is not enough, since the client may see what is restricted to police.
    assert "Only a member of PD" in problem(tak.package_of(fire, client), 403).detail


def test_a_client_is_for_its_own_agency_and_its_own_units(fire, county):
    (engine,) = fire.arrive("E1")
    ours = tak.add_client(fire, unit=engine)

    fire.refused("tak_client.add", 403, county.police, name="Theirs", unit=engine)
    fire.refused("tak_client.revoke", 403, county.police, id=ours)
    assert fire.refused("tak_client.add", name="rover").conflict == "name-taken"
    assert fire.refused("tak_client.add", 400, name="Blind", sends_to=only("FD")).errors


def test_a_client_ends_with_its_time_or_with_its_agency(zone, county, clock):
    brief, theirs = Direct(zone, hours=1), Direct(zone, "Patrol", county.police)
    theirs.send(here("Diaz"))

    zone.do("agency.remove", agency="PD")
    clock.passes(61)

    assert zone.records("tak_client") == [] and positions(zone) == {}
    assert "TAK client Rover expired" in zone.summaries()
    for each in (brief, theirs):
        with pytest.raises(Revoked):
            each.send(marker("m", "Late"))


def test_a_marker_is_placed_changed_and_deleted_and_no_repeat_makes_an_entry(fire):
    rover, before = Direct(fire), fire.snapshot()["seq"]

    for sent in (
        marker("m", "Van", remarks="Blue & <old>"),
        marker("m", "Van", (1, 1), remarks="Blue & <old>"),
        marker("m", "Van", (1, 1), "a-h-G", remarks="Blue & <old>"),
    ):
        rover.send(sent, sent)
    van = fire.one("feature")
    rover.send(delete("m"), delete("m"), delete("never heard of"))

    assert (van["remarks"], van["geometry"], van["agency"]) == ("Blue & <old>", point(1, 1), "FD")
    entries = fire.journal(after=before)
    assert [each["summary"] for each in entries] == [
        *("Van placed from TAK", "Van moved in TAK", "Van now threat in TAK"),
        "Threat: Van deleted in TAK",
    ]
    assert entries[0]["actor"] == {"kind": "device", "name": "Rover", "agency": "FD"}


def test_a_repeat_undoes_nothing_that_was_done_in_macs(fire):
    rover = Direct(fire)
    rover.send(marker("m", "Van"))
    fire.do("feature.edit", id=fire.one("feature")["id"], label="Blue van")

    rover.send(marker("m", "Van"), marker("m", "Van", (2, 2)))
    van = fire.one("feature", label="Blue van", geometry=point(2, 2))
    fire.do("feature.remove", id=van["id"])
    rover.send(marker("m", "Van", (2, 2)))

    assert fire.records("feature") == []


def test_a_client_changes_only_what_it_has_a_say_over(fire, county):
    rover, guest = Direct(fire), Direct(fire, "Guest")
    patrol = Direct(fire, "Patrol", county.police, sees_as_agency=True)
    helispot = fire.place("helispot")
    rover.send(marker("m", "Van"))
    before = fire.picture().records

    for client in (guest, patrol):
        for sent in (marker("m", "Mine"), delete("m")):
            assert client.send(sent).startswith("Only whoever drew Van may change it")
        for sent in (marker(f"MACS-{helispot['id']}", "Mine"), delete(f"MACS-{helispot['id']}")):
            assert "only in MACS" in client.send(sent)
    assert fire.picture().records == before

    Direct(fire, "Officer", sees_as_agency=True).send(delete("m"))
    assert fire.records("feature") == [helispot]


def test_what_is_sent_to_one_contact_is_kept_from_other_agencies_until_it_is_broadcast(
    fire, county
):
    one, two = (Direct(fire, name, county.police, sees_as_agency=True) for name in ("One", "Two"))
    two.send(here("Bravo"))

    assert "cannot send in private" in Direct(fire).send(marker("x", "Ours", to=["Bravo"]))
    one.send(marker("m", "Suspect", to=["Bravo"]), say("Alpha", "By the gate", "device-Bravo"))
    assert (fire.records("feature"), fire.records("tak_chat")) == ([], [])
    assert fire.records("tak_chat", county.police)[0]["to_names"] == ["Two"]

    one.send(marker("m", "Suspect"), marker("m", "Suspect", to=["Bravo"]))
    assert fire.one("feature")["audience"] == {"level": "viewers"}


def test_what_macs_refuses_is_explained_to_the_device(fire):
    rover = Direct(fire)

    flat = rover.send(tak.shape("s", "Flat", (0, 0), (1, 0), (2, 0), (0, 0)))
    fire.do("incident.close")

    assert flat == "MACS did not take that. The corners lie on one line, so they enclose no area."
    assert "Oak Street fire is closed" in rover.send(marker("m", "Van"))
    assert "Oak Street fire is closed" in rover.send(here("Ana"))


def test_a_position_is_its_units_and_a_late_one_replaces_nothing(fire):
    (engine,) = fire.arrive("E1")
    rover, before = Direct(fire, unit=engine), fire.snapshot()["seq"]

    rover.send(here("Ana", (1, 1)), here("Ana", (5, 5), age=60))
    rover.send(tak.event("drone", "a-f-A", "<contact callsign='Drone'/>", how="m-g"))

    found = positions(fire)
    assert found.keys() == {"E1", "Drone"} and found["E1"]["id"] == engine
    assert [found["E1"][each] for each in ("longitude", "latitude", "accuracy", "source")] == [
        *(*position(1, 1), 12, "tak")
    ]
    Direct(fire, "Guest").send(delete("drone"))
    assert "Drone" in positions(fire)
    rover.send(delete("drone"))
    assert "Drone" not in positions(fire)
    assert [each["action"] for each in fire.journal(after=before)] == ["tak_client.add"]


def test_only_a_connections_own_device_moves_its_unit_and_never_back_in_time(fire):
    (engine,) = fire.arrive("E1")
    rover = Direct(fire, unit=engine)

    rover.send(here("Ana", (1, 1)), here("Bo", (2, 2)))
    rover.reconnect()
    rover.send(here("Bo", (3, 3)), here("Cy", (4, 4), age=3 * 24 * 3600), here("Ana", (5, 5)))

    found = {name: [at["longitude"], at["latitude"]] for name, at in positions(fire).items()}
    assert found == {"E1": position(1, 1), "Bo": position(3, 3)}


def test_a_device_whose_clock_was_never_set_is_shown_once_that_is_seen_to_run(fire):
    rover, unset = Direct(fire), 400 * 24 * 3600

    with patch("django.utils.timezone.now", return_value=timezone.now() - timedelta(seconds=30)):
        rover.send(here("Ana", age=unset + 30))
    assert "Ana" not in positions(fire)
    rover.send(here("Ana", (1, 1), age=unset), here("Ana", (2, 2), age=unset + 60))

    assert positions(fire)["Ana"]["latitude"] == position(1, 1)[1]


@pytest.mark.parametrize(
    ("said", "taken"),
    [
        ([-300_000, -300_000, -300_000], [-300_000, -300_000, -300_000]),  # A repeat.
        ([-300_000, -299_900, -299_800], [-300_000, -299_900, -299_800]),  # A backlog.
        ([0, -300_000, -299_990], [0, -300_000, -299_990]),  # Late, from a clock that is right.
        ([-300_000, -299_990, 15], [-300_000, 10, 15]),  # Unset, and then set.
        ([3600, 3570, 3620], [0, -30, 20]),  # Fast, with one that is late.
    ],
)
def test_the_time_of_positions_that_arrive_ten_seconds_apart(said, taken):
    clock, start, second = Clock(), timezone.now(), timedelta(seconds=1)

    times = [clock.when(start + at * second, start + 10 * n * second) for n, at in enumerate(said)]

    assert [(each - start) / second for each in times] == taken


def test_a_line_of_chat_is_kept_once_under_the_name_that_an_agency_vouched_for(fire):
    rover, line = Direct(fire), say("Chief", "Water & <foam>")

    rover.send(line, line)
    Direct(fire, "Relay").send(line)

    assert fire.one("tak_chat")["text"] == "Water & <foam>"
    assert "TAK chat, Chief (Rover) to everyone: Water & <foam>" in fire.summaries()


def test_a_beacon_makes_one_mayday_that_only_a_person_ends(fire):
    (engine,) = fire.arrive("E1")
    rover, viewer = Direct(fire, unit=engine), fire.share()
    first = beacon("Ana", age=5)

    assert rover.send(first).startswith("Mayday 1 is raised")
    raised = fire.snapshot()["seq"]
    rover.send(beacon("Ana", (1, 1)), beacon("Ana", (2, 2)))
    assert "stays open" in rover.send(cancel("Ana"))
    rover.send(cancel("Ana"), first)

    mayday = fire.one("mayday", unit=engine, who="Ana (TAK: 911 alert)")
    assert mayday["position"].startswith("USNG 13T EE") and not fire.one("alarm")["ended_at"]
    assert [each["summary"] for each in fire.journal(after=raised)] == [
        "The TAK beacon of Ana was cancelled on the device. "
        "Mayday 1 stays open until a person ends it"
    ]
    assert fire.summaries(viewer)[-1].startswith("MAYDAY 1") and "Ana" not in str(
        fire.journal(viewer)
    )

    fire.do("mayday.end", id=mayday["id"], outcome="false_alarm")
    assert rover.send(beacon("Ana")).startswith("Mayday 2 is raised")


def test_a_beacon_that_is_left_on_raises_no_second_alarm_unless_it_had_fallen_silent(fire):
    rover = Direct(fire)
    rover.send(beacon("Ana"))
    fire.do("mayday.end", id=fire.one("mayday")["id"], outcome="rescued")

    assert "your beacon is still on" in rover.send(beacon("Ana"))
    Pulse.objects.update(heard_at=Pulse.objects.get().heard_at - timedelta(minutes=3))
    assert rover.send(beacon("Ana")).startswith("Mayday 2 is raised")


def test_a_beacon_follows_its_mayday_through_merges(fire):
    rover = Direct(fire)
    first, second = (fire.make("mayday.declare", who=who)["id"] for who in ("Ana", "Ruiz"))
    rover.send(beacon("Ana"))
    fire.do("mayday.merge", id=str(Pulse.objects.get().beacon_id), into=second)
    fire.do("mayday.merge", id=second, into=first)

    assert rover.send(beacon("Ana", (2, 2))) == ""
    fullest = alarms.items(Operation.objects.get(id=fire.id), Point(0, 0))[0].event
    place = fromstring(fullest.written(timezone.now(), exercise=False)).find("point")
    assert [float(place.get(axis)) for axis in ("lon", "lat")] == position(2, 2)
    assert "Mayday 1 stays open" in rover.send(cancel("Ana"))
    assert "Mayday 1 stays open" in fire.summaries()[-1]
    rover.send(beacon("Ana"))
    assert len(fire.records("mayday")) == 3

    fire.do("mayday.end", id=first, outcome="rescued")
    assert rover.send(beacon("Ana")).startswith("Mayday 1 has ended")


def test_an_emergency_with_no_position_reopens_a_closed_incident(fire):
    rover = Direct(fire)
    fire.do("incident.close")

    rover.send(b"<event type='b-a-o-opn'></event>")

    assert fire.one("mayday")["who"] == "Rover (TAK: In contact)"
    assert fire.one("operation")["status"] == "open"


def test_a_breached_geofence_is_emergency_traffic(fire):
    Direct(fire).send(beacon("Ana", type_="b-a-g"), beacon("Ana", type_="b-a-g"))

    assert fire.one("alarm", kind="emergency_traffic")["message"] == "TAK: Geofence breached"
