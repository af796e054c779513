"""A vehicle's tracker is set up once, and follows its unit from incident to incident."""

import time

import pytest

from mapping.positions.models import Position, TrackPoint
from mapping.positions.storing import store
from tests.support.api import ok, problem
from tests.support.places import LATITUDE, LONGITUDE
from tests.support.trackers import Vehicle


@pytest.fixture
def engine(county):
    return Vehicle(county, county.chief, "FD", "E1")


def shown(fire, by=None):
    found = ok((by or fire.commander).get(f"{fire.path}positions/"))
    return [(each["name"], each["source"]) for each in found]


def test_reports_go_to_whichever_incident_the_unit_is_on(county, fire, engine):
    barn = county.open("Barn fire")
    fire.do("unit.dispatch", call_sign="E1")
    assert ok(engine.send()) == {"kept": 1, "detail": ""}
    assert (shown(fire, fire.share()), shown(barn)) == ([("E1", "vehicle")], [])

    fire.do("unit.release", id=engine.unit)
    barn.do("unit.check_in", call_sign="E1")
    location = {"coords": {"latitude": LATITUDE, "longitude": LONGITUDE}}
    body = {"device_id": engine.identifier.upper(), "location": location}
    ok(engine.device.post("track/", json=body))

    assert (shown(fire), shown(barn)) == ([], [("E1", "vehicle")])
    assert engine.state()["committed"]


def test_nothing_is_kept_of_where_it_was_while_on_no_incident(fire, engine):
    assert engine.state()["heard_at"] is None

    idle = ok(engine.send())
    state = engine.state()
    fire.do("unit.dispatch", call_sign="E1")
    saved_up = ok(engine.send(timestamp=int(time.time()) - 60))

    assert "no incident" in idle["detail"] and "before the unit joined" in saved_up["detail"]
    assert state["heard_at"] and not state["committed"] and not state["fault"]
    assert not Position.objects.exists() and not TrackPoint.objects.exists()


def test_a_useless_report_is_accepted_so_that_the_next_is_sent_and_the_roster_says_why(
    fire, engine
):
    fire.do("unit.dispatch", call_sign="E1")

    for bad, fault in (({"lat": "north"}, "no position"), ({"timestamp": 1e9}, "clock")):
        assert ok(engine.send(**bad))["kept"] == 0
        assert fault in engine.state()["fault"]
    form = {"id": engine.identifier, "lat": LATITUDE, "lon": LONGITUDE}

    assert ok(engine.device.post("track/", data=form))["kept"] == 1
    assert engine.state()["fault"] == ""


@pytest.mark.parametrize("how", ["replaced", "removed", "off the roster"])
def test_an_identifier_stops_working(fire, engine, how):
    fire.do("unit.dispatch", call_sign="E1")
    old = engine.identifier
    ok(engine.send())

    if how == "replaced":
        engine.set_up()
    else:
        ok(engine.admin.delete(engine.path + "tracker/" * (how == "removed")), 204)

    assert "No tracker" in problem(engine.send(id=old), 404).detail
    assert bool(engine.state()) == engine.send().is_success == (how == "replaced")


def test_a_tracker_that_is_replaced_leaves_the_map(fire, engine):
    fire.do("unit.dispatch", call_sign="E1")
    ok(engine.send())

    engine.set_up(seen_by="participants")
    assert shown(fire) == []
    ok(engine.send())

    assert (shown(fire), shown(fire, fire.share())) == ([("E1", "vehicle")], [])


def test_no_agency_gives_a_tracker_to_the_unit_of_another(county, engine):
    problem(county.operator.post(f"agencies/PD/units/{engine.unit}/tracker/", json={}), 404)


def test_a_report_needs_an_identifier_and_has_a_limit(engine):
    assert "id" in problem(engine.send(id=""), 400).errors
    problem(engine.device.post("track/", content=b"x" * 300_000), 413)


def test_a_vehicle_and_a_phone_are_stored_in_one_batch(fire, engine, monkeypatch):
    batch, fix = [], {"latitude": LATITUDE, "longitude": LONGITUDE}
    monkeypatch.setattr("mapping.positions.reporting._batches.add", batch.append)
    fire.do("unit.dispatch", call_sign="E1")
    phone = fire.share(unit=fire.make("unit.check_in", call_sign="L1")["id"])

    ok(engine.send())
    ok(phone.post(f"{fire.path}positions/", json={"fixes": [fix]}), 202)
    store(batch)

    assert sorted(shown(fire)) == [("E1", "vehicle"), ("L1", "phone")]
