"""Who gets what: the base, critical resources, the proposal, moves and demobilization."""

from datetime import UTC, datetime, timedelta

import pytest

from tests.support.api import ok
from tests.support.area import TERMS

H1 = "Copter 1"


@pytest.fixture
def helicopter(area):
    return area.arrive(H1, kind="helicopter")[0]


def lines(area):
    names = {each["id"]: each["name"] for each in area.records("area_incident")}
    return [(each["call_sign"], names[each["to"]]) for each in area.allocation()["lines"]]


def test_under_an_area_requests_go_to_it_and_new_units_to_its_base(area):
    barn = area.call("Barn fire")
    before = barn.ask("ladder")
    barn.dispatch("E1")
    assert (barn.request(before)["holder"], barn.notices("area-routing")) == ("dispatch", [])
    area.do("area.invite", incident=barn.id, agreed_by="E1", terms=TERMS)

    after = barn.ask("tender", approved=False)
    barn.do("request.pass", id=after, to="dispatch")
    assert barn.said("area-routing") == [
        "R-2 went to Valley Area, as every request from here does."
    ]
    sent = barn.do("unit.dispatch", call_sign="E2")

    assert [area.request(each)["holder_name"] for each in (before, after)] == ["Valley Area"] * 2
    assert sent["summary"] == "E2 goes to the base of Valley Area, which deploys it"
    assert (barn.present(), area.present()) == ({"E1": "en_route"}, {"E2": "en_route"})


def test_an_agency_outside_the_area_sends_and_releases_its_own_units(county, area):
    crash = area.take_in("Crash", invite=["HEALTH"])

    medic = crash.make("unit.dispatch", county.health, call_sign="M1")
    crash.do("unit.release", county.health, id=medic["id"])

    assert area.records("unit") == []


def test_a_unit_that_turns_up_at_an_incident_is_checked_in_and_leaves_the_base(area, ridge):
    ridge.do("unit.dispatch", call_sign="E2")

    ridge.arrive("E2")

    assert (ridge.present(), area.present()) == ({"E2": "available"}, {})
    assert area.last() == "E2 checked in at Ridge fire"


def test_a_call_outside_the_area_is_told_that_a_unit_is_at_the_base_and_fetches_it(area):
    (engine,), barn = area.arrive("E2"), area.call("Barn fire")
    assert barn.refused("unit.check_in", call_sign="E2").current["operation"] == area.id

    area.do("unit.move", id=engine, to=barn.id)

    assert (barn.present(), area.present()) == ({"E2": "available"}, {})


def test_a_released_unit_goes_to_the_base_and_so_to_the_next_need(area, ridge, flats):
    (engine,) = ridge.arrive("E1")
    flats.ask("engine")
    assert lines(area) == []

    released = ridge.do("unit.release", id=engine)
    assert (area.present(), lines(area)) == ({"E1": "en_route"}, [("E1", "Flats fire")])
    ridge.undo(released)

    assert (ridge.present(), area.present()) == ({"E1": "available"}, {})


def test_the_units_of_an_incident_that_closes_go_to_the_base(area, ridge, helicopter):
    area.allocate(H1, ridge)
    ridge.arrive("E1", H1)

    ridge.do("incident.close")

    assert area.present() == {"E1": "en_route", H1: "en_route"}


def test_only_the_area_allocates_moves_or_releases_a_critical_resource(
    county, area, ridge, flats, helicopter
):
    def refused(scene, action, **body):
        return scene.refused(action, **body).rule == "critical-resource"

    assert refused(ridge, "unit.check_in", call_sign=H1)
    assert refused(ridge, "unit.check_in", call_sign="Copter 2", kind="helicopter")
    ridge.establish("BC1", person=ridge.account("Lt. Bell"))
    assert refused(area, "unit.release", by=county.aide, id=helicopter)
    area.allocate(H1, ridge)
    ridge.arrive(H1)
    ridge.do("unit.set_task", id=helicopter, task="Drops on the head")
    assert refused(ridge, "unit.release", id=helicopter)
    assert refused(ridge, "unit.move", id=helicopter, to=flats.id)
    assert refused(ridge, "area.leave")

    area.do("area.unmark_critical", id=area.one("critical_resource")["id"])
    ridge.do("unit.move", id=helicopter, to=flats.id)
    assert (flats.present(), area.present()) == ({H1: "available"}, {})


