import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support.coordination_routes.complexes import commanded
from tests.support.installation import eventually
from tests.support.places import point


@pytest.fixture
def creek(scene):
    """Near the house fire, and opened before one that is further away."""
    creek = commanded(scene.county, "Creek", "BC7", location=point(10, 0))
    creek.arrive("E71", "E72")
    commanded(scene.county, "Quarry", "BC8", location=point(200, 0))
    return creek


def test_an_incident_is_brought_in_watched_from_the_lead_and_split_out(attend, scene, creek):
    chief = attend("chief")
    chief.choose("Incident menu", "Bring in another incident")
    choices = chief.page.get_by_role("group", name="Incident, nearest first").locator("label")
    expect(choices).to_contain_text(["Creek fire", "Quarry fire"])
    choices.first.click()
    chief.fill({"Objective": "Hold it at the road"})
    chief.press("Bring it in")

    lane = chief.region("Creek Branch")
    expect(lane).to_contain_text("3 units")
    creek.dispatch("E73")
    expect(lane).to_contain_text("1 coming")

    chief.follow("Chart")
    chief.follow("Open Creek fire")
    expect(chief.region("Complex")).to_contain_text("BC7 is Creek Branch Director")
    expect(chief.unit("Unassigned", "E71")).to_be_visible()

    chief.follow("Part of Oak Street fire")
    lane.get_by_role("button", name="Creek Branch").click(position={"x": 10, "y": 10})
    chief.press("Split out")
    chief.sees("with BC7 in command")
    chief.press("Split out")
    eventually(lambda: creek.records("oversight") == [])
    expect(chief.region("Division A")).to_be_visible()  # A dialog would hide every lane.
    expect(lane).to_be_hidden()


def test_a_mayday_in_a_part_takes_over_the_leads_screen(attend, scene, creek):
    scene.do("complex.add", incident=creek.id, role="division")
    chief = attend("chief")

    creek.do("mayday.declare")

    expect(chief.page.get_by_role("alertdialog")).to_contain_text("Creek fire")


def test_the_leads_aide_splits_a_part_out_from_its_own_screen(attend, scene, creek):
    scene.do("position.fill", role="aide", person=scene.account("Sgt. Diaz"))
    scene.do("complex.add", incident=creek.id, role="division")
    police = attend("police", device=PHONE)

    police.follow("Open Creek fire")
    police.press("Split out", "Split out")

    police.sees("BC7 is Incident Commander")
    expect(police.region("Complex")).to_be_hidden()
