"""The page of the region's hospitals. The server is shared, so the name is this test's own."""

from uuid import uuid4

from playwright.sync_api import expect

from tests.support.api import ok
from tests.support.installation import eventually


def test_the_health_agency_adds_corrects_and_removes_a_hospital(new_screen, served):
    name = f"<b>Mercy</b> {uuid4().hex[:6]}"
    health = new_screen().sign_in(served.url, "health")
    row = health.page.get_by_role("listitem", name=name)
    health.choose("Account", "Hospitals")

    health.press("Add hospital")
    health.fill({"Name": name, "Emergency department's phone": "555-0140"})
    health.toggle("II", "Helipad")
    health.press("Add hospital")
    health.sees("Tap the map, or type an address or a position.")
    health.fill({"Place": "40.01, -105.02"})
    health.press("Add hospital")
    expect(row).to_have_text(f"{name}Level II trauma · Helipad555-0140")
    (listed,) = [each for each in ok(served.police.get("hospitals/")) if each["name"] == name]
    assert listed["location"]["coordinates"] == [-105.02, 40.01]
    drawn = "map.getSource('features') && map.querySourceFeatures('features').map((f) => f.id)"
    eventually(lambda: f"{listed['id']}/anchor" in (health.ask_map(drawn) or []))

    health.choose(f"More for {name}", "Edit")
    health.toggle("None", "Burn care")
    health.press("Save")
    expect(row).to_have_text(f"{name}Burn · Helipad555-0140")

    health.choose(f"More for {name}", "Take off the list")
    health.press("Take it off")
    expect(row).to_be_hidden()
