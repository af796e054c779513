"""From an empty data directory to two agencies on one map, in the browser alone."""

import base64
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import httpx
import pytest
from playwright.sync_api import expect

from tests.support.cast import PASSWORD
from tests.support.installation import Server, eventually


@pytest.mark.both_profiles
def test_a_new_server_is_set_up_and_a_second_agency_joins_its_first_incident(
    installation, new_screen
):
    server = installation.serve()
    chief, police = new_screen(), new_screen()
    chief.page.goto(server.printed(r"http\S+/setup#\S+"))
    chief.fill(
        {
            "Agency name": "City Fire",
            "Short code": "fd",
            "Your name": "Chief Ames",
            "Username": "ames",
            "Password": "short",
        }
    )
    chief.press("Set up")
    chief.sees("This password is too short")
    chief.fill({"Password": PASSWORD})
    chief.press("Set up")

    chief.follow("Add agencies")
    chief.press("Add agency")
    chief.fill({"Agency name": "City Police", "Short code": "PD"})
    chief.press("Add agency")
    chief.page.get_by_role("listitem").filter(has_text="City Police").get_by_role("link").click()
    chief.press("Add person")
    chief.fill({"Name": "Sgt. Diaz", "Username": "diaz"})
    chief.field("Member").check()
    chief.press("Add person")
    police.page.goto(chief.page.get_by_role("textbox", name="Link").input_value())
    police.fill({"Password": PASSWORD})
    police.press("Save and sign in")
    police.sees("Nothing is open")

    chief.page.goto(server.url)
    chief.press("New incident", "Open incident")
    chief.sees("Choose one.")
    chief.field("Structure fire").check()
    chief.fill({"Address or landmark (optional)": "712 Mill Street", "Place": "95N 10E"})
    chief.press("Open incident")
    chief.sees("Latitude 95 is beyond 90")
    chief.fill({"Place": "40.0 N, 105.0 W"})
    chief.press("Open incident")
    chief.wait_until_live().follow("Agencies")
    chief.press("Invite", "Invite City Police", "Done")
    chief.pick("Command post")
    chief.tap_map((0, 0))

    police.follow("Mill Street structure fire")
    police.map_shows("Command post")
    assert police.ask_map("map.getCenter().toArray()") == pytest.approx([-105, 40], abs=1e-3)


def test_an_incident_is_opened_with_a_type_and_a_tap(new_screen, served, live_fire):
    aide = new_screen().sign_in(served.url, "aide")
    aide.press("New incident")
    aide.field("Flood").check()
    expect(aide.page.get_by_role("dialog").get_by_role("button", name="Zoom in")).to_be_visible()

    aide.tap_map((10, 10))
    aide.press("Open incident")

    expect(aide.page.get_by_role("heading", level=1)).to_have_text("Flood")


def test_a_token_is_made_and_revoked_on_screen(new_screen, served):
    aide = new_screen().sign_in(f"{served.url}/settings/tokens", "aide")

    aide.press("New token")
    aide.fill({"What will use it": "Pager"})
    aide.press("Make token")
    program = served.holding(aide.page.get_by_role("textbox", name="Token").input_value())
    assert program.get("operations/").status_code == 200
    aide.press("Close", "Revoke Pager", "Revoke")

    eventually(lambda: program.get("operations/").status_code == 401)


@pytest.mark.both_profiles
def test_signing_out_in_one_tab_clears_the_other(join, served):
    chief = join("chief")
    other_tab = chief.context.new_page()
    other_tab.goto(served.url)

    other_tab.get_by_role("button", name="Account").click()
    other_tab.get_by_role("menuitem", name="Sign out").click()

    chief.sees("You have been signed out")
    expect(chief.page.get_by_text("Mill fire")).to_have_count(0)
    expect(other_tab.get_by_role("button", name="Sign in")).to_be_visible()


class Tiles(BaseHTTPRequestHandler):
    PIXEL = base64.b64decode(
        "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg=="
    )

    def do_GET(self):
        if self.server.reachable:
            self.send_response(200)
            self.send_header("Access-Control-Allow-Origin", "*")
            self.end_headers()
            self.wfile.write(self.PIXEL)

    def log_message(self, *_):
        pass


def test_a_basemap_that_cannot_be_reached_gives_way_to_a_grid_until_it_can(
    installation, new_screen
):
    tiles = installation.enter_context(ThreadingHTTPServer(("127.0.0.1", 0), Tiles))
    tiles.reachable = False
    threading.Thread(target=tiles.serve_forever, daemon=True).start()
    installation.callback(tiles.shutdown)
    installation.env["MACS_BASEMAP_URL"] = (
        f"http://127.0.0.1:{tiles.server_port}/{{z}}/{{x}}/{{y}}.png"
    )
    county = installation.county(installation.populate().serve())
    fire = county.open()
    fire.place(label="Wires down")

    chief = new_screen().sign_in(f"{county.url}/incidents/{fire.id}", "chief")

    chief.sees("The basemap cannot be reached, so this is a grid.")
    chief.map_shows("Wires down")
    eventually(lambda: chief.ask_map("map.queryRenderedFeatures({layers: ['grid']}).length"))
    tiles.reachable = True
    chief.page.evaluate("dispatchEvent(new Event('online'))")
    chief.sees("© OpenStreetMap contributors")


def test_the_demo_signs_in_with_a_click_draws_its_town_and_moves(installation, new_screen):
    server = installation.start("demo", "--port", "0", kind=Server)
    police, viewer = new_screen(), new_screen()

    for screen, role in ((police, "Police liaison"), (viewer, "Viewer")):
        screen.page.goto(server.url)
        screen.page.get_by_role("button", name=role).click()
    police.sees("An officer for Grange Hall")
    police.follow("Hartley Mill fire")
    for screen in (police, viewer):
        screen.wait_until_live().sees("EXERCISE")

    eventually(lambda: {"Person of interest", "H-1"} <= police.drawn())
    eventually(lambda: "Wires down" in viewer.drawn())  # Placed while they watch.
    assert "Person of interest" not in viewer.drawn()
    names = (
        "map.queryRenderedFeatures().filter((each) => each.layer.metadata?.role === 'street_name')"
        ".map((street) => street.properties.name)"
    )
    # The fire's own labels come first, and close to it they may leave a street's name no room.
    viewer.ask_map("map.jumpTo({zoom: 15}) && true")
    eventually(lambda: any(name.endswith(("Street", "Avenue")) for name in viewer.ask_map(names)))
    viewer.page.emulate_media(color_scheme="dark")  # As a device does by itself at dusk.
    eventually(lambda: viewer.ask_map("map.getLayer('marks') && map.loaded()") and viewer.drawn())
    assert not (installation.directory / "data").exists()
    assert (
        httpx.get(server.url, headers={"Host": "elsewhere.example"}, trust_env=False).status_code
        == 400
    )
