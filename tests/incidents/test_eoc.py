"""An EOC: its level, its links, its desks, and what is passed up to it."""

import pytest

from tests.support.api import only, problem
from tests.support.area import Scene
from tests.support.information import in_minutes


@pytest.fixture
def state(county):
    return Scene.activate_eoc(county, county.works, ["FD"], name="State EOC", level=3)


def test_it_opens_at_a_level_with_its_opener_as_director_and_eight_unknown_lifelines(eoc):
    assert eoc.summaries()[0] == "County EOC activated at level 2, partial activation"
    assert eoc.one("desk", function="director")["holder"] == "Chief Ames"
    assert [each["impact"] for each in eoc.records("lifeline")] == ["unknown"] * 8

    entry = eoc.do("eoc.set_level", level=1, reason="The levee has failed")

    assert entry["summary"] == "County EOC is at level 1, full activation: The levee has failed"
    assert "level" in eoc.refused("eoc.set_level", 400, level=4).errors


def test_a_new_name_reaches_what_it_supports(eoc, supported):
    eoc.do("eoc.describe", name="Valley EOC")

    assert supported.one("oversight")["name"] == "Valley EOC"
    assert supported.last() == "County EOC is now called Valley EOC"


def test_linking_an_area_links_its_incidents_and_any_that_join_later(county, area, ridge):
    eoc = Scene.activate_eoc(county, county.works, ["FD"])
    assert ridge.picture(county.works) is None

    area.do("eoc.link", eoc=eoc.id)
    later = area.take_in("Flats fire")

    assert ridge.last() == "County EOC supports this incident, as part of Valley Area"
    assert ridge.picture(county.works) and later.picture(county.works)


def test_an_incident_keeps_its_own_eoc_when_its_area_links_another(county, area, ridge, eoc):
    ridge.do("eoc.link", eoc=eoc.id)

    area.do("eoc.link", eoc=Scene.activate_eoc(county, name="Other EOC").id)

    assert ridge.one("oversight", kind="eoc")["name"] == "County EOC"


def test_a_request_goes_up_from_a_department_to_the_county_and_the_state(county, eoc, state):
    department = Scene.activate_eoc(county, name="Fire DOC", department=True)
    fire = Scene.open(county)
    for lower, higher in ((fire, department), (department, eoc), (eoc, state)):
        lower.do("eoc.link", eoc=higher.id)
    cots = fire.ask("other", description="Cots", quantity=40, approved=False)

    for holder in (fire, department, eoc):
        holder.do("request.pass", id=cots, to="eoc")
    state.do("request.fill", id=cots, supplies=40)

    assert (fire.request(cots)["status"], fire.request(cots)["holder_name"]) == (
        "filled",
        "State EOC",
    )
    assert eoc.picture(county.works) and fire.picture(county.works) is None


def test_eocs_cannot_be_linked_in_a_loop(eoc, state):
    eoc.do("eoc.link", eoc=state.id)
    state.do("agency.invite", agency="FD", participation="jurisdictional")

    assert state.refused("eoc.link", by=eoc.commander, eoc=eoc.id).rule == "link-loop"
    assert state.refused("eoc.link", eoc=state.id).rule == "link-loop"


def test_standing_down_ends_its_links_both_ways_and_empties_its_desks(eoc, supported, state):
    eoc.do("eoc.link", eoc=state.id)

    eoc.do("eoc.close")

    assert supported.records("oversight") == eoc.records("oversight") == []
    assert eoc.one("desk")["since"] is None
    eoc.do("eoc.reopen", eoc.county.aide)
    assert eoc.one("desk")["holder"] == "Lt. Bell"


def test_an_entry_is_passed_up_once_in_its_own_words_and_then_on_to_the_state(
    eoc, supported, state
):
    eoc.do("eoc.link", eoc=state.id)
    entry = supported.do("note.add", text="The roof is in")

    supported.do("event.pass_up", eoc.county.police, seq=entry["seq"])
    eoc.do("event.pass_up", seq=eoc.journal()[-1]["seq"])

    event = eoc.one("significant_event", origin=supported.id)
    assert (event["text"], event["at"]) == ("The roof is in", entry["occurred_at"])
    assert state.last() == "County EOC: Oak Street fire: The roof is in"
    assert supported.refused("event.pass_up", seq=entry["seq"]).conflict == "passed-already"


def test_a_restricted_entry_is_not_passed_up_and_an_unseen_one_is_not_found(county, supported):
    seq = supported.do("note.add", county.police, text="Suspect", audience=only("PD"))["seq"]

    assert supported.refused("event.pass_up", by=county.police, seq=seq).rule == "restricted"
    supported.refused("event.pass_up", 404, seq=seq)


