"""Command's timers, and the reports that fall due."""

import pytest

from tests.support.fireground import Fireground, ago


def test_a_command_that_is_mobile_too_long_is_advised_until_it_sets_up_a_post(house):
    house.establish(mode="mobile", meta=ago(6))
    house.run_timers()
    assert house.said("fast-attack-time") == [
        "Command has been mobile for over 5 minutes. Stabilize, set up a post, or transfer."
    ]

    house.do("command.edit", mode="stationary")

    assert house.notices() == []


def test_a_transfer_to_a_chief_ends_a_mobile_command(house):
    house.establish(mode="mobile", meta=ago(6))
    house.run_timers()

    house.transfer("BC1")

    assert (house.one("command")["mode"], house.notices("fast-attack-time")) == ("stationary", [])


@pytest.mark.parametrize(("mode", "minutes"), [("mobile", 4), ("investigative", 9)])
def test_a_short_fast_attack_or_another_mode_is_not_advised(house, mode, minutes):
    house.establish(mode=mode, meta=ago(minutes))

    house.run_timers()

    assert house.notices() == []


def test_a_report_falls_due_on_the_timer_and_giving_it_starts_the_timer_again(house):
    house.establish(meta=ago(25))
    house.run_timers()
    assert house.said("progress-report") == ["A progress report is due."]

    house.do("command.report_progress", meta=ago(12))
    assert house.notices() == []
    house.run_timers()
    assert len(house.notices("progress-report")) == 1

    house.do("command.report_progress")
    house.run_timers()
    assert house.notices() == []


def test_a_late_entry_of_an_older_report_does_not_settle_the_one_that_is_due(house):
    house.establish(meta=ago(30))
    house.do("command.report_progress", meta=ago(11))
    house.run_timers()

    house.do("command.report_progress", meta=ago(20))

    assert len(house.notices("progress-report")) == 1


def test_a_report_that_was_dismissed_is_asked_for_again_after_another_interval(house):
    house.establish(meta=ago(25))
    house.run_timers()
    house.do("notice.dismiss", id=house.notice()["id"], meta=ago(11))
    assert house.notices() == []

    house.run_timers()

    assert house.said("progress-report") == ["A progress report is due."]


def test_a_report_falls_due_when_a_par_is_complete_and_not_before(working):
    (ladder,) = working.arrive("L1")
    par = working.make("par.start")["id"]
    working.do("par.answer", id=par, units=[ladder])
    assert working.notices() == []

    entry = working.do("par.answer", id=par, units=[working.unit("E1")["id"]])

    assert entry["summary"] == "PAR 1: E1 accounted for. PAR complete"
    assert working.said("progress-report") == ["A progress report is due."]


def test_an_answer_counts_only_for_the_par_that_is_open(working):
    first = working.make("par.start")["id"]
    working.do("par.start")

    refusal = working.refused("par.answer", id=first, units=[working.unit("E1")["id"]])

    assert refusal.conflict == "par-ended"


def test_a_par_does_not_wait_for_a_unit_that_was_checked_in_by_mistake(working):
    slip = working.do("unit.check_in", call_sign="E9")
    par = working.make("par.start")["id"]
    working.do("par.answer", id=par, units=[working.unit("E1")["id"]])

    working.undo(slip)

    assert working.one("par")["status"] == "complete"
    assert len(working.notices("progress-report")) == 1


def test_only_a_full_report_answers_a_change_of_strategy(working):
    working.do("command.declare_strategy", strategy="defensive")
    working.do("command.report_progress", full=False)
    assert working.said("progress-report") == ["The strategy has changed, so a full report is due."]

    entry = working.do("command.report_progress")

    assert "Strategy is defensive" in entry["summary"]
    assert working.notices("progress-report") == []


def test_declaring_the_first_strategy_or_the_same_one_calls_for_no_report(house):
    house.establish()

    house.do("command.declare_strategy", strategy="offensive")
    house.do("command.declare_strategy", strategy="offensive")

    assert house.notices() == []


def test_a_report_is_filled_in_from_the_board(house):
    house.establish(conditions="smoke showing", strategy="offensive")
    house.arrive("L1", element=house.add("division", led_by="E2", objective="Search"))
    house.add("staging", minimum=2)
    house.dispatch("E3")
    house.place("hazard", label="Wires down")

    assert house.do("command.report_progress", progress="Fire knocked down")["summary"] == (
        "Oak Street Command, progress report. Smoke showing. Strategy is offensive. Division A: "
        "Search. Fire knocked down. Safety: Wires down. Division A, led by E2: E2 and L1. "
        "Unassigned: E1. En route: E3. Needs: 2 more units for Staging 1."
    )


def test_a_hazard_that_has_gone_is_not_carried_from_one_report_to_the_next(working):
    working.do("command.follow_up", safety="Dog in the yard")
    wires = working.place("hazard", label="Wires down")
    working.do("command.report_progress", **working.briefing())

    working.do("feature.remove", id=wires["id"])

    assert working.briefing()["safety"] == "Dog in the yard."


def test_command_may_change_or_stop_a_timer_on_the_record(house):
    house.establish(mode="mobile", meta=ago(7))

    house.do("command.set_timer", timer="progress_report", minutes=6)
    house.do("command.set_timer", timer="mobile_command", minutes=None)
    house.run_timers()

    assert house.summaries()[-3:] == [
        "Progress report timer set to 6 minutes",
        "Mobile command timer stopped",
        "Progress report due",
    ]
    assert [notice["rule"] for notice in house.notices()] == ["progress-report"]


def test_lengthening_the_mobile_timer_takes_its_advice_away(house):
    house.establish(mode="mobile", meta=ago(7))
    house.run_timers()

    house.do("command.set_timer", timer="mobile_command", minutes=15)
    house.run_timers()

    assert house.notices() == []


def test_a_flood_has_no_fireground_timers_until_it_sets_its_own(county):
    flood = Fireground.open(county, type="flood")
    flood.establish(mode="mobile", meta=ago(90))
    flood.run_timers()
    assert flood.notices() == []

    flood.do("command.set_timer", timer="progress_report", minutes=60)
    flood.run_timers()

    assert [notice["rule"] for notice in flood.notices()] == ["progress-report"]


def test_the_timers_start_when_an_incident_turns_out_to_be_a_fire(county):
    alarm = Fireground.open(county, type="other")
    alarm.establish()

    alarm.do("incident.describe", type="structure_fire")

    assert alarm.one("command")["timers"] == {
        "progress_report": 10,
        "mobile_command": 5,
        "par": 10,
        "work_before_rehab": 40,
    }


def test_the_timers_end_with_command(house):
    house.establish(mode="mobile", meta=ago(30))
    house.do("command.terminate")

    house.run_timers()

    assert house.summaries()[-1] == "Oak Street Command terminated"
