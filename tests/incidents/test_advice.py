"""The rules that advise on the state of the chart."""

import pytest

from tests.support.fireground import Fireground


def engines(first, last):
    return [f"E{number}" for number in range(first, last + 1)]


def test_an_element_at_work_is_advised_of_each_thing_that_it_lacks(working):
    group = working.add("group")
    (ladder,) = working.arrive("L1", element=group)
    assert working.said("element-briefed") == ["Has no leader, objective or radio designation."]

    working.do("position.fill", element=group, unit=ladder)
    working.do("element.edit", id=group, name="Vent Group")
    assert working.said("element-briefed") == ["Has no objective."]

    working.do("element.edit", id=group, objective="Open the roof")
    assert working.notices() == []


def test_an_empty_element_or_a_waiting_place_needs_no_briefing(working):
    working.dispatch("E2", element=working.add("division"))
    working.arrive("E3", element=working.add("staging"))

    assert working.notices() == []


def test_span_of_control_is_advised_above_five_and_urgent_above_seven(working):
    working.arrive(*engines(2, 6), task="Attack")
    assert working.notices() == []

    working.arrive("E7", "E8", task="Attack")
    (notice,) = working.notices("span-of-control")
    assert (notice["urgent"], notice["remedy"]) == (False, "add_division")
    assert notice["text"] == "Command has 7 direct reports, above 5. Put some under a new division."

    working.arrive("E9", task="Attack")
    assert working.notice()["urgent"]


def test_span_of_control_is_never_urgent_where_the_profile_has_no_ceiling(county):
    fire = Fireground.open(county, "northeast")
    fire.establish()

    fire.arrive(*engines(2, 13), task="Attack")

    assert [notice["urgent"] for notice in fire.notices("span-of-control")] == [False]


def test_command_staff_and_units_that_wait_are_not_direct_reports(working):
    working.arrive(*engines(2, 6), task="Attack")

    working.do("position.fill", role="safety_officer", call_sign="BC2")
    working.do("position.fill", role="aide", call_sign="BC3")
    working.arrive("L1")
    working.arrive(*engines(7, 13), element=working.add("staging"))

    assert working.notices() == []


def test_too_many_elements_call_for_operations_and_then_for_a_branch(working):
    divisions = [working.add("division", led_by=each) for each in engines(2, 7)]
    assert [each["remedy"] for each in working.notices("span-of-control")] == ["add_operations"]

    section = working.add("operations")
    assert [each["subject"] for each in working.notices("span-of-control")] == [None]
    working.do("position.fill", element=section, call_sign="BC1")
    (notice,) = working.notices("span-of-control")
    assert (notice["subject"], notice["remedy"]) == (section, "add_branch")

    branch = working.add("branch", led_by="BC2")
    for division in divisions[:2]:
        working.do("element.move", id=division, parent=branch)
    assert working.notices("span-of-control") == []


def test_dismissed_advice_stays_away_until_it_turns_urgent(working):
    working.arrive(*engines(2, 7), task="Attack")
    notice = working.notice()["id"]
    working.refused("notice.explain", 400, id=notice, reason="Busy")

    working.do("notice.dismiss", id=notice)
    working.arrive("E8", task="Attack")
    assert working.notices() == []

    working.arrive("E9", task="Attack")
    assert [each["id"] for each in working.notices()] == [notice]


def test_dismissed_advice_is_given_afresh_if_its_cause_goes_and_returns(working):
    last = working.arrive(*engines(2, 7), task="Attack")[-1]
    working.do("notice.dismiss", id=working.notice()["id"])

    working.do("unit.set_task", id=last, task="")
    working.do("unit.set_task", id=last, task="Overhaul")

    assert len(working.notices("span-of-control")) == 1


def test_an_element_of_three_companies_needs_a_chief(working):
    division = working.add("division", led_by="E2", objective="Attack")
    working.arrive("E3", element=division)
    assert working.notices() == []

    working.arrive("L1", element=division)
    assert working.said("element-needs-chief") == ["Has 3 companies, enough for a chief officer."]

    working.transfer("BC2", position=working.leader(division)["id"])
    assert working.notices("element-needs-chief") == []


@pytest.mark.parametrize(
    ("channel", "advised"), [("", 1), ("tac 1", 1), ("Tac 2", 2), ("Tac 3", 0)]
)
def test_a_working_branch_needs_a_channel_that_nobody_else_has(working, channel, advised):
    working.do("command.edit", channel="Tac 1")
    working.add("fire_branch", led_by="BC1", channel="Tac 2")
    branch = working.add("ems_branch", channel=channel if advised < 2 else "")
    assert working.notices("branch-channel") == []

    working.do("position.fill", element=branch, call_sign="BC2")
    working.do("element.edit", id=branch, channel=channel)

    assert len(working.notices("branch-channel")) == advised


def test_staging_is_advised_while_it_is_below_its_minimum(working):
    staging = working.add("staging", minimum=2)
    first, _ = working.arrive("E2", "E3", element=staging)
    assert working.notices() == []

    working.do("unit.set_status", id=first, status="out_of_service")

    assert working.said("staging-reserve") == ["Holds 1 available unit, below its minimum of 2."]


def test_a_team_in_staging_counts_towards_its_minimum(working):
    staging = working.add("staging", minimum=2)
    units = working.arrive("E2", "E3")
    team = working.make("team.form", kind="strike_team", units=units, leader=units[0])

    working.do("element.move", id=team["id"], parent=staging)

    assert working.notices() == []


def test_mutual_aid_on_its_way_needs_a_staging_area(working):
    working.dispatch("E2")
    assert working.notices() == []

    working.dispatch("E2", home="Lakeside")
    assert [each["remedy"] for each in working.notices("staging-reserve")] == ["add_staging"]

    working.add("staging")
    assert working.notices() == []


def test_advice_ends_with_the_incident(working):
    working.add("staging", minimum=2)

    working.do("incident.close")

    assert working.records("notice") == []


def test_a_leader_who_leaves_is_announced_and_advice_ends_with_command(working):
    division = working.make("element.add", role="division")["id"]
    leader, _ = working.arrive("E2", "E3", element=division)
    working.do("position.fill", element=division, unit=leader)

    working.do("unit.assign", id=leader, element=None)
    news = working.one("notice", rule="unfilled-goes-up")
    working.one("notice", rule="element-briefed")
    working.do("command.terminate")

    assert (news["subject"], news["text"]) == (division, "E2 has left, so there is no Supervisor.")
    assert [each for each in working.records("notice") if each["strength"] == "advise"] == []


def test_the_news_that_a_leader_has_left_goes_when_that_is_undone(working):
    division = working.make("element.add", role="division")["id"]
    working.do("position.fill", element=division, call_sign="E2")
    released = working.do("unit.release", id=working.unit("E2")["id"])
    news = working.one("notice", rule="unfilled-goes-up")

    undone = working.undo(released)
    assert "unfilled-goes-up" not in [each["rule"] for each in working.records("notice")]
    working.undo(undone)

    again = working.one("notice", rule="unfilled-goes-up")
    assert (again["text"], again["settled_at"]) == (news["text"], None)
