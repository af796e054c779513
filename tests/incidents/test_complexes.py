"""Several incidents under one command, each with its own board and journal."""

import pytest

from tests.support.api import ok, only
from tests.support.coordination_routes.complexes import commanded
from tests.support.fireground import Fireground
from tests.support.places import square


@pytest.fixture
def ridge(county):
    return commanded(county, "Ridge", "BC1")


@pytest.fixture
def creek(county):
    return commanded(county, "Creek", "BC2")


@pytest.fixture
def branch(ridge, creek):
    """Creek's element on Ridge's chart, once it has been brought in."""
    ridge.do("complex.add", incident=creek.id, role="branch")
    creek.check_pictures()
    return ridge.element("Creek Branch")["id"]


@pytest.fixture
def crash(county):
    """An incident of the police's own, where fire assists and its chief has command."""
    opened = county.open("Bridge crash", by=county.police, invite=["FD", "PW"], address="Bridge")
    crash = Fireground(county, opened.id, county.police)
    crash.do("command.establish", person=crash.account("Chief Ames"))
    return crash


def taking_part(incident):
    return {each["agency"]: each["participation"] for each in incident.records("participant")}


def is_on_its_own(incident):
    title = incident.staff("commander")["title"]
    return not incident.records("oversight") and title == "Incident Commander"


def test_an_incident_becomes_a_branch_led_by_its_commander(ridge, creek, branch):
    assert ridge.element("Creek Branch")["parent"] is None
    assert ridge.leader(branch)["call_sign"] == "BC2"
    assert ridge.one("complex_part", incident=creek.id)["element"] == branch
    assert creek.staff("commander")["title"] == "Creek Branch Director"
    assert creek.one("oversight")["overseer"] == ridge.id
    assert ridge.summaries()[-1] == (
        "Creek fire brought into the complex as Creek Branch. BC2 is Creek Branch Director"
    )
    assert creek.summaries()[-1] == (
        "Now Creek Branch of Ridge fire. BC2 is Creek Branch Director, and answers to Ridge Command"
    )


def test_it_may_be_a_division_with_a_name_and_an_objective(ridge, creek):
    ridge.do("complex.add", incident=creek.id, role="division", name="East", objective="Hold it")

    assert ridge.one("element", role="division", name="East")["objective"] == "Hold it"
    assert creek.staff("commander")["title"] == "East Supervisor"


def test_a_part_keeps_its_units_and_its_history(ridge, creek):
    creek.arrive("E5")
    history = creek.journal()

    ridge.do("complex.add", incident=creek.id, role="branch")

    assert creek.journal()[:-1] == history
    assert [each["call_sign"] for each in ridge.records("unit")] == ["BC1"]
    assert {each["call_sign"] for each in creek.records("unit")} == {"BC2", "E5"}


def test_it_takes_commands_authority_on_both(county, ridge, crash):
    refusal = ridge.refused("complex.add", 403, county.aide, incident=crash.id, role="branch")

    assert "On Bridge crash too" in refusal.detail
    ridge.do("complex.add", incident=crash.id, role="branch")


def test_the_leads_agencies_have_jurisdiction_only_while_it_lasts(county, ridge, crash):
    ridge.do("complex.add", incident=crash.id, role="branch")

    assert taking_part(ridge)["PD"] == taking_part(ridge)["PW"] == "assisting"
    assert taking_part(crash)["HEALTH"] == "assisting"
    crash.do("command.set_alarm", county.aide, alarm=2)

    crash.do("complex.split")

    assert taking_part(crash)["PD"] == "jurisdictional"
    crash.refused("command.set_alarm", 403, county.aide, alarm=3)


def test_an_agencys_standing_on_the_lead_is_followed_on_each_part(ridge, creek, branch):
    ridge.do("agency.invite", agency="PW", participation="jurisdictional")
    assert taking_part(creek)["PW"] == "jurisdictional"

    ridge.do("agency.remove", agency="PW")
    assert taking_part(creek)["PW"] == "assisting"


def test_the_leads_command_team_runs_a_part_whatever_its_agency(county, ridge, creek, branch):
    creek.refused("command.set_alarm", 403, county.police, alarm=2)

    ridge.do("position.fill", role="aide", person=ridge.account("Sgt. Diaz"))

    creek.do("command.set_alarm", county.police, alarm=2)


def test_the_leads_chart_follows_a_transfer_of_the_parts_command(ridge, creek, branch):
    creek.transfer("BC3")

    assert ridge.leader(branch)["call_sign"] == "BC3"
    assert ridge.summaries()[-1] == "BC3 is Creek Branch Director"
    assert creek.staff("commander")["title"] == "Creek Branch Director"


