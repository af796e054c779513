"""A crew's phone, and what the command post sees of it."""

import re
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from mapping.coordinates.position import Position
from mapping.coordinates.writing import usng
from tests.browser.screen import PHONE
from tests.support.api import ok
from tests.support.installation import eventually
from tests.support.places import LATITUDE, LONGITUDE, point, position, square


def at(x, y, accuracy=8):
    longitude, latitude = position(x, y)
    return {"latitude": latitude, "longitude": longitude, "accuracy": accuracy}


def movers(screen):
    found = "map.getLayer('movers') && map.queryRenderedFeatures({layers: ['movers']})"
    drawn = screen.ask_map(f"({found} || []).map((each) => each.properties)") or []
    return {each["name"]: each["old"] for each in drawn}


@pytest.mark.both_profiles
def test_a_crew_scans_its_code_finds_its_way_reports_and_is_warned(scene, attend, new_screen):
    scene.do("element.edit", id=scene.division, channel="Tac 3")
    scene.do("position.fill", element=scene.division, officer="Chief Ito")
    scene.do("unit.dispatch", call_sign="E9", element=scene.division, task="Search")
    scene.place("staging", point(0, 3))
    scene.place("hot_zone", square(1, 0), label="Tank farm")
    chief = attend("chief")
    chief.unit("Division A", "E9").click()
    chief.press("Phone link for E9", "Make link")
    crew = new_screen(PHONE, geolocation=at(0, 0), permissions=["geolocation"], locale="en-GB")
    crew.page.goto(chief.page.get_by_role("textbox", name="Link").input_value())
    chief.sees("1 watching")
    chief.press("Done")

    expect(crew.region("My position")).to_contain_text(usng(Position(LATITUDE, LONGITUDE)))
    for words in ("Division A: Search", "Chief Ito", "Tac 3", "Command has it"):
        crew.sees(words)
    expect(chief.region("Position of E9")).to_contain_text("from a phone")
    crew.press("We are on scene")
    eventually(lambda: scene.unit("E9")["status"] == "assigned")
    crew.page.get_by_role("button", name="Division A: Search").click()
    staging = crew.region("Places to go").get_by_role("listitem", name="Staging 1")
    expect(staging).to_contain_text("334 m N · 000° true")
    expect(staging.get_by_role("link")).to_have_attribute("href", re.compile("^geo:40.003000,-105"))
    expect(crew.region("Hazards")).to_contain_text("Tank farm85 m E · 090° true")

    crew.context.set_geolocation(at(1.2, 0.5))
    expect(crew.alarm("hot zone")).to_contain_text(re.compile("entered: Tank farm.*17 m W"))
    eventually(crew.is_sounding)
    crew.press("I have seen this")
    crew.sees("You are in: Tank farm")

    scene.do("par.start")
    crew.press("All accounted for")
    eventually(lambda: "E9" not in scene.silent())
    crew.press("Mayday", "Declare Mayday")
    expect(crew.alarm("Mayday 1")).to_contain_text("MACS has your Mayday")
    expect(chief.alarm("Mayday 1")).to_contain_text(re.compile("E9.*USNG 13T EE"))
    assert crew.page.evaluate("document.documentElement.scrollWidth") == 390


def test_an_old_position_looks_old_and_a_released_unit_leaves_the_map(live_fire, new_screen):
    def report(call_sign, x, minutes_ago):
        crew = live_fire.share(unit=units[call_sign])
        then = (datetime.now(UTC) - timedelta(minutes=minutes_ago)).isoformat()
        fixes = [{**at(x, 0.3), "at": then}]
        ok(crew.post(f"{live_fire.path}positions/", json={"fixes": fixes}), 202)

    units = {each: live_fire.make("unit.check_in", call_sign=each)["id"] for each in ("E1", "E2")}
    report("E1", -0.5, 0)
    report("E2", 0.5, 10)
    viewer = new_screen(PHONE)
    viewer.page.goto(live_fire.share().link_url.replace("#", f"?selected={units['E2']}#"))

    eventually(lambda: movers(viewer) == {"E1": False, "E2 · 10 min ago": True})
    expect(viewer.region("Selected: E2")).to_contain_text("OLD POSITION")
    live_fire.do("unit.edit", id=units["E1"], call_sign="E101")
    live_fire.do("unit.release", id=units["E2"])
    eventually(lambda: movers(viewer) == {"E101": False})