def test_one_unit_or_one_type_can_be_critical(area, ridge):
    plain, marked = ridge.arrive("E1", "E2", type="1")
    (brush,) = ridge.arrive("E3", type="3")
    area.do("area.mark_critical", unit=marked)
    area.do("area.mark_critical", kind="engine", type="Type 3")

    assert ridge.last() == "Type 3 engines marked as critical by Valley Area"
    assert [ridge.send("unit.release", id=each).status_code for each in (plain, marked, brush)] == [
        200,
        409,
        409,
    ]


def test_an_emergency_diversion_takes_effect_at_once_and_alerts_the_area(
    area, ridge, flats, helicopter
):
    area.allocate(H1, ridge)
    ridge.arrive(H1)
    (offered,) = ok(flats.commander.get(f"{flats.path}divertible/"))
    assert (offered["call_sign"], offered["where"]) == (H1, "Ridge fire, ranked 1st")

    flats.do("unit.divert", unit=helicopter, reason="People on the roof")

    assert (flats.present(), ridge.present()) == ({H1: "en_route"}, {})
    (alert,) = area.notices("critical-resource")
    assert alert["urgent"] and alert["text"] == (
        "Emergency diversion of Copter 1 from Ridge fire (ranked 1st) to Flats fire (ranked 2nd). "
        "Reason: People on the roof."
    )
    assert "People on the roof" in ridge.last()
    assert area.notices("priority-order") == []


def test_a_diversion_is_only_for_a_critical_resource(area, ridge, flats):
    (engine,) = ridge.arrive("E1")

    assert flats.refused("unit.divert", unit=engine, reason="Ours").rule == "critical-resource"
    flats.do("unit.divert", call_sign="Guard 7", kind="helicopter", reason="It was passing")
    flats.arrive("Guard 7")


def test_the_one_helicopter_goes_to_the_higher_rank_and_the_other_is_told_why(
    area, ridge, flats, helicopter
):
    second, first = flats.ask("helicopter", priority="urgent"), ridge.ask("helicopter")
    allocation = area.allocation()
    (line,), (shortfall,) = allocation["lines"], allocation["shortfalls"]
    assert line["why"].startswith(
        "Copter 1 is at the base. Ridge fire (ranked 1st) is next in turn"
    )
    assert shortfall["why"] == (
        "Copter 1 is proposed for Ridge fire (ranked 1st). None is left in quarters, so pass it on."
    )

    area.do("area.allocate", **{name: line[name] for name in ("unit", "at", "to", "request")})

    went = "Valley Area sends Copter 1 from the base to Ridge fire (ranked 1st)"
    assert (area.last(), ridge.last()) == (went, went)
    assert flats.last() == f"R-1 still waits, at rank 2. {went}"
    assert (ridge.request(first)["status"], flats.request(second)["status"]) == (
        "filled",
        "waiting",
    )
    assert area.notices("priority-order") == []
    assert "is staying at Ridge fire" in area.allocation()["shortfalls"][0]["why"]


def test_a_critical_unit_is_taken_from_a_lower_rank_only_when_none_is_free(
    area, ridge, flats, helicopter
):
    area.allocate(H1, flats)
    flats.arrive(H1)
    ridge.ask("helicopter")
    assert lines(area) == [(H1, "Ridge fire")]

    area.arrive("Copter 2", kind="helicopter")

    assert lines(area) == [("Copter 2", "Ridge fire")]


