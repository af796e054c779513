"""`par-rolls-up`: who a PAR waits for, and what becomes of that as the board changes under it."""

import pytest

from tests.support.fireground import ago

EVERYONE = {"BC1", "E1", "E2", "L1"}


@pytest.fixture
def roll(zone):
    """A PAR has just been called."""
    zone.do("par.start")
    return zone


def call_of(fire, call_sign):
    return fire.one("par_call", id=fire.id_of(call_sign))


def test_a_par_calls_every_agencys_units_on_scene_and_none_on_its_way(zone):
    zone.arrive("M1", agency="HEALTH", element=zone.add("staging"))
    zone.dispatch("E3")

    entry = zone.do("par.start")

    assert (entry["summary"], zone.silent()) == (
        "Oak Street Command calls PAR 1",
        {*EVERYONE, "M1"},
    )


def test_a_par_is_complete_with_its_last_answer_and_a_progress_report_is_then_due(roll):
    roll.answer("BC1", "E1", "L1")
    assert (roll.par()["status"], roll.notices("progress-report")) == ("open", [])

    entry = roll.answer("E2")

    assert entry["summary"] == "PAR 1: E2 accounted for. PAR complete"
    assert (roll.par()["status"], roll.par()["called"]) == ("complete", 4)
    assert len(roll.notices("progress-report")) == 1


def test_an_element_answers_for_the_crews_in_it_and_below_it_and_no_others(roll):
    branch = roll.add("branch")
    roll.do("element.move", id=roll.division, parent=branch)

    roll.answer(element=branch)

    assert roll.silent() == {"BC1", "L1"}
    assert roll.refused("par.answer", **roll.answering("E1")).conflict == "already-answered"


def test_an_elements_answer_does_not_cover_a_crew_that_came_to_it_afterwards(roll, clock):
    spoken = clock.meta()
    roll.tell("unit.assign", "L1", element=roll.division)

    roll.answer(element=roll.division, meta=spoken)

    assert roll.silent() == {"BC1", "L1"}


def test_an_answer_from_before_the_call_does_not_count(roll):
    refusal = roll.refused("par.answer", **roll.answering("E1"), meta=ago(1))

    assert refusal.conflict == "too-early"


def test_a_par_and_its_answers_may_be_entered_late(zone):
    zone.do("par.start", meta=ago(3))

    zone.answer(*EVERYONE, meta=ago(2))

    assert zone.par()["status"] == "complete"


def test_a_unit_that_arrives_is_called_from_its_arrival(roll):
    roll.dispatch("E3")
    assert roll.silent() == EVERYONE

    arrival = roll.do("unit.check_in", call_sign="E3")
    roll.answer(*EVERYONE)

    assert (roll.par()["status"], roll.silent()) == ("open", {"E3"})
    assert call_of(roll, "E3")["waiting_since"] == arrival["occurred_at"]


def test_a_unit_whose_check_in_is_undone_is_waited_for_no_longer(roll):
    arrival = roll.do("unit.check_in", call_sign="E3", personnel=3)
    roll.answer(*EVERYONE)

    roll.undo(arrival)

    assert (roll.par()["status"], roll.par()["called"]) == ("complete", 4)


def test_a_unit_that_moves_keeps_its_answer_or_its_silence(roll):
    roll.answer(element=roll.roof)

    roll.tell("unit.assign", "L1", element=roll.division)
    roll.tell("unit.assign", "E1", element=roll.roof)

    assert roll.silent() == {"BC1", "E1", "E2"}


def test_a_unit_that_is_released_must_still_answer(roll):
    roll.answer("BC1", "E2", "L1")

    roll.tell("unit.release", "E1")
    assert (roll.par()["status"], roll.silent()) == ("open", {"E1"})
    roll.answer("E1")

    assert roll.par()["status"] == "complete"


def test_a_unit_that_answered_left_and_came_back_is_called_again(roll):
    roll.answer("E1")
    roll.tell("unit.release", "E1")
    assert "E1" not in roll.silent()

    roll.arrive("E1", personnel=4)

    assert "E1" in roll.silent()


