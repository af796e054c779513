from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support.cable import Cable
from tests.support.installation import Server, eventually


@pytest.fixture
def attack(scene):
    scene.tell("unit.set_task", "E2", task="Search")
    scene.enter("E2", point=scene.point("Side C"))
    scene.tell("crew.report", "E2", air=55, position="Second floor")
    return scene


@pytest.fixture
def cable(scene):
    with closing(Cable(scene.county.url)) as cable:
        yield cable


def shows_the_call(screen):
    for fact in ("E2: Okafor, Pruitt", "Division A: Search", "Second floor", "Side C, at", "55%"):
        expect(screen.alarm("Mayday 1")).to_contain_text(fact)
    clock = screen.alarm("Mayday 1").get_by_role("timer", name="Time since the call")
    expect(clock).not_to_have_text(clock.inner_text())


@pytest.mark.both_profiles
def test_a_mayday_reaches_three_agencies_one_of_them_offline_and_a_latecomer(attack, attend, cable):
    chief, police = attend("chief"), attend("police", "journal", PHONE)
    health = attend("health", through=cable).wait_until_live()
    cable.cut()
    expect(health.connection).not_to_have_text("Live")

    chief.press("Mayday", "Mayday for E2")

    for screen in (chief, police):
        shows_the_call(screen)
    eventually(police.is_sounding)
    assert not chief.is_sounding()  # It would only drown the radio.
    police.press("Acknowledge for PD")
    eventually(lambda: not police.is_sounding())
    expect(police.region("Open alarms")).to_contain_text("Mayday 1")
    chief.press("Acknowledge for FD")
    expect(chief.region("Acknowledgements")).to_contain_text("1 of 3 yet to acknowledge")
    expect(chief.button("HEALTH has acknowledged")).to_be_visible()
    expect(health.alarm("Mayday 1")).to_be_hidden()

    cable.restore()
    shows_the_call(health)
    eventually(health.is_sounding)
    health.press("Acknowledge for HEALTH")
    chief.sees("All have acknowledged")

    latecomer = attend("aide", device=PHONE)
    shows_the_call(latecomer)
    chief.press("End Mayday 1")
    chief.toggle("Rescued")
    chief.press("End the Mayday")
    for screen in (chief, police, health, latecomer):
        expect(screen.region("Open alarms")).to_be_hidden()
        expect(screen.alarm("Mayday 1")).to_be_hidden()
    eventually(lambda: not latecomer.is_sounding())


def test_it_is_two_taps_from_another_page_or_over_a_dialog_and_is_heard_on_any_page(
    attack, attend, new_screen
):
    chief = attend("chief")
    police = new_screen(PHONE).sign_in(attack.county.url, "police")
    chief.press("Check in")
    chief.fill({"Call sign": "E9"})

    police.press("Mayday", "Mayday at Oak Street fire")
    expect(chief.alarm("Mayday 1")).to_contain_text("Sgt. Diaz (PD)")
    chief.press("Acknowledge for FD")
    police.press("Acknowledge for PD")
    expect(chief.field("Call sign")).to_have_value("E9")
    chief.page.get_by_role("button", name="Mayday", exact=True).click()
    chief.press("Mayday for E2")

    expect(police.alarm("Mayday 2")).to_contain_text("Pruitt")
    expect(police.page.locator(".alarm-bar")).to_have_count(2)


