"""A whole house fire on a tablet, with no keyboard, while a chief works the same board."""

import re
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.browser.screen import TOUCH_TABLET
from tests.support.api import ok
from tests.support.places import point

ROSTER = "Unit,Crew\nE61,4\nE62,4\nE63,3\nL6,4\nBC6,1\n"


class Finger:
    """Taps, and counts its taps."""

    def __init__(self, screen):
        self.screen, self.taps = screen, 0

    def tap(self, *targets):
        """A name is that of a button, a choice or a menu's item."""
        for target in targets:
            if isinstance(target, str):
                front = self.screen.page.locator("body, [role=dialog], [role=menu]").last
                kinds = ("button", "checkbox", "radio", "menuitem")
                button, *others = (front.get_by_role(k, name=target, exact=True) for k in kinds)
                for other in others:
                    button = button.or_(other)
                target = button.first
            self.screen.aim_at(target).tap()
            self.taps += 1

    def open(self, menu):
        self.tap(self.screen.page.get_by_role("button", name=menu).first)
        expect(self.screen.page.get_by_role("menu")).to_be_visible()

    @contextmanager
    def within(self, taps):
        before = self.taps
        yield
        assert self.taps - before <= taps


@pytest.mark.both_profiles
def test_a_house_fire_from_arrival_through_transfer_to_termination(served, new_screen):
    ok(served.chief.post("agencies/FD/units/import/", content=ROSTER))
    fire = served.open(
        "Oak Street fire", type="structure_fire", address="14 Oak Street", location=point()
    )
    url = f"{served.url}/incidents/{fire.id}"
    aide = new_screen(TOUCH_TABLET).sign_in(url, "aide").wait_until_live()
    chief = new_screen().sign_in(url, "chief").wait_until_live()
    finger = Finger(aide)
    tap, read_back = finger.tap, aide.page.get_by_label("Read-back")

    tap("Dispatch", "E61", "E62", "L6", "E63", "BC6", "Dispatch")
    expect(chief.unit("En route", "E62")).to_contain_text("2nd · Water supply")

    tap("Establish command", "E61", "Two-story", "House", "Working fire", "Attacking", "Searching")
    tap("Own hydrant", "Offensive", "Fast attack", "Wires down")
    tap(aide.page.get_by_role("group", name="Accountability is at").get_by_label("Side A"))
    report = (
        "E61 is on scene of a two-story house with a working fire. We are attacking and searching. "
        "Water supply: own hydrant. Strategy is offensive. Safety: wires down. "
        "E61 is Oak Street Command, in fast attack mode. Accountability is at side A."
    )
    expect(read_back).to_have_text(report)
    tap("Establish command")
    expect(chief.region("Journal")).to_contain_text(report)
    expect(chief.region("Command status")).to_contain_text("Oak Street CommandE61 · Fast attack")

    tap("Add a lane", "Use a template", "House fire")
    with finger.within(2):
        tap(aide.unit("En route", "E62"), "Send E62 to Division 1")
    for screen in (chief, aide):
        expect(screen.unit("Division 1", "E62")).to_be_visible()
    # The lanes move as this arrives, and a drag goes by where they were.
    expect(aide.region("Division 1")).to_contain_text("Has no leader")
    expect(aide.unit("Division 1", "E62")).not_to_contain_text("Sending")
    aide.drag(aide.unit("En route", "L6"), aide.region("Vent Group"))
    expect(chief.unit("Vent Group", "L6")).to_be_visible()
    chief.order("engine 63 div c")
    expect(aide.unit("Division C", "E63")).to_be_visible()

    tap(aide.unit("Division C", "E63"), "Send E63 to Division 2")
    expect(chief.unit("Division 2", "E63")).to_be_visible()
    with finger.within(1):
        tap(aide.undo_of("E63 assigned to Division 2"))
    expect(chief.unit("Division C", "E63")).to_be_visible()

    with finger.within(2):
        tap("Staging")
        expect(aide.region("Drawing Staging")).to_be_visible()
        aide.touch([aide.spot(-80, 40)])
    expect(chief.region("Staging 1")).to_be_visible()

    with finger.within(3):
        tap(aide.region("Division 1").get_by_role("button", name="Name a leader"), "E62", "Assign")
    for screen in (chief, aide):  # The aide's briefing is written from what the aide has.
        expect(screen.region("Division 1")).not_to_contain_text("Has no leader")

    finger.open("Command menu")
    tap("Transfer command", "BC6")
    expect(read_back).to_contain_text("BC6 is not on scene")
    expect(aide.field("Deployment")).to_have_value(re.compile("Division 1, led by E62"))
    tap("BC6 has arrived", "Needs: None", "Both officers have confirmed it", "Offer")
    chief.press("Accept")
    chief.sees("wires down")
    expect(chief.region("Command status")).to_contain_text("E61")
    chief.fill({"E61 then": "Leads Division 2"})
    chief.press("Accept")
    aide.sees("BC6 is now Oak Street Command")
    expect(aide.region("Command status")).to_contain_text("BC6 · Stationary")
    expect(aide.unit("Division 2", "E61")).to_be_visible()

    for benchmark in ("All clear", "Under control"):
        with finger.within(2):
            finger.open("Benchmark")
            tap(benchmark)
        expect(chief.region("Command status")).to_contain_text(benchmark)

    finger.open("Command menu")
    tap("Call a PAR")
    # Until then, an answer would go to the PAR that the benchmark called.
    expect(aide.page.get_by_text("PAR 3", exact=True)).to_be_visible()
    for lane in ("Command", "Division 1", "Division 2", "Division C", "Vent Group"):
        with finger.within(1):
            tap(f"PAR for {lane}")
    chief.sees("A progress report is due")
    tap("Progress report")
    expect(read_back).to_contain_text("Under control at")
    tap("Record report")
    expect(chief.page.get_by_text("A progress report is due")).to_have_count(0)

    chief.order("e61 e62 e63 release")
    aide.sees("Released: E61, E62, E63")
    finger.open("Command menu")
    tap("Terminate command")
    aide.sees("with L6 still assigned")
    tap("Cancel", aide.unit("Vent Group", "L6"), "Release")
    chief.sees("L6 released")
    finger.open("Command menu")
    tap("Terminate command", "Also release every unit and close the incident", "Terminate command")

    chief.sees("Oak Street Command was terminated")
    chief.sees("Incident closed")
    assert [each["text"] for each in fire.records("notice") if each["strength"] != "do"] == []
