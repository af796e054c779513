"""The air operations branch at its screens, with a helispot's manager and the area commander."""

import re

from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support.air import AirBranch
from tests.support.api import ok
from tests.support.area import Area
from tests.support.fireground import ago
from tests.support.installation import eventually
from tests.support.places import LATITUDE, LONGITUDE, line


def card(screen, name):
    return screen.page.get_by_role("article", name=name, exact=True)


def tap(screen, on, name):
    card(screen, on).get_by_role("button", name=name, exact=True).click()


def test_a_mission_is_flown_briefed_and_missed_under_a_restriction_that_the_area_sees(
    installation, new_screen
):
    server = installation.populate().serve()
    installation.run_timers()
    county = installation.county(server)
    with county.setting_up():
        area = Area.establish_for(county)
        air, flats = (AirBranch.at(area.take_in(name)) for name in ("Ridge fire", "Flats fire"))
        copter, site = air.helicopter("Copter 1"), air.helispot(0, 10)
        air.place("aerial_hazard", line((-5, 13), (5, 13)), label="<b>Wires</b>")
        air.task("cargo", unit=air.helicopter("Copter 2"), site=site)
        flats.restrict()
    here = f"{county.url}/incidents/{air.id}"
    aide = new_screen().sign_in(f"{here}/air", "aide")

    aide.press("Request a mission")
    aide.toggle("Medevac")
    aide.fill({"Landing site": "H-1", "Minutes out (optional)": "6"})
    aide.press("Request it")
    tap(aide, "Mission 2 · Medevac", "Assign an aircraft")
    aide.press("Assign")
    expect(card(aide, "Copter 1")).to_contain_text("To H-1, arriving")

    aide.sees("2 helicopters are inbound, and it has no frequency of its own.")
    aide.follow("Landing sites")
    tap(aide, "H-1", "Details")
    aide.fill({"Manager": "Lt. Quill", "Frequency": "123.025", "Approach heading": "90"})
    aide.press("Save")
    expect(card(aide, "H-1")).to_contain_text("Lt. Quill · 123.025")
    expect(aide.page.get_by_text("no frequency of its own")).to_have_count(0)

    manager = new_screen(PHONE).sign_in(f"{here}/landing?selected={site}", "aide")
    briefing = manager.page.get_by_role("dialog", name="H-1: pilot")
    expect(briefing).to_contain_text("40-0.600N 105-0.000W")
    expect(briefing).to_contain_text("Heading 090°")
    expect(briefing).to_contain_text(re.compile(r"35\d°, 1,000 ft Aerial hazard: <b>Wires</b>"))
    order = briefing.get_by_role("list", name="Landing order at H-1").get_by_role("listitem")
    expect(order).to_contain_text(["Copter 1", "Copter 2"])
    air.do("landing_site.close", id=site, reason="Dust")
    expect(briefing).to_contain_text("CLOSED. Do not land · Dust")
    manager.page.route("**/landing-sites/*/briefing/", lambda route: route.abort())
    air.place()
    expect(briefing).to_contain_text("hazards on the map may be missing")
    expect(briefing).to_contain_text("40-0.600N 105-0.000W")
    manager.close()
    eventually(lambda: "H-1 CLOSED" in aide.drawn())

    aide.follow("Airspace")
    aide.sees("MACS records flight restrictions and does not issue them.")
    aide.press("Record a circle", "Record it")
    expect(card(aide, "TFR 1")).to_contain_text("3 NM radius, surface to 2,000 ft AGL")
    expect(card(aide, "TFR 1")).to_contain_text("Overlaps another incident's restriction")

    chief = new_screen().sign_in(f"{county.url}/areas/{area.id}/air", "chief")
    chief.sees("Flight restrictions of Flats fire and Ridge fire overlap.")
    expect(chief.region("Air at Flats fire")).to_contain_text("TFR 1")
    fix = {"latitude": LATITUDE, "longitude": LONGITUDE}
    ok(air.share(unit=copter).post(f"{air.path}positions/", json={"fixes": [fix]}), 202)
    plotted = "map.getSource('aircraft')?.serialize().data.features?.map((f) => f.properties.key)"
    eventually(lambda: chief.ask_map(plotted) == [copter])

    aide.follow("Board")
    air.do("mission.take_off", id=air.one("mission", number=2)["id"], meta=ago(16))
    aide.sees("Is overdue on mission 2 (medevac)")
    chief.sees("Copter 1 is overdue")
    aide.page.goto(f"{here}/air")
    tap(aide, "Copter 1", "Checked in")
    expect(chief.region("Air at Ridge fire")).to_contain_text("In the air")
    expect(chief.page.get_by_text("Copter 1 is overdue")).to_have_count(0)
