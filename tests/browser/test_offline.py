"""With no network: the app, the picture and the basemap open, and nothing that is done is lost."""

from contextlib import closing
from datetime import UTC, datetime
from io import BytesIO
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.screen import PHONE, TABLET, Screen
from tests.browser.test_cartography import streets
from tests.support import basemaps, chromium
from tests.support.attachments import download, photo
from tests.support.cable import Cable
from tests.support.installation import eventually

_KEPT = """async () => {
  const opening = indexedDB.open("macs");
  await new Promise((done) => { opening.onsuccess = done; });
  const asking = opening.result.transaction("kept").objectStore("kept").getAllKeys();
  await new Promise((done) => { asking.onsuccess = done; });
  opening.result.close();
  return asking.result.map((key) => key.join(" "));
}"""
_APP_IS_KEPT = "async () => !!(await caches.match('/'))"


def kept(screen, word):
    return [key for key in screen.page.evaluate(_KEPT) if word in key]


@pytest.fixture
def device(browsers, tmp_path):
    """Starts a browser whose storage outlasts it. Starting it again first closes it."""
    screens = []

    def launch(**options):
        return browsers[0].browser_type.launch_persistent_context(
            tmp_path / "profile",
            executable_path=chromium.find(),
            args=chromium.ARGUMENTS,
            **options,
        )

    def start(url, kind=PHONE):
        if screens:
            screens[-1].close()
        screens.append(Screen(SimpleNamespace(new_context=launch), kind, service_workers="allow"))
        screens[-1].page.goto(url)
        return screens[-1]

    yield start
    screens[-1].close()
    assert [fault for screen in screens for fault in screen.faults] == []


def through(cable, url):
    return cable.url + urlsplit(url)._replace(scheme="", netloc="").geturl()


def go_offline(screen, cable):
    eventually(lambda: screen.page.evaluate(_APP_IS_KEPT))
    eventually(lambda: kept(screen, "/lately"))  # The last part of a picture to be written.
    cable.cut()
    screen.page.reload()
    expect(screen.connection).to_have_text("Offline")


