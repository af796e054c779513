"""An incident's side of its requests, its area command and its EOC."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE, TABLET
from tests.support.area import TERMS, Area, Scene
from tests.support.rosters import Roster


@pytest.fixture
def area(scene):
    """It has the house fire, whose aide keeps the board, and a helicopter at its base."""
    area = Area.establish_for(scene.county)
    area.do("area.mark_critical", kind="helicopter")
    area.arrive("Copter 8", kind="helicopter")
    area.do("area.invite", incident=scene.id, terms=TERMS, agreed_by="BC1")
    return area


def card(screen, number=1):
    return screen.page.get_by_role("article", name=f"R-{number}")


def answers(card):
    return card.locator("footer").get_by_role("button")


def tap(screen, name, number=1):
    screen.aim_at(card(screen, number).get_by_role("button", name=name, exact=True)).click()


def tab(screen):
    return screen.page.get_by_role("link", name="Requests").filter(visible=True).first


def test_a_divisions_request_is_approved_part_filled_and_followed_until_it_arrives(attend, scene):
    Roster(scene.county.chief).add("E21", type="3")
    scene.do("position.fill", element=scene.division, person=scene.account("Sgt. Diaz"))
    supervisor, aide = attend("police", "requests", PHONE), attend("aide")

    supervisor.press("Ask for resources")
    supervisor.toggle("Engine", "Urgent")
    supervisor.fill({"How many": "2", "Type": "III"})
    supervisor.sees("Goes to Command")
    supervisor.press("Ask")
    expect(card(supervisor)).to_contain_text("2 type 3 engines")
    expect(card(supervisor)).to_contain_text("With Command at Oak Street fire for 0 min")
    expect(answers(card(supervisor))).to_have_text(["Cancel request"])

    expect(tab(aide)).to_contain_text("1 to answer")
    aide.follow("Requests")
    expect(card(aide)).to_contain_text("For Division A")
    tap(aide, "Approve")
    expect(card(supervisor)).to_contain_text("With Dispatch")
    expect(tab(aide)).not_to_contain_text("to answer")

    tap(aide, "Fill")
    aide.toggle("E21, type 3", "20 min")
    aide.press("Send")
    expect(card(supervisor)).to_contain_text("1 more with Dispatch")
    expect(card(supervisor)).to_contain_text(re.compile(r"E21 on its way for 0 min, due \d\d:\d\d"))

    tap(aide, "Fill")
    aide.fill({"Call signs": "E90", "Department, if mutual aid": "Lakeside"})
    aide.press("Send", "E21 on scene", "E90 on scene")
    expect(supervisor.region("Finished")).to_contain_text("Arrived")
    card(supervisor).locator("summary").click()
    supervisor.sees("Approved by Command at Oak Street fire, and passed to Dispatch")


def test_an_agency_answers_what_is_passed_to_it_and_supplies_are_received(attend, scene):
    aide, health = attend("aide", "requests"), attend("health", "requests")
    aide.press("Ask for resources")
    aide.toggle("Supplies or other")
    aide.fill({"How many": "40", "Of what": "<b>Cots</b>"})
    aide.press("Ask")
    expect(card(health)).to_contain_text("40 \N{MULTIPLICATION SIGN} <b>Cots</b>")
    expect(answers(card(health))).to_have_count(0)

    tap(aide, "Pass on")
    aide.toggle("County Health")
    aide.press("Pass it on")
    tap(health, "Fill")
    health.fill({"How many are being sent": "25"})
    health.press("Send")
    tap(health, "Deny")
    health.fill({"Reason": "The rest are in use"})
    health.press("Deny it")

    expect(aide.region("For you to answer")).to_contain_text("The rest are in use")
    tap(aide, "Received")
    aide.choose("More for R-1", "Cancel request")
    aide.press("No longer needed")
    expect(health.region("Finished")).to_contain_text(
        "25 \N{MULTIPLICATION SIGN} <b>Cots</b> arrived"
    )


def test_command_reports_the_situation_and_forecasts_its_needs(attend, scene):
    aide, police = attend("aide", "outlook"), attend("police", "outlook", PHONE)

    aide.press("Report situation")
    aide.toggle("Worsening")
    aide.fill({"Size": "2 floors", "Contained, per cent": "0"})
    aide.press("Report", "Add a need")
    aide.toggle("Crew")
    aide.press("Save")
    aide.sees("Give the number needed")
    aide.fill({"In 24 h": "4", "In 72 h": "2"})
    aide.press("Save")

    expect(police.region("Situation")).to_contain_text("Worsening2 floors · 0% contained")
    expect(police.region("Forecast of needs").get_by_role("cell")).to_have_text(
        list("\N{EN DASH}4\N{EN DASH}2")
    )
    expect(police.region("Requests").get_by_role("button")).to_have_count(0)

    aide.press("Change: Crews")
    aide.fill({"In 24 h": "", "In 72 h": ""})
    aide.press("Save")
    police.sees("None has been made")


def test_an_invitation_is_declined_then_accepted_and_the_area_is_left(attend, scene):
    area, aide = Area.establish_for(scene.county, invite=()), attend("aide")
    area.do("area.invite", incident=scene.id)
    aide.press("Read and answer", "Decline")
    aide.sees("Declined to come under Valley Area")

    area.do("area.invite", incident=scene.id, terms=TERMS)
    aide.press("Read and answer")
    aide.sees(TERMS)
    aide.press("Accept")
    aide.sees("Ranked 1st in Valley Area")
    aide.follow("Requests")
    aide.follow("Area and EOC")
    opening = {"role": "link", "name": "Open Valley Area"}
    expect(aide.page.get_by_role(**opening)).to_have_attribute("href", f"/areas/{area.id}")

    health = attend("health", "area")
    expect(health.region("Area command")).to_contain_text(TERMS)
    expect(health.page.get_by_role(**opening)).to_be_hidden()

    aide.press("Leave the area", "Leave")
    health.sees("This incident is under none")


def test_a_refusal_of_a_critical_unit_offers_what_may_be_done_instead(attend, scene, area):
    aide = attend("aide")

    def check_it_in():
        aide.press("Check in")
        aide.fill({"Call sign": "Copter 8"})
        aide.press("Check in")
        aide.sees("Copter 8 is a critical resource")

    check_it_in()
    aide.press("Make a request")
    aide.sees("Goes to Valley Area")
    aide.press("Ask")
    aide.sees("R-1: 1 helicopter asked for")

    check_it_in()
    aide.press("Emergency diversion")
    expect(aide.field("Copter 8 · The base")).to_be_checked()
    aide.fill({"What is the emergency?": "People on the roof"})
    aide.press("Divert it now")
    expect(aide.unit("En route", "Copter 8")).to_contain_text("Critical")

    aide.unit("En route", "Copter 8").click()
    aide.press("On scene", "Release", "Offer it in a plan", "Send for approval")
    aide.follow("Requests")
    aide.follow("Outlook")
    aide.sees("Waiting for Valley Area")

    area.do("demobilization.answer", id=scene.one("demobilization")["id"], approved=True)
    aide.sees("Approved by Valley Area")
    aide.press("Carry it out", "Release")
    aide.sees("Demobilized: Copter 8")


def test_a_unit_that_is_ordered_away_has_a_banner_until_its_crew_is_out(
    attend, scene, area, installation
):
    installation.run_timers()
    scene.enter("E1", by=scene.county.aide)
    aide = attend("aide")

    area.do("area.allocate", unit=scene.id_of("E1"), at=scene.id, to=None, reason="Cover the town")

    aide.sees("Valley Area has ordered E1 away. It waits for its crew to come out")
    expect(aide.unit("Division A", "E1")).to_contain_text("Ordered away")
    aide.press("Record exit")
    aide.page.get_by_role("dialog").locator("[type=submit]").click()
    aide.sees("E1 has left, as Valley Area ordered")
    expect(aide.page.get_by_text("has ordered E1 away")).to_be_hidden()


def test_an_eoc_is_linked_takes_a_request_and_hands_it_back_when_unlinked(attend, scene):
    Scene.activate_eoc(scene.county)
    scene.do("request.make", kind="tender")
    aide = attend("aide", "area")

    aide.press("Link an EOC", "Link")
    aide.sees("County EOC supports this incident")
    aide.follow("Requests")
    tap(aide, "Pass on")
    aide.toggle("County EOC")
    aide.press("Pass it on")
    expect(card(aide)).to_contain_text("With County EOC")

    aide.follow("Area and EOC")
    aide.press("Unlink")
    aide.follow("Requests")
    expect(aide.region("For you to answer")).to_contain_text("Returned by County EOC")


@pytest.mark.parametrize("device", [TABLET, PHONE], ids=["tablet", "phone"])
def test_every_tab_is_in_view_with_a_count_showing(attend, scene, device):
    scene.do("request.make", kind="engine", element=scene.division)
    aide = attend("aide", device=device)
    expect(tab(aide)).to_contain_text("1 to answer")

    assert tab(aide).evaluate("({ parentNode: tabs }) => tabs.scrollWidth <= tabs.clientWidth")