def test_new_names_reach_the_other_end(ridge, creek, branch):
    renamed = ridge.do("element.edit", id=branch, name="South Branch")
    ridge.do("incident.describe", name="Ridge complex")
    creek.do("incident.describe", name="Alder Creek fire")

    assert creek.staff("commander")["title"] == "South Branch Director"
    assert creek.one("oversight")["name"] == "Ridge complex"
    assert ridge.one("complex_part")["name"] == "Alder Creek fire"

    ridge.undo(renamed)
    assert creek.staff("commander")["title"] == "Creek Branch Director"


def test_the_element_and_its_leader_cannot_be_taken_from_under_the_link(ridge, branch):
    added, leader = ridge.journal()[-1], ridge.leader(branch)["id"]

    assert ridge.refused("element.remove", id=branch).rule == "complex-part"
    assert ridge.refused("position.vacate", id=leader).rule == "complex-part"
    assert ridge.refused("position.edit", id=leader, officer="Ng").rule == "complex-part"
    assert ridge.refused("entry.undo", seq=added["seq"]).rule == "not-undoable"


def test_its_drawing_can_be_neither_removed_nor_restricted_and_outlasts_the_link(ridge, creek):
    ridge.do("complex.add", incident=creek.id, role="division")
    drawn = ridge.place("division", square(), label="Creek Division")["id"]

    assert ridge.refused("feature.remove", id=drawn).rule == "complex-part"
    assert ridge.refused("feature.edit", id=drawn, audience=only("FD")).rule == "complex-part"

    creek.do("complex.split")
    assert ridge.element("Creek Division")["feature"] == drawn


def test_a_parts_commander_can_take_command_of_the_whole(ridge, crash):
    ridge.do("complex.add", incident=crash.id, role="branch")

    ridge.do("command.assume", officer="Chief Ames")

    assert ridge.in_command() == "Chief Ames"
    assert ridge.leader(ridge.element("Bridge Branch")["id"])["officer"] == "Chief Ames"


def test_a_parts_commander_can_join_the_leads_unified_command(county, ridge):
    bridge = Fireground.open(county, name="Bridge crash", address="Bridge")
    bridge.do("command.establish", officer="Sgt. Diaz")
    ridge.do("complex.add", incident=bridge.id, role="branch")
    ridge.do("unified.invite", agency="PD")

    ridge.do("unified.join", county.police, officer="Sgt. Diaz")

    assert ridge.leader(ridge.element("Bridge Branch")["id"])["officer"] == "Sgt. Diaz"
    assert taking_part(bridge)["PD"] == "jurisdictional"


def test_a_part_under_unified_command_keeps_its_commanders_when_split_out(county, ridge, crash):
    ridge.do("complex.add", incident=crash.id, role="branch")
    ridge.do("agency.invite", agency="HEALTH", participation="jurisdictional")
    crash.do("unified.invite", agency="HEALTH")
    crash.do("unified.join", county.health, officer="Dr. Eng")
    assert crash.one("position", agency="HEALTH")["title"] == "Bridge Branch Director"

    crash.do("complex.split")

    assert crash.one("position", agency="HEALTH")["title"] == "Incident Commander"
    assert taking_part(crash)["HEALTH"] == "jurisdictional"


@pytest.mark.parametrize("side", ["lead", "part"])
def test_either_command_splits_it_out_with_no_gap(ridge, creek, branch, side):
    since = creek.staff("commander")["since"]

    if side == "lead":
        ridge.do("complex.split", id=ridge.one("complex_part")["id"])
    else:
        creek.do("complex.split")

    assert is_on_its_own(creek) and creek.staff("commander")["since"] == since
    assert ridge.records("element") == ridge.records("complex_part") == []
    assert ridge.summaries()[-1] == "Creek fire split out of the complex, under BC2"
    assert creek.summaries()[-1] == "Split out of Ridge fire. BC2 is Incident Commander"
    ridge.do("complex.add", incident=creek.id, role="branch")


def test_the_leads_own_units_in_its_lane_stay_on_the_board(ridge, creek, branch):
    ridge.arrive("E9", element=branch)

    creek.do("complex.split")

    assert ridge.unit("E9")["element"] == branch
    assert ridge.leader(branch)["since"] is None


def test_splitting_needs_a_part(county, ridge, branch):
    assert "id" in ridge.refused("complex.split", 400).errors
    assert commanded(county, "Quarry", "BC3").refused("complex.split").rule == "no-complex"


@pytest.mark.parametrize("ending", ["incident.close", "command.terminate"])
def test_the_end_of_the_lead_leaves_each_part_under_its_own_commander(ridge, creek, branch, ending):
    ridge.do(ending)

    assert is_on_its_own(creek) and creek.in_command() == "BC2"
    assert "Each part of the complex is its own incident again" in ridge.summaries()[-1]
    assert creek.journal()[-1]["action"] == "complex.split"
    assert creek.summaries()[-1] == (
        "On its own again, with the end of Ridge fire. BC2 is Incident Commander"
    )


