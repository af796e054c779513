"""The area commander's screen, with the commanders of its incidents at theirs."""

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support.area import TERMS, Area, Scene
from tests.support.installation import eventually
from tests.support.places import point, square
from tests.support.rosters import Roster


@pytest.fixture
def county(installation):
    """On a server of its own, since an alarm or an area's boundary would reach other tests."""
    server = installation.populate().serve()
    installation.run_timers()
    return installation.county(server)


@pytest.fixture
def area(county):
    return Area.establish_for(county)


@pytest.fixture
def enter(new_screen, county):
    def enter(username, path, **options):
        screen = new_screen(**options).sign_in(f"{county.url}{path}", username)
        expect(screen.connection).to_have_text("Live")
        return screen

    return enter


def card(screen, name):
    return screen.region("Incidents in order").get_by_role("listitem", name=name)


def side(screen, name):
    screen.page.get_by_role("link", name=name, exact=True).filter(visible=True).click()


@pytest.mark.both_profiles
def test_two_ask_for_the_one_helicopter_it_goes_by_rank_is_moved_and_each_journal_says_why(
    county, area, enter
):
    ridge = area.take_in("Ridge fire", km=6)
    flood = area.take_in("River rescue", by=county.police, invite=["FD"])
    ridge.establish("BC1", person=ridge.account("Lt. Bell"))
    flood.establish("S1", person=flood.account("Sgt. Diaz"))
    area.arrive("Helicopter 6")
    chief = enter("chief", f"/areas/{area.id}/resources")
    at_ridge, at_river = (
        enter(who, f"/incidents/{each.id}/requests")
        for who, each in (("aide", ridge), ("police", flood))
    )
    chief.press("Mark critical")
    chief.toggle("Helicopter")
    chief.press("Mark it")
    side(chief, "Requests")

    for commander in (at_river, at_ridge):
        commander.press("Ask for resources")
        commander.toggle("Helicopter", "Urgent")
        commander.press("Ask")
        commander.sees("With Valley Area")
    chief.sees("Helicopters: 1, with 2 asked for")
    expect(card(chief, "River rescue")).to_contain_text("Needs 1 helicopter")
    chief.sees("Helicopter 6 is proposed for Ridge fire (ranked 1st)")
    chief.sees("River rescue also needs 1 helicopter, urgently")
    chief.press("Send Helicopter 6")

    sent = "Valley Area sends Helicopter 6 from the base to Ridge fire (ranked 1st)"
    for screen in (chief, at_ridge, at_river):
        expect(screen.region("Journal")).to_contain_text(sent)
    at_ridge.press("Helicopter 6 on scene")
    expect(card(chief, "Ridge fire")).to_contain_text("2 unitsHelicopter 6")

    chief.follow("Priorities")
    chief.fill({"Life safety at River rescue": "5 Dire"})
    chief.sees("5\N{MULTIPLICATION SIGN}5 + 0")
    chief.sees("The scoring sheet puts River rescue 1st")
    chief.press("Take the proposed order", "Set this order")
    at_river.sees("Ranked 1st of 2 by Valley Area")
    chief.sees("Helicopter 6 is taken from Ridge fire (ranked 2nd)")
    chief.press("Send Helicopter 6")
    chief.fill({"Why it is moved": "A family is on a roof"})
    chief.press("Send it")

    moved = (
        "Valley Area sends Helicopter 6 from Ridge fire (ranked 2nd) to River rescue (ranked 1st). "
        "Reason: A family is on a roof"
    )
    for screen in (chief, at_ridge, at_river):
        expect(screen.region("Journal")).to_contain_text(moved)
    expect(card(chief, "River rescue")).to_contain_text("1 en routeHelicopter 6")
    at_ridge.page.clock.install()
    at_ridge.page.clock.fast_forward("01:00")
    expect(at_ridge.page.locator(".banners")).to_contain_text("A family is on a roof")
    assert "Helicopter 6" not in ridge.present()


