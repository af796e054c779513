from playwright.sync_api import expect

from tests.browser.screen import PHONE, TOUCH_TABLET
from tests.support.api import ok
from tests.support.installation import eventually


def add(fire, role, name=None, **body):
    return fire.make("element.add", role=role, **({"name": name} if name else {}), **body)["id"]


def test_an_agency_adjusts_its_profile_and_its_next_incident_says_sector_everywhere(
    new_screen, served
):
    works = new_screen().sign_in(f"{served.url}/settings/doctrine", "works")
    works.field("Phoenix").check()
    works.fill({"Direct reports: urgent above": "2"})
    works.press("Save")
    expect(works.field("Direct reports: urgent above")).to_have_accessible_description(
        "It cannot be below the 5 at which advice starts."
    )
    works.fill({"Direct reports: urgent above": "", "Its leader": "Sector Boss"})
    works.sees("Phoenix: Sector Officer")
    works.press("Save")
    works.sees("next incident will use it")

    fire = served.open(by=served.works, type="structure_fire")
    ok(served.works.put("agencies/PW/profile/", json={"profile": "nims"}))
    works.page.goto(f"{served.url}/incidents/{fire.id}")
    works.wait_until_live().order("w1 div a")
    works.sees("W1 checked in, assigned to Sector A")
    works.pick("Sector break")
    works.tap_map((40, 40))
    works.sees("Sector break placed")
    works.region("Sector A").get_by_role("button", name="Name a leader").click()
    works.sees("Name the Sector A Boss")
    works.press("Cancel", "Add a lane")
    works.sees("North Sector")

    assert "division" not in works.page.locator("body").inner_text().lower()
    assert fire.records("doctrine")[0]["settings"]["reports_urgent_above"] is None
    fire.do("incident.close")


def test_the_chart_shows_a_strained_span_and_is_rearranged_to_mend_it(join, live_fire):
    live_fire.do("command.establish", call_sign="BC1")
    for number in range(1, 7):
        live_fire.do("position.fill", element=add(live_fire, "division"), call_sign=f"E{number}")
    branch = add(live_fire, "fire_branch", channel="Tac 3")
    live_fire.do("position.fill", element=branch, call_sign="BC2")
    chief = join("chief", TOUCH_TABLET)
    chief.sees("Command has 7 direct reports")
    chief.press("Dismiss: This is a multi-agency incident, and it has no Safety Officer.")
    expect(chief.button("Name one")).to_be_hidden()
    chief.follow("Chart")

    def box(name):
        return chief.region("Chart").get_by_role("button", name=name).first

    expect(box("Mill Command")).to_contain_text("7 reports")
    chief.drag(box("Division F"), box("Fire Suppression Branch"))
    chief.sees("Division F is now under Fire Suppression Branch, and reports to BC2 on Tac 3")
    box("Division E").click()
    chief.choose("More for Division E", "Move under another")
    chief.fill({"Under": "Fire Suppression Branch"})
    chief.press("Move")

    expect(box("Mill Command")).to_contain_text("5 reports")
    expect(box("Fire Suppression Branch")).to_contain_text("2 reports")
    expect(chief.page.get_by_text("direct reports")).to_have_count(0)
    chief.drag(box("Fire Suppression Branch"), box("Division A"))
    chief.sees("Fire Suppression Branch cannot report to Division A")


def test_a_supervisor_who_signs_in_runs_their_division_and_no_other(join, live_fire):
    for call_sign, name in {"E1": "Division A", "E2": "Division B"}.items():
        live_fire.do("unit.check_in", call_sign=call_sign, element=add(live_fire, "division", name))
    add(live_fire, "rehab")
    chief, trainee = join("chief"), join("trainee", PHONE)
    trainee.follow("Board")
    expect(trainee.field("Type an order")).to_have_count(0)

    chief.region("Division A").get_by_role("button", name="Name a leader").click()
    chief.fill({"Signs in as": "Cadet Cruz, FD", "Objective (optional)": "Hold the stairs"})
    chief.press("Assign")

    expect(trainee.field("Type an order")).to_be_visible()
    trainee.unit("Division B", "E2").click()
    expect(trainee.region("Unit E2").get_by_role("button")).to_have_count(1)
    trainee.unit("Division A", "E1").click()
    expect(trainee.button("Send E1 to Division B")).to_have_count(0)
    trainee.press("Task", "Search")
    chief.sees("E1 assigned to Division A: Search")
    trainee.region("Division A").get_by_role("button", name="Cadet Cruz").click()
    trainee.press("Supervisor")
    trainee.field("Stand where you can see the work").check()
    chief.sees("Division A Supervisor, done: Stand where you can see the work")


def test_mutual_aid_is_typed_in_teamed_up_staged_and_split(join, live_fire):
    aide = join("aide")
    aide.order("e1 e2 l1")
    aide.press("Check in")
    aide.fill({"Call sign": "E1", "People (optional)": "4", "Mutual aid from (optional)": "Ridge"})
    aide.press("Check in")
    aide.field("Type an order").fill("e1 staging")
    aide.sees("Which one? Type FD E1 or Ridge E1.")
    aide.order("ridge e1 staging")

    aide.unit("Unassigned", "E2").click()
    aide.choose("More for E2", "Form a team")
    aide.field("L1").check()
    aide.press("Form team")
    aide.sees("A strike team is of one kind and type")
    aide.field("Task force").check()
    aide.press("Form team")
    expect(aide.unit("Task Force 1", "L1")).to_be_visible()

    aide.unit("Staging", "E1").click()
    aide.choose("More for E1", "Split the crew")
    aide.fill({"Send to": "Unassigned", "Their task (optional)": "Utilities"})
    aide.press("Split")
    aide.unit("Command", "E1 B").click()
    aide.press("Rejoin")
    aide.sees("E1 B rejoined E1")

    aide.region("Staging").get_by_role("button", name="Staging").click()
    aide.press("Brief")
    aide.fill({"Minimum of available units": "2"})
    aide.press("Save")
    expect(aide.region("Staging")).to_contain_text("below its minimum of 2")