@pytest.mark.parametrize("ending", ["incident.close", "command.terminate"])
def test_the_end_of_a_part_takes_it_off_the_leads_chart(ridge, creek, branch, ending):
    creek.do(ending)

    assert is_on_its_own(creek) and ridge.records("element") == []
    assert ridge.summaries()[-1].endswith("and is no longer part of the complex")


def test_a_complex_has_one_level_and_no_loops(county, ridge, creek, branch):
    quarry = commanded(county, "Quarry", "BC3")

    for lead, part in [(creek, ridge), (creek, quarry), (quarry, creek), (quarry, ridge)]:
        assert lead.refused("complex.add", incident=part.id, role="branch").rule == "complex-shape"
    assert ridge.refused("complex.add", incident=creek.id, role="branch").rule == "complex-shape"
    assert ridge.refused("complex.add", incident=ridge.id, role="branch").rule == "same-operation"


def test_an_exercise_and_a_real_incident_never_share_one(county, ridge, creek, branch):
    drill = commanded(county, "Tower", "BC3", exercise=True)

    refusals = [
        ridge.refused("complex.add", incident=drill.id, role="branch"),
        ridge.refused("incident.describe", exercise=True),
        creek.refused("incident.describe", exercise=True),
    ]

    assert {each.rule for each in refusals} == {"exercise-and-real"}


def test_a_part_is_open_and_has_a_commander(county, ridge, creek):
    creek.do("command.terminate")
    assert ridge.refused("complex.add", incident=creek.id, role="branch").rule == "no-command"

    creek.do("incident.close")
    refusal = ridge.refused("complex.add", incident=creek.id, role="branch")
    assert refusal.rule == "operation-closed"


def test_a_part_is_under_no_area_command_but_its_leads(area, ridge, creek):
    area.do("area.invite", incident=creek.id, agreed_by="BC2")
    assert ridge.refused("complex.add", incident=creek.id, role="branch").rule == "complex-area"

    area.do("area.invite", incident=ridge.id, agreed_by="BC1")
    ridge.do("complex.add", incident=creek.id, role="branch")

    assert {each["kind"] for each in creek.records("oversight")} == {"incident", "area_command"}


def test_only_an_incident_can_be_a_part(area, ridge):
    refusal = ridge.refused("complex.add", 400, incident=area.id, role="branch")

    assert refusal.errors == {"incident": ["Valley Area is not an incident."]}


def test_a_part_that_closes_takes_its_requests_back_from_the_lead(ridge, creek, branch):
    creek.do("request.make", kind="engine")
    assert ridge.one("request")["holder_name"] == "Command at Ridge fire"

    creek.do("incident.close")

    assert ridge.records("request") == []
    assert "Creek fire was closed" in ridge.summaries()[-1]


def test_a_share_link_is_not_told_the_other_incidents_name(ridge, creek):
    viewers = {ridge: ridge.share(), creek: creek.share()}

    ridge.do("complex.add", incident=creek.id, role="branch", name="East Branch")
    creek.do("complex.split")

    assert "Creek" not in str(ridge.journal(viewers[ridge]))
    assert "Ridge" not in str(creek.journal(viewers[creek]))


def test_the_leads_agencies_hear_a_mayday_or_an_evacuation_in_a_part(county, ridge):
    opened = county.open("Shed fire", address="Shed")
    shed = Fireground(county, opened.id, county.chief)
    shed.establish("BC4")
    ridge.do("complex.add", incident=shed.id, role="division")

    shed.do("mayday.declare")
    shed.do("alarm.evacuate")

    heard = [(each["operation"], each["kind"]) for each in ok(county.police.get("alarms/"))]
    assert heard == [(shed.id, "mayday"), (shed.id, "evacuation")]


@pytest.mark.parametrize("where", ["everywhere", "its branch", "another division"])
def test_an_evacuation_from_the_lead_reaches_the_crews_of_each_part_that_it_covers(
    ridge, creek, branch, where
):
    creek.arrive("E2", task="Attack")
    element = {"everywhere": None, "its branch": branch, "another division": ridge.add("division")}

    ridge.do("alarm.evacuate", element=element[where], message="The wind has turned")

    covered = where != "another division"
    assert [each["cause"] for each in creek.records("par")] == ["evacuation"] * covered
    assert [each["party"] for each in creek.records("acknowledgement")] == [
        "command",
        "unit",
    ] * covered
    said = "EVACUATION, from the complex: The wind has turned. PAR 1 started"
    assert (creek.summaries()[-1] == said) == covered
