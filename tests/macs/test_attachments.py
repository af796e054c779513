"""Photos and documents: what is kept, how it is served, and who may have it."""

import hashlib
import os
import struct
import zlib
from datetime import timedelta
from io import BytesIO

import pytest
from django.utils import timezone
from PIL import Image

from macs.attachments import storage
from macs.attachments.models import File
from tests.support.api import ok, only, problem
from tests.support.area import Scene
from tests.support.attachments import PDF, attach, attaching, download, photo, send


def standing(operation, by=None):
    found = operation.records("attachment", by)
    return [each["name"] for each in found if not (each["removed"] or each["orphaned"])]


def png_claiming(width, height):
    header = b"IHDR" + struct.pack(">II", width, height) + photo(kind="PNG")[24:29]
    whole = photo(kind="PNG")
    return whole[:12] + header + struct.pack(">I", zlib.crc32(header)) + whole[33:]


def test_a_file_comes_back_as_it_was_sent_after_the_server_is_killed(installation):
    server = installation.populate().serve()
    fire, content = installation.county(server).open(), PDF + os.urandom(6_000_000)
    attached = attach(fire, "operation", fire.id, content)
    assert "25 MB" in problem(send(fire, bytes(storage.MOST_BYTES + 1)), 413).detail

    server.kill()
    served = download(fire, attached, installation.county(installation.serve()).aide)

    assert served.content == content
    assert (attached["size"], attached["sha256"]) == (
        len(content),
        hashlib.sha256(content).hexdigest(),
    )


def test_a_photos_thumbnail_is_upright_and_says_nothing_of_the_camera(fire):
    exif = Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "Acme"  # Turn it clockwise; the maker.
    hazard = fire.place(label="Wires down")
    attached = attach(fire, "feature", hazard["id"], photo((1600, 1200), exif=exif), "IMG_1.jpg")

    served = download(fire, attached, part="thumbnail/").content

    small = Image.open(BytesIO(served))
    assert small.size == (360, 480) and b"Acme" not in served
    assert small.getpixel((180, 20))[0] > 200 and small.getpixel((180, 460))[2] > 200
    assert fire.summaries()[-1] == "Photo “IMG_1.jpg” attached to the feature “Wires down”"


@pytest.mark.parametrize("mode", ["1", "P", "LA", "RGBA", "I;16"])
def test_any_kind_of_png_has_a_thumbnail(fire, mode):
    saved = BytesIO()
    Image.new(mode, (2000, 1000)).save(saved, "PNG")

    attached = attach(fire, "operation", fire.id, saved.getvalue(), "scan.png")

    assert Image.open(BytesIO(download(fire, attached, part="thumbnail/").content)).width == 480


