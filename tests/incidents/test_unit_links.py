"""What a crew does through its unit's link, and all that it cannot do."""

from datetime import UTC, datetime, timedelta

import pytest

from macs.journal.registry import ACTIONS
from tests.support.api import ok, only, problem
from tests.support.attachments import PDF, download, photo, send
from tests.support.places import point


@pytest.fixture
def crew(zone):
    return zone.share(unit=zone.id_of("E1"))


def ago(minutes):
    return {"occurred_at": (datetime.now(UTC) - timedelta(minutes=minutes)).isoformat()}


def status_refused(zone, crew, status, **body):
    return problem(zone.send("field.report_status", crew, status=status, **body), 409)


def test_a_units_link_knows_its_unit_and_sees_only_what_any_link_sees(zone, crew):
    zone.do("note.add", text="For participants")

    own = ok(crew.get(f"{zone.path}share-links/own/"))

    assert (own["label"], own["unit"]) == ("E1", zone.id_of("E1"))
    assert any(each.startswith("Unit link for E1 issued") for each in zone.summaries())
    watcher = zone.share()
    assert zone.picture(crew).records == zone.picture(watcher).records
    assert ok(watcher.get(f"{zone.path}share-links/own/"))["unit"] is None


def test_it_may_do_five_things_and_no_other(zone, crew):
    answers = {name: zone.send(name, crew).status_code for name in ACTIONS}

    assert {name for name, status in answers.items() if status not in (403, 404, 409)} == {
        "field.report_status",
        "field.answer_par",
        "field.report_hazard",
        "field.attach_photo",
        "mayday.declare",
    }
    # The rest are for other kinds of operation, or for timers.
    assert {name for name, status in answers.items() if status == 409} <= {
        name for name, action in ACTIONS.items() if not action.suits("incident")
    }
    for route in ("briefing/", "colleagues/", f"share-links/{crew.link_id}/"):
        problem(crew.get(zone.path + route), 403)


def test_it_does_nothing_at_another_incident(county, crew):
    other = county.open("Shed fire")

    problem(other.send("mayday.declare", crew), 404)


def test_a_crew_checks_in_takes_up_its_assignment_and_reports_its_status(zone):
    zone.do("unit.dispatch", call_sign="E9", element=zone.division, task="Search")
    crew = zone.share(unit=zone.id_of("E9"))

    arrival = zone.do("field.report_status", crew, status="on_scene")
    again = status_refused(zone, crew, "on_scene")
    zone.do("field.report_status", crew, status="available")

    assert arrival["summary"].startswith("E9 checked in, assigned to Division A: Search")
    assert again.conflict == "checked-in"
    assert zone.unit("E9")["status"] == "available"
    assert zone.journal()[-1]["actor"] == {"kind": "link", "name": "E9", "agency": "FD"}


def test_a_crew_cannot_take_itself_off_the_scene_and_out_of_its_pars(zone, crew):
    problem(zone.send("field.report_status", crew, status="en_route"), 400)

    assert zone.unit("E1")["status"] == "assigned"


def test_a_late_status_does_not_overrule_a_newer_order(zone, crew):
    zone.tell("unit.set_task", "E1", task="Pull ceilings")

    late = status_refused(zone, crew, "available", meta=ago(3))

    assert late.conflict == "overtaken"
    assert zone.unit("E1")["task"] == "Pull ceilings"


def test_a_crew_answers_a_par_for_itself_alone(zone, crew):
    zone.do("par.start")
    par = zone.par()["id"]

    early = zone.refused("field.answer_par", by=crew, id=par, meta=ago(3))
    zone.refused("field.answer_par", 400, crew, id=par, units=[zone.id_of("E2")])
    zone.do("field.answer_par", crew, id=par)

    assert early.conflict == "too-early"
    assert "E1" not in zone.silent() and "E2" in zone.silent()


def test_a_hazard_keeps_the_time_at_which_it_was_seen_and_its_photo_follows(zone, crew):
    seen = ago(7)
    entry = zone.do("field.report_hazard", crew, label="Wires down", geometry=point(), meta=seen)
    hazard = entry["changes"][0]["record"]
    file = ok(send(zone, photo(), "wires.jpg", crew), 201)["id"]
    attached = zone.make("field.attach_photo", crew, hazard=hazard["id"], file=file)

    assert entry["summary"] == "Hazard: Wires down. Reported by E1"
    assert entry["occurred_at"][:19] == seen["occurred_at"][:19]
    assert download(zone, attached, zone.county.police).content == photo()
    zone.do("feature.remove", id=hazard["id"])


def test_it_places_only_hazards_and_attaches_only_photos_to_them(zone, crew):
    staging, hazard = zone.place("staging"), zone.place()
    picture, paper = (ok(send(zone, each, "a", crew), 201)["id"] for each in (photo(), PDF))

    zone.refused("field.report_hazard", 400, crew, category="staging", geometry=point())
    zone.refused("field.attach_photo", 403, crew, hazard=staging["id"], file=picture)
    refusal = zone.refused("field.attach_photo", 400, crew, hazard=hazard["id"], file=paper)

    assert "not a photo" in refusal.detail


def test_its_mayday_needs_no_field_and_is_for_its_own_crew(zone, crew):
    zone.enter("E1")

    entry = zone.do("mayday.declare", crew)

    (mayday,) = zone.records("mayday")
    assert (mayday["call_sign"], len(mayday["members"])) == ("E1", 4)
    assert entry["summary"].startswith("MAYDAY 1")
    assert zone.records("mayday", crew) == []


def test_a_mayday_is_heard_even_after_the_incident_has_closed(zone, crew):
    zone.do("incident.close", meta={"reason": "All out"})

    zone.do("mayday.declare", crew, air="lots")

    assert zone.sounding() == [("mayday", 1)]


def test_a_released_unit_gets_no_link_and_reports_no_status(zone, crew):
    unit = zone.id_of("E1")
    zone.do("unit.release", id=unit)

    assert zone.refused("share_link.create", unit=unit).rule == "unit-released"
    assert status_refused(zone, crew, "available").rule == "unit-released"


def test_a_link_speaks_for_its_units_agency_and_ends_when_that_leaves(zone, county):
    zone.do("unit.check_in", county.police, call_sign="P7")
    patrol = zone.share(unit=zone.id_of("P7"))
    hazard = zone.make("field.report_hazard", patrol, geometry=point())

    zone.do("agency.remove", agency="PD", meta={"reason": "Stood down"})

    assert hazard["agency"] == "PD"
    problem(patrol.get(f"{zone.path}snapshot/"), 401)


def test_only_a_units_link_has_an_audience_for_positions(zone):
    refusal = zone.refused("share_link.create", 400, position_audience=only("FD"))

    assert "Name the unit" in refusal.detail