def test_a_hazard_reported_offline_outlasts_the_browser_and_arrives_once(
    installation, device, tmp_path
):
    county = installation.county(installation.populate().serve())
    file = basemaps.pmtiles(tmp_path / "County.pmtiles", {basemaps.HOME: basemaps.street_tile()})
    installation.run("basemap", "add", file).check_returncode()
    cable = installation.enter_context(closing(Cable(county.url)))
    fire = county.open()
    fire.place(label="Wires down")
    link = fire.share(unit=fire.make("unit.check_in", call_sign="E1")["id"])
    crew = device(through(cable, link.link_url)).wait_until_live()
    browser = crew.context.new_cdp_session(crew.page)
    assert browser.send("Page.getInstallabilityErrors") == {"installabilityErrors": []}
    crew.choose("Basemap", "Use with no network")
    crew.press("Save this area")
    crew.sees("This area is saved.")
    browser.send("Network.clearBrowserCache")

    go_offline(crew, cable)
    crew.map_shows("Wires down")
    eventually(lambda: streets(crew) == {"Cinder Road"})
    crew.press("Report a hazard")
    crew.tap_map((60, -60))
    crew.fill({"What is it?": "Open <shaft>"})
    with crew.page.expect_file_chooser() as chooser:
        crew.press("Photo")
    chooser.value.set_files(
        {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": photo((3200, 800))}
    )
    crew.sees("1 photo")
    crew.press("Report")
    crew.sees("Waiting to send")
    eventually(lambda: len(kept(crew, "letter/")) == 2)
    reported_by = datetime.now(UTC)
    fire.place("staging")

    crew = device(f"{cable.url}/view/")  # As the installed app starts.
    crew.sees("with 2 changes waiting")
    pending = "map.querySourceFeatures('features').some((each) => each.properties.pending)"
    eventually(lambda: crew.ask_map(f"map.getSource('features') && {pending}"))
    cable.lose_the_answer_to(b"field.report_hazard")
    cable.restore()

    crew.map_shows("Wires down", "Open <shaft>", "Staging 1")
    (attached,) = eventually(lambda: fire.records("attachment"))
    (entry,) = [each for each in fire.journal() if each["action"] == "field.report_hazard"]
    assert entry["summary"] == "Hazard: Open <shaft>. Reported by E1"
    assert datetime.fromisoformat(entry["occurred_at"]) < reported_by
    assert Image.open(BytesIO(download(fire, attached).content)).size == (1600, 400)
    assert not [url for url in crew.requests if "/snapshot/" in url]

    fire.do("share_link.revoke", id=link.link_id)
    crew.sees("This link does not work")
    eventually(lambda: kept(crew, link.secret) == [])


def test_a_mayday_goes_first_and_what_is_refused_or_stranded_stays_in_view(scene, new_screen):
    with closing(Cable(scene.county.url)) as cable:
        scene.place(label="Wires down")
        link = scene.share(unit=scene.id_of("E1"), hours=1)
        crew = new_screen(PHONE)
        crew.page.goto(through(cable, link.link_url))
        crew.wait_until_live().map_shows("Wires down")
        crew.sees("This link ends at")
        cable.cut()
        expect(crew.connection).to_have_text("Offline")
        crew.choose("Status", "Available")
        crew.press("Report a hazard")
        crew.tap_map((60, -60))
        crew.press("Report", "Mayday", "Declare Mayday")
        crew.sees("MAYDAY NOT SENT. USE THE RADIO.")
        scene.tell("unit.set_task", "E1", task="Pull ceilings")

        cable.restore()
        crew.press("I have seen this")
        crew.sees("Not done: E1: Available")
        crew.map_shows("Wires down", "Hazard")
        sent = [each["action"] for each in scene.journal() if each["actor"]["kind"] == "link"]
        assert sent == ["mayday.declare", "field.report_hazard"]
        crew.page.reload()
        expect(crew.connection).to_have_text("Live")
        crew.press("Review")
        crew.sees("after this report. Send your status again.")
        crew.press("Send again")
        crew.sees("Nothing is waiting")
        assert scene.unit("E1")["status"] == "available"
        crew.press("Close")

        cable.cut()
        expect(crew.connection).to_have_text("Offline")
        crew.press("Mayday", "Declare Mayday")
        scene.do("share_link.revoke", id=link.link_id)
        cable.restore()
        expect(crew.region("Unsent work")).to_contain_text("Mayday")
        crew.sees("MAYDAY NOT SENT. USE THE RADIO.")


def test_the_board_opens_offline_and_signing_out_warns_and_then_clears_it(device, cable, live_fire):
    url = f"{cable.url}/incidents/{live_fire.id}"
    live_fire.place(label="Wires down")
    aide = device(url, TABLET).sign_in(url, "aide").wait_until_live()
    go_offline(aide, cable)
    aide.map_shows("Wires down")
    aide.note("Sent after a reload")
    aide.sees("Waiting to send")
    eventually(lambda: kept(aide, "letter/"))
    aide.page.reload()
    aide.sees("Not sent yet")
    cable.restore()
    eventually(lambda: live_fire.summaries()[-1] == "Sent after a reload")
    eventually(lambda: not kept(aide, "letter/"))  # Until its answer comes, it counts as unsent.

    other_tab = aide.context.new_page()
    other_tab.goto(f"{cable.url}/settings/tokens")
    expect(other_tab.get_by_role("button", name="Account")).to_be_visible()
    aide.page.bring_to_front()
    cable.cut()
    aide.note("Never to be sent")
    aide.choose("Incident menu", "Sign out")
    aide.sees("1 change on this device did not reach MACS, and will be lost.")
    aide.press("Discard and sign out")
    aide.sees("MACS cannot be reached")
    expect(other_tab.get_by_text("You have been signed out")).to_be_visible()
    assert kept(aide, "") == []
    cable.restore()

    expect(aide.button("Sign in")).to_be_visible()
    assert aide.page.request.get(f"{cable.url}/api/v1/operations/").status == 401
    assert "Never to be sent" not in live_fire.summaries()


def test_a_map_whose_signal_fails_while_it_loads_is_drawn_all_the_same(new_screen, live_fire):
    live_fire.place(label="Wires down")
    crew, failures = new_screen(PHONE), iter(["failed"])
    crew.page.route(
        "**/maplibre-gl-worker-*",
        lambda route: route.abort(why) if (why := next(failures, None)) else route.continue_(),
    )

    crew.page.goto(live_fire.share().link_url)

    crew.map_shows("Wires down")


def test_a_picture_is_forgotten_once_its_agency_is_removed_though_nobody_opens_it(
    join, live_fire, served
):
    police = join("police")
    eventually(lambda: kept(police, f"picture/{live_fire.id}"))
    police.page.goto("about:blank")

    live_fire.do("agency.remove", agency="PD")
    police.page.goto(served.url)

    eventually(lambda: not kept(police, f"picture/{live_fire.id}"))


def test_a_crew_can_call_a_mayday_before_any_picture_has_come(scene, new_screen):
    crew = new_screen(PHONE)
    crew.page.route("**/snapshot/", lambda route: route.abort())
    crew.page.goto(scene.share(unit=scene.id_of("E1")).link_url)

    crew.press("Mayday", "Declare Mayday")

    assert eventually(lambda: scene.records("mayday"))[0]["call_sign"] == "E1"
