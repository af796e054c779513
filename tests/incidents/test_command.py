"""Establishing command, its name, what it declares, and its end."""

from tests.support.api import problem
from tests.support.fireground import Fireground


def test_the_initial_report_is_read_back_as_it_would_be_said(house):
    entry = house.establish(
        "E1",
        scene="two-story house",
        conditions="smoke showing",
        actions="attacking with a hand line",
        water="hydrant at Oak and 3rd",
        safety="wires down",
        strategy="offensive",
        mode="mobile",
        accountability="E1",
    )

    assert entry["summary"] == (
        "E1 is on scene of a two-story house with smoke showing. We are attacking with a hand "
        "line. Water supply: hydrant at Oak and 3rd. Strategy is offensive. Safety: wires down. "
        "E1 is Oak Street Command, in fast attack mode. Accountability is at E1."
    )
    assert house.unit("E1")["task"] == "Attacking with a hand line"


def test_the_follow_up_report_must_say_something(working):
    entry = working.do("command.follow_up", conditions="no basement", resources="hold")

    assert entry["summary"] == "Oak Street Command, follow-up. No basement. Holding all units."
    working.refused("command.follow_up", 400)


def test_command_is_expected_from_the_third_company_until_someone_takes_it(house):
    house.arrive("E1", "E2", "L1")
    assert house.said("command-expected") == [
        "3 or more companies are on scene, and nobody has command."
    ]

    house.establish("E1")

    assert house.notices() == []


def test_chiefs_crews_en_route_and_split_parts_do_not_make_command_expected(house):
    engine, *_ = house.arrive("E1", "E2", "BC1")
    house.dispatch("E3")
    house.do("unit.split", id=engine, personnel=2)

    assert house.notices("command-expected") == []


def test_there_is_never_a_second_commander(working):
    assert working.refused("command.establish", call_sign="BC1").rule == "one-command"
    assert working.refused("position.fill", role="commander", officer="Ng").rule == "one-command"


def test_command_is_never_left_empty(house, county):
    arrival = house.do("unit.check_in", call_sign="E1")
    house.establish("E1")
    engine = house.unit("E1")["id"]

    refusals = [
        house.refused("position.vacate", id=house.staff("commander")["id"]),
        house.refused("unit.release", id=engine),
        problem(house.send("unit.set_status", id=engine, status="en_route"), 409),
        house.refused("unit.move", id=engine, to=county.open("Crash").id),
        house.refused("entry.undo", seq=arrival["seq"]),
    ]

    assert {each.rule for each in refusals} == {"one-command"}


def test_a_commander_may_have_a_deputy_and_command_may_be_taken_up_again(working):
    working.do("position.fill", role="commander", rank="deputy", officer="Chief Ng")
    working.do("command.terminate")
    assert working.refused("command.declare_strategy", strategy="defensive").rule == "no-command"

    working.establish("BC1")

    assert (working.in_command(), working.one("command")["name"]) == ("BC1", "Oak Street Command")
    assert working.notices() == []


def test_a_change_of_name_stays_flagged_until_it_is_explained(working):
    working.do("command.edit", name="Elm")
    (notice,) = working.notices("command-name")
    assert notice["text"] == "Oak Street Command changed its name to Elm Command."
    assert working.refused("notice.dismiss", id=notice["id"]).rule == "command-name"

    working.do("notice.explain", id=notice["id"], reason="Wrong street")

    assert (working.notices(), working.one("notice", rule="command-name")["reason"]) == (
        [],
        "Wrong street",
    )


def test_a_reason_may_come_with_the_action(working):
    working.do("command.edit", name="Elm", meta={"reason": "Wrong street"})

    assert (working.notices(), working.one("notice", rule="command-name")["reason"]) == (
        [],
        "Wrong street",
    )


def test_a_name_that_another_incident_has_is_flagged_and_a_distinct_one_is_suggested(
    working, county
):
    second = Fireground.open(county, address="90 Oak Street")
    second.establish("E2", name="oak street")
    (notice,) = second.notices("command-name")
    assert notice["suggestion"] == "90 Oak Street Command"
    assert second.notices(by=county.police) == []

    second.do("command.edit", name=notice["suggestion"])

    assert second.notices() == []


def test_a_name_is_free_of_clashes_by_default_and_once_its_command_has_ended(working, county):
    second, third = (Fireground.open(county, address=f"{n} Oak Street") for n in (90, 99))
    second.establish("E2")
    working.do("command.terminate")
    third.establish("E3", name="Oak Street")
    third.do("command.edit", name="Oak Street Command", post="Front lawn")

    assert second.one("command")["name"] == "90 Oak Street Command"
    assert second.notices() == third.notices() == []


def test_a_benchmark_is_reached_once_in_each_place_until_it_is_withdrawn(working):
    floor = working.add("division", "Division 2")
    inside = working.do("benchmark.mark", kind="all_clear", element=floor)
    whole = working.make("benchmark.mark", kind="all_clear")

    assert inside["summary"] == "All clear in Division 2"
    assert working.refused("benchmark.mark", kind="all_clear").conflict == "already-marked"
    working.do("benchmark.withdraw", id=whole["id"])
    working.do("element.remove", id=floor)
    assert working.one("benchmark")["former_element"] == "Division 2"
    assert working.do("benchmark.mark", kind="all_clear")["summary"] == "All clear"


def test_terminating_with_units_at_work_asks_for_a_reason(working):
    working.arrive("E2", "L1", task="Overhaul")

    working.do("command.terminate")

    assert working.said("terminate-clear") == [
        "Command was terminated with E2 and L1 still assigned."
    ]


def test_closing_terminates_command_and_its_reason_can_still_be_given(working):
    working.arrive("E2", task="Overhaul")

    working.do("incident.close")

    assert working.one("command")["terminated_at"]
    working.do("notice.explain", id=working.notice()["id"], reason="Left as a fire watch")
    assert working.notices() == []


def test_terminating_with_only_the_command_post_at_work_asks_nothing(working):
    working.transfer("BC1")
    working.do("position.fill", role="safety_officer", call_sign="BC2")

    working.do("command.terminate")

    assert working.notices() == []
    assert [each for each in working.records("position") if each["since"]] == []
    assert {unit["status"] for unit in working.records("unit")} == {"available"}
