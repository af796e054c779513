"""Fire, police and health command together, each from its own browser."""

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE

OBJECTIVES = "Stop the leak by 16:00\nClear <b>Elm</b> Street"


def awaited(screen):
    return screen.page.get_by_role("status", name="Awaited")


def answer_of(screen, subject, agency):
    return screen.region(subject).get_by_role("listitem", name=agency)


@pytest.mark.both_profiles
def test_three_agencies_form_a_unified_command_and_agree_on_its_objectives(join, live_fire):
    live_fire.do("command.establish", call_sign="BC1")
    live_fire.do("agency.invite", agency="PD", participation="jurisdictional")
    chief, police, health = join("chief"), join("police"), join("health", PHONE)

    chief.sees("City Fire and City Police each have jurisdiction")
    chief.press("Unify command", "Invite")
    police.press("Join")
    police.fill({"Another unit": "s1"})
    police.press("Join")
    chief.follow("Command")
    chief.press("Invite a commander")
    chief.toggle("County Health")
    chief.press("Invite")
    chief.sees("Commander awaited")
    health.press("Join", "Join")
    expect(police.region("Command status")).to_contain_text("FD BC1PD S1HEALTH Dr. Eng")
    expect(police.unit("Command", "S1")).to_contain_text("In command")

    chief.press("Propose the objectives")
    chief.fill({"Objectives": "Stop the leak by 16:00"})
    chief.press("Propose")
    health.press("Concur")
    police.press("Object")
    police.fill({"Reason": "Elm Street must be cleared first"})
    police.press("Object")
    expect(answer_of(chief, "Objectives", "County Health")).to_contain_text("Concurs")
    expect(answer_of(chief, "Objectives", "City Police")).to_contain_text("must be cleared first")

    chief.choose("Proposal of the objectives", "Reword")
    chief.fill({"Objectives": OBJECTIVES})
    chief.press("Reword")
    expect(answer_of(chief, "Objectives", "County Health")).to_contain_text("Awaited")
    expect(awaited(health)).to_contain_text("Clear <b>Elm</b> Street")
    chief.press("Record answer of County Health, heard by radio", "Record it")
    expect(answer_of(chief, "Objectives", "County Health")).to_contain_text(
        "Heard by radio, recorded by Chief Ames"
    )
    expect(awaited(health)).to_be_hidden()
    expect(awaited(police)).to_contain_text("Clear <b>Elm</b> Street")
    police.press("Concur")

    health.sees("The commanders agree on the objectives")
    assert [(each["text"], each["status"]) for each in live_fire.records("proposal")] == [
        (OBJECTIVES, "agreed")
    ]


def test_the_commanders_choose_a_chief_and_one_of_them_leaves(join, live_fire, served):
    live_fire.do("command.establish", call_sign="BC1")
    live_fire.do("unified.invite", agency="PD")
    live_fire.do("unified.join", served.police, call_sign="S1")
    live_fire.do("element.add", role="operations")
    chief, police = join("chief"), join("police", PHONE)

    chief.follow("Command")
    chief.press("Propose the Operations Chief")
    chief.fill({"Another unit": "bc2"})
    chief.press("Propose")
    police.follow("Command")
    police.region("Operations Chief").get_by_role("button", name="Concur").click()
    police.press("Add a constraint")
    police.fill({"Constraint": "Move no wreckage until it is photographed"})
    police.press("Add")
    expect(chief.region("Operations Chief")).to_contain_text("Since")
    expect(chief.region("Constraints")).to_contain_text("PD Move no wreckage")

    chief.choose("Seat of City Police", "Relieve")
    chief.sees("recorded as heard by radio")
    chief.fill({"Another unit": "s2"})
    chief.press("Relieve")
    police.sees("Heard by radio, recorded by Chief Ames")
    chief.choose("Seat of City Fire", "Leave unified command")
    chief.sees("S2 then has single command")
    chief.press("Leave")

    expect(police.region("Unified command")).to_be_hidden()
    expect(police.region("Command status")).to_contain_text("S2")
