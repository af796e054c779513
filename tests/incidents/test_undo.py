"""Undo and preview, of every action."""

from macs.journal.models import Timer
from macs.journal.registry import ACTIONS
from tests.support.api import ok, problem
from tests.support.bodies import good_bodies
from tests.support.fireground import BRIEFING


def board(fire):
    """What is owed and comes back is asked for afresh, so it is compared by what it asks."""
    asks = {"notice": "text", "acknowledgement": "subject", "par_call": "answered_at"}
    records = fire.picture().records
    owed = {
        (kind, each[asks[kind]], each.get("subject", id_))
        for (kind, id_), each in records.items()
        if kind in asks
    }
    return {key: each for key, each in records.items() if key[0] not in asks}, owed


def test_each_undoable_action_is_undone_and_redone_exactly(house):
    for bodies in good_bodies(house):
        before = board(house)
        for name in (name for name in bodies if ACTIONS[name].undoable and name != "entry.undo"):
            done, after = house.do(name, **bodies[name]), board(house)
            undone = house.undo(done)
            assert board(house) == before != after, name
            redone = house.undo(undone)
            assert board(house) == after, name
            house.undo(redone)


def test_a_transfer_or_a_report_is_corrected_and_never_undone(working):
    for entry in (working.transfer("BC1"), working.do("command.report_progress")):
        assert working.refused("entry.undo", seq=entry["seq"]).rule == "not-undoable"


def test_undoing_a_leaders_move_gives_them_their_position_again(working):
    division = working.add("division", led_by="E2")

    working.undo(working.do("unit.assign", id=working.unit("E2")["id"], element=None))

    assert working.leader(division)["call_sign"] == "E2"


def test_a_position_is_not_given_back_to_an_officer_who_has_left(working):
    division = working.add("division", led_by="BC1")
    vacated = working.do("position.vacate", id=working.leader(division)["id"])

    working.do("unit.release", id=working.unit("BC1")["id"])

    assert working.refused("entry.undo", seq=vacated["seq"]).conflict == "overtaken"


def test_an_element_comes_back_with_its_leader_its_benchmarks_and_its_transfers(working):
    division = working.add("division")
    working.do("position.fill", element=division, officer="Ng")
    position, gaps = working.leader(division)["id"], {**BRIEFING, "needs": ""}
    working.do("transfer.offer", position=position, officer="Orr", arrived=True, briefing=gaps)
    working.do("benchmark.mark", kind="all_clear", element=division)
    before = board(working)

    working.undo(working.do("element.remove", id=division))

    assert board(working) == before


def test_an_element_that_has_been_built_on_cannot_be_undone(working):
    added = working.do("element.add", role="division")
    working.arrive("E2", element=working.element("Division A")["id"])

    assert working.refused("entry.undo", seq=added["seq"]).conflict == "overtaken"


def preview(fire, action, **body):
    return fire.commander.post(f"{fire.path}actions/{action}/?preview=true", json=body)


def test_a_preview_of_any_action_keeps_nothing(house):
    refused = set()

    for bodies in good_bodies(house):
        before = house.snapshot(), list(Timer.objects.values())
        refused |= {name for name in bodies if not preview(house, name, **bodies[name]).is_success}
        assert (house.snapshot(), list(Timer.objects.values())) == before

    assert refused == {"incident.reopen", "command.establish"}


def test_a_preview_answers_as_the_action_then_does(house):
    report = {"call_sign": "E1", "scene": "apartment", "conditions": "nothing showing"}

    read_back = ok(preview(house, "command.establish", **report))
    entry = house.do("command.establish", **report)

    assert (read_back["seq"], read_back["summary"]) == (entry["seq"], entry["summary"])
    assert problem(preview(house, "command.establish", **report), 409).rule == "one-command"