@pytest.mark.parametrize("personnel", [4, None])
def test_both_parts_of_a_silent_company_must_answer(roll, personnel):
    roll.arrive("E3", **({"personnel": personnel} if personnel else {}))
    roll.tell("unit.split", "E3", personnel=2)

    roll.answer("E3", *EVERYONE)

    assert (roll.par()["status"], roll.silent()) == ("open", {"E3 B"})


def test_a_silent_part_that_rejoins_has_its_company_called_again(roll):
    roll.tell("unit.split", "E1", personnel=2)
    roll.answer(*EVERYONE)

    roll.tell("unit.rejoin", "E1 B")

    assert (roll.par()["status"], roll.silent()) == ("open", {"E1"})


def test_a_crew_is_called_again_for_a_newcomer_whom_nobody_has_answered_for(roll):
    roll.answer("E1", "L1")

    roll.lend("L1", to="E1", count=1)
    assert roll.silent() == {"BC1", "E2"}
    roll.lend("E2", "Pruitt", to="E1")
    roll.tell("crew.change", "L1", join=["Sato"])

    assert roll.silent() == EVERYONE


def test_an_answer_that_was_given_before_a_newcomer_joined_does_not_cover_them(roll, clock):
    spoken = clock.meta()
    roll.lend("E2", "Pruitt", to="E1")

    assert roll.refused("par.answer", **roll.answering("E1"), meta=spoken).conflict == "too-early"


def test_a_second_trigger_calls_everyone_afresh_and_the_silent_keep_their_wait(roll):
    first, late = roll.par(), roll.answering("E2")
    roll.answer("E1", "BC1")
    roll.tell("unit.release", "L1")

    roll.do("alarm.emergency_traffic", hazardous_event=True)

    was = roll.one("par", id=first["id"])
    assert (was["status"], was["silent"], roll.silent()) == ("superseded", ["E2", "L1"], EVERYONE)
    assert call_of(roll, "E2")["waiting_since"] == first["started_at"]
    assert call_of(roll, "E1")["waiting_since"] == roll.par()["started_at"]
    assert roll.refused("par.answer", **late).conflict == "par-ended"


def test_a_par_of_one_element_calls_neither_the_others_nor_an_arrival(zone):
    zone.do("par.start", element=zone.division)
    zone.arrive("E3")
    assert (zone.par()["whole"], zone.silent()) == (False, {"E1", "E2"})

    zone.answer(element=zone.division)

    assert (zone.par()["status"], zone.notices("progress-report")) == ("complete", [])


def test_a_par_of_one_element_follows_someone_who_moves_to_a_crew_outside_it(zone):
    zone.do("par.start", element=zone.division)

    zone.lend("E2", "Pruitt", to="L1")

    assert zone.silent() == {"E1", "E2", "L1"}


def test_a_mistaken_answer_is_undone_even_if_it_completed_the_par(roll):
    roll.answer("BC1", "E1", "L1")

    roll.undo(roll.answer("E2"))

    assert (roll.par()["status"], roll.silent()) == ("open", {"E2"})
    assert roll.notices("progress-report") == []


def test_undoing_an_answer_calls_the_crew_that_its_members_have_joined_since(roll):
    mistake = roll.answer("E2")
    roll.answer("E1")
    roll.lend("E2", "Pruitt", to="E1")

    roll.undo(mistake)

    assert roll.silent() == EVERYONE


def test_an_early_answer_cannot_be_undone_out_of_a_par_that_has_ended(roll):
    first = roll.answer("E1")
    roll.answer("BC1", "L1", "E2")

    assert roll.refused("entry.undo", seq=first["seq"]).conflict == "overtaken"


def test_terminating_command_names_whoever_has_not_answered(roll):
    roll.answer("BC1", "E1", "L1")

    roll.do("command.terminate")

    flags = [each["text"] for each in roll.records("notice") if each["strength"] == "reason"]
    assert "Command was terminated with its PAR still waiting for E2." in flags
    assert roll.par()["status"] == "abandoned"
