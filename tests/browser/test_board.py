import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE, TOUCH_TABLET
from tests.support.api import only
from tests.support.installation import eventually
from tests.support.places import point, square


def test_a_unit_is_checked_in_assigned_by_two_taps_or_a_drag_and_released(join, live_fire):
    live_fire.place("division", square())
    live_fire.place("staging", point(2, 0))
    aide, police = join("aide"), join("police")

    aide.press("Check in")
    aide.fill({"Call sign": "E11", "People (optional)": "4", "Kind": "Engine"})
    aide.press("Check in")
    aide.unit("Unassigned", "E11").click()
    aide.press("Send E11 to Division A")
    expect(police.region("Division A")).to_contain_text("1 unit · 4 people")

    aide.unit("Division A", "E11").drag_to(aide.region("Staging 1"), steps=10)
    police.unit("Staging 1", "E11").click()
    expect(police.region("Unit E11")).to_contain_text("Engine")
    expect(police.button("Release")).to_have_count(0)

    aide.unit("Staging 1", "E11").click()
    aide.choose("More for E11", "Edit")
    aide.fill({"People (optional)": "3"})
    aide.press("Save")
    police.sees("E11 has a crew of 3")
    aide.press("Release")
    police.sees("Released: E11")


def test_a_unit_is_dragged_by_a_finger(join, live_fire):
    live_fire.place("division", square())
    live_fire.do("unit.check_in", call_sign="E11")
    aide = join("aide", TOUCH_TABLET)

    aide.drag(aide.unit("Unassigned", "E11"), aide.region("Division A"))

    aide.sees("E11 assigned to Division A")


def test_selecting_on_the_board_shows_on_the_map_and_the_reverse(join, live_fire):
    division = live_fire.place("division", square(-1, -1, 2))
    live_fire.do("unit.check_in", call_sign="E11", element=live_fire.element_of(division)["id"])
    chief = join("chief")

    chief.unit("Division A", "E11").click()
    eventually(
        lambda: chief.ask_map("map.queryRenderedFeatures({layers: ['selected-outline']}).length")
    )

    chief.tap_map((30, 60))
    expect(chief.region("Division A")).to_contain_class("current")
    chief.page.reload()
    expect(chief.region("Selected: Division A")).to_be_visible()


def test_a_unit_that_is_on_another_incident_can_be_fetched_and_sent_back(join, live_fire, served):
    crash = served.open("Bridge crash")
    crash.do("unit.check_in", call_sign="R4")
    chief = join("chief")

    chief.press("Check in")
    chief.fill({"Call sign": "r4"})
    chief.press("Check in")
    chief.sees("R4 is committed to Bridge crash")
    chief.press("Move it here")

    chief.unit("Unassigned", "R4").click()
    chief.choose("More for R4", "Send to another incident")
    chief.field("Bridge crash").check()
    chief.press("Move")
    chief.sees("Released: R4")
    assert crash.summaries()[-2:] == ["R4 moved to Mill fire", "R4 checked in from Mill fire"]
    crash.do("incident.close")


def test_a_unit_in_a_restricted_division_stays_on_everyones_board(join, live_fire, served):
    hidden = live_fire.place("division", square(), served.police, audience=only("PD"))
    element = live_fire.element_of(hidden, served.police)["id"]
    live_fire.do("unit.check_in", served.police, call_sign="P1", element=element)

    expect(join("chief").unit("On a restricted assignment", "P1")).to_be_visible()


@pytest.mark.both_profiles
def test_a_reminder_rings_on_screen_until_it_is_done(join, live_fire):
    chief = join("chief")
    chief.press("Set a reminder")
    chief.fill({"Remind us to": "Relieve crews"})
    chief.press("Set reminder")
    chief.press("Cancel: Relieve crews")
    chief.sees("Reminder cancelled: Relieve crews")

    live_fire.do("reminder.set", text="Check the roof", seconds=1)

    expect(chief.page.get_by_role("alert")).to_contain_text("Check the roof")
    chief.press("Mark done")
    chief.sees("Reminder done: Check the roof")


def test_an_incident_is_described_closed_and_reopened(join):
    chief = join("chief")

    chief.choose("Incident menu", "Incident details")
    chief.fill({"Name": "Depot fire", "Time zone": "Europe/London"})
    chief.press("Save")
    chief.sees("Incident renamed Depot fire, times now shown in Europe/London")

    chief.choose("Incident menu", "Close incident")
    chief.press("Close incident")
    expect(chief.page.get_by_role("toolbar")).to_have_count(0)
    chief.choose("Incident menu", "Reopen incident")
    expect(chief.page.get_by_role("toolbar")).to_be_visible()


def test_someone_in_two_agencies_chooses_which_they_act_for(join, live_fire):
    volunteer = join("volunteer")

    volunteer.fill({"Acting for": "As HEALTH"})
    volunteer.note("Two patients")

    (entry,) = eventually(lambda: live_fire.journal(after=3))
    assert entry["actor"]["agency"] == "HEALTH"


def test_a_note_never_reaches_more_agencies_than_its_box_says(join, live_fire, served):
    volunteer = join("volunteer")
    volunteer.fill({"Who sees it": "FD only"})

    volunteer.fill({"Acting for": "As HEALTH"})
    said = volunteer.field("Who sees it").evaluate("box => box.selectedOptions[0].text")
    volunteer.note("Two patients")

    eventually(lambda: live_fire.records("note", served.health))
    assert said == "FD, HEALTH only" and live_fire.records("note", served.police) == []


def test_the_whole_journal_can_be_read_back(join, live_fire):
    for number in range(230):
        live_fire.send("note.add", text=f"Note {number}")
    chief = join("chief")

    chief.press("Show earlier", "Show earlier")

    expect(chief.region("Journal")).to_contain_text("opened: Mill fire")


def test_every_panel_fits_a_phone_and_has_targets_for_a_gloved_finger(join, live_fire):
    live_fire.do("incident.describe", name="A very long name for a fire " * 6)
    division = live_fire.place("division", square(), label="Unbroken" * 20)
    live_fire.do("unit.check_in", call_sign="W" * 40, element=live_fire.element_of(division)["id"])
    live_fire.do("command.establish", call_sign="E1", name="Long " * 19, strategy="offensive")
    live_fire.do("template.apply", template="high_rise")
    phone = join("volunteer", PHONE)
    too_small = """() => [...document.querySelectorAll("button, a, select, .input")]
        .filter((each) => each.checkVisibility({visibilityProperty: true}))
        .filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < 44)
        .map((each) => each.outerHTML)"""

    for panel in ("Board", "Command", "Requests", "Chart", "Journal", "Agencies", "Map"):
        phone.follow(panel)
        expect(phone.region(panel).first).to_be_visible()

        assert phone.page.evaluate("document.documentElement.scrollWidth") == 390
        assert phone.page.evaluate(too_small) == []
