"""Looking back over a fire that is still burning."""

import re

from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support.installation import eventually
from tests.support.places import point


def test_the_board_chart_and_map_move_together_and_are_never_taken_for_live(scene, attend):
    hazard = scene.place(label="Wires down", geometry=point(1))
    scene.do("command.declare_strategy", strategy="defensive")
    scene.do("feature.remove", id=hazard["id"])
    raised = scene.do("alarm.emergency_traffic", message="Wall is leaning")
    scene.do("alarm.end", id=scene.one("alarm")["id"])
    scene.do("unit.assign", id=scene.id_of("E1"), element=scene.add("group", "Salvage Group"))
    chief = attend("chief")
    entries = len(scene.journal())

    chief.choose("Incident menu", "Replay")
    chief.sees("REPLAY")
    chief.sees("Nobody has command")
    expect(chief.page).to_have_title(re.compile("^Replay of Oak Street fire"))
    expect(chief.connection).to_be_hidden()

    chief.choose("Go to", "Strategy: defensive")
    expect(chief.region("Command status")).to_contain_text("Defensive")
    eventually(lambda: "Wires down" in chief.drawn())
    for name in ("Mayday", "Dispatch", "Check in"):
        expect(chief.button(name)).to_be_hidden()
    expect(chief.field("Note")).to_be_hidden()
    chief.press("More for the map")
    offered = ["Weather and other alerts", "Legend", "Show the USNG grid"]
    expect(chief.page.get_by_role("menuitem")).to_have_text(offered)
    chief.page.keyboard.press("Escape")
    expect(chief.page.get_by_role("menu")).to_be_hidden()
    chief.press("Next entry")
    chief.sees("Wires down removed")
    eventually(lambda: "Wires down" not in chief.drawn())

    chief.press("Next entry")
    chief.sees("In the replay: Emergency traffic")
    expect(chief.page.get_by_role("alertdialog")).to_be_hidden()
    assert not chief.is_sounding()
    chief.follow("Chart")
    expect(chief.region("Chart")).not_to_contain_text("Salvage Group")

    # The moment is in the address, and survives a reload on a phone.
    expect(chief.page).to_have_url(re.compile(f"/chart#entry-{raised['seq']}$"))
    chief.page.set_viewport_size(PHONE["viewport"])
    chief.page.reload()
    chief.sees("In the replay: Emergency traffic")
    assert chief.page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    chief.field("Time").press("Home")
    chief.sees("Nobody has command")
    chief.field("Speed").select_option("600")
    chief.press("Play")
    expect(chief.region("Chart")).to_contain_text("Salvage Group")
    expect(chief.button("Play")).to_be_visible()
    assert len(scene.journal()) == entries

    # An alarm of the present still takes over.
    scene.mayday("E1")
    expect(chief.alarm("Mayday 1")).to_be_visible()
