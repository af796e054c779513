"""A PIO's desk, the commanders who approve, and the public who read."""

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support.information import Newsroom
from tests.support.places import square


@pytest.fixture
def county(installation):
    return installation.county(installation.populate().serve())


@pytest.fixture
def fire(county):
    """Fire, police and health each have a commander with an account."""
    fire = Newsroom.commanded(county)
    for agency, by, name in (
        ("PD", county.police, "Sgt. Diaz"),
        ("HEALTH", county.health, "Dr. Eng"),
    ):
        fire.do("unified.invite", agency=agency)
        fire.do("unified.join", by, person=fire.account(name))
    return fire


@pytest.mark.both_profiles
def test_a_release_goes_from_draft_through_three_commanders_to_the_public_page(
    new_screen, county, fire
):
    jic = Newsroom.open_jic(county, fire, by=county.works, invite=["FD"])
    fire.place("evacuation_order", square(), label="East side")
    here = f"{county.url}/incidents/{fire.id}"
    pio = new_screen().sign_in(f"{county.url}/jics/{jic.id}", "works")
    chief = new_screen().sign_in(f"{here}/information", "chief")
    public = new_screen(PHONE, java_script_enabled=False)

    chief.press("Record a casualty")
    chief.fill({"Name, if known": "Jo Vale"})
    chief.press("Record")
    chief.sees("1 civilian is injured")
    chief.press("Allow all")
    expect(pio.region("Cleared facts")).to_contain_text("The scene is on Oak Street.")

    pio.press("New release")
    expect(pio.field("Headline")).to_have_value("Structure fire on Oak Street")
    pio.toggle("Evacuation order: East side", "Also a CAP alert. MACS does not send it to IPAWS.")
    pio.fill({"What people should do": "Ask after Jo Vale", "Text for any phone": "x" * 93})
    pio.sees("93 of 90 characters. 3 too many")
    pio.fill({"Text for any phone": "Leave the east side"})
    pio.press("Send for approval")
    pio.sees("“Jo Vale” names someone whose next of kin have not been told")
    pio.fill({"What people should do": "Go <b>west</b>"})
    pio.press("Send for approval")

    chief.page.get_by_role("status", name="To approve").get_by_role("button").click()
    chief.press("Approve")
    for username, path in (("police", f"{county.url}/liaison"), ("health", here)):
        public.page.goto(f"{county.url}/public/")
        expect(public.page.locator("body")).not_to_contain_text("Oak Street")
        expect(pio.button("Publish")).to_be_hidden()
        commander = new_screen(PHONE).sign_in(path, username)
        commander.press("Read and answer")
        commander.sees("Go <b>west</b>")
        commander.press("Approve")
        # The button goes when the approval arrives, but a dialog would hide it sooner.
        expect(commander.page.get_by_role("dialog")).to_be_hidden()
        expect(commander.button("Read and answer")).to_be_hidden()
        commander.close()
    pio.press("Publish")
    pio.sees("Public page")

    public.page.reload()
    for words in ("Structure fire on Oak Street", "Go <b>west</b>", "East side"):
        public.sees(words)


def test_an_alert_follows_its_zone_and_its_end_does_not_repeat_the_instruction(
    new_screen, county, fire
):
    jic = Newsroom.open_jic(county, fire, by=county.works, invite=["FD"])
    fire.place("evacuation_warning", square(), label="East side")
    fire.publish("Go north", life_safety=True, instruction="Leave now")
    pio = new_screen().sign_in(f"{county.url}/jics/{jic.id}", "works")

    pio.press("New release")
    pio.toggle("Also a CAP alert. MACS does not send it to IPAWS.")
    expect(pio.field("Evacuation order")).not_to_be_checked()
    pio.toggle("Evacuation warning: East side")
    expect(pio.field("Evacuation warning")).to_be_checked()
    expect(pio.field("Area, in words")).to_have_value("East side")
    pio.press("Cancel")
    pio.follow("Staff")
    pio.press("Name its PIO")
    expect(pio.field("Agency")).to_have_value("FD")
    pio.close()

    aide = new_screen().sign_in(f"{county.url}/incidents/{fire.id}/information", "aide")
    aide.press("Update or withdraw")
    expect(aide.field("What people should do")).to_have_value("Leave now")
    aide.toggle("No longer in force")
    aide.fill({"Note to the public": "You may go home"})
    aide.press("Send for approval")
    aide.sees("Version 1 is still public")
    assert fire.one("release")["instruction"] == ""

    for commander in (county.chief, county.police, county.health):
        fire.approve(fire.one("release")["id"], commander)
    aide.press("Publish")
    aide.page.get_by_text("Ended or retracted").click()
    aide.press("Retract")
    aide.fill({"Note to the public": "It was never needed"})
    aide.press("Send for approval")
    aide.sees("Version 2 is still public")
    assert fire.one("release")["change"] == "retraction"


def test_a_warning_is_translated_corrected_and_sent_back_and_the_press_is_answered(
    new_screen, county, fire
):
    warning = fire.publish("Go north", life_safety=True)
    url = f"{county.url}/incidents/{fire.id}/information"
    pio, chief = new_screen().sign_in(url, "aide"), new_screen(PHONE).sign_in(url, "chief")

    pio.press("Update or withdraw")
    pio.toggle("Correction")
    pio.fill({"Headline": "Go south", "Note to the public": "North was wrong"})
    pio.press("Send for approval")
    pio.sees("Version 1 is still public")
    chief.region("Releases").get_by_role("button", name="Read and answer").click()
    chief.press("Send back")
    chief.fill({"What must change": "Add Spanish"})
    chief.press("Send it back")

    pio.sees("Chief Ames: Add Spanish")
    pio.press("Translate")
    pio.fill({"Headline": "Vaya al sur"})
    pio.press("Save", "Send for approval", "Record an answer", "Record their approval", "Publish")
    pio.sees("Version 2")
    pio.choose("More for Go south", "Every version")
    expect(pio.region("Version 2")).to_contain_text("Vaya al sur")
    expect(pio.region("Version 1")).to_contain_text("Go north")
    pio.press("Close", "Log one")
    pio.toggle("Rumour")
    pio.fill({"What is being said": "The dam has gone"})
    pio.press("Log it", "Answer")
    pio.toggle("False")
    pio.fill({"What we say": "It stands"})
    pio.press("Record the answer", "Schedule a briefing", "In 2 h", "Save", "Add facts")
    pio.fill({"Occupancy": "School", "Homes evacuated": "4"})
    pio.press("Save")

    expect(chief.region("Fact sheet")).to_contain_text("4 homes have been evacuated.")
    assert fire.release(warning)["version"] == 2
    assert fire.one("inquiry")["verdict"] == "false" and fire.one("media_briefing")
    assert chief.page.evaluate("document.documentElement.scrollWidth") == 390
