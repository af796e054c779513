"""An area command and its incidents: joining, sight, authority, priorities and conflicts."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.support.api import ok, only, problem
from tests.support.area import TERMS, Area, Scene, east
from tests.support.fireground import ago
from tests.support.places import point


def box(km):
    """A square of about a kilometre, round a point east of the base."""
    x, y = east(km)["coordinates"]
    corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]
    return {"type": "Polygon", "coordinates": [[[x + a / 170, y + b / 220] for a, b in corners]]}


def test_an_area_that_opens_and_takes_incidents_under_delegations_is_not_flagged(area, ridge):
    assert area.notices("area-delegation") == []
    assert area.staff("area_commander")["officer"] == "Chief Ames"
    assert ridge.one("area_membership", joined=True, rank=1)["terms"] == TERMS


def test_an_area_with_no_delegation_is_flagged_until_one_is_written(county):
    area = Area.establish_for(county, executives="", terms="")
    barn = area.call("Barn fire")
    area.do("area.invite", incident=barn.id, agreed_by="Captain Orr")
    assert area.said("area-delegation") == [
        "Opened with no delegation of authority from the agency executives.",
        "Barn fire joined with no delegation of authority to its commander.",
    ]

    area.do("area.record_authority", executives="The mayor", terms=TERMS)
    assert len(area.notices("area-delegation")) == 1
    area.do("area.delegate", id=barn.id, terms="Hold the road")

    assert area.notices("area-delegation") == []
    assert barn.last() == "Authority delegated by Valley Area: Hold the road"


def test_the_area_sees_an_incident_only_from_its_commands_agreement_until_it_leaves(county, area):
    barn = area.call("Barn fire")
    area.do("area.invite", incident=barn.id, terms=TERMS)
    assert barn.picture(county.police) is None

    barn.do("area.accept")
    assert barn.picture(county.police) and area.overview(county.police).keys() == {barn.id}
    barn.refused("note.add", 403, county.police, text="Only watching")
    barn.do("area.leave")

    assert barn.picture(county.police) is None
    assert area.overview() == {} and area.records("area_incident") == []


def test_an_invitation_is_declined_and_is_not_accepted_on_anothers_behalf(county, area):
    raid = area.call("Raid", by=county.police, invite=["FD"])

    area.refused("area.invite", 403, incident=raid.id, agreed_by="Sgt. Diaz")
    area.do("area.invite", incident=raid.id)
    raid.refused("area.accept", 403, county.chief)
    raid.do("area.decline", meta={"reason": "We need nothing"})

    assert area.last() == "Raid declined. Reason: We need nothing"
    assert raid.records("area_membership") == []


def test_joining_shows_the_area_nothing_that_is_restricted_to_other_agencies(county, area):
    ridge = area.take_in("Ridge fire", invite=["HEALTH"])
    ridge.place("helispot", label="Ward roof", by=county.health, audience=only("HEALTH"))
    ridge.place("helispot", east(2), label="Meadow")

    glanced = area.overview(county.police)[ridge.id]["feature"]

    assert [each["label"] for each in glanced] == ["Meadow"]
    assert "Ward roof" not in str([ridge.snapshot(county.police), ridge.journal(county.police)])


def test_an_incident_has_one_area_and_an_exercise_never_joins_a_real_one(county, area, ridge):
    other, drill = Area.establish_for(county), area.call("Drill", exercise=True)
    unseen = area.call("Pipe burst", by=county.works)

    assert other.refused("area.invite", incident=ridge.id).rule == "one-area"
    assert area.refused("area.invite", incident=drill.id).rule == "exercise-and-real"
    assert ridge.refused("incident.describe", exercise=True).rule == "exercise-and-real"
    assert area.refused("area.invite", 400, incident=unseen.id).errors.keys() == {"incident"}


def test_a_new_call_inside_the_boundary_queues_and_one_outside_does_not(county):
    area = Area.establish_for(county, boundary=box(1))
    inside, outside = area.call("Shed fire", km=1), area.call("Barn fire", km=3)
    area.call("Another agency's", km=1, by=county.works)

    assert [(each["name"], each["stage"]) for each in area.records("area_incident")] == [
        ("Shed fire", "queued")
    ]
    assert inside.notices("area-routing") and not outside.notices("area-routing")
    inside.dispatch("E1")
    assert inside.present() == {"E1": "en_route"}, "A call in the queue waits for nothing"
    inside.do("incident.close")
    area.settle()
    assert area.records("area_incident") == []


def test_the_sheet_proposes_an_order_and_another_needs_its_reason(area, ridge, flats):
    area.do("area.score", id=ridge.id, scores={"life": 1, "environment": 5})
    area.do("area.score", id=flats.id, scores={"life": 3})
    sheet = [area.entry(each) for each in (ridge, flats)]
    assert [(each["score"], each["proposed_rank"]) for each in sheet] == [(10, 2), (15, 1)]
    assert area.order() == ["Ridge fire", "Flats fire"]

    area.do("area.set_order", order=[flats.id, ridge.id])
    assert ridge.last() == "Ranked 2nd of 2 by Valley Area"
    assert area.refused("area.set_order", 400, order=[ridge.id, flats.id]).errors["reason"]
    area.do("area.set_order", order=[ridge.id, flats.id], reason="The wind has turned")

    assert flats.last() == "Ranked 2nd of 2 by Valley Area. Reason: The wind has turned"
    assert area.records("decision")[-1]["reason"] == "The wind has turned"
    assert area.refused("area.set_order", order=[ridge.id]).conflict == "order-outdated"


def test_new_weights_propose_a_new_order(area, ridge, flats):
    area.do("area.score", id=ridge.id, scores={"environment": 5})
    area.do("area.score", id=flats.id, scores={"property": 3})
    assert area.entry(flats)["proposed_rank"] == 1

    area.do("area.weigh", weights={"environment": 2})

    assert area.entry(ridge)["proposed_rank"] == 1


def test_the_order_follows_incidents_that_close_reopen_and_are_renamed(area, ridge, flats):
    ridge.do("incident.close")
    flats.do("incident.describe", name="Alder Flats fire")
    area.settle()
    assert (area.order(), flats.one("area_membership")["rank"]) == (["Alder Flats fire"], 1)

    ridge.do("incident.reopen")
    area.settle()
    assert area.order() == ["Alder Flats fire", "Ridge fire"]


def test_the_commander_of_an_incident_does_not_judge_among_them(county, area, ridge):
    area.do("area.score", county.aide, id=ridge.id, scores={"life": 1})
    ridge.establish("BC1", person=ridge.account("Lt. Bell"))
    asked = ridge.ask("engine")

    refusal = area.refused("area.score", 403, county.aide, id=ridge.id, scores={"life": 5})

    assert "You hold a position at Ridge fire" in refusal.detail
    area.refused("request.fill", 403, county.aide, id=asked, units=[{"call_sign": "E1"}])


def test_a_position_gives_an_assisting_agencys_officer_the_staffs_authority(county, area, ridge):
    area.refused("area.log_decision", 403, county.police, text="Close the pass")
    area.do("area.staff", role="area_logistics", person=area.account("Sgt. Diaz"))

    area.do("area.log_decision", county.police, text="Close the pass")
    area.do("position.check", county.police, id=area.staff("area_logistics")["id"], item="base")
    relieved = area.do("area.staff", role="area_commander", officer="Chief Ng")

    assert relieved["summary"] == "Chief Ng is Area Commander, relieving Chief Ames"


def test_an_area_commanders_seat_is_its_own_agencys_to_fill(county, area):
    area.do("area.staff", role="area_logistics", person=area.account("Sgt. Diaz"))
    area.do("unified.invite", agency="PD")

    refusal = area.refused("area.staff", by=county.police, role="area_commander", officer="Diaz")

    assert refusal.rule == "agency-authority"


def test_nobody_assigns_a_unit_inside_an_incident_from_above(county, area, ridge):
    (engine,) = ridge.arrive("E1")
    order = {"id": engine, "element": ridge.add("division")}

    for above in (county.chief, county.police):
        assert ridge.refused("unit.assign", by=above, **order).rule == "no-tactics-from-above"
    placing = {"call_sign": "E2", "element": order["element"]}
    assert (
        ridge.refused("unit.check_in", by=county.chief, **placing).rule == "no-tactics-from-above"
    )

    ridge.do("unit.assign", **order)
    ridge.do("unit.set_task", county.chief, id=engine, task="Mop up", meta={"recorded_for": "BC1"})
    ridge.do("alarm.safety_stop", county.police)


def test_an_eoc_assigns_no_unit_either(county, house):
    house.do("eoc.link", eoc=Scene.activate_eoc(county, invite=["PW"]).id)
    (engine,) = house.arrive("E1")

    refusal = house.refused("unit.set_task", by=county.works, id=engine, task="Pump")

    assert refusal.rule == "no-tactics-from-above"


def test_an_area_takes_none_of_an_incidents_actions(area, ridge):
    assert area.refused("command.establish", officer="Ng").rule == "kind-of-operation"
    assert ridge.refused("area.close").rule == "kind-of-operation"
    problem(area.commander.get(f"{area.path}briefing/"), 404)


CLASHES = {
    "overlap on the ground": lambda each, km: each.place("fire_perimeter", box(km)),
    "share a helispot": lambda each, km: each.place("helispot", east(km)),
    "both use the channel Tac 9": lambda each, km: each.add("division", channel=f"Tac {km}"),
}


@pytest.mark.parametrize("what", CLASHES)
def test_two_incidents_conflict_only_while_they_share_something(area, ridge, flats, what):
    CLASHES[what](ridge, 9)
    CLASHES[what](flats, 12)
    area.settle()
    assert area.notices("area-conflict") == []

    CLASHES[what](flats, 9)
    area.settle()
    assert area.said("area-conflict") == [f"Flats fire and Ridge fire {what}."]

    flats.undo(flats.journal()[-1])
    area.settle()
    assert area.notices("area-conflict") == area.records("clash") == []


def test_a_channel_is_one_however_it_is_written_and_a_restricted_site_is_no_conflict(
    area, ridge, flats
):
    ridge.establish("BC1", channel="Tac 2")
    flats.establish("BC2", channel="TAC-2")
    ridge.place("helispot", point())
    flats.place("helispot", point(), audience=only("FD"))

    area.settle()

    assert [each["kind"] for each in area.records("clash")] == ["channel"]


def test_the_area_knows_the_age_of_each_incidents_last_report(area):
    barn = area.call("Barn fire")
    first = barn.establish("BC1", meta=ago(30))
    area.do("area.invite", incident=barn.id, agreed_by="BC1", terms=TERMS)
    assert barn.one("situation")["reported_at"] == first["occurred_at"]

    barn.do("situation.report", trend="worsening", size="40 acres", contained=5, meta=ago(20))
    latest = barn.do("command.report_progress")

    (situation,) = area.overview()[barn.id]["situation"]
    assert (situation["trend"], situation["reported_at"]) == ("worsening", latest["occurred_at"])


def test_a_mayday_anywhere_is_among_the_alarms_of_all_the_areas_agencies(county, area, ridge):
    ridge.do("mayday.declare")

    assert [each["operation"] for each in ok(county.police.get("alarms/"))] == [ridge.id]


def test_part_of_a_complex_is_under_its_leads_area_and_asks_through_its_lead(county, area, ridge):
    spot = area.call("Spot fire")
    ridge.establish("BC1")
    spot.establish("BC2")
    ridge.do("complex.add", incident=spot.id, role="division")
    asked = spot.ask("engine")
    assert spot.request(asked)["holder_name"] == "Command at Ridge fire"

    ridge.do("request.approve", id=asked)
    area.arrive("E7")
    assert [(each["call_sign"], each["to"]) for each in area.allocation()["lines"]] == [
        ("E7", spot.id)
    ]
    spot.do("complex.split")

    assert area.overview().keys() == {ridge.id}
    assert area.records("request") == ridge.records("request") == []
    assert spot.request(asked)["holder_name"] == "Command at Spot fire"


def test_closing_the_area_gives_each_incident_back_its_requests(county, area, ridge, flats):
    asked = flats.ask("engine")
    area.arrive("E7")

    area.do("area.close")

    assert (flats.last(), flats.picture(county.police)) == ("Valley Area has closed", None)
    assert flats.request(asked)["holder_name"] == "Command at Flats fire"
    flats.arrive("E7")
    area.do("area.reopen")
    assert area.order() == []


def test_the_areas_reads_make_as_many_queries_for_eight_incidents_as_for_two(area, ridge, flats):
    def queries():
        with CaptureQueriesContext(connection) as made:
            for route in ("snapshot", "overview", "allocation", "stations"):
                ok(area.commander.get(f"{area.path}{route}/"))
        return len(made)

    ridge.ask("engine")
    few = queries()
    for n in range(6):
        incident = area.take_in(f"Fire {n}")
        incident.arrive(f"E{n + 1}")
        incident.ask("engine")

    assert queries() == few
