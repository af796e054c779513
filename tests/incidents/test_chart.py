"""The shape of the chart, its positions, and its templates."""

import pytest

from incidents.doctrine.catalogue import TEMPLATES
from incidents.doctrine.profiles import NAMES
from tests.support.fireground import Fireground


def test_levels_may_be_skipped(working):
    section = working.add("operations")

    division = working.add("division", parent=section)
    working.add("branch", parent=None)

    assert working.one("element", id=division)["parent"] == section


def test_levels_are_never_inverted_or_looped(working):
    branch = working.add("branch")
    division = working.add("division", parent=branch)

    refusals = [
        working.refused("element.move", id=branch, parent=division),
        working.refused("element.move", id=branch, parent=branch),
        working.refused("element.add", role="group", parent=division),
        working.refused("element.add", role="planning", parent=branch),
    ]

    assert {each.rule for each in refusals} == {"chart-shape"}


@pytest.mark.parametrize("role", ["safety_officer", "information_officer"])
def test_a_staff_position_has_one_holder_and_any_number_of_assistants(working, role):
    working.do("position.fill", role=role, officer="Ng")

    assert working.refused("position.fill", role=role, officer="Orr").rule == "chart-shape"
    for officer in ("Orr", "Poe"):
        entry = working.do("position.fill", role=role, rank="assistant", officer=officer)
        assert entry["summary"].startswith(f"{officer} is Assistant ")


def test_the_duties_of_an_empty_position_fall_to_the_next_filled_one_above(working):
    section = working.add("operations", led_by="DC1")
    branch = working.add("branch", led_by="BC1")
    working.add("division", parent=branch)
    assert working.element("Division A")["reports_to"] == branch

    entry = working.do("position.vacate", id=working.leader(branch)["id"])
    assert entry["summary"].endswith("The duties fall to Operations Section Chief")
    assert working.element("Division A")["reports_to"] == section

    working.do("unit.release", id=working.unit("DC1")["id"])
    assert working.element("Division A")["reports_to"] is None


def test_a_leader_who_is_sent_elsewhere_leaves_the_position(working):
    division = working.add("division", led_by="E2")

    working.do("unit.assign", id=working.unit("E2")["id"], element=working.add("rehab"))

    assert working.leader(division)["since"] is None


def test_a_leader_whose_crew_is_moved_out_with_its_element_leaves_the_position(working):
    branch = working.add("branch")
    division = working.add("division", parent=branch)
    working.do("position.fill", element=branch, unit=working.arrive("E2", element=division)[0])

    working.do("element.move", id=division, parent=None)

    assert working.leader(branch)["since"] is None


def test_a_chief_with_two_positions_is_at_work_until_both_are_given_up(working):
    for role in ("safety_officer", "liaison_officer"):
        working.do("position.fill", role=role, call_sign="BC2")

    working.do("position.vacate", id=working.staff("safety_officer")["id"])
    assert working.unit("BC2")["status"] == "assigned"
    working.do("position.vacate", id=working.staff("liaison_officer")["id"])
    assert working.unit("BC2")["status"] == "available"


def test_a_new_section_gathers_what_belongs_under_it_and_gives_it_back(working):
    working.add("division")
    working.add("rehab")

    section = working.add("operations", led_by="BC1")
    assert [working.element(name)["parent"] for name in ("Division A", "Rehab")] == [section, None]

    working.do("unit.release", id=working.unit("BC1")["id"])
    working.do("element.remove", id=section)
    assert working.element("Division A")["parent"] is None


def test_moving_an_element_tells_it_its_new_supervisor_and_channel(working):
    division = working.add("division", channel="Tac 1")
    branch = working.add("fire_branch", led_by="BC2", channel="Tac 4")

    entry = working.do("element.move", id=division, parent=branch)

    assert entry["summary"] == (
        "Division A is now under Fire Suppression Branch, and reports to BC2 on Tac 4"
    )
    assert working.element("Division A")["channel"] == "Tac 4"


def test_two_elements_cannot_share_a_name(working):
    working.add("division", "Roof")

    assert working.refused("element.add", role="group", name="roof").conflict == "name-taken"


def test_a_checklist_keeps_the_time_of_each_tick(working):
    position = working.staff("commander")["id"]
    for item in ("size_up", "strategy"):
        working.do("position.check", id=position, item=item)

    working.do("position.check", id=position, item="size_up", done=False)

    assert list(working.staff("commander")["checked"]) == ["strategy"]
    assert "size_up" in working.refused("position.check", 400, id=position, item="lunch").detail


@pytest.mark.parametrize("profile", NAMES)
def test_each_template_is_applied_once_in_the_profiles_words_and_can_be_undone(county, profile):
    fire = Fireground.open(county, profile)
    templates = fire.catalogue()["templates"]
    assert len(templates) == 5

    for template in templates:
        applied = fire.do("template.apply", template=template["key"])
        names = [element["name"] for element in fire.records("element")]
        assert names == [element["name"] for element in template["elements"]]
        assert fire.refused("template.apply", template=template["key"]).conflict == "nothing-to-add"
        assert {notice["rule"] for notice in fire.notices()} <= {"staging-reserve"}
        fire.undo(applied)
        assert fire.records("element") == fire.records("position") == fire.notices() == []


@pytest.mark.parametrize(
    ("profile", "names"),
    [
        ("nova", ["Division 1", "Division 2", "Division C", "Vent Group", "Rehab"]),
        ("phoenix", ["Sector 1", "Sector 2", "Sector C", "Vent Sector", "Rehab"]),
        ("small-department", ["Division 1", "Division 2", "Sector C", "Vent Sector", "Rehab"]),
    ],
)
def test_a_house_fire_in_each_services_words(county, profile, names):
    fire = Fireground.open(county, profile)

    fire.do("template.apply", template="house_fire")

    assert [element["name"] for element in fire.records("element")] == names


def test_templates_build_on_what_is_there_and_are_undone_back_to_it(working):
    working.add("triage_unit")
    working.add("staging", "Church lot")
    before = working.records("element")

    applied = [working.do("template.apply", template=key) for key in reversed(TEMPLATES)]
    roles = [element["role"] for element in working.records("element")]
    assert roles.count("staging") == roles.count("operations") == roles.count("triage_unit") == 1
    assert working.element("Triage Unit")["parent"] == working.element("Medical Group")["id"]

    for entry in reversed(applied):
        working.undo(entry)
    assert working.records("element") == before