def test_a_par_for_a_silent_commander_is_not_answered_by_its_lane(join, live_fire):
    live_fire.do("command.establish", call_sign="BC1")
    aide = join("aide")
    aide.order("e1 l1 salvage")
    expect(aide.unit("Command", "E1")).to_be_visible()
    aide.aim_at(aide.undo_of("E1 (new), L1 (new), task: Salvage")).click()
    expect(aide.unit("Command", "E1")).to_have_count(0)
    aide.order("e2 l2 overhaul")
    expect(aide.unit("Command", "L2")).to_be_visible()

    aide.choose("Command menu", "Command cannot be raised")
    aide.field("L2").check()
    aide.press("Take command", "PAR for Command")

    aide.sees("PAR 1 is waiting for BC1.")
    aide.unit("Command", "BC1").click()
    aide.press("PAR for BC1")
    aide.sees("BC1 accounted for. PAR complete")


def test_command_follows_up_sets_its_timer_and_builds_its_staff(join, live_fire):
    live_fire.do("command.establish", call_sign="BC1", name="Mill")
    chief = join("chief")

    chief.choose("Command menu", "Follow-up report")
    for phrase in ("All sides seen", "Wires down", "Hold all"):
        chief.field(phrase).check()
    chief.press("Record report")
    chief.sees("Mill Command, follow-up. All sides seen. Safety: wires down. Holding all units.")

    chief.choose("Command menu", "Timers")
    chief.fill({"Progress report": "30"})
    chief.press("Save")
    chief.sees("Report in 30 min")

    chief.choose("Command menu", "Mode, post and channel")
    chief.fill({"Radio channel": "Tac 1", "Name": "Depot"})
    chief.press("Save")
    chief.sees("Mill Command changed its name to Depot Command")

    chief.choose("Command menu", "Add command staff")
    chief.field("Safety Officer").check()
    chief.fill({"Another unit": "bc2"})
    chief.press("Assign")
    chief.follow("Chart")
    chief.region("Chart").get_by_role("button", name="Safety Officer").click()
    chief.press("Add assistant")
    chief.fill({"Officer's name (optional)": "Lt. Oh"})
    chief.press("Assign")
    expect(chief.page.get_by_label("Command staff")).to_contain_text(
        "Safety OfficerBC2Assistant Safety OfficerLt. Oh"
    )


def test_a_lane_is_drawn_on_the_map_afterwards_and_stays_one_thing(join, live_fire):
    add(live_fire, "rehab", "Rehab")
    aide = join("aide")

    aide.region("Rehab").get_by_role("button", name="Rehab").click()
    aide.choose("More for Rehab", "Draw on the map")
    expect(aide.region("Drawing Rehab")).to_be_visible()
    aide.tap_map((40, 40))

    aide.map_shows("Rehab")
    (element,) = live_fire.records("element")
    assert element["feature"] == live_fire.records("feature")[0]["id"]


def test_an_outside_team_takes_over_and_the_missing_delegation_is_explained_later(join, live_fire):
    live_fire.do("command.establish", call_sign="BC1", conditions="flooding", strategy="defensive")
    chief = join("chief")
    chief.choose("Command menu", "Delegation of authority")
    chief.fill({"To the team": "State Team 3", "Terms": "Protect the town"})
    chief.press("Write it")
    chief.follow("Command")
    chief.press("Sign for the agency")
    chief.fill({"Signed by": "Mayor Quinn"})
    chief.press("Sign")

    chief.choose("Command menu", "Transfer command")
    chief.fill(
        {
            "Officer's name (optional)": "Chief Vale",
            "Outside management team (if any)": "State Team 3",
        }
    )
    chief.field("Chief Vale has arrived").check()
    chief.press("Safety: None known", "Needs: None")
    chief.sees("without a delegation of authority signed by both sides")
    chief.press("Transfer")
    chief.press("Give reason")
    chief.fill({"Reason": "Their signature is on its way"})
    chief.press("Record it")

    expect(chief.region("Departures from doctrine")).to_contain_text(
        "Their signature is on its way"
    )
    expect(chief.region("Command post")).to_contain_text("Support OfficerBC1")


def test_the_journal_takes_a_late_entry_and_is_searched_back_to_its_start(join, live_fire):
    live_fire.do("unit.check_in", call_sign="E11")
    live_fire.do("note.add", text="Gas shut off at the meter")
    for number in range(220):
        live_fire.send("note.add", text=f"Note {number}")
    aide = join("aide")
    entries = aide.region("Journal").locator("li.entry")
    shown = aide.page.locator(".incident-header .reading.wide-only time").first.inner_text()
    earlier = f"{(int(shown[:2]) - 1) % 24:02}:{shown[3:]}"

    aide.press("Late entry")
    aide.fill(
        {"What happened": "Neighbour smelled gas", "At": earlier, "Said by (optional)": "Capt. Lee"}
    )
    aide.press("Add note")
    eventually(lambda: live_fire.summaries()[-1] == "Neighbour smelled gas")
    aide.press("Search and filter")
    aide.fill({"Search the journal": "GAS"})

    expect(entries).to_contain_text(["Gas shut off", "Neighbour smelled gas"])
    expect(entries.last).to_contain_text(earlier)
    expect(entries.last).to_contain_text("Capt. Lee, entered by")
    aide.fill({"Search the journal": "", "About": "Units"})
    expect(entries).to_contain_text(["E11 checked in"])
    expect(entries).to_have_count(1)
