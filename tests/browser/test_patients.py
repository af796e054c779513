"""A bus crash, as the EMS branch, the health liaison and the police liaison work it."""

import re
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE, TABLET
from tests.support.cable import Cable
from tests.support.hospitals import three_hospitals
from tests.support.installation import eventually
from tests.support.patients import Crash, some
from tests.support.places import point

CATEGORIES = ["Immediate"] * 4 + ["Delayed"] * 8 + ["Minor"] * 18  # For tags 101 to 130.
_EVERYTHING_KEPT = """async () => {
  const opening = indexedDB.open("macs");
  await new Promise((done) => { opening.onsuccess = done; });
  const asking = opening.result.transaction("kept").objectStore("kept").getAll();
  await new Promise((done) => { asking.onsuccess = done; });
  opening.result.close();
  return JSON.stringify([asking.result, {...localStorage}, {...sessionStorage}]);
}"""


@pytest.fixture
def crash(installation):
    """On a server of its own, since the list of hospitals is the whole region's."""
    county = installation.county(installation.populate().serve())
    with county.setting_up():
        crash = Crash.of(county)
        crash.hospitals = three_hospitals(county)
    return crash


@pytest.fixture
def at(new_screen, crash):
    def at(username, panel, device=TABLET, through=crash.county):
        screen = new_screen(device).sign_in(f"{through.url}/incidents/{crash.id}/{panel}", username)
        expect(screen.connection).to_have_text("Live")
        return screen

    return at


def enter(screen, tag, category):
    """A tag number, and one tap."""
    screen.field("Tag").fill(str(tag))
    screen.button(category).click()


def row(screen, title, *numbers):
    cells = screen.region("Patients").get_by_role("row", name=title).get_by_role("cell")
    expect(cells).to_have_text([str(each) for each in numbers])


def choose(screen, *tags):
    for tag in tags:
        screen.page.get_by_role("checkbox", name=f"Choose tag {tag}").check()


def can_take(health, hospital, *places):
    health.press(f"Say what {hospital} can take")
    health.fill(dict(zip(("Immediate", "Delayed", "Minor"), map(str, places), strict=True)))
    health.press("Record it")
    expect(health.page.get_by_role("dialog")).to_be_hidden()


def send(screen, hospital):
    screen.press(f"Send to {hospital}")
    expect(screen.page.get_by_role("dialog")).to_be_hidden()


