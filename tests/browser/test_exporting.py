import json
import re

from playwright.sync_api import expect

from mapping.formats import read_map_file
from tests.browser.screen import PHONE
from tests.support.api import ok, only
from tests.support.places import point


def open_export(screen):
    screen.choose("More for the map", "Export")
    expect(screen.page.get_by_role("dialog", name="Export the map")).to_be_visible()


def save(screen, use):
    with screen.page.expect_download() as started:
        screen.page.get_by_role("button", name=use).click()
    screen.sees(f"Saved as {started.value.suggested_filename}")
    return started.value


def live_labels(served, screen):
    """What a program sees with the address and password that are on the screen."""
    address, password = (screen.field(each).input_value() for each in ("Address", "Password"))
    page = served.holding().get(f"{address}collections/points/items", auth=("gis", password))
    return [each["properties"]["label"] for each in ok(page)["features"]]


def test_a_member_and_a_links_holder_each_take_away_what_they_can_see(
    served, live_fire, join, new_screen
):
    link = live_fire.share()
    live_fire.place("helispot")
    live_fire.place(label="Sniper", geometry=point(1, 1), audience=only("FD"))

    chief = join("chief")
    open_export(chief)
    chief.sees("1 is for named agencies only")
    file = save(chief, "Google Earth")
    assert re.fullmatch(r"Mill-fire-[-\d]{15}\.kmz", file.suggested_filename)
    assert sorted(read_map_file(file.path(), name="kmz").names) == ["H-1", "Sniper"]
    chief.page.route("**/map.csv", lambda route: route.abort())
    chief.page.get_by_role("button", name="A spreadsheet").click()
    chief.sees("MACS cannot be reached")
    chief.toggle("Live, in QGIS or ArcGIS")
    chief.press("Make a token")
    chief.toggle("As a file", "Live, in QGIS or ArcGIS")
    assert live_labels(served, chief) == ["H-1", "Sniper"]

    viewer = new_screen(PHONE)
    viewer.page.goto(link.board_url)
    open_export(viewer.wait_until_live())
    (feature,) = json.loads(save(viewer, "CalTopo").path().read_bytes())["features"]
    assert feature["properties"]["label"] == "H-1"
    viewer.toggle("Live, in QGIS or ArcGIS")
    assert live_labels(served, viewer) == ["H-1"]
