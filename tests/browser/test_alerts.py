from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support.alerts import Board, FeedSite, cancel, cap, info
from tests.support.api import ok
from tests.support.installation import eventually


def add_file(screen, name, content):
    with screen.page.expect_file_chooser() as chooser:
        screen.press("Add a CAP file")
    chooser.value.set_files({"name": name, "mimeType": "text/xml", "buffer": content})


def outlined(screen):
    drawn = "map.getLayer('alert-dots') && map.queryRenderedFeatures({layers: ['alert-dots']})"
    return set(screen.ask_map(f"({drawn})?.map((each) => each.properties.name)") or [])


@pytest.mark.both_profiles
def test_a_warning_goes_from_a_feed_to_the_eoc_and_the_fire_until_a_file_cancels_it(
    served, live_fire, join, new_screen
):
    eoc = Board.activate_eoc(served, name="Valley EOC")
    live_fire.do("eoc.link", eoc=eoc.id)
    english = info(instruction="Put off all burning.")
    spanish = info("Aviso de bandera roja", language="es-US", instruction="No encienda fuegos.")
    crew = join("aide", PHONE)
    desk = new_screen().sign_in(f"{served.url}/eocs/{eoc.id}", "chief").wait_until_live()
    board = desk.region("Alerts")

    with closing(FeedSite()) as site:
        site.lists(warning=cap(1, spanish, english), flood=503)
        setup = {"name": "Valley weather", "url": site.url}
        feed = ok(served.operator.post("alert-feeds/", json=setup), 201)["id"]
        desk.press("Follow feeds")
        desk.page.get_by_text("Valley weather", exact=True).click()
        expect(desk.field("Valley weather")).to_be_checked()
        desk.press("Close")
        expect(board.get_by_role("alert")).to_contain_text("“flood”: It answered 503")
        board.get_by_role("button", name="Red Flag Warning").click()
        ok(served.operator.delete(f"alert-feeds/{feed}/"), 204)

    desk.sees("Put off all burning.")
    desk.page.get_by_role("button", name="Spanish").click()
    desk.sees("No encienda fuegos.")
    desk.press("Show on the map")
    eventually(lambda: outlined(desk) == {"ALERT: Red Flag Warning"})
    desk.press("Close")
    banner = crew.page.get_by_role("status", name="Alerts in force")
    expect(banner).to_contain_text("Red Flag Warning")

    add_file(desk, "notes.txt", b"Call the mayor")
    desk.sees("notes.txt was not added. It is not XML")
    add_file(desk, "cancel.xml", cancel(2, 1).encode("utf-16"))

    expect(board).to_contain_text("None in force")
    expect(banner).to_be_hidden()
    eventually(lambda: outlined(desk) == set())
    eoc.do("eoc.close")
