"""`mayday-response` and `missing-is-lost`, from the call to its end."""

from uuid import uuid4

import pytest

from tests.support.fireground import ago
from tests.support.hazard_zone import E2_CREW


@pytest.fixture
def attack(zone):
    """E2 is inside, and has said where it is and what air it has."""
    zone.tell("unit.set_task", "E2", task="Search")
    zone.went_in = zone.enter("E2", point=zone.point("Side C"), meta=ago(6))["occurred_at"]
    zone.tell("crew.report", "E2", air=55, position="Second floor", meta=ago(2))
    return zone


def details(fire, mayday, *names):
    record = fire.one("mayday", id=mayday)
    return [record[name] for name in names]


def test_a_mayday_shows_what_the_board_knew_and_keeps_it_as_the_board_moves_on(attack):
    entry = attack.do("mayday.declare", members=attack.members("Pruitt"), nature="trapped")
    attack.tell("unit.assign", "E2", element=attack.roof, task="Ventilate")

    mayday = attack.one("mayday")
    assert entry["summary"] == (
        "MAYDAY 1: Pruitt of E2, trapped, at Second floor, air 55%. PAR 1 started"
    )
    assert (mayday["element"], mayday["task"]) == (attack.division, "Search")
    assert (mayday["point"], mayday["entered_at"]) == ("Side C", attack.went_in)
    assert (attack.sounding(), attack.lost()) == ([("mayday", 1)], ["Pruitt"])


def test_all_of_a_crew_who_are_inside_are_lost_until_it_is_known_which(attack):
    attack.exit("E2", "Okafor")

    mayday = attack.mayday(call_sign="Engine 2")
    assert attack.lost() == E2_CREW[1:]
    attack.do("mayday.describe", id=mayday, members=attack.members("Quintero"), needs="A saw")

    assert (attack.lost(), details(attack, mayday, "needs")) == (["Quintero"], ["A saw"])


def test_a_call_sign_that_two_agencies_share_is_not_guessed_at(attack):
    attack.arrive("E2", agency="PD")

    mayday = attack.mayday(call_sign="E2")

    assert details(attack, mayday, "unit", "call_sign") == [None, "E2"]


def test_a_caller_who_is_identified_later_has_their_crew_called_again(attack):
    mayday = attack.mayday()
    attack.answer("BC1", "E1", "E2", "L1")

    attack.do("mayday.describe", id=mayday, unit=attack.id_of("E2"))

    assert (attack.lost(), attack.silent(), attack.par()["status"]) == (E2_CREW, {"E2"}, "open")
    assert details(attack, mayday, "position", "point") == ["Second floor", "Side C"]


def test_correcting_the_unit_drops_what_was_copied_for_the_wrong_one(attack):
    mayday = attack.mayday("E2", needs="Air")

    attack.do("mayday.describe", id=mayday, unit=attack.id_of("L1"))

    said = details(attack, mayday, "call_sign", "position", "air", "point", "needs")
    assert (said, attack.lost()) == (["L1", "", None, "", "Air"], [])


def test_an_older_and_better_figure_for_air_does_not_replace_the_last_one(attack):
    mayday = attack.mayday("E2", air=15)

    attack.do("mayday.describe", id=mayday, air=40, meta=ago(1))
    assert details(attack, mayday, "air") == [15]
    attack.do("mayday.describe", id=mayday, air=90)

    assert details(attack, mayday, "air") == [90]


def test_a_member_who_is_absent_is_lost_even_if_the_board_has_them_outside(attack, county):
    attack.exit("E2")
    assert attack.sounding() == []

    attack.tell("crew.report_missing", "E2", county.trainee, members=attack.members("Pruitt"))

    assert (attack.sounding(), attack.lost()) == ([("mayday", 1)], ["Pruitt"])
    assert (attack.one("mayday")["nature"], attack.par()["cause"]) == ("missing", "mayday")


def test_a_member_is_reported_missing_from_a_screen_that_is_behind_the_board(attack):
    attack.lend("E2", "Pruitt", to="E1")
    gone = str(uuid4())

    attack.tell("crew.report_missing", "E2", members=[*attack.members("Pruitt"), gone])

    assert (attack.lost(), attack.one("mayday")["unread"]) == (["Pruitt"], f"members: {gone}")


