"""EOC staff and agency representatives, each at their own screen."""

import re
from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE, TABLET
from tests.support.area import Scene
from tests.support.attachments import photo
from tests.support.cast import PASSWORD
from tests.support.information import in_minutes
from tests.support.paper import Printed
from tests.support.places import point

WALL = {"viewport": {"width": 1920, "height": 1080}}


@pytest.fixture
def eoc(scene):
    """Public works direct it, and it supports the house fire."""
    eoc = Scene.activate_eoc(scene.county, scene.county.works, ["FD", "PD", "HEALTH"])
    scene.do("eoc.link", eoc=eoc.id)
    return eoc


@pytest.fixture
def visit(new_screen, scene):
    def visit(username, path, device=TABLET):
        return new_screen(device).sign_in(scene.county.url + path, username)

    return visit


def tap(screen, within, name):
    screen.aim_at(within.get_by_role("button", name=name, exact=True)).click()


def fits(screen):
    return screen.page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_request_goes_from_a_division_to_the_eoc_to_the_police_liaison_and_back(
    attend, visit, scene, eoc
):
    scene.do("position.fill", element=scene.division, person=scene.account("Cadet Cruz"))
    supervisor, aide = attend("trainee", "requests", PHONE), attend("aide", "requests")
    staff, police = visit("works", f"/eocs/{eoc.id}"), visit("police", "/liaison", PHONE)
    police.sees("Nothing waits for your answer")

    supervisor.press("Ask for resources")
    supervisor.toggle("Patrol")
    supervisor.press("Ask")
    aide.press("Pass on")
    aide.toggle("County EOC")
    aide.press("Pass it on")

    expect(staff.page.get_by_role("link", name="Requests")).to_contain_text("1 to answer")
    staff.follow("Requests")
    staff.press("Pass on")
    staff.toggle("City Police")
    staff.press("Pass it on")
    asked = supervisor.page.get_by_role("article", name="R-1")
    expect(asked).to_contain_text("With City Police")

    waiting = police.region("Waits for you").get_by_role("article", name="Oak Street fire R-1")
    tap(police, waiting, "Fill")
    police.fill({"Call signs": "P9"})
    police.press("Send")

    expect(asked).to_contain_text("P9 on its way")
    expect(staff.region("On their way")).to_contain_text("1 patrol unit")
    expect(police.page.get_by_role("list", name="Your units")).to_contain_text(
        re.compile("P9.*En route")
    )
    police.sees("Nothing waits for your answer")
    assert fits(police)


