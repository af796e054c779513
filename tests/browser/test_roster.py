"""The roster's page. The server is shared, so each test keeps to an agency of its own."""

from uuid import uuid4

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support.api import ok
from tests.support.rosters import CLEAN, UNITS, Roster, as_csv, as_workbook


@pytest.fixture
def roster(served):
    code = f"Z{uuid4().hex[:8].upper()}"
    ok(served.operator.post("agencies/", json={"code": code, "name": f"Fire {code}"}), 201)
    roster = Roster(served.operator, code)
    roster.url = f"{served.url}/settings/roster?agency={code}"
    return roster


def pick(screen, button, content):
    with screen.page.expect_file_chooser() as choosing:
        screen.press(button)
    file = {"name": "units.csv", "mimeType": "text/csv", "buffer": content}
    choosing.value.set_files(file)


def rows(screen, name="Units"):
    return screen.page.get_by_role("list", name=name, exact=True).get_by_role("listitem")


def test_a_file_is_corrected_previewed_and_imported(new_screen, roster):
    roster.add("E11", station="9")
    roster.add("E99")
    admin = new_screen().sign_in(roster.url, "operator")
    admin.press("Import")

    pick(admin, "Choose a file", b"Unit,Kind\nE1,Engine\nE2,Engin\n")
    expect(rows(admin, "Rows to correct")).to_contain_text(["Row 3Kind: Engin"])
    pick(admin, "Choose again", as_workbook(North=[CLEAN[0], ["E5"]], South=CLEAN))
    admin.fill({"Sheet": "Sheet: South"})
    admin.sees("3 new, 1 changed")
    admin.sees("Station: 9 → 1")
    admin.sees("kept on the roster: E99")
    assert list(roster.units()) == ["E11", "E99"]
    admin.press("Import 4 units")

    expect(rows(admin)).to_have_count(5)
    assert [unit for unit in roster.described() if unit["call_sign"] != "E99"] == UNITS


def test_a_tracker_is_set_up_heard_and_removed(new_screen, served, roster):
    roster.add("E11")
    admin = new_screen().sign_in(roster.url, "operator")
    admin.choose("More for E11", "Set up a tracker")
    admin.press("Set up tracker")
    admin.sees("Tracker not heard yet")
    filled_in = admin.field("Web address for OsmAnd").input_value().format(40, -105, 4e12, *"1234")

    ok(served.holding().get(filled_in))
    admin.sees("Tracker heard just now")
    admin.press("Close")
    admin.choose("More for E11", "Tracker")
    admin.press("Remove", "Remove")

    expect(rows(admin)).to_have_count(1)  # There are none to be found while a dialog is open.
    expect(rows(admin)).not_to_contain_text("Tracker")
    assert served.holding().get(filled_in).status_code == 404


def test_the_example_is_downloaded_and_dropped_on_the_empty_page(new_screen, roster):
    admin = new_screen().sign_in(roster.url, "operator")
    with admin.page.expect_download() as downloading:
        admin.follow("Download an example")
    carried = admin.page.evaluate_handle(
        "(text) => { const held = new DataTransfer();"
        "held.items.add(new File([text], 'example.csv')); return held; }",
        downloading.value.path().read_text(),
    )

    admin.page.get_by_text("No units yet").dispatch_event("drop", {"dataTransfer": carried})
    admin.press("Import 6 units")

    expect(rows(admin)).to_have_count(6)


def test_a_unit_is_added_edited_and_removed_on_a_phone(new_screen, roster):
    roster.add("L1")
    admin = new_screen(PHONE).sign_in(roster.url, "operator")

    admin.press("Add unit")
    admin.fill({"Call sign": "Ladder 1", "Type": "I", "Crew": "Ruiz, Ana\nCole, Ben"})
    admin.press("Add unit")
    admin.sees("L1 is already on the roster.")
    admin.fill({"Call sign": "E11"})
    admin.press("Add unit")
    admin.sees("Engine · Type 1 · 2 people")

    admin.choose("More for E11", "Edit")
    admin.fill({"Station": "4"})
    admin.press("Save")
    admin.sees("Engine · Type 1 · Station 4 · 2 people")

    admin.choose("More for E11", "Remove from roster")
    admin.press("Remove")
    expect(rows(admin)).to_have_count(1)


def test_two_thousand_units_are_paged_and_searched(new_screen, roster):
    roster.load(as_csv([["Unit"], *([f"E{number}"] for number in range(1, 2001))]))
    admin = new_screen().sign_in(roster.url, "operator")

    admin.press("Show more")
    admin.sees("Showing 200 of 2000")
    admin.fill({"Search the roster": "engine 1999"})

    expect(rows(admin)).to_contain_text(["E1999"])
    admin.sees("1 of 2000 units")


def test_a_member_finds_the_roster_and_is_offered_no_changes(new_screen, served):
    aide = new_screen().sign_in(served.url, "aide")

    aide.choose("Account", "Roster")

    expect(aide.page.get_by_role("heading", name="City Fire")).to_be_visible()
    expect(aide.button("Import")).to_have_count(0)
    expect(aide.button("Add unit")).to_have_count(0)
