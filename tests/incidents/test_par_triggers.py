"""`par-triggers` and `par-before-defensive`: what starts a PAR, and what does not."""

from datetime import datetime, timedelta

import pytest

from tests.support.hazard_zone import HazardZone

EVERYONE = {"BC1", "E1", "E2", "L1"}
TRIGGERS = {
    "mayday": ("mayday.declare", {}),
    "defensive": ("command.declare_strategy", {"strategy": "defensive"}),
    "hazardous_event": ("alarm.emergency_traffic", {"hazardous_event": True}),
    "evacuation": ("alarm.evacuate", {}),
    "under_control": ("benchmark.mark", {"kind": "under_control"}),
}


def timer_entries(fire):
    return [each["summary"] for each in fire.journal() if each["action"] in ("par.warn", "par.due")]


@pytest.mark.parametrize("cause", TRIGGERS)
def test_each_trigger_calls_everyone_in_the_entry_of_its_cause(zone, cause):
    action, body = TRIGGERS[cause]

    entry = zone.do(action, **body)

    assert entry["summary"].endswith(". PAR 1 started")
    assert (zone.par()["cause"], zone.par()["whole"], zone.silent()) == (cause, True, EVERYONE)


def test_what_is_no_trigger_starts_no_par(zone):
    zone.do("command.declare_strategy", strategy="offensive")
    zone.do("alarm.emergency_traffic", message="Wires down")
    zone.do("alarm.safety_stop")
    zone.do("benchmark.mark", kind="loss_stopped")
    zone.do("element.edit", id=zone.division, channel="Tac 2")  # Its first.
    zone.do("element.edit", id=zone.division, channel="TAC 2", objective="Search")

    assert zone.records("par") == []


@pytest.mark.parametrize("inside", [False, True])
def test_a_first_strategy_of_defensive_calls_a_par_only_if_crews_are_inside(county, inside):
    fire = HazardZone.open(county)
    fire.establish("E1")
    if inside:
        fire.enter("E1")

    fire.do("command.declare_strategy", strategy="defensive")

    assert len(fire.records("par")) == inside


def test_an_all_clear_is_owed_a_par_by_the_crew_that_gave_it(zone):
    entry = zone.do("benchmark.mark", kind="all_clear", unit=zone.id_of("E2"))

    assert entry["summary"].endswith("PAR 1 calls E2")
    assert (zone.par()["cause"], zone.par()["whole"], zone.silent()) == ("all_clear", False, {"E2"})


def test_an_all_clear_from_nobody_in_particular_calls_those_who_could_have_given_it(zone):
    zone.do("benchmark.mark", kind="all_clear", element=zone.roof)
    assert zone.silent() == {"L1"}
    zone.enter("E1")

    zone.do("benchmark.mark", kind="all_clear", element=zone.division)

    assert (zone.par()["number"], zone.silent()) == (1, {"L1", "E1"})


def test_an_element_that_changes_channel_answers_again_even_in_an_open_par(zone):
    zone.do("element.edit", id=zone.division, channel="Tac 2")
    zone.do("element.edit", id=zone.division, channel="Tac 3")
    assert (zone.par()["cause"], zone.silent()) == ("channel_change", {"E1", "E2"})
    zone.do("par.start")
    zone.answer("E1", "E2", "L1")

    zone.do("element.edit", id=zone.division, channel="Tac 4")

    assert (zone.par()["number"], zone.silent()) == (2, {"BC1", "E1", "E2"})


def test_the_commander_who_could_not_be_raised_is_the_one_that_is_sought(zone):
    zone.do("command.assume", call_sign="BC2", arrived=True)

    assert zone.one("par_call", sought=True)["id"] == zone.id_of("BC1")


def test_the_timer_warns_a_minute_ahead_and_then_calls_everyone(zone, clock):
    clock.passes(8.5)
    assert not zone.one("par_clock")["warning"]
    clock.passes(0.5)
    assert zone.one("par_clock")["warning"] and zone.records("par") == []

    clock.passes(1)
    clock.passes(0)

    assert timer_entries(zone) == ["PAR due within a minute", "PAR 1 called by the timer"]
    assert (zone.par()["cause"], zone.silent()) == ("timer", EVERYONE)
    assert not zone.one("par_clock")["warning"]


def test_the_timer_counts_from_the_start_of_the_last_whole_par(zone, clock):
    clock.passes(9)
    zone.do("par.start")
    started = datetime.fromisoformat(zone.par()["started_at"])
    clock.passes(4)
    zone.answer(*EVERYONE)
    zone.do("par.start", element=zone.roof)

    assert datetime.fromisoformat(zone.one("par_clock")["due_at"]) == started + timedelta(
        minutes=10
    )
    assert (timer_entries(zone), zone.one("par_clock")["warning"]) == (
        ["PAR due within a minute"],
        False,
    )


def test_time_never_turns_silence_into_an_answer(zone, clock):
    zone.do("par.start")
    since = zone.par()["started_at"]

    for _ in range(3):
        zone.answer("BC1", "E1", "L1")
        clock.passes(10)

    assert [each["status"] for each in zone.records("par")] == [*["superseded"] * 3, "open"]
    assert zone.one("par_call", id=zone.id_of("E2"))["waiting_since"] == since


def test_a_long_outage_is_followed_by_one_par_and_no_stale_warning(zone, clock):
    clock.passes(45)
    clock.passes(0)

    assert timer_entries(zone) == ["PAR 1 called by the timer"]


def test_command_may_stop_the_timer_and_start_it_again(zone, clock):
    zone.do("command.set_timer", timer="par", minutes=None)
    clock.passes(30)
    assert (zone.one("par_clock")["due_at"], timer_entries(zone)) == (None, [])

    zone.do("command.set_timer", timer="par", minutes=35)
    clock.passes(5)

    assert zone.par()["cause"] == "timer"


def test_the_timer_ends_with_command_and_never_runs_without_a_hazard_zone(zone, clock, county):
    flood = HazardZone.open(county, name="Flood", type="flood", address="1 River Road")
    flood.establish("BC9")
    zone.do("command.terminate")

    clock.passes(60)

    assert timer_entries(zone) == timer_entries(flood) == []


@pytest.mark.parametrize("cause", ["defensive", "evacuation"])
def test_master_streams_are_held_until_a_withdrawals_par_is_complete(zone, cause):
    action, body = TRIGGERS[cause]
    zone.do(action, **body)
    zone.do("par.start")  # The one that takes over holds them too.
    zone.answer("BC1", "E1", "E2")
    assert zone.said("par-before-defensive") == ["Hold master streams until the PAR is complete."]

    zone.answer("L1")
    zone.do("par.start")

    assert zone.said("par-before-defensive") == []


def test_defensive_takes_effect_at_once_and_streams_wait_for_the_last_crew_out(zone):
    zone.enter("E1")

    zone.do("command.declare_strategy", strategy="defensive")
    assert zone.one("command")["strategy"] == "defensive"
    zone.answer(*EVERYONE)
    assert "people are still inside" in zone.said("par-before-defensive")[0]
    zone.exit("E1")

    assert zone.said("par-before-defensive") == []