def test_a_crew_with_a_member_lost_is_accounted_for_by_nobody(attack):
    attack.mayday("E2", "Pruitt")

    attack.answer(element=attack.division)

    assert attack.silent() == {"BC1", "E2", "L1"}
    assert attack.refused("par.answer", **attack.answering("E2", "L1")).rule == "par-rolls-up"


def test_nor_is_a_crew_with_a_mayday_that_the_board_shows_outside(attack):
    attack.mayday("L1")

    refusals = [
        attack.refused("par.answer", **attack.answering("L1")),
        attack.refused("par.answer", **attack.answering(), element=attack.roof),
        attack.refuses("unit.release", "L1"),
    ]

    assert [each.rule for each in refusals] == ["par-rolls-up", "par-rolls-up", "everyone-out"]


def test_someone_lost_does_not_come_out_with_their_crew_but_only_by_name(attack):
    attack.mayday("E2", "Pruitt")

    attack.exit("E2")
    assert attack.held_at(attack.one("entry_point")["id"]) == {"Pruitt"}
    assert attack.refuses("crew.exit", "E2").rule == "missing-is-lost"
    attack.exit("E2", "Pruitt")
    attack.answer("E2")

    assert (attack.inside(), attack.lost(), attack.sounding()) == ({}, [], [("mayday", 1)])


def test_several_are_open_at_once_and_each_ends_by_itself(attack):
    first, second = attack.mayday("E2", "Pruitt", "Okafor"), attack.mayday("E2", "Pruitt")
    attack.mayday("L1")

    entry = attack.do("mayday.end", id=first, outcome="self_rescued")

    assert entry["summary"] == "Mayday 1 ended: got out unaided"
    assert (attack.sounding(), attack.lost()) == ([("mayday", 2), ("mayday", 3)], ["Pruitt"])
    attack.do("mayday.end", id=second, outcome="rescued")
    assert (attack.lost(), attack.inside()) == ([], {"E2": 4})
    assert attack.refused("mayday.end", id=first, outcome="rescued").conflict == "alarm-ended"


def test_merging_two_calls_keeps_the_earlier_clock_and_all_that_was_heard(attack):
    first = attack.mayday(who="A man's voice", position="Stairs", meta=ago(1))
    second = attack.mayday("E2", "Pruitt", needs="Air")
    attack.do("mayday.check", id=first, item="doors")
    began = attack.one("alarm", id=first)["raised_at"]

    attack.do("mayday.merge", id=first, into=second)

    names, who, position, steps = details(attack, second, "names", "who", "position", "steps")
    assert (names, who, position) == (["Pruitt"], "A man's voice", "Second floor; Stairs")
    assert "doors" in steps and attack.one("alarm", id=second)["raised_at"] == began
    assert (attack.sounding(), attack.lost()) == ([("mayday", 2)], ["Pruitt"])


@pytest.mark.parametrize("kept", [0, 1])
def test_merged_calls_show_the_later_report_of_air(attack, kept):
    calls = [attack.mayday("E2"), attack.mayday("E2", air=10)]

    attack.do("mayday.merge", id=calls[1 - kept], into=calls[kept])

    assert details(attack, calls[kept], "air") == [10]


def test_merging_is_no_way_to_make_a_mayday_go_away(attack):
    over, theirs, ours = attack.mayday(), attack.mayday("L1"), attack.mayday("E2")
    attack.do("mayday.end", id=over, outcome="false_alarm")

    assert attack.refused("mayday.merge", id=ours, into=over).conflict == "alarm-ended"
    assert attack.refused("mayday.merge", id=ours, into=theirs).conflict == "different-crews"
    attack.refused("mayday.merge", 400, id=ours, into=ours)


def test_only_a_person_who_gives_its_outcome_ends_a_mayday(attack, clock):
    entry = attack.enter("E1")
    call = attack.do("mayday.declare", unit=attack.id_of("E1"))

    assert attack.refused("entry.undo", seq=call["seq"]).rule == "not-undoable"
    assert attack.refused("entry.undo", seq=entry["seq"]).conflict == "overtaken"
    attack.refused("alarm.end", 400, id=attack.one("alarm")["id"])
    clock.passes(24 * 60)

    assert (attack.sounding(), len(attack.lost())) == ([("mayday", 1)], 4)


