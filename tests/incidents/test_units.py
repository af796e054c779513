"""Dispatch, due order, mutual aid, statuses, teams and split companies."""

import pytest

from tests.support.api import ok
from tests.support.fireground import Fireground, ago


@pytest.fixture
def engines(working):
    return working.arrive("E2", "E3", "E4", type="1", personnel=4)


def form(fire, units, kind="strike_team", **body):
    return fire.make("team.form", kind=kind, units=units, **{"leader": units[0], **body})["id"]


def test_the_due_order_gives_each_unit_its_standing_assignment(house):
    for call_sign in ("E7", "L1", "E2", "BC1"):
        house.dispatch(call_sign)

    assert house.summaries()[-4:] == [
        "E7, 1st due, en route: Fire attack",
        "L1, 1st due, en route: Entry and search",
        "E2, 2nd due, en route: Water supply, backup line",
        "BC1, 1st due, en route",
    ]
    assert house.make("unit.edit", id=house.unit("E2")["id"], due=4)["task"] == "Rapid intervention"
    assert house.do("unit.check_in", call_sign="engine 7")["summary"] == (
        "E7 checked in, assigned: Fire attack"
    )


def test_there_are_standing_assignments_only_at_a_structure_fire(county):
    flood = Fireground.open(county, type="flood")

    assert flood.make("unit.dispatch", call_sign="E1")["task"] == ""


def test_mutual_aid_is_typed_in_and_may_share_a_call_sign(working):
    (visitor,) = working.arrive("E1", home="Lakeside")

    assert {each["id"] == visitor: each["mutual_aid"] for each in working.records("unit")} == {
        True: True,
        False: False,
    }
    refusal = working.refused("unit.dispatch", call_sign="engine 1", home="lakeside")
    assert refusal.rule == "unit-in-one-place"


def test_two_units_of_the_roster_cannot_go_by_one_call_sign(house, county):
    for call_sign in ("E1", "E2"):
        ok(county.chief.post("agencies/FD/units/", json={"call_sign": call_sign}), 201)
    first, second = house.arrive("E1", "E2")

    house.do("unit.edit", id=first, call_sign="RIT 1")

    assert house.refused("unit.edit", id=second, call_sign="rit-1").conflict == "call-sign-taken"
    assert house.refused("unit.check_in", call_sign="RIT 1").rule == "unit-in-one-place"


def test_a_units_status_follows_its_place_unless_it_is_given(working):
    division, base, rehab = (working.add(role) for role in ("division", "base", "rehab"))
    unit = working.dispatch("E2")
    steps = [
        ({"element": None, "status": "level_one", "task": ""}, "available", "in level-one staging"),
        ({"element": base}, "available", "available at Base"),
        ({"element": division, "status": "on_deck"}, "available", "on deck at Division A"),
        ({"element": division, "task": "Attack"}, "assigned", "assigned to Division A: Attack"),
        ({"element": rehab, "status": "in_transition"}, "in_transition", "moving to Rehab"),
        ({"element": rehab}, "out_of_service", "sent to Rehab"),
        ({"element": None}, "available", "available, with no assignment"),
    ]

    for body, status, said in steps:
        assert working.do("unit.assign", id=unit, **body)["summary"] == f"E2 {said}"
        assert working.unit("E2")["status"] == status


def test_the_queue_in_staging_and_time_on_task_run_from_when_it_really_happened(working):
    staging = working.add("staging")
    working.arrive("E2", element=staging)
    (earlier,) = working.arrive("E3", element=staging, meta=ago(5))
    assert working.unit("E3")["since"] < working.unit("E2")["since"]

    working.do("unit.assign", id=earlier, element=None, task="Attack")

    assert working.unit("E3")["checked_in_at"] < working.unit("E2")["since"]
    assert working.unit("E3")["since"] > working.unit("E2")["since"]


def test_an_assignment_from_a_stale_board_is_a_conflict(working, engines):
    first, second = working.add("division"), working.add("division")
    stale = {"was": {"element": None}}
    working.do("unit.assign", id=engines[0], element=first, meta=stale)

    refusal = working.refused("unit.assign", id=engines[0], element=second, meta=stale)

    assert refusal.current == {"element": first}


def test_a_strike_team_is_of_one_kind_and_type_but_a_task_force_may_mix(working, engines):
    ladder, small = *working.arrive("L1", type="1"), *working.arrive("E9", type="3")
    team = {"kind": "strike_team", "leader": engines[0]}

    for odd in (ladder, small):
        assert working.refused("team.form", units=[*engines, odd], **team).rule == "team-makeup"

    form(working, [*engines, ladder, small], "task_force")
    assert working.summaries()[-1] == "Task Force 1 formed of E2, E3, E4, L1 and E9, led by E2"


def test_a_strike_team_may_be_led_by_a_chief_and_stays_of_one_kind(working, engines):
    chief, ladder = working.arrive("BC1", "L1")

    team = form(working, engines, leader=chief)

    assert working.refused("unit.assign", id=ladder, element=team).rule == "team-makeup"
    assert working.refused("unit.edit", id=engines[1], type="3").rule == "team-makeup"


def test_a_team_always_has_a_leader(working, engines):
    assert working.refused("team.form", kind="task_force", units=engines).rule == "team-makeup"
    position = working.leader(form(working, engines))["id"]
    assert working.refused("position.vacate", id=position).rule == "team-makeup"
    assert working.refused("unit.release", id=engines[0]).rule == "team-makeup"

    working.transfer("E3", position=position)

    assert working.make("unit.release", id=engines[0])["status"] == "released"


def test_a_team_moves_as_one_and_its_units_stay_where_it_is_disbanded(working, engines):
    division, team = working.add("division"), form(working, engines)

    working.do("element.move", id=team, parent=division)
    assert working.refused("element.remove", id=division).rule == "element-staffed"
    working.do("team.disband", id=team)

    placed = {(each["element"], each["status"]) for each in working.records("unit")[1:]}
    assert placed == {(division, "assigned")}


def test_closing_releases_teams_and_split_companies_too(working, engines):
    form(working, engines)
    working.do("unit.split", id=engines[1], personnel=1)

    working.do("incident.close")

    assert {unit["status"] for unit in working.records("unit")} == {"released"}


def test_each_part_of_a_split_company_has_its_own_supervisor_until_it_rejoins(working):
    inside, roof = working.add("division"), working.add("division", "Roof")
    (ladder,) = working.arrive("L1", personnel=4, element=inside)
    working.refused("unit.split", 400, id=ladder, personnel=4)

    part = working.make("unit.split", id=ladder, personnel=1, element=roof)

    assert (part["call_sign"], part["element"], part["part_of"]) == ("L1 B", roof, ladder)
    assert (working.unit("L1")["personnel"], working.unit("L1")["element"]) == (3, inside)
    for each in (ladder, part["id"]):
        assert working.refused("unit.release", id=each).rule == "unit-in-one-place"
    working.do("unit.rejoin", id=part["id"])
    assert working.make("unit.release", id=ladder)["personnel"] == 4


def test_part_of_a_company_cannot_be_brought_back_without_the_rest(working):
    (ladder,) = working.arrive("L1")
    part = working.make("unit.split", id=ladder, personnel=2)["id"]
    rejoined = working.do("unit.rejoin", id=part)

    working.do("unit.release", id=ladder)

    assert working.refused("entry.undo", seq=rejoined["seq"]).rule == "unit-in-one-place"