@pytest.mark.both_profiles
def test_staff_keep_the_boards_issue_a_report_and_hand_over(attend, visit, scene, eoc):
    staff, aide = visit("works", f"/eocs/{eoc.id}"), attend("aide")
    scene.place("shelter", label="Church <hall>")
    scene.place("road_closure", label="Oak at First")

    aide.note("The roof is in")
    aide.press("Pass up to County EOC: The roof is in")
    expect(staff.region("Significant events")).to_contain_text("The roof is in")
    expect(aide.page.get_by_role("img", name="Passed up to County EOC")).to_be_visible()

    staff.follow("Boards")
    expect(staff.region("Road closures")).to_contain_text("Oak at First")
    staff.page.get_by_role("button", name="Energy").click()
    staff.toggle("Significant")
    staff.press("Report", "Track it")
    staff.fill({"Capacity": "50"})
    staff.press("Save", "Count")
    staff.fill({"People there now": "46"})
    staff.press("Save the count")
    expect(staff.region("Shelters")).to_contain_text(re.compile("Church <hall>Nearly full46 of 50"))

    staff.follow("Tasks and policy")
    staff.press("New task")
    staff.fill({"What is to be done": "Find cots", "Owner": "EOC Director: Foreman Fox"})
    staff.press("In 1 h", "Save")
    staff.follow("Reports")
    staff.press("Draft number 1", "Write")
    staff.fill({"Outlook": "Rain tonight"})
    staff.press("Save")
    staff.sees("Rain tonight")
    eoc.do("lifeline.report", name="water", impact="minimal")
    staff.sees("The boards have had 1 change since")
    staff.press("Bring up to date")
    expect(staff.page.get_by_text("The boards have had")).to_be_hidden()
    staff.press("Approve")
    staff.button("Issue").press("Enter")  # A tap so soon, in the same spot, is taken for a bounce.
    staff.sees("Situation report 1 issued")
    pdf = staff.page.get_by_role("link", name="PDF").get_attribute("href")
    paper = Printed(staff.page.request.get(scene.county.url + pdf).body())
    assert all(map(paper.holds, ["The roof is in", "46 of 50", "Energy Significant", "Find cots"]))

    relief = visit("health", f"/eocs/{eoc.id}", PHONE)
    staff.follow("Staff")
    staff.press("Hand over")
    staff.fill({"Relief": "Dr. Eng, HEALTH", "What they need to know": "Crest at 03:00"})
    staff.press("Hand over")
    relief.press("Read the briefing")
    relief.sees("Find cots")
    relief.press("Take over")
    expect(staff.page.get_by_role("listitem", name="EOC Director")).to_contain_text("Dr. Eng")
    assert fits(relief)
    relief.page.goto(f"{scene.county.url}/eocs/{eoc.id}/staff")
    expect(relief.page.get_by_role("link", name="Staff")).to_be_in_viewport(ratio=0.9)


def test_staff_close_and_reopen_a_road_and_are_told_of_a_time_that_has_passed(visit, scene):
    where_it_is_noon = f"Etc/GMT{datetime.now(UTC).hour - 12:+}"
    eoc = Scene.activate_eoc(scene.county, scene.county.works, ["PD"], time_zone=where_it_is_noon)
    staff = visit("works", f"/eocs/{eoc.id}/boards")
    expect(staff.page.get_by_role("button", name="Energy")).to_contain_text("Unknown impact")
    staff.press("Close a road")
    staff.wait_until_live().fill({"Label": "Low bridge"})
    staff.tap_map((40, -80))
    staff.follow("Boards")
    tap(staff, staff.page.get_by_role("listitem", name="Low bridge"), "Reopen")
    expect(staff.region("Road closures")).not_to_contain_text("Low bridge")

    staff.follow("Tasks and policy")
    staff.press("New task")
    staff.fill({"What is to be done": "Find cots", "Owner": "City Police", "Due": "00:00"})
    staff.press("Save")
    staff.sees("That time has passed")


def test_a_representative_on_a_phone_writes_to_the_eoc_with_a_photo(visit, eoc):
    police = visit("police", "/liaison", PHONE)
    ours = police.region("Your agency's part").get_by_role("region", name="County EOC")
    police.press("Units and messages")
    tap(police, ours, "Message")
    police.fill({"To": "EOC Director: Foreman Fox", "Subject": "Crowd", "Message": "At the hall"})
    police.toggle("With a photo or file")
    police.press("Send")
    with police.page.expect_file_chooser() as chooser:
        police.press("Choose files")
    chooser.value.set_files(
        {"name": "hall.jpg", "mimeType": "image/jpeg", "buffer": photo((80, 60))}
    )
    police.press("Attach")

    sent = ours.get_by_role("article", name="Crowd")
    expect(sent.get_by_role("button", name="Open hall.jpg")).to_be_visible()
    expect(sent).to_contain_text("Not seen yet")


def test_a_representative_is_not_told_that_nothing_waits_before_it_is_known(new_screen, scene):
    police = new_screen(PHONE)
    police.page.route(f"**/operations/{scene.id}/**", lambda route: route.abort())
    police.page.route_web_socket(re.compile(""), lambda socket: None)
    police.sign_in(f"{scene.county.url}/liaison", "police")

    police.sees("Loading Oak Street fire")
    expect(police.page.get_by_text("Nothing waits for your answer")).to_be_hidden()