def test_an_area_is_set_up_from_the_home_screen_and_takes_in_a_new_call(county, new_screen):
    Scene.open(county, name="<b>Barn</b> fire")
    chief = new_screen().sign_in(county.url, "chief")
    chief.choose("Open something else", "New area command")
    longitude, latitude = point()["coordinates"]
    chief.fill(
        {"Name": "North Area", "Its base": "Fairground", "Place": f"{latitude}, {longitude}"}
    )
    chief.press("Establish it")
    chief.sees("Opened with no delegation of authority")

    chief.press("Show it", "Record the delegation")
    chief.fill({"Delegated by": "The mayor", "Terms": TERMS})
    chief.press("Record it", "Invite incidents")
    chief.toggle("<b>Barn</b> fire")
    chief.press("Invite")
    expect(chief.region("Notices")).to_be_hidden()
    chief.sees("Its Command's answer awaited")
    chief.press("They agreed")
    chief.fill({"Agreed by": "Capt. Hale"})
    chief.press("Bring it in")
    expect(card(chief, "<b>Barn</b> fire")).to_contain_text("Nobody has command")

    chief.press("Area Planning Chief Empty")
    chief.fill({"Officer's name (optional)": "Capt. Orr"})
    chief.press("Name them", "Area Planning Chief Capt. Orr 0 of 7")
    chief.toggle("Keep the totals of critical resources")
    chief.press("Close", "Add to the schedule")
    chief.fill({"What": "Strategy meeting", "Time": "2359"})
    chief.press("Add", "Log one")
    chief.fill({"What was decided": "No burning out after dark"})
    chief.press("Log it")
    expect(chief.region("Command")).to_contain_text("Capt. Orr1 of 7")
    expect(chief.page.get_by_role("list", name="Schedule")).to_contain_text("23:59Strategy meeting")
    expect(chief.page.get_by_role("list", name="Decisions")).to_contain_text("No burning out")

    area = Area(county, chief.page.url.split("/")[4], county.chief)
    area.place("area_boundary", square())
    x, y = square()["coordinates"][0][0]
    county.open("Shed fire", county.aide, location={"type": "Point", "coordinates": [x, y]})
    chief.press("Take it in")
    chief.fill({"Already agreed by (optional)": "Lt. Bell"})
    chief.press("Invite")
    expect(card(chief, "Shed fire")).to_contain_text("2Shed fire")

    chief.choose("Area menu", "Close area command")
    chief.press("Close area command")
    chief.sees("This area command has closed")


@pytest.mark.both_profiles
def test_the_screen_follows_every_incident_on_one_socket_and_shows_a_mayday_at_once(
    county, area, enter
):
    ridge, flats = area.take_in("Ridge fire", km=6), area.take_in("Flats fire", km=2)
    Roster(county.chief).add("E1", station="4")
    watcher, sockets = enter("police", f"/areas/{area.id}"), []
    watcher.page.on("websocket", lambda socket: sockets.append(socket))
    watcher.page.reload()
    watcher.wait_until_live()

    ridge.establish("E1", strategy="defensive", channel="Tac 2")
    flats.establish("BC2", channel="Tac 2")
    ridge.do("situation.report", trend="worsening", size="40 acres")
    ridge.place("helispot")
    ridge.place("hydrant")

    expect(card(watcher, "Ridge fire")).to_contain_text(
        "DefensiveWorsening40 acresE1 · report 0 min old1 unit"
    )
    watcher.sees("Flats fire and Ridge fire both use the channel Tac 2")
    eventually(lambda: "H-1" in watcher.drawn())
    expect(watcher.button("More for Ridge fire")).to_be_hidden()

    ridge.do("mayday.declare")
    watcher.press("I have seen this")
    expect(card(watcher, "Ridge fire")).to_contain_text("Mayday 1")
    card(watcher, "Flats fire").click()
    expect(watcher.page.get_by_role("heading", name="Flats fire")).to_be_visible()
    flats.do("note.add", text="Still following")
    watcher.sees("Still following")
    watcher.follow("Back to Valley Area")
    expect(card(watcher, "Ridge fire")).to_be_visible()
    assert len(sockets) == 1


def test_stations_plans_and_diversions_reach_the_area_commander_on_a_phone(county, area, enter):
    ridge = area.take_in("Ridge fire")
    Roster(county.chief).add("E1", station="4")
    area.do("area.mark_critical", kind="helicopter")
    chief = enter("chief", f"/areas/{area.id}/requests", device=PHONE)
    ridge.ask("engine")

    chief.sees("1 engine on the roster could be called from quarters")
    chief.press("Allocate")
    chief.toggle("E1 · Engine · in quarters, FD Station 4")
    chief.press("Send it")
    expect(chief.page.get_by_role("navigation", name="Totals")).to_contain_text(
        "1 station emptyFD Station 4"
    )

    ridge.do("demobilization.write", units=ridge.arrive("E1"))
    chief.sees("1 plan to answer")
    chief.press("Approve plan")
    eventually(lambda: ridge.one("demobilization")["status"] == "approved")
    ridge.do("unit.divert", call_sign="Helicopter 9", reason="A crew is cut off")
    expect(chief.region("Notices")).to_contain_text("Emergency diversion of Helicopter 9")
    assert chief.page.evaluate("document.documentElement.scrollWidth") == 390


def test_an_eoc_takes_an_areas_request_and_fills_it(county, area, enter, new_screen):
    ridge = area.take_in("Ridge fire")
    asked = ridge.ask("tender")
    staff = new_screen().sign_in(county.url, "police")
    staff.choose("Open something else", "Activate an EOC")
    staff.fill({"Name": "County EOC", "Place": "40.01, -105.27"})
    staff.press("Activate it")
    staff.sees("Nothing is linked")
    staff.follow("Requests")
    Scene(county, staff.page.url.split("/")[4], county.police).do("agency.invite", agency="FD")

    chief = enter("chief", f"/areas/{area.id}/command")
    chief.press("Link an EOC", "Link")
    side(chief, "Requests")
    chief.press("Pass on")
    chief.toggle("County EOC")
    chief.press("Pass it on")
    staff.press("Fill")
    staff.fill({"Call signs": "WT9"})
    staff.press("Send")

    chief.sees("WT9 on its way")
    assert (ridge.request(asked)["status"], ridge.present()) == ("filled", {"WT9": "en_route"})