@pytest.mark.both_profiles
def test_thirty_patients_go_from_triage_to_three_hospitals(crash, at):
    with crash.county.setting_up():
        crash.place("helispot", point(2, 1))
        crash.arrive("M1", "M2", "M3", kind="ambulance")
        crash.arrive("Bus 1", kind="other")
        crash.arrive("Air 1", kind="helicopter", type="3")
    medic, health = at("aide", "triage"), at("health", "hospitals", PHONE)
    police = at("police", "triage", PHONE)

    medic.press("Quick count")
    medic.fill({"Immediate": "4", "Delayed": "8", "Minor": "17"})
    medic.press("One more minor", "Record the count")
    row(police, "Not yet tagged", 4, 8, 18, 0, 30)
    for hospital, places in {"Mercy": (0, 4, 20), "Children's": (3, 8, 0)}.items():
        can_take(health, hospital, *places)
    can_take(health, "University", 4, 8, 0)

    medic.toggle("Burns")
    for tag, category in enumerate(CATEGORIES, 101):
        enter(medic, tag, category)
    row(police, "Triage", 4, 8, 18, 0, 30)
    row(medic, "Triage", 4, 8, 18, 0, 30)
    medic.field("Tag").fill("0105")
    medic.sees("Tag 105 is in already")
    medic.button("Immediate").click()
    row(police, "Total", 5, 7, 18, 0, 30)

    row(medic, "Total", 5, 7, 18, 0, 30)
    medic.follow("Patients")
    medic.press("Choose all", "To treatment")
    row(police, "Treatment", 5, 7, 18, 0, 30)

    # The first is burnt, and goes by air.
    medic.follow("Transport")
    medic.press("Load Air 1")
    expect(medic.field("H-1")).to_be_checked()
    medic.sees("Burn care")
    send(medic, "University")
    medic.sees("From H-1 to University")
    expect(health.region("University")).to_contain_text("3 left of 4")

    # The children's hospital is the nearer trauma center, until it says that it is filling up.
    medic.press("Load M1")
    medic.toggle("Tag 103")
    expect(medic.button("Send to Children's")).to_be_visible()
    can_take(health, "Children's", 1, 8, 0)
    medic.sees("Room for only 1 immediate")
    expect(medic.button("Send to Children's")).to_be_visible()  # Never changed under a finger.
    medic.toggle("University")
    send(medic, "University")

    expect(medic.button("M1 arrived")).to_be_visible()  # Only then is the next patient offered.
    medic.press("Load M2")
    medic.toggle("Tag 105", "Children's")
    medic.fill({"Why Children's, which has no room?": "University is full too"})
    send(medic, "Children's")
    expect(health.region("Children's")).to_contain_text("1 over")

    expect(medic.button("M2 arrived")).to_be_visible()
    medic.follow("Patients")
    choose(medic, *range(106, 113))
    medic.press("Transport")
    medic.toggle("M3")
    send(medic, "Children's")
    medic.press("Treatment")
    expect(medic.region("18 civilians")).to_be_visible()
    medic.press("Choose all", "Transport")
    medic.toggle("Bus 1", "Mercy", "Leaves now")
    medic.press("Start loading")
    expect(medic.page.get_by_role("dialog")).to_be_hidden()
    medic.follow("Transport")
    medic.press("Bus 1 leaves")
    for unit in ("Air 1", "M1", "M2", "M3", "Bus 1"):
        medic.press(f"{unit} arrived")
        expect(medic.button(f"{unit} arrived")).to_be_hidden()

    row(police, "Hospital", 5, 7, 18, 0, 30)
    assert {each["name"]: some(each["arrived"]) for each in crash.records("hospital")} == {
        "Mercy": {"minor": 18},
        "Children's": {"immediate": 2, "delayed": 7},
        "University": {"immediate": 3},
    }
    flags = [each for each in crash.records("notice") if each["rule"] == "hospital-capacity"]
    assert [each["reason"] for each in flags] == ["University is full too"]
    assert crash.one("mission")["status"] == "completed"

    tabs = police.page.get_by_role("navigation", name="Medical").get_by_role("link")
    expect(tabs).to_have_text(["Counts", "Hospitals"])
    expect(police.field("Tag")).to_be_hidden()
    police.follow("Journal")
    police.sees("Air 1 left for University")
    expect(police.region("Journal")).not_to_contain_text(re.compile(r"[Tt]ags? 1\d\d"))
    police.choose("More panels", "Chart")
    expect(police.region("Chart")).to_be_visible()
    health.sees("Takes none")
    for phone in (police, health):
        assert phone.page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_tags_wait_offline_and_a_name_reaches_a_family_but_not_the_device(crash, at):
    with closing(Cable(crash.county.url)) as cable:
        medic = at("aide", "triage", PHONE, cable)
        enter(medic, 1, "Delayed")
        medic.follow("Patients")
        medic.page.get_by_role("listitem", name="Tag 1").get_by_role("button").click()
        medic.press("Say who they are")
        cable.cut()
        medic.fill({"Name": "Zoë <b>Quill</b>", "Description": "Yellow raincoat"})
        medic.press("Save")
        medic.sees("Keep this page open until it reconnects.")
        medic.follow("Triage")
        for tag in (2, 3):
            enter(medic, tag, "Minor")
        medic.sees("2 patients waiting to be sent")
        eventually(lambda: "Tag 3 minor" in medic.page.evaluate(_EVERYTHING_KEPT))
        assert "Quill" not in medic.page.evaluate(_EVERYTHING_KEPT)
        cable.restore()
        row(medic, "Total", 0, 1, 2, 0, 3)
        medic.close()
    crash.load("M1", 1, to=crash.hospitals[0], depart=True)

    health = at("health", "families")
    health.press("Show names")
    health.fill({"Find someone": "zoe raincoat"})
    found = health.region("Who is where").get_by_role("listitem")
    expect(found).to_contain_text(["Zoë <b>Quill</b> · In M1, to Mercy"])
    health.press("Kin told", "Record it")
    expect(found).to_contain_text(["Told by Dr. Eng"])
    with health.page.expect_download() as download:
        health.press("Download the list")
    assert "On the way to Mercy" in download.value.path().read_text("utf-8-sig")
    assert "Quill" not in health.page.evaluate(_EVERYTHING_KEPT)

    health.press("Name agencies")
    health.toggle("County Health")
    health.press("Save")
    health.sees("You see counts. Each patient is known to FD.")
    expect(health.page.get_by_text("Quill")).to_be_hidden()
    assert [each["means"] for each in crash.names()["readings"][1:]] == ["file", "screen"]
