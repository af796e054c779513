"""From adding a TAK client to revoking it, with pytak as the device."""

from pathlib import Path

from playwright.sync_api import expect

from tests.support import tak
from tests.support.installation import eventually


def test_a_client_is_added_set_up_by_its_package_written_to_and_revoked(join, connect):
    police = join("police")
    police.follow("Agencies")
    police.follow("TAK")

    police.press("Add client")
    police.fill({"Whose device it is": "Diaz"})
    police.toggle("What PD sees")
    police.press("Add client")
    with police.page.expect_download() as saved:
        police.press("Download")
    police.press("Done")
    row = police.region("TAK clients").get_by_role("listitem", name="Diaz")
    expect(row).to_contain_text("Not connected")

    device = connect(package=Path(saved.value.path()).read_bytes())
    device.send(tak.here("Diaz"), tak.marker("m", "Van"), tak.say("Diaz", "<b>Van</b> is empty"))
    expect(row).to_contain_text("Connected: Diaz on ATAK-CIV")
    expect(police.region("Chat")).to_contain_text("<b>Van</b> is empty")
    police.map_shows("Van")

    police.press("Reply to Diaz")
    police.fill({"Line of chat": "Stay with it"})
    police.press("Send to TAK")
    assert device.reads("Stay") == "PD: Stay with it"

    police.choose("More for Diaz", "Revoke")
    police.press("Revoke")
    eventually(lambda: device.cut_off)
    expect(row).to_have_count(0)