def test_restricting_a_record_withdraws_what_was_passed_up_of_it_all_the_way(eoc, supported, state):
    county = eoc.county
    eoc.do("eoc.link", eoc=state.id)
    entry = supported.do("note.add", county.police, text="A van left the scene")
    supported.do("event.pass_up", seq=entry["seq"])
    eoc.do("event.pass_up", seq=eoc.journal()[-1]["seq"])

    supported.do("note.edit", county.police, id=entry["changes"][0]["id"], audience=only("PD"))

    for each in (supported, eoc, state):
        assert "A van" not in str([each.snapshot(), each.journal()])
    assert "A van" in str(eoc.records("significant_event", county.police))


def test_nothing_is_passed_up_without_an_eoc(house):
    assert house.refused("event.pass_up", text="Roof is in").conflict == "not-linked"


def test_an_agency_staffs_its_own_function_but_not_one_that_runs_the_eoc(county, eoc):
    assert eoc.do("desk.staff", county.health, function="esf_8")["summary"] == (
        "ESF 8 Public Health and Medical staffed by Dr. Eng"
    )
    eoc.refused("desk.staff", 403, county.police, function="logistics")
    eoc.refused("desk.staff", 403, county.police, function="esf_1", holder="Ng", agency="HEALTH")
    assert eoc.refused("desk.staff", by=county.police, function="esf_8").conflict == "desk-taken"
    assert "function" in eoc.refused("desk.staff", 400, function="lead_pio").errors


def test_the_logistics_desk_answers_requests_whatever_its_holders_agency(county, eoc, supported):
    cots = supported.ask("other", description="Cots", approved=False)
    supported.do("request.pass", id=cots, to="eoc")
    eoc.refused("request.fill", 403, county.health, id=cots, supplies=1)

    eoc.do("desk.staff", function="logistics", person=eoc.account("Dr. Eng"))

    eoc.do("request.fill", county.health, id=cots, supplies=1)
    assert supported.request(cots)["status"] == "filled"


def test_a_desk_in_the_eoc_gives_no_say_over_an_incidents_units(supported):
    (engine,) = supported.arrive("E1")

    refusal = supported.refused(
        "unit.set_task", by=supported.county.chief, id=engine, task="Attack"
    )

    assert refusal.rule == "no-tactics-from-above"


def test_a_shift_is_handed_over_with_its_open_work_and_only_once_accepted(county, eoc, supported):
    director = eoc.one("desk")["id"]
    eoc.do("task.add", text="Call the governor", desk=director, due_at=in_minutes(30))
    supported.do("request.pass", id=supported.ask("engine", approved=False), to="eoc")

    relief = eoc.account("Cadet Cruz")
    offer = eoc.make("desk.hand_over", id=director, person=relief, notes="Crest at 03:00")

    assert [item.split(": ")[-1] for item in offer["open_items"]] == [
        "Call the governor",
        "1 engine",
    ]
    assert eoc.one("desk")["holder"] == "Chief Ames"
    eoc.refused("eoc.set_level", 403, county.trainee, level=1)
    entry = eoc.do("handover.accept", county.trainee, id=offer["id"])
    assert entry["summary"] == "Cadet Cruz takes over EOC Director from Chief Ames"
    eoc.do("eoc.set_level", county.trainee, level=1)
    assert eoc.refused("handover.cancel", id=offer["id"]).conflict == "handed-over"


def test_an_agency_that_leaves_loses_its_desks(county, eoc):
    eoc.do("desk.staff", county.police, function="esf_13")
    eoc.do("desk.staff", county.police, function="agency")

    eoc.do("agency.remove", agency="PD")

    assert [(each["function"], each["holder"]) for each in eoc.records("desk")] == [
        ("director", "Chief Ames"),
        ("esf_13", ""),
    ]


def test_an_eoc_needs_a_place(county):
    refusal = problem(county.chief.post("operations/", json={"kind": "eoc", "name": "EOC"}), 400)

    assert "location" in refusal.errors


def test_undoing_a_restriction_leaves_an_event_the_same_at_both_ends(county, eoc, supported):
    entry = supported.do("note.add", county.police, text="A van left the scene")
    supported.do("event.pass_up", seq=entry["seq"])
    slip = supported.do(
        "note.edit", county.police, id=entry["changes"][0]["id"], audience=only("PD")
    )

    supported.undo(slip, county.police)

    assert supported.one("note")["text"] == "A van left the scene"
    assert supported.records("significant_event") == eoc.records("significant_event")
