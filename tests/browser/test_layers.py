"""Reference layers, pre-fire plans and importing, as people use them."""

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support.api import ok
from tests.support.installation import eventually
from tests.support.places import point, position, square
from tests.support.uploads import geojson

DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
  document.querySelector(".map-canvas").dispatchEvent(drop);
}"""


def choose_file(screen, button, name, content):
    with screen.page.expect_file_chooser() as chooser:
        screen.press(button)
    chooser.value.set_files({"name": name, "mimeType": "", "buffer": content})


def reference_names(screen):
    drawn = "map.queryRenderedFeatures().filter((each) => each.source.startsWith('reference/'))"
    return set(screen.ask_map(f"{drawn}.map((each) => each.properties.name)") or [])


def tap(screen, x, y):
    """On a reference feature, once the tile that holds it has been drawn."""
    spot = f"map.project({position(x, y)})"
    sources = f"map.queryRenderedFeatures({spot}).map((each) => each.source)"
    eventually(lambda: any(each.startswith("reference/") for each in screen.ask_map(sources)))
    screen.page.locator(".map-canvas").click(position=screen.ask_map(spot))


@pytest.mark.both_profiles
def test_a_plan_written_in_settings_is_offered_when_its_building_burns(served, new_screen):
    buildings = geojson(
        (square(900, 0, 0.4), {"name": "Feed <b>Mill</b>", "address": "712 Mill St"}),
        (square(900.6, 0, 0.3), {"address": "720 Mill St", "built": 1911}),
    )
    chief = new_screen().sign_in(f"{served.url}/settings/layers", "chief")
    chief.press("Add a layer")
    choose_file(chief, "Choose a file", "buildings.geojson", buildings)
    chief.fill({"Who sees it": "All agencies, and share links"})
    chief.press("Add 2 features")
    chief.follow("Pre-fire plans")
    chief.fill({"Find a building": "712 mill street"})
    chief.press("Write a plan", "Add a contact")
    chief.fill({"Hazards": "Grain dust", "Floors": "3", "Contact": "June", "Phone": "555-0142 x3"})
    choose_file(chief, "Attach a PDF or picture", "Floor 1.pdf", b"%PDF-1.7")
    chief.press("Save")
    chief.sees("is saved")

    chief.page.goto(served.url)
    chief.press("New incident")
    for typed, address in [("720 mill", "720 Mill St"), ("712 mill", "712 Mill St")]:
        chief.fill({"Place": typed})
        chief.page.get_by_role("dialog").get_by_role("button", name=address).click()
        expect(chief.field("Address or landmark (optional)")).to_have_value(address)
    chief.fill({"Place": "40.5, -105.5"})
    expect(chief.field("Address or landmark (optional)")).to_have_value("")

    fire = served.open(location=point(900.2, 0.2))
    chief.page.goto(f"{served.url}/incidents/{fire.id}")
    chief.wait_until_live().press("Read it")
    chief.sees("Grain dust")
    expect(chief.page.get_by_role("link", name="555-0142")).to_have_attribute("href", "tel:5550142")
    file = chief.page.get_by_role("link", name="Floor 1.pdf").get_attribute("href")
    assert chief.page.request.get(served.url + file).body() == b"%PDF-1.7"
    chief.press("Use this building")
    expect(chief.region("Selected: Feed <b>Mill</b>")).to_be_visible()
    expect(chief.button("Pre-fire plan")).to_be_visible()
    (used,) = fire.records("feature")
    assert used["details"] == {"floors": 3}
    assert (used["category"], used["geometry"]) == ("building", square(900, 0, 0.4))

    zone = fire.place("isolation_zone", square(899, -1, 3))
    chief.press("Deselect")
    chief.ask_map(f"map.jumpTo({{center: {position(900.75, 0.15)}, zoom: 18}}) && true")
    eventually(lambda: chief.ask_map("map.loaded()") and reference_names(chief))
    tap(chief, 900.75, 0.15)
    expect(chief.region("Reference: 720 Mill St")).to_be_visible()
    fire.do("feature.remove", id=zone["id"])

    crew = new_screen(PHONE)
    crew.page.goto(fire.share().link_url)
    eventually(lambda: "Feed <b>Mill</b>" in reference_names(crew))
    tap(crew, 900.75, 0.15)
    expect(crew.region("Reference: 720 Mill St")).to_contain_text("built1911")
    expect(crew.page.get_by_text("re-fire plan")).to_have_count(0)
    crew.press("Deselect")
    crew.choose("Menu", "Command board")
    crew.follow("Map")
    crew.press("Layers")
    crew.toggle("Buildings")
    eventually(lambda: not reference_names(crew))
    crew.page.reload()
    crew.press("Layers")
    expect(crew.field("Buildings")).not_to_be_checked()

    fire.do("incident.close")
    (layer,) = ok(served.chief.get("agencies/FD/layers/"))
    ok(served.chief.delete(f"layers/{layer['id']}/"), 204)


@pytest.mark.both_profiles
def test_a_dropped_file_is_placed_previewed_imported_and_undone(join, live_fire):
    aide = join("aide")
    gates = "name,x,y\nNorth gate,500000,4427800\nSouth gate,500000,4427720\nLost gate,,\n"

    aide.page.evaluate(DROP, ["gates.csv", gates])
    aide.fill({"Coordinate system": "EPSG:32615"})
    aide.press("Read it again")
    aide.sees("from the incident")
    aide.press("Change system")
    aide.fill({"Coordinate system": "EPSG:32613"})
    aide.press("Read it again")
    aide.sees("1 item will be left out")
    expect(aide.page.get_by_text("from the incident")).to_have_count(0)
    aide.fill({"Points are": "Gate"})
    aide.press("Import 2 features")

    aide.map_shows("North gate", "South gate")
    # In the journal, since drawing can take longer than the toast stays.
    aide.region("Journal").get_by_role("button", name="Undo: ").first.click()
    aide.map_shows()

    many = geojson(*((point(n % 71 * 2, n // 71 * 2), {"name": f"H{n}"}) for n in range(5001)))
    aide.choose("More for the map", "Import a file")
    choose_file(aide, "Choose a file", "hydrants.geojson", many)
    aide.fill({"Points are": "Hydrant"})
    aide.press("Import 5,001 features")
    eventually(lambda: "H0" in reference_names(aide))
    tap(aide, 0, 0)
    aide.press("Add to the incident")
    aide.map_shows("H0")
    assert [each["category"] for each in live_fire.records("feature")] == ["hydrant"]
