import json

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support.fireground import ago
from tests.support.installation import eventually


def test_an_officer_keeps_the_passports_on_a_phone_and_command_sees_each_card(scene, attend):
    officer, chief = attend("aide", "inside", PHONE), attend("chief")
    officer.press("Add a point of entry", "Lobby control")
    officer.fill({"Officer's name (optional)": "Lt. Bell"})
    officer.press("Save")
    officer.sees("kept by Lt. Bell")

    officer.press("E2 in", "Air and position of E2")
    officer.fill({"Position": "Second floor"})
    officer.press("50%")
    expect(officer.crew("Lobby control", "E2")).to_contain_text("Okafor, Pruitt, Quintero")
    for fact in ("IN 0 min", "Air 50%", "1 cycle"):
        expect(chief.unit("Division A", "E2")).to_contain_text(fact)
    chief.sees("no rapid intervention team is standing by")
    officer.choose("Crew of L1", "Make it the RIT")
    officer.press("Assign")
    expect(chief.unit("Roof Group", "L1")).to_contain_text("RIT")

    officer.choose("Crew of E1", "Names, or change of crew")
    officer.fill({"Member 1": "Sandoval"})
    officer.press("Save")
    officer.choose("Crew of E1", "In, with details")
    officer.toggle("Make-up passport")
    officer.press("Record entry")
    expect(officer.crew("Lobby control", "E1")).to_contain_text("Sandoval, 3 more")
    expect(officer.crew("Lobby control", "E1")).to_contain_text("make-up passport")
    officer.crew("Lobby control", "E2").get_by_role("button", name="Crew of E2").click()
    officer.page.get_by_role("menuitem", name="Some out").click()
    officer.toggle("Okafor", "Pruitt")
    officer.press("Record exit")
    expect(officer.crew("Outside", "E2")).to_contain_text("Quintero, Rasmussen")
    chief.sees("6 inside")

    chief.order("e2 low air")
    chief.sees("Is low on air. Bring it out.")
    chief.press("Record exit", "Record exit")
    expect(officer.crew("Lobby control", "E2")).to_be_hidden()
    officer.choose("Crew of E2", "Send to rehab")
    expect(chief.unit("Rehab", "E2")).to_be_visible()
    assert scene.inside() == {"E1": 4}


def test_a_par_shows_who_is_silent_by_element_and_by_agency(scene, attend):
    scene.arrive("P1", by=scene.county.police, personnel=2)
    chief, police = attend("chief", "par"), attend("police", "par", PHONE)

    chief.press("Call a PAR", "PAR for Division A")

    chief.sees("PAR 1: 2 of 5 units")
    expect(chief.crew("Division A", "E1")).to_contain_text("Answered at")
    expect(chief.crew("Roof Group", "L1")).to_contain_text("Silent 0:")
    expect(police.button("PAR for L1")).to_be_hidden()
    chief.press("By agency")
    expect(chief.region("City Police")).to_contain_text("0 of 1 answered")
    police.press("PAR for P1")
    expect(chief.region("City Police")).to_contain_text("Complete")
    chief.press("PAR for BC1", "A member of L1 is missing", "Declare Mayday")
    expect(police.alarm("Mayday 1")).to_contain_text("L1")
    assert scene.silent() == {"BC1", "E1", "E2", "L1", "P1"}


def test_an_answer_and_an_exit_count_when_the_time_of_day_arrives_late(scene, attend):
    def hold_up_the_time(page_end):
        def relay(message):
            frame = json.loads(message)
            late = {"time": ago(1)["occurred_at"]} if "time" in frame else {}
            page_end.send(json.dumps(frame | late))

        page_end.connect_to_server().on_message(relay)

    chief = attend("chief")
    chief.page.route_web_socket("**/ws/v1/", hold_up_the_time)
    chief.page.reload()
    expect(chief.connection).to_have_text("Live")

    scene.enter("E2")
    expect(chief.unit("Division A", "E2")).to_contain_text("IN 0 min")
    chief.order("e2 out")
    expect(chief.unit("Division A", "E2")).not_to_contain_text("IN 0 min")
    scene.do("par.start")
    chief.press("PAR for Division A")

    chief.sees("is waiting for BC1, L1")
    assert scene.inside() == {}


@pytest.mark.both_profiles
def test_the_warning_of_a_par_offers_to_call_it_now(installation, scene, attend):
    installation.run_timers()
    chief = attend("chief")
    # The timer counts from the last PAR, so this keeps signing in from using up its minute.
    scene.do("par.start")
    scene.answer("BC1", "E1", "E2", "L1")
    scene.do("command.set_timer", timer="par", minutes=1)

    chief.sees("The next PAR is due")
    chief.press("Call it now")

    chief.sees("PAR 2 is waiting for BC1, E1, E2, L1")
    assert scene.par()["cause"] == "ordered"


@pytest.mark.both_profiles
def test_an_evacuation_is_acknowledged_by_each_element(scene, attend):
    scene.do("position.fill", element=scene.roof, person=scene.account("Sgt. Diaz"))
    scene.enter("L1")
    chief, leader = attend("chief"), attend("police", device=PHONE)

    chief.press("Mayday", "Evacuate")
    chief.toggle("Collapse is imminent")
    chief.press("Order evacuation")

    expect(leader.alarm("Evacuation")).to_contain_text("Collapse is imminent")
    eventually(leader.is_sounding)
    leader.press("Acknowledge for Roof Group")
    chief.press("Acknowledge for Command")
    chief.sees("1 of 3 yet to acknowledge")
    chief.press("Division A has acknowledged")
    chief.sees("All have acknowledged")
    chief.press("End Evacuation")
    expect(chief.page.get_by_role("dialog")).to_contain_text("4 still inside: L1")
    chief.press("End it")
    expect(leader.region("Open alarms")).to_be_hidden()
    leader.sees("Hold master streams")


def test_the_safety_officer_gives_a_message_marks_a_zone_and_stops_work(scene, attend):
    scene.do("position.fill", role="safety_officer", person=scene.account("Dr. Eng"))
    officer, chief = attend("health", "hazards"), attend("chief")

    officer.press("Write")
    officer.fill({"Message": "Trusses <i>sag</i>"})
    officer.press("Give it")
    chief.sees("Trusses <i>sag</i>")
    officer.wait_until_live().press("Mark: Collapse zone")
    expect(officer.region("Drawing Collapse zone")).to_be_visible()
    officer.tap_map((0, 0), (80, 0), (80, 80), (0, 0))
    chief.sees("Collapse zone placed")
    officer.follow("Alarms")
    officer.press("Safety stop")
    officer.toggle("Get off the roof")
    officer.press("Stop work")

    expect(chief.alarm("Safety stop")).to_contain_text("Get off the roof")
    assert scene.summaries()[-1] == "SAFETY STOP by the Safety Officer: Get off the roof"
