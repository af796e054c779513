"""The main job: what one agency draws, the others see, whatever the network does."""

import re
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support.installation import eventually
from tests.support.places import point


@pytest.mark.both_profiles
def test_what_fire_draws_police_see_and_they_catch_up_after_losing_their_network(join, cable):
    chief, police = join("chief"), join("police", through=cable)

    chief.pick("Division")
    chief.tap_map((-120, -80), (0, -90), (10, 20), (-110, 30))
    chief.press("Done")
    chief.pick("Helispot")
    chief.tap_map((150, -60))
    police.map_shows("Division A", "H-1")
    expect(police.region("Division A")).to_be_visible()

    cable.cut()
    expect(police.connection).to_have_text("Offline")
    police.sees(re.compile(r"Offline since \d\d:\d\d\. This picture is \d+ s old"))
    chief.pick("Helispot")
    chief.tap_map((150, 80))
    chief.map_shows("Division A", "H-1", "H-2")
    chief.tap_map((150, -60))
    chief.press("Remove")
    chief.map_shows("Division A", "H-2")
    assert police.drawn() == {"Division A", "H-1"}

    cable.restore()
    police.map_shows("Division A", "H-2")
    expect(police.connection).to_have_text("Live")
    police.sees("Helispot H-1 removed")
    assert len([url for url in police.requests if "/snapshot/" in url]) == 1


@pytest.mark.both_profiles
def test_work_done_offline_waits_and_is_then_sent_once_and_in_order(join, cable, live_fire):
    police = join("police", through=cable)
    cable.cut()
    expect(police.connection).to_have_text("Offline")

    police.pick("Road closure")
    police.tap_map((60, 0))
    police.note("Traffic diverted")
    police.sees("with 2 changes waiting")
    police.sees("Not sent yet")
    restored_at = datetime.now(UTC)
    cable.lose_the_answer_to(b"feature.add")
    cable.restore()

    police.map_shows("Road closure")
    expect(police.region("Journal").get_by_role("list")).to_contain_text("Traffic diverted")
    entries = live_fire.journal(after=3)
    assert [entry["summary"] for entry in entries] == ["Road closure placed", "Traffic diverted"]
    assert datetime.fromisoformat(entries[0]["occurred_at"]) < restored_at


def test_leaving_is_questioned_only_while_an_action_is_unanswered(join):
    chief = join("chief")
    chief.note("Answered")
    chief.sees("Undo")
    chief.page.reload()
    assert chief.warnings_on_leaving == 0

    chief.page.route("**/actions/**", lambda route: route.abort())
    with chief.page.expect_request("**/actions/**"):
        chief.note("Unanswered")
    chief.page.reload()
    assert chief.warnings_on_leaving == 1


def test_a_slip_made_offline_can_be_corrected_offline(join, cable, live_fire):
    for _ in range(2):
        live_fire.place("division")
    live_fire.do("unit.check_in", call_sign="L1")
    aide = join("aide", through=cable)
    cable.cut()

    for lane in ("Division A", "Division B"):
        aide.region("Board").get_by_role("button", name="L1 FD").click()
        aide.press(f"Send L1 to {lane}")
        expect(aide.region(lane)).to_contain_text("L1 FD Sending")
    cable.restore()

    eventually(lambda: live_fire.summaries()[-1] == "L1 assigned to Division B")


def test_work_that_is_refused_after_waiting_is_shown_with_its_words(join, cable, live_fire):
    police = join("police", through=cable)
    cable.cut()
    expect(police.connection).to_have_text("Offline")
    police.pick("Hazard")
    police.fill({"Label": "Gas leak"})
    police.tap_map((60, 0))
    police.sees("Waiting to send")

    live_fire.do("incident.close")
    cable.restore()

    police.sees("Not done: Place hazard Gas leak")
    police.sees("Mill fire is closed. Reopen it first.")


def test_a_socket_that_dies_without_closing_is_noticed_and_replaced(join, cable, live_fire):
    police = join("police", through=cable)

    cable.change_networks()
    live_fire.place(label="Wires down")

    police.map_shows("Wires down")


def test_a_device_whose_clock_is_ten_minutes_slow_uses_the_servers(new_screen, served, live_fire):
    screen = new_screen()
    screen.page.clock.set_system_time(datetime.now(UTC) - timedelta(minutes=10))
    live_fire.do("reminder.set", text="Check the roof", seconds=300)
    screen.sign_in(f"{served.url}/incidents/{live_fire.id}", "aide").wait_until_live()

    screen.note("On time")

    screen.sees(re.compile(r"in 0:0[34]:\d\d"))
    (entry,) = eventually(lambda: live_fire.journal(after=4))
    lag = datetime.fromisoformat(entry["recorded_at"]) - datetime.fromisoformat(
        entry["occurred_at"]
    )
    assert lag < timedelta(minutes=1)


@pytest.mark.both_profiles
def test_restricting_a_feature_takes_it_and_its_past_off_the_others_screen(join):
    chief, police = join("chief"), join("police")
    police.pick("Hazard")
    police.fill({"Label": "Armed man"})
    police.tap_map((60, 0))
    chief.map_shows("Armed man")

    police.map_shows("Armed man")
    police.tap_map((60, 0))
    police.press("Edit")
    police.fill({"Who sees it": "PD only"})
    police.press("Save")

    chief.map_shows()
    chief.sees("Feature withdrawn from your view")
    expect(chief.page.get_by_text("Armed man")).to_have_count(0)
    expect(police.region("Selected: Armed man")).to_contain_text("PD only")


def test_a_note_that_went_too_far_is_taken_back(join):
    chief, police = join("chief"), join("police")
    police.note("Informant in flat 9")
    chief.sees("Informant in flat 9")

    police.press("Change who sees: Informant in flat 9")
    police.fill({"Who sees it": "PD only"})
    police.press("Save")

    chief.sees("Note withdrawn from your view")
    chief.sees("City Police joined")
    expect(chief.page.get_by_text("Informant")).to_have_count(0)


@pytest.mark.both_profiles
def test_an_invitation_appears_at_home_and_a_removal_clears_the_screen(new_screen, served):
    fire = served.open("Tannery fire")
    chief = new_screen().sign_in(f"{served.url}/incidents/{fire.id}/agencies", "chief")
    works = new_screen().sign_in(served.url, "works")

    chief.press("Invite", "Invite Public Works", "Done")
    works.follow("Tannery fire")
    chief.sees("Connected: Foreman Fox")

    chief.choose("More for Public Works", "Remove from the incident")
    chief.press("Remove")
    works.sees("This incident is not open to you")


@pytest.mark.both_profiles
def test_a_crew_watches_on_a_phone_through_a_link_until_it_is_revoked(join, new_screen, live_fire):
    chief = join("chief")
    chief.follow("Agencies")
    chief.press("New link", "Make link")
    crew = new_screen(PHONE)
    crew.page.goto(chief.page.get_by_role("textbox", name="Link").input_value())
    crew.wait_until_live()

    live_fire.place("staging", point())
    live_fire.place(label="Not for links", audience={"level": "participants"})
    crew.map_shows("Staging 1")
    expect(crew.page.get_by_role("toolbar")).to_have_count(0)
    expect(crew.button("Mayday")).to_have_count(0)
    crew.choose("Menu", "Command board")
    expect(crew.region("Staging 1")).to_be_visible()
    chief.sees("1 watching")
    crew.page.reload()
    expect(crew.region("Staging 1")).to_be_visible()

    chief.press("Revoke link", "Revoke")
    crew.sees("This link does not work")