def test_no_undo_strikes_off_a_crew_that_a_mayday_is_for(zone):
    arrival = zone.do("unit.check_in", call_sign="E3")
    zone.mayday("E3")

    assert zone.refused("entry.undo", seq=arrival["seq"]).rule == "everyone-out"


def test_undoing_an_exit_brings_someone_back_as_lost_only_while_the_mayday_is_open(attack):
    mayday = attack.mayday("E2", "Pruitt")
    attack.undo(attack.exit("E2", "Pruitt"))
    assert attack.lost() == ["Pruitt"]
    exit_ = attack.exit("E2", "Pruitt")
    attack.do("mayday.end", id=mayday, outcome="rescued")

    attack.undo(exit_)

    assert (attack.lost(), attack.inside()) == ([], {"E2": 4})


@pytest.mark.parametrize("by", ["undoing its exit", "a late entry"])
def test_a_crew_that_turns_out_to_have_been_inside_at_its_mayday_is_lost(attack, by):
    exit_ = attack.exit("E2")
    mayday = attack.mayday("E2")

    if by == "a late entry":
        attack.enter("E2", meta=ago(1))
    else:
        attack.undo(exit_)

    assert (attack.lost(), details(attack, mayday, "point")) == (E2_CREW, ["Side C"])


def test_those_who_go_in_to_look_for_one_of_their_own_are_not_lost(attack):
    attack.exit("E2")
    attack.mayday("E2")

    attack.enter("E2", "Okafor", "Quintero")

    assert attack.lost() == []


def test_nothing_ends_while_a_mayday_is_open_though_nobody_is_inside(zone):
    mayday = zone.mayday()

    refusals = [
        zone.refused("command.terminate"),
        zone.refused("incident.close"),
        zone.refused("agency.remove", agency="PD"),
    ]
    zone.do("mayday.end", id=mayday, outcome="false_alarm")
    zone.do("incident.close")

    assert {(each.rule, each.detail) for each in refusals} == {
        ("everyone-out", "Mayday 1 is open. End it first.")
    }


def test_a_mayday_reopens_a_closed_incident_and_calls_the_units_that_were_sent_home(zone):
    zone.tell("unit.release", "L1")
    zone.do("incident.close")

    entry = zone.do("mayday.declare", unit=zone.id_of("E2"))

    assert entry["summary"] == "MAYDAY 1: E2. Incident reopened. PAR 1 started"
    assert (zone.one("operation")["status"], zone.silent()) == ("open", {"BC1", "E1", "E2"})


def test_a_fault_in_handling_its_details_does_not_lose_the_mayday(attack, monkeypatch, caplog):
    def fail(*_):
        raise RuntimeError("A fault")

    monkeypatch.setattr("incidents.alarms.maydays.going_by", fail)

    attack.mayday(call_sign="E2", position="Attic")

    assert attack.sounding() == [("mayday", 1)] and "A fault" in caplog.text
    assert attack.one("mayday")["unread"] == "call_sign: E2\nposition: Attic"


def test_a_blank_in_the_call_does_not_wipe_out_what_the_board_knew(attack):
    mayday = attack.mayday("E2", position="", who="")

    assert details(attack, mayday, "position") == ["Second floor"]


def test_low_air_with_no_figure_is_kept_with_its_time(attack):
    reported = attack.tell("crew.report", "E2", low_air=True)["occurred_at"]

    assert details(attack, attack.mayday("E2"), "air", "air_at") == [None, reported]


@pytest.mark.parametrize(
    ("lost", "shown"), [((), ["Kitchen", 15]), (("Pruitt",), ["Second floor", 55])]
)
def test_a_crews_report_reaches_its_mayday_only_if_it_comes_from_those_lost(attack, lost, shown):
    mayday = attack.mayday("E2", *lost)

    attack.tell("crew.report", "E2", position="Kitchen", air=15)

    assert details(attack, mayday, "position", "air") == shown
