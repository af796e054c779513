"""Buildings, zones, searches, finding and measuring, from the map."""

import re

import pytest
from playwright.sync_api import expect
from shapely import Point, box

from tests.browser.screen import PHONE
from tests.support.installation import eventually
from tests.support.plots import Plot

HERE = Plot()
BOX = "Address, name or position"


def look_at(screen, x, y, zoom):
    centre = HERE.json(Point(x, y))["coordinates"]
    screen.ask_map(f"map.jumpTo({{center: {centre}, zoom: {zoom}}}) && true")


def labels(screen, layer):
    found = screen.ask_map(
        f"map.queryRenderedFeatures({{layers: ['{layer}']}}).map((each) => each.properties.label)"
    )
    return set(found)


def only_one(fire, category):
    (found,) = eventually(lambda: [f for f in fire.records("feature") if f["category"] == category])
    return found


def test_a_building_is_given_sides_and_floors_and_then_divided_and_searched(join, live_fire):
    live_fire.place("building", HERE.json(box(-15, -10, 15, 10)), label="Depot")
    chief, police = join("chief"), join("police")
    for screen in (chief, police):
        look_at(screen, 0, 0, 18)

    chief.region("On the map").get_by_role("button", name="Depot").click()
    chief.press("Tap its address side")
    look_at(chief, 0, 0, 18)
    chief.tap_map((-120, 0))

    eventually(lambda: labels(police, "guide-sides") == {"Alpha", "Bravo", "Charlie", "Delta"})
    police.sees("Depot: Alpha west, Bravo north, Charlie east, Delta south")
    chief.press("Describe")
    chief.fill({"Floors": "3"})
    chief.press("Save", "Divisions")
    chief.toggle("Charlie", "Floor 2", "Floor 3")
    chief.press("Establish")
    police.map_shows("Depot", "Division C", "Division 2", "Division 3")
    police.fill({"Floor shown": "Floor 3"})
    police.map_shows("Depot", "Division C", "Division 3")

    police.pick("Hazard")
    police.tap_map((10, 0))
    assert only_one(live_fire, "hazard")["floor"] == "3"

    chief.choose("More for Depot", "Search by floor")
    chief.press("Add search areas")
    chief.region("On the map").get_by_role("button", name="Floor 3, Depot").click()
    chief.toggle("Primary")
    police.sees("Floor 3, Depot: primary search complete")
    eventually(lambda: labels(police, "guide-lines"))
    police.fill({"Floor shown": "All floors"})
    eventually(lambda: not labels(police, "guide-lines"))
    floors = police.region("On the map").get_by_role("button", name=re.compile("^Floor .*Depot"))
    expect(floors.filter(has_text="Not searched")).to_have_count(2)
    expect(floors.filter(has_text="Primary done")).to_contain_text("Floor 3")


def test_a_typed_spill_gets_its_zones_and_the_command_post_is_warned_of_the_wind(join, live_fire):
    live_fire.place("command_post", HERE.json(Point(500, 100)))
    chief = join("chief")

    chief.press("Find a place")
    chief.fill({BOX: "40 0.0, 105 0.0"})
    chief.sees("from the incident")
    chief.press("Use 40.00000, -105.00000")
    chief.sees("13T EE 0000 2775")
    chief.press("Draw zones")
    chief.toggle("Isolation and downwind", "W")
    chief.fill({"Isolate (ft)": "200", "Protect downwind (ft)": "half a mile"})
    chief.press("Draw")
    chief.sees("Type a distance")
    chief.fill({"Protect downwind (ft)": "0.5"})
    chief.press("Draw")
    chief.sees("Add its unit: 0.5 mi")
    chief.fill({"Protect downwind (ft)": "0.5 mi"})
    chief.press("Metric")
    expect(chief.field("Isolate (m)")).to_have_value("200 ft")
    chief.press("Draw")

    zone = HERE.plan(only_one(live_fire, "downwind_zone")["geometry"])
    assert zone.bounds == pytest.approx((0, -402.3, 804.7, 402.3), abs=0.1)
    chief.sees("Lies in the downwind zone")
    far_corner = HERE.json(Point(800, 400))["coordinates"]
    eventually(lambda: chief.ask_map(f"map.getBounds().contains({far_corner})"))
    chief.region("On the map").get_by_role("button", name="Downwind zone").click()
    chief.choose("More for Downwind zone", "What is in it?")
    expect(chief.page.get_by_role("dialog")).to_contain_text("Command post")
    chief.press("Close", "Wind shift")
    chief.toggle("N")
    chief.press("Redraw")
    expect(chief.page.get_by_text("Lies in the downwind zone")).to_have_count(0)


def test_a_helispot_is_placed_by_its_grid_reference_and_checked_on_a_phone(join, live_fire):
    aide = join("aide", PHONE)

    aide.pick("Helispot")
    aide.press("Type a position")
    aide.fill({BOX: "0020 2790"})
    aide.sees("13T EE 0020 2790")
    aide.press("Place at the centre of the map", "Check it")

    card = aide.region("Selected: H-1")
    expect(card).to_contain_text("40-0.077N 104-59.859W")
    expect(card).to_contain_text("13T EE 0020 2790")
    for item in ("Slope", "Dust", "Debris", "Crash rescue"):
        aide.toggle(item)
        expect(aide.field(item)).to_be_checked()
    expect(aide.button("Check it")).to_be_hidden()


def test_a_share_link_measures_in_either_units_over_the_usng_grid(new_screen, live_fire):
    viewer = new_screen()
    viewer.page.goto(live_fire.share().board_url)
    viewer.wait_until_live()

    viewer.follow("Widen the map")
    eventually(lambda: viewer.ask_map("map.getCanvas().clientWidth") == 1280)
    viewer.choose("More for the map", "Show the USNG grid")
    viewer.sees(re.compile("USNG.* 100 m grid"))
    viewer.press("Measure")
    for corner in [(0, 0), (304.8, 0), (304.8, 100)]:
        look_at(viewer, *corner, 16)
        viewer.press("Add the centre of the map")

    viewer.sees("1,328 ft")
    viewer.press("Metric", "Area")
    viewer.sees("1.52 ha")
    expect(viewer.page.locator(".maplibregl-ctrl-scale")).to_have_text(re.compile(r"\d\sm$"))


def test_an_area_is_drawn_and_shown_across_the_antimeridian(new_screen, served):
    fire = served.open(location={"type": "Point", "coordinates": [179.9999, -16.8]})
    chief = new_screen().sign_in(f"{served.url}/incidents/{fire.id}", "chief").wait_until_live()

    chief.pick("Division")
    chief.tap_map((-90, -90), (90, -90), (90, -20), (-90, -20))
    chief.press("Done")

    drawn = only_one(fire, "division")["geometry"]
    assert sorted(part[0][0][0] > 0 for part in drawn["coordinates"]) == [False, True]
    for side in (-60, 60):
        at = f"map.project(map.getCenter()).add({{x: {side}, y: -55}})"
        eventually(
            lambda at=at: chief.ask_map(
                f"map.queryRenderedFeatures({at}, {{layers: ['fills']}}).length"
            )
        )
    fire.do("incident.close")
