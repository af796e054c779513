"""What loading and flying a patient does to the helicopter's mission."""

import pytest

from tests.support.air import made


@pytest.fixture
def site(crash):
    with crash.county.setting_up():
        crash.ambulance("Air 1", "helicopter")
        crash.tag("immediate", 1, 2)
        return crash.place("helispot")["id"]


def test_a_load_uses_the_mission_that_was_asked_for_and_departure_frees_the_pad(
    crash, hospitals, site
):
    asked = crash.do("mission.request", kind="medevac", unit=crash.ambulance("Air 1"), site=site)

    crash.load("Air 1", 1)
    loading = crash.one("mission")
    crash.load("Air 1", 2)
    assert crash.one("mission") == loading
    assert (loading["id"], loading["status"]) == (made(asked, "mission")["id"], "landed")
    assert loading["site"] == site

    left = crash.do("transport.depart", id=crash.trip("Air 1"), hospital=hospitals[2]["id"])
    flying = crash.one("mission")
    assert (flying["site"], flying["destination"]) == (None, "University") and flying["due_at"]
    crash.undo(left)
    assert crash.one("mission") == loading


def test_a_mission_that_a_load_began_ends_when_the_load_is_undone_or_called_off(crash, site):
    crash.undo(crash.load("Air 1", 1, helispot=site))
    assert crash.records("mission") == []

    crash.load("Air 1", 1, helispot=site)
    crash.load("M1", 1, transfer=True)

    assert crash.one("mission")["status"] == "cancelled"
