"""Patients and hospitals as those outside the EMS branch see them."""

import re
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.browser.test_eoc import WALL, fits
from tests.support.area import TERMS, Area, Scene
from tests.support.hospitals import add_hospital
from tests.support.installation import eventually
from tests.support.patients import Crash, counts


@pytest.fixture
def county(installation):
    """A server of its own, since one list of hospitals serves it all."""
    return installation.county(installation.populate().serve())


def test_counts_and_places_reach_the_liaison_the_area_and_the_eoc(county, new_screen):
    with county.setting_up():
        crash, eoc = Crash.of(county), Scene.activate_eoc(county, county.works, ["FD"])
        area, mercy = Area.establish_for(county), add_hospital(county, "<i>Mercy</i>", 0)
        far = add_hospital(county, "University", 3000)
        area.do("area.invite", incident=crash.id, terms=TERMS)
        crash.do("area.accept")
        area.do("eoc.link", eoc=eoc.id)
    health = new_screen(PHONE).sign_in(f"{county.url}/liaison", "health")
    health.sees("Nothing waits for your answer")
    asked = health.page.get_by_role("article", name="Hospitals to ask")

    crash.do("patient.count", immediate=2, minor=5)
    expect(asked).to_contain_text(re.compile("7 patients are still at the scene.*No hospital has"))
    expect(asked.get_by_role("link")).to_have_attribute("href", f"/incidents/{crash.id}/hospitals")
    earlier = (datetime.now(UTC) - timedelta(minutes=40)).isoformat()
    crash.can_take(mercy, 1, 2, 3, meta={"occurred_at": earlier})
    expect(asked).to_contain_text(re.compile(r"<i>Mercy</i>: its figure is 4\d min old"))
    assert fits(health)

    staff = new_screen().sign_in(f"{county.url}/eocs/{eoc.id}/boards", "works")
    cells = staff.region("Hospitals").get_by_role("cell")
    expect(cells).to_have_text(["1", "2", "3", "0", re.compile(r"4\d min")])
    expect(cells.get_by_role("img", name="Old")).to_be_visible()
    staff.sees("Not asked yet (1)")
    with county.setting_up():
        crash.can_take(mercy, 1, 0, 9)
        crash.tag("immediate", 1, 2)
        crash.tag("delayed", 3, group="responder")
        crash.load("M1", 1, 2, to=mercy, depart=True)
    expect(cells).to_have_text(["1 over", "Full", "9", "2", re.compile(r"^\d min")])
    expect(asked).to_be_hidden()

    staff.follow("Situation")
    told = "2 immediate5 minor+ 1 responder"
    expect(staff.page.get_by_role("listitem", name="Bus crash")).to_contain_text(told)
    drawn = "map.getSource('features') && map.querySourceFeatures('features').map((f) => f.id)"
    eventually(lambda: f"{mercy['id']}/anchor" in (staff.ask_map(drawn) or []))
    assert not staff.ask_map(f"map.getBounds().contains({far['location']['coordinates']})")

    police = new_screen().sign_in(f"{county.url}/areas/{area.id}", "police")
    expect(police.page.get_by_role("listitem", name="Bus crash")).to_contain_text(told)
    totals = police.page.get_by_role("navigation", name="Totals")
    expect(totals).to_contain_text(f"8 patients, none in hospital{told}")


def test_the_wall_holds_many_hospitals_and_incidents_with_patients(county, new_screen):
    eoc = Scene.activate_eoc(county, county.works, ["FD"])
    with county.setting_up():
        for number in range(8):
            crash = county.open(f"A crash with a very long name indeed, number {number}")
            crash.do("eoc.link", eoc=eoc.id)
            crash.do("patient.count", **counts(120, 240, 999, 15))
            hospital = add_hospital(county, f"University Medical Center of the Valley {number}")
            crash.do("hospital.report", id=hospital["id"], **counts(0, 100, 250))
            eoc.do("shelter.add", name=f"Hall {number}", location=hospital["location"], capacity=9)

    wall = new_screen(WALL).sign_in(f"{county.url}/eocs/{eoc.id}/wall", "works")

    expect(wall.region("Hospitals")).to_contain_text("of 8")
    expect(wall.region("Hospitals").get_by_role("rowheader")).to_have_count(4)
    expect(wall.region("Incidents")).to_contain_text("120 immediate240 delayed999 minor15 deceased")
    expect(wall.region("Shelters").get_by_role("listitem")).to_have_count(3)
    spilling = """(all) => all.filter(
        (each) => each.scrollHeight > each.clientHeight + 1 || each.scrollWidth > each.clientWidth
    ).map((each) => each.textContent)"""
    parts = wall.page.locator(".wall, .wall .card, .overseen-patients")
    eventually(lambda: parts.evaluate_all(spilling) == [])