def test_the_proposal_goes_by_type_then_distance_and_leaves_what_is_not_due(area, ridge, flats):
    area.arrive("E3", type="3")
    area.arrive("E1", type="1")
    near = area.take_in("Spot fire", km=5)
    near.do("demobilization.write", units=near.arrive("T1", kind="tender"))
    area.arrive("T2", kind="tender")
    tomorrow = (datetime.now(UTC) + timedelta(hours=24)).isoformat()
    ridge.ask("engine")
    ridge.ask("tender")
    ridge.ask("tender", needed_at=tomorrow)
    flats.ask("engine", type="3")

    assert lines(area) == [("E1", "Ridge fire"), ("T1", "Ridge fire"), ("E3", "Flats fire")]
    assert [each["why"] for each in area.allocation()["shortfalls"]] == [
        "Not needed for 24 hours, so nothing is held back for it yet."
    ]


@pytest.mark.parametrize("how", ["area.allocate", "request.fill"])
def test_serving_a_lower_rank_while_a_higher_waits_asks_for_a_reason(area, ridge, flats, how):
    area.arrive("E1", "E2", "E3")
    asked = flats.ask("engine", quantity=3)

    def serve(call_sign, **meta):
        filling = {"id": asked, "units": [{"call_sign": call_sign}]}
        area.do(how, **area.moving(call_sign, flats) if "area" in how else filling, meta=meta)

    ridge.ask("ladder")
    serve("E1")
    assert area.notices("priority-order") == []
    ridge.ask("engine")
    serve("E2", reason="It cannot climb the ridge road")
    assert area.notices("priority-order") == []
    assert area.one("notice", rule="priority-order")["reason"] == "It cannot climb the ridge road"
    serve("E3")

    assert area.said("priority-order") == [
        "E3 went to the incident ranked 2nd, while Ridge fire (1st) waited for one."
    ]


def test_a_move_is_one_step_that_tells_the_loser_and_keeps_the_crews_names(area, ridge, flats):
    (engine,) = flats.arrive("E1", personnel=0)
    flats.do("crew.change", id=engine, join=["Ruiz", "Vance"])

    area.allocate("E1", ridge, at=flats, reason="Homes are threatened")

    said = (
        "Valley Area sends E1 from Flats fire (ranked 2nd) to Ridge fire (ranked 1st). "
        "Reason: Homes are threatened"
    )
    assert [each.last() for each in (area, ridge, flats)] == [said] * 3
    assert (flats.present(), ridge.present()) == ({}, {"E1": "en_route"})
    assert flats.notices("area-routing")[0]["urgent"]
    ridge.arrive("E1")
    assert [each["name"] for each in ridge.records("crew_member")] == ["Ruiz", "Vance"]
    assert (
        area.refused("area.allocate", **area.moving("E1", None, flats)).conflict == "unit-has-moved"
    )


def test_a_move_names_the_other_incident_only_to_those_who_may_see_it(county, area, ridge):
    crash = area.take_in("Crash", invite=["HEALTH"])
    link = crash.share()
    crash.arrive("E1")

    area.allocate("E1", ridge, at=crash, reason="Homes are threatened")

    unnamed = "Valley Area sends E1 from Crash (ranked 2nd) to the incident ranked 1st"
    assert crash.last(county.health) == crash.last(link) == unnamed
    assert "Ridge" not in str([crash.journal(county.health), crash.snapshot(county.health)])
    assert "Homes" in str(crash.records("notice", county.health))
    assert "Homes" not in str(crash.journal(link))


@pytest.fixture
def inside(area, ridge, flats):
    """E1 is inside at the flats, and has been ordered to the ridge. Gives the ridge's request."""
    flats.establish("BC1")
    flats.arrive("E1", personnel=4, task="Attack")
    flats.enter("E1")
    asked = ridge.ask("engine")
    area.allocate("E1", ridge, at=flats)
    area.settle()
    return asked


