import pytest

from macs.journal import writing
from tests.support.api import problem
from tests.support.places import square


@pytest.fixture
def engine(fire):
    return fire.make("unit.check_in", call_sign="E11", kind="engine", personnel=4)


def statuses(incident):
    return [unit["status"] for unit in incident.records("unit")]


def test_a_unit_is_available_in_staging_and_assigned_in_a_division(fire, engine):
    staging, division = (
        fire.element_of(fire.place(category)) for category in ("staging", "division")
    )

    staged = fire.make("unit.assign", id=engine["id"], element=staging["id"])
    assigned = fire.make("unit.assign", id=engine["id"], element=division["id"])
    released = fire.make("unit.release", id=engine["id"])

    assert [each["status"] for each in (staged, assigned, released)] == [
        "available",
        "assigned",
        "released",
    ]
    assert fire.summaries()[-3:] == [
        "E11 staged at Staging 1",
        "E11 assigned to Division A",
        "E11 released",
    ]
    assert fire.refused("unit.assign", id=engine["id"], element=None).rule == "unit-released"


def test_a_division_cannot_be_removed_from_under_a_crew(fire, engine):
    division = fire.place("division", square())
    fire.do("unit.assign", id=engine["id"], element=fire.element_of(division)["id"])

    refusal = fire.refused("feature.remove", id=division["id"])

    assert (refusal.rule, refusal.detail) == (
        "element-staffed",
        "Division A still has E11. Reassign them first.",
    )


def test_a_unit_keeps_its_identity_and_its_assignment_through_a_change_of_call_sign(fire, engine):
    assigned = fire.make(
        "unit.assign", id=engine["id"], element=fire.element_of(fire.place("division"))["id"]
    )
    fire.do("unit.check_in", call_sign="E12")

    assert fire.make("unit.edit", id=engine["id"], call_sign="RIT 1") == {
        **assigned,
        "call_sign": "RIT 1",
    }
    assert (
        fire.refused("unit.edit", id=engine["id"], call_sign="e-12").conflict == "call-sign-taken"
    )


def test_a_call_sign_is_one_unit_however_it_is_typed_but_only_within_its_agency(
    fire, engine, county
):
    assert fire.refused("unit.check_in", call_sign="e 11").rule == "unit-in-one-place"
    assert fire.make("unit.check_in", county.police, call_sign="E11")["id"] != engine["id"]


def test_only_command_checks_in_another_agencys_unit(fire, county):
    assert fire.make("unit.check_in", call_sign="M3", agency="HEALTH")["agency"] == "HEALTH"
    fire.refused("unit.check_in", 403, county.police, call_sign="M4", agency="HEALTH")


def test_a_refusal_says_where_a_unit_is_only_to_those_who_may_know(fire, engine, county):
    crash = county.open("Crash", by=county.works, invite=["FD"])

    to_fire = crash.refused("unit.check_in", by=county.chief, call_sign="E11")
    to_works = crash.refused("unit.check_in", call_sign="E11", agency="FD")

    assert to_fire.current == {"unit": engine["id"], "operation": fire.id}
    assert (to_works.detail, to_works.current) == ("E11 is committed to another incident.", None)


def test_nobody_can_keep_a_unit_from_its_own_agency_at_an_incident_that_it_cannot_see(fire, county):
    drill = county.open("Drill", by=county.works)
    held = drill.make("unit.check_in", call_sign="E11", agency="FD")

    assert fire.make("unit.check_in", call_sign="E11")["id"] == held["id"]

    assert (statuses(fire), statuses(drill)) == (["available"], ["released"])
    assert drill.summaries()[-1] == "E11 recalled by FD for another incident"


def test_a_move_writes_both_journals_and_names_the_other_only_to_those_in_both(
    fire, engine, county
):
    crash = county.open("Crash")

    fire.do("unit.move", id=engine["id"], to=crash.id)

    assert (statuses(fire), statuses(crash)) == (["released"], ["available"])
    assert crash.records("unit")[0]["id"] == engine["id"]
    assert (fire.summaries()[-1], crash.summaries()[-1]) == (
        "E11 moved to Crash",
        "E11 checked in from Mill fire",
    )
    assert fire.summaries(county.police)[-1] == "E11 moved to another incident"
    crash.check_pictures()


def test_a_move_to_a_closed_hidden_or_same_incident_changes_nothing(fire, engine, county):
    closed, hidden = county.open("Closed"), county.open("Hidden", by=county.works)
    closed.do("incident.close")

    assert fire.refused("unit.move", id=engine["id"], to=closed.id).rule == "operation-closed"
    assert fire.refused("unit.move", id=engine["id"], to=fire.id).rule == "same-operation"
    fire.refused("unit.move", 404, id=engine["id"], to=hidden.id)


def test_a_fault_between_the_two_journals_leaves_neither_written(fire, engine, county, monkeypatch):
    crash, append = county.open("Crash"), writing.append

    def fail_after_the_first(act, action):
        if str(act.operation.id) == fire.id:
            assert len(crash.journal()) == 2
            raise OSError("The disk is full")
        return append(act, action)

    monkeypatch.setattr(writing, "append", fail_after_the_first)
    problem(fire.send("unit.move", id=engine["id"], to=crash.id), 500)

    assert (statuses(fire), statuses(crash), len(crash.journal())) == (["available"], [], 1)


def test_a_release_can_be_undone_until_the_unit_is_somewhere_else(fire, engine, county):
    fire.do("entry.undo", seq=fire.do("unit.release", id=engine["id"])["seq"])
    assert fire.records("unit") == [engine]

    released = fire.do("unit.release", id=engine["id"])
    county.open("Crash").do("unit.check_in", call_sign="E11")

    assert fire.refused("entry.undo", seq=released["seq"]).conflict == "overtaken"