@pytest.mark.parametrize(
    ("name", "content", "saved_as", "media_type"),
    [
        ("page.html", b"<script>alert(1)</script>", "page.html.bin", "application/octet-stream"),
        ("logo.svg", b"<svg onload='alert(1)'/>", "logo.svg.bin", "application/octet-stream"),
        ("fake.jpg", b"<html>", "fake.jpg.bin", "application/octet-stream"),
        ("real.html", photo(kind="PNG"), "real.html.png", "image/png"),
        ("a.webp", photo(kind="WEBP"), "a.webp", "image/webp"),
        ("a.GIF", photo(kind="GIF"), "a.GIF", "image/gif"),
        (
            "..\\../A \u202elist.xlsx",
            b"PK\x03\x04",
            "A list.xlsx",
            "application/octet-stream",
        ),
        ('Évac "A".pdf', PDF, 'Évac "A".pdf', "application/pdf"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_nothing_is_served_or_saved_as_a_page(fire, name, content, saved_as, media_type):
    attached = attach(fire, "operation", fire.id, content, name)

    headers = download(fire, attached).headers

    assert (attached["name"], headers["Content-Type"]) == (saved_as, media_type)
    assert headers["Content-Disposition"].startswith("attachment; filename")
    assert headers["X-Content-Type-Options"] == "nosniff"
    assert "sandbox" in headers["Content-Security-Policy"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (photo((800, 600))[:900], "damaged"),
        (b"\x89PNG\r\n and no more", "damaged"),
        (png_claiming(8000, 8000), "over 40 megapixels"),
        (png_claiming(60_000, 60_000), "over 40 megapixels"),
    ],
    ids=["empty", "cut short", "not a picture", "large", "a bomb"],
)
def test_a_bad_file_is_refused_with_its_cause(fire, content, cause):
    assert cause in problem(send(fire, content, "scene.png"), 400).detail
    assert not File.objects.exists()


def test_it_is_narrowed_and_widened_with_its_subject_past_and_all(county, fire):
    hazard, link = fire.place(), fire.share()
    kept = attach(fire, "feature", hazard["id"], name="kept.pdf", by=county.health)
    fire.do("attachment.remove", id=attach(fire, "feature", hazard["id"], name="gone.pdf")["id"])
    assert download(fire, kept, link).content == PDF

    narrowing = fire.do("feature.edit", id=hazard["id"], audience=only("PD"))

    assert standing(fire, county.police) == ["kept.pdf"]
    for outsider in (link, county.health):
        problem(download(fire, kept, outsider), 404)
        assert ".pdf" not in str([fire.journal(outsider), fire.snapshot(outsider)])

    fire.do("entry.undo", seq=narrowing["seq"])
    assert standing(fire, link) == ["kept.pdf"]
    assert download(fire, kept, county.health).content == PDF


def test_it_goes_with_its_subject_and_comes_back_with_it(fire):
    hazard = fire.place()
    attached = attach(fire, "feature", hazard["id"])

    removal = fire.do("feature.remove", id=hazard["id"])
    assert standing(fire) == []
    problem(download(fire, attached), 404)

    fire.do("entry.undo", seq=removal["seq"])
    assert download(fire, attached).content == PDF


def test_it_can_be_kept_closer_than_its_subject_but_never_shown_wider(county, fire):
    link, note = fire.share(), fire.make("note.add", county.police, text="Hi", audience=only("PD"))
    on_note = {"by": county.police, "audience": {"level": "viewers"}}
    attach(fire, "note", note["id"], name="note.pdf", **on_note)
    attach(fire, "feature", fire.place()["id"], name="ours.pdf", audience=only("HEALTH"))
    attach(fire, "operation", fire.id, name="all.pdf")

    assert standing(fire, county.police) == ["note.pdf", "all.pdf"]
    assert standing(fire, county.health) == standing(fire) == ["ours.pdf", "all.pdf"]
    assert standing(fire, link) == []
    fire.refused("attachment.add", 404, **attaching(fire, "note", note["id"]))
    public = {**attaching(fire, "operation", fire.id), "audience": {"level": "public"}}
    fire.refused("attachment.add", 400, **public)


def test_one_on_a_message_reaches_the_other_end_and_is_removed_at_both(county, fire):
    eoc = Scene.activate_eoc(county, invite=["PW"])
    fire.do("eoc.link", eoc=eoc.id)
    message = fire.make("message.send", to_operation=eoc.id, subject="Bridge", text="See photo")

    attached = attach(fire, "message", message["id"])
    assert download(eoc, attached, county.works).content == PDF

    removal = fire.do("attachment.remove", id=attached["id"])
    problem(download(eoc, attached, county.works), 404)

    fire.do("entry.undo", seq=removal["seq"])
    assert standing(eoc, county.works) == ["plan.pdf"]


def test_one_on_a_request_travels_with_it_and_leaves_with_it(county):
    scene, eoc = Scene.open(county), Scene.activate_eoc(county)
    scene.establish("BC1")
    scene.do("eoc.link", eoc=eoc.id)
    asked = scene.ask("engine")
    attached = attach(scene, "request", asked)
    assert standing(eoc) == []

    scene.do("request.pass", id=asked, to="eoc")
    assert download(eoc, attached).content == PDF

    scene.do("eoc.unlink")
    assert (standing(scene), standing(eoc)) == (["plan.pdf"], [])


def test_an_upload_is_its_senders_alone_and_is_cleared_away_unless_attached(county, fire):
    attached, waiting = attach(fire, "operation", fire.id), attaching(fire, "operation", fire.id)
    fire.refused("attachment.add", 404, by=county.aide, **waiting)

    File.objects.update(uploaded_at=timezone.now() - timedelta(days=3))
    storage.clear_away()

    assert File.objects.count() == 1 and download(fire, attached).content == PDF
    assert "Send it again" in fire.refused("attachment.add", 404, **waiting).detail
    assert ok(send(fire), 201)["media_type"] == "application/pdf"