def test_a_crew_inside_comes_out_before_its_unit_leaves(area, ridge, flats, inside):
    assert flats.one("withdrawal")["waits_for"] == "its crew to come out of the hazard zone"
    assert ("E1" in flats.present(), ridge.present()) == (True, {})
    assert ridge.request(inside)["deliveries"][0]["status"] == "promised"
    assert (
        area.refused("area.allocate", **area.moving("E1", None, flats)).conflict == "moving-already"
    )

    flats.do("crew.exit", id=flats.unit("E1")["id"])
    area.settle()

    assert ("E1" in flats.present(), ridge.present()) == (False, {"E1": "en_route"})
    assert flats.last() == "E1 has left, as Valley Area ordered"
    ridge.arrive("E1")
    assert area.request(inside)["status"] == "arrived"


@pytest.mark.parametrize("how", ["called off", "left the area"])
def test_an_order_that_no_longer_stands_opens_the_request_again(area, ridge, flats, inside, how):
    if how == "called off":
        area.do("area.call_off", unit=flats.unit("E1")["id"])
    else:
        flats.do("area.leave")
    flats.do("crew.exit", id=flats.unit("E1")["id"])
    area.settle()

    assert ("E1" in flats.present(), flats.records("withdrawal")) == (True, [])
    assert ridge.request(inside)["status"] == "waiting"


def test_a_unit_whose_destination_closes_meanwhile_goes_to_the_base(area, ridge, flats, inside):
    ridge.do("incident.close")
    flats.do("crew.exit", id=flats.unit("E1")["id"])

    area.settle()

    assert (area.present(), ridge.present()) == ({"E1": "en_route"}, {})


def test_an_officer_hands_over_command_before_the_unit_leaves(area, ridge, flats):
    flats.establish("E1")
    area.allocate("E1", ridge, at=flats)
    assert flats.one("withdrawal")["waits_for"] == "its officer to hand over command"

    flats.transfer("BC1")
    area.settle()

    assert ridge.present() == {"E1": "en_route"}


def test_a_unit_is_called_from_quarters_and_its_station_stands_empty(county, area, ridge):
    for call_sign, station in (("E1", "Station 1"), ("E2", "Station 2"), ("L2", "Station 2")):
        ok(
            county.chief.post(
                "agencies/FD/units/", json={"call_sign": call_sign, "station": station}
            ),
            201,
        )
    ridge.ask("engine", quantity=2)
    assert "2 engines on the roster" in area.allocation()["shortfalls"][0]["why"]

    area.allocate("E1", ridge)
    area.allocate("E2", ridge)

    stations = ok(area.commander.get(f"{area.path}stations/"))
    assert [(each["name"], each["away"], len(each["home"])) for each in stations] == [
        ("Station 1", 1, 0),
        ("Station 2", 1, 1),
    ]


def plan(incident, *units):
    incident.do("demobilization.write", units=list(units))
    return incident.one("demobilization")["id"]


def test_an_approved_plan_sends_its_units_home_critical_or_not(area, ridge, helicopter):
    area.allocate(H1, ridge)
    written = plan(ridge, *ridge.arrive("E1", H1))
    assert ridge.refused("demobilization.carry_out", id=written).rule == "critical-resource"

    area.do("demobilization.answer", id=written, approved=True)
    ridge.do("demobilization.carry_out", id=written)

    assert ridge.present() == area.present() == {}
    assert ridge.notices("demob-approval") == []


def test_a_plan_carried_out_unapproved_is_flagged_and_its_units_go_to_the_base(area, ridge):
    first, second = ridge.arrive("E1", "E2")
    approved = plan(ridge, first)
    area.do("demobilization.answer", id=approved, approved=True)
    rewritten = plan(ridge, first, second)
    assert area.refused("demobilization.answer", id=approved, approved=True).conflict == "plan-gone"

    ridge.do("demobilization.carry_out", id=rewritten)

    assert ridge.said("demob-approval") == [
        "E1 and E2 released under a plan that the area command had not approved."
    ]
    assert area.present().keys() == {"E1", "E2"}


def test_a_plan_needs_no_approval_where_there_is_no_area_command(area):
    barn = area.call("Barn fire")

    barn.do("demobilization.carry_out", id=plan(barn, *barn.arrive("E1")))

    assert (barn.present(), barn.notices("demob-approval")) == ({}, [])
