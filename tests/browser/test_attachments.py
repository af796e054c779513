"""A photo, from the phone that took it to everyone who may see what it is of."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support.api import only
from tests.support.attachments import PDF, photo


def attach(screen, by, name, content, **fields):
    with screen.page.expect_file_chooser() as chooser:
        screen.press(by)
    chooser.value.set_files({"name": name, "mimeType": "image/jpeg", "buffer": content})
    screen.fill(fields)
    screen.press("Attach")


@pytest.mark.both_profiles
def test_a_photo_of_a_hazard_reaches_a_share_link_until_the_hazard_is_restricted(
    join, new_screen, live_fire, served
):
    hazard = live_fire.place(label="Wires down")
    live_fire.do("note.add", text="Owner has sent the floor plan")
    police, aide, viewer = join("police", PHONE), join("aide"), new_screen()
    selected = f"?selected={hazard['id']}"
    police.page.goto(f"{served.url}/incidents/{live_fire.id}{selected}")
    viewer.page.goto(live_fire.share().link_url.replace("#", f"{selected}#"))

    police.press("Attach to this map feature")
    attach(police, "Take a photo", "IMG_1.jpg", photo((800, 600))[:900])
    expect(police.page.get_by_role("alert")).to_have_text(
        "“IMG_1.jpg” is a damaged picture, or was cut short."
    )
    attach(police, "Take a photo", "IMG_2.jpg", photo((800, 600)), Caption="From the corner")

    viewer.press("Open From the corner")
    picture = viewer.page.get_by_role("img", name="From the corner")
    expect(picture).to_have_js_property("naturalWidth", 800)
    expect(viewer.button("Remove")).to_have_count(0)

    live_fire.do("feature.edit", id=hazard["id"], audience=only("PD"))
    expect(picture).to_be_hidden()

    aide.press("Attach to this note")
    attach(aide, "Choose files", "Floor plan.pdf", PDF)
    aide.press("Open Floor plan.pdf")
    with aide.page.expect_download() as saved:
        aide.press("Download")
    assert saved.value.suggested_filename == "Floor plan.pdf"
    assert Path(saved.value.path()).read_bytes() == PDF

    police.page.goto(f"{served.url}/incidents/{live_fire.id}/files")
    files = police.region("Files").get_by_role("listitem")
    expect(files).to_contain_text(["Note: Owner has sent", "Map feature: Wires down"])
    aide.press("Remove")
    expect(files).to_have_count(1)