def test_the_wall_shows_a_busy_county_whole_with_no_scrolling(visit, scene, eoc):
    for number in range(7):
        fire = Scene.open(
            scene.county, name=f"A fire with a very long name indeed, number {number}"
        )
        fire.send("eoc.link", eoc=eoc.id)
        fire.send("request.pass", id=fire.ask("engine", approved=False), to="eoc")
        fire.send("event.pass_up", text="The fire has crossed the road. " * 9)
        eoc.send("shelter.add", name=f"Hall {number}", location=point(), capacity=9)

    wall = visit("works", f"/eocs/{eoc.id}/wall", WALL)

    expect(wall.region("Incidents")).to_contain_text("of 8")
    expect(wall.region("Requests waiting")).to_contain_text("of 7")
    expect(wall.page.get_by_role("list", name="Lifelines").get_by_role("listitem")).to_have_count(8)
    spilling = "(all) => all.filter((each) => each.scrollHeight > each.clientHeight + 1).length"
    assert wall.page.locator(".wall, .wall .card").evaluate_all(spilling) == 0


def test_an_agency_with_no_account_joins_on_a_phone_and_answers_command(attend, new_screen, scene):
    aide, guest = attend("aide", "agencies"), new_screen(PHONE)
    aide.press("Invite", "No account? Invite by link")
    aide.fill({"Agency": "Valley Gas"})
    aide.press("Make the link")

    guest.page.goto(aide.field("Link").input_value())
    guest.sees("City Fire invites Valley Gas")
    guest.fill(
        {"Your name": "Ira Ito", "Your phone": "555-0199", "Username": "ira", "Password": PASSWORD}
    )
    guest.press("Join")
    aide.sees("Ira Ito has joined")
    aide.press("Done")
    row = aide.page.get_by_role("listitem", name="Valley Gas")
    expect(row).to_contain_text(re.compile("Connected: Ira Ito.*Up to date.*555-0199"))
    expect(aide.page.get_by_role("listitem", name="City Police")).to_contain_text(
        "Has not looked yet"
    )

    aide.press("Write to Valley Gas")
    aide.fill({"Subject": "Gas", "Message": "Shut off <b>Oak</b> Street"})
    aide.toggle("Reply wanted")
    aide.press("Send")
    aide.follow("Messages")
    aide.sees("Seen by Ira Ito")
    guest.sees("Shut off <b>Oak</b> Street")
    guest.press("Reply")
    guest.fill({"Reply": "It is off"})
    guest.press("Send the reply")
    expect(aide.region("Answered")).to_contain_text("It is off")


def test_a_representative_sees_what_is_new_and_marks_things_for_their_agency_alone(
    visit, scene, eoc
):
    eoc.do("task.add", text="Close Oak Street", agency="PD", due_at=in_minutes(30))
    police = visit("police", "/liaison")
    news = police.region("Since you last looked")
    for name in ("County EOC", "Oak Street fire"):
        unread = news.get_by_role("region", name=name)
        tap(police, unread, "Mark as read")
        expect(unread).to_be_hidden()  # The next then moves up to take its place.
    police.sees("Nothing new")

    scene.do("note.add", text="Wind has shifted")
    expect(news.get_by_role("listitem")).to_have_text([re.compile("Wind has shifted")])
    police.press("Mark done")
    police.sees("Nothing waits for your answer")

    ours = police.region("Your agency's part").get_by_role("region", name="Oak Street fire")
    tap(police, ours, "PD-only note")
    police.fill({"Note": "Watch the grey van"})
    police.press("Add note")
    police.follow("PD-only mark on the map")
    police.wait_until_live()
    expect(police.region("Drawing Hazard")).to_be_visible()
    police.tap_map((60, -40))
    police.sees("Hazard placed for PD only")
    expect(police.region("Journal")).to_contain_text("Watch the grey van PD only")
    assert "grey van" not in str(scene.journal())