def test_command_runs_a_rescue_from_the_call_to_the_last_answer(attack, attend):
    attack.arrive("E3", personnel=4)
    attack.tell("rit.assign", "E3")
    attack.mayday("E2")
    attack.mayday(who="Pruitt")
    chief = attend("chief")

    chief.press("Send RIT (E3)", "Request 2nd alarm + medical", "Add details")
    chief.toggle("Okafor", "Quintero", "Rasmussen")
    chief.fill({"Needs": "<b>A saw</b>"})
    chief.press("Save")
    expect(chief.alarm("Mayday 1")).to_contain_text("<b>A saw</b>")
    chief.press("Acknowledge for FD")
    expect(chief.alarm("Mayday 2")).to_be_visible()
    chief.press("Acknowledge for FD")
    chief.region("Mayday 2").get_by_role("button", name="Merge").click()
    chief.toggle("Mayday 1 · E2: Pruitt")
    chief.press("Merge")
    expect(chief.region("Mayday 2")).to_be_hidden()
    step = chief.region("Mayday 1").get_by_role("listitem").filter(has_text="family")
    step.get_by_role("checkbox").click()

    expect(step).to_contain_text("Chief Ames, FD")
    assert (attack.inside(), attack.lost()) == ({"E2": 4, "E3": 4}, ["Pruitt"])
    assert attack.one("incident")["alarm"] == 2
    chief.follow("Inside")
    chief.press("E2 out")
    chief.toggle("Pruitt (Mayday)")
    chief.press("Record exit")
    eventually(lambda: attack.inside() == {"E3": 4})
    assert attack.sounding() == [("mayday", 1)]


def test_a_mayday_that_cannot_be_sent_says_so_and_goes_when_it_can(attack, attend, cable):
    chief = attend("chief", through=cable).wait_until_live()
    cable.cut()

    chief.press("Mayday", "Declare Mayday")

    chief.sees("MAYDAY NOT SENT. USE THE RADIO.")
    assert attack.sounding() == []
    cable.restore()
    expect(chief.alarm("Mayday 1")).to_be_visible()
    expect(chief.page.get_by_text("NOT SENT")).to_be_hidden()
    assert attack.sounding() == [("mayday", 1)]


def test_an_untouched_share_link_says_that_it_is_silent_and_is_told_no_name(attack, new_screen):
    crew = new_screen(PHONE)
    crew.page.goto(attack.share().link_url)
    crew.sees("Alarms are silent.")
    crew.page.touchscreen.tap(5, 400)
    expect(crew.page.get_by_text("Alarms are silent.")).to_be_hidden()

    attack.mayday("E2", "Pruitt")

    expect(crew.alarm("Mayday 1")).to_contain_text("A responder is in trouble.")
    eventually(crew.is_sounding)
    crew.press("I have seen this")
    assert "Pruitt" not in crew.page.content()
    crew.choose("Menu", "Command board")
    crew.follow("Safety")
    expect(crew.crew("Side C", "E2")).to_contain_text("4 by head count")
    assert "Pruitt" not in crew.page.content()


def test_a_visitor_to_the_exercise_starts_the_drill_and_plays_command(installation, new_screen):
    chief = new_screen()
    chief.page.goto(installation.start("demo", "--port", "0", kind=Server).url)
    chief.page.get_by_role("button", name="Incident commander").click()

    chief.wait_until_live().press("Mayday drill")

    expect(chief.alarm("Mayday 1")).to_contain_text("E11: Pike")
    expect(chief.alarm("Mayday 1")).to_contain_text("EXERCISE")
    chief.press("Send RIT (E16)", "Acknowledge for FD")
    chief.sees("1 of 4 yet to acknowledge")
    chief.press("TCFD has acknowledged")
    chief.sees("All have acknowledged")
    chief.sees("E16 sent in as Rescue Group")


def test_an_order_to_get_out_comes_first_and_nothing_covers_an_alarm(attack, attend):
    aide = attend("aide", "inside", PHONE)
    aide.press("Crew of E2")

    attack.mayday("E2")
    expect(aide.alarm("Mayday 1")).to_be_visible()
    attack.do("alarm.evacuate")

    expect(aide.alarm("Evacuation")).to_contain_text("4 still inside: E2")
    menu = aide.page.locator(".popover").bounding_box()
    on_top = "({x, y}) => !!document.elementFromPoint(x + 20, y + 20).closest('.takeover')"
    assert aide.page.evaluate(on_top, menu)
    aide.press("Acknowledge for Command")
    expect(aide.alarm("Mayday 1")).to_be_visible()
    expect(aide.page.get_by_text("Evacuation acknowledged").filter(visible=True)).to_have_count(0)
