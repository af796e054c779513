"""Symbols, basemaps and printing, as people meet them."""

from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support import basemaps
from tests.support.installation import eventually
from tests.support.paper import Printed


def named(screen, test):
    """The names of what the map has really drawn in the layers that pass a JavaScript test."""
    found = f"map.queryRenderedFeatures().filter(({{layer}}) => {test})"
    return set(screen.ask_map(f"{found}.map((each) => each.properties.name)") or [])


def streets(screen):
    return named(screen, "layer.metadata?.role === 'main_street'")


def test_a_rarer_symbol_is_found_drawn_with_its_pattern_and_explained(join):
    chief = join("chief")

    chief.press("More symbols")
    chief.fill({"Find a symbol": "plan doz"})
    chief.field("Find a symbol").press("Enter")
    expect(chief.region("Drawing Planned dozer line")).to_be_visible()
    chief.tap_map((-150, 60), (0, 90), (150, 60))
    chief.press("Done")
    chief.press("More symbols", "Drop point")
    expect(chief.region("Drawing Drop point")).to_be_visible()
    chief.tap_map((100, -80))

    chief.map_shows("DP-1")  # The line is known by its pattern, so it has no icon.
    eventually(lambda: named(chief, "layer.id === 'patterned-outlines'") == {"Planned dozer line"})
    chief.tap_map((-75, 75))
    expect(chief.region("Selected: Planned dozer line")).to_be_visible()
    chief.press("More symbols")
    recent = chief.region("Recent").get_by_role("button")
    expect(recent).to_have_text(["Drop point", "Planned dozer line"])
    chief.press("Legend")
    legend = chief.page.get_by_role("dialog", name="Legend").get_by_role("listitem")
    expect(legend).to_have_text(["Drop point1", "Planned dozer line1"])


def test_basemaps_are_added_chosen_remembered_and_reach_a_share_link(
    installation, new_screen, tmp_path
):
    service = installation.enter_context(basemaps.tile_service())
    county = installation.county(installation.populate().serve())
    tiles = {basemaps.HOME: basemaps.street_tile()}
    file = basemaps.pmtiles(tmp_path / "County.pmtiles", tiles, attribution="&lt;i&gt;County GIS")
    for arguments in ([file], [f"{service.url}/wms", "--layers", "ortho", "--name", "Aerial"]):
        installation.run("basemap", "add", *arguments).check_returncode()
    fire = county.open()
    fire.place(label="Wires down")
    crew = new_screen(PHONE)
    crew.page.goto(fire.share().link_url)

    crew.sees("<i>County GIS")
    eventually(lambda: streets(crew) == {"Cinder Road"})  # Four zooms past the file's last.
    crew.page.get_by_role("button", name="Basemap").click()
    crew.page.get_by_role("menuitemradio", name="Aerial").click()

    eventually(lambda: service.asked and not streets(crew))
    assert "layers=ortho" in service.asked[0] and "bbox=-1" in service.asked[0]
    crew.map_shows("Wires down")
    order = crew.ask_map("map.getLayersOrder()")
    assert order.index("grid") < order.index("tiles") < order.index("fills")
    crew.page.reload()
    eventually(lambda: crew.ask_map("map.getLayer('tiles') !== undefined"))


def test_a_sheet_is_previewed_and_saved_as_it_was_chosen(join, live_fire):
    live_fire.place("helispot")
    live_fire.place(label="Not for the wall", audience={"level": "participants"})
    chief = join("chief")

    chief.choose("More for the map", "Print")
    chief.fill({"Paper": "A4", "Orientation": "Portrait", "Scale": "1:2,000", "Title": "IAP map"})
    chief.toggle("This view", "Leave out what is restricted")
    preview = chief.page.get_by_role("img", name="The sheet as it will print")
    expect(preview).to_have_js_property("naturalHeight", 1286)
    with chief.page.expect_download() as saving:
        chief.press("Save the PDF")

    sheet = Printed(saving.value.path().read_bytes())
    assert saving.value.suggested_filename == "Mill fire - IAP map.pdf"
    assert all(sheet.holds(each) for each in ("IAP map", "Scale 1:2,000", "H-1"))
    assert not sheet.holds("Not for the wall") and round(sheet.height) == 842
