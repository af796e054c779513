"""`passport`: a point of entry holds the names of exactly those inside."""

from tests.support.fireground import ago
from tests.support.hazard_zone import E2_CREW


def test_a_crew_arrives_with_its_rosters_names_or_else_as_a_head_count(zone):
    assert (zone.names("E2"), zone.names("E1")) == (E2_CREW, [""] * 4)
    assert (zone.passport("E2")["crew"], zone.inside()) == (4, {})


def test_a_crew_smaller_than_its_roster_is_given_no_names_by_guesswork(zone):
    zone.tell("unit.release", "E2")

    zone.arrive("E2", personnel=3)

    assert zone.names("E2") == [""] * 3


def test_each_point_holds_exactly_those_who_went_in_there_and_are_still_inside(zone):
    front, rear = zone.point("Side A"), zone.point("Side C")

    first = zone.enter("E2", "Okafor", "Pruitt", point=front)
    zone.enter("E2", point=rear)
    assert zone.passport("E2")["entered_at"] == first["occurred_at"]
    said = zone.exit("E2", "Pruitt")["summary"]

    assert (zone.held_at(front), zone.held_at(rear)) == ({"Okafor"}, {"Quintero", "Rasmussen"})
    assert said == "E2 out, 1 of 4. 3 still inside"


def test_the_first_entry_sets_up_a_point_where_command_said_and_a_second_must_be_chosen(zone):
    zone.do("command.edit", accountability="the lobby")

    assert zone.enter("E1")["summary"] == "E1 in at The lobby, 4 members"
    zone.point("Side C")

    assert "The lobby or Side C" in zone.refuses("crew.enter", "L1", 400).detail
    assert zone.refused("entry_point.add", name="side c").conflict == "name-taken"


def test_a_number_alone_never_picks_among_people_with_names(zone):
    refusal = zone.refuses("crew.enter", "E2", 400, count=2)
    zone.enter("E2")

    assert "Okafor, Pruitt, Quintero or Rasmussen" in refusal.detail
    zone.refuses("crew.exit", "E2", 400, count=3)
    zone.refuses("unit.split", "E2", 400, personnel=2)


def test_more_going_in_than_were_counted_raises_the_head_count(zone):
    zone.enter("E1", count=5)

    assert (zone.inside(), zone.unit("E1")["personnel"]) == ({"E1": 5}, 5)


def test_a_crew_that_went_in_uncounted_is_all_inside_once_it_is_counted(zone):
    zone.arrive("E3", element=zone.division)
    entry = zone.enter("E3")
    assert entry["summary"] == "E3 in at Side A, not counted"
    assert zone.flagged("crew-of-two") == {"E3": "Entered with no head count."}
    assert zone.refuses("crew.exit", "E3", count=1).conflict == "uncounted"

    zone.tell("unit.edit", "E3", personnel=3)

    assert [each["entered_at"] for each in zone.crew("E3")] == [entry["occurred_at"]] * 3


def test_nobody_goes_in_twice_or_comes_out_without_going_in(zone):
    zone.enter("E2", "Okafor", "Pruitt")

    twice = zone.refuses("crew.enter", "E2", members=zone.members("Pruitt", "Quintero"))
    never = zone.refuses("crew.exit", "E2", members=zone.members("Pruitt", "Quintero"))

    assert (twice.conflict, never.conflict) == ("already-inside", "not-inside")
    assert zone.refuses("crew.exit", "E1").conflict == "not-inside"
    zone.refuses("crew.exit", "E1", 400, members=zone.members("Pruitt"))


def test_an_exit_that_is_entered_late_does_not_bring_out_a_crew_that_has_gone_back_in(zone):
    zone.enter("E1", meta=ago(2))

    assert zone.refuses("crew.exit", "E1", meta=ago(5)).conflict == "overtaken"


def test_an_exit_by_count_leaves_the_longest_clock_running(zone):
    first = zone.enter("E1", count=2, meta=ago(12))
    zone.enter("E1", count=2)

    zone.exit("E1", count=2)

    assert zone.passport("E1")["entered_at"] == first["occurred_at"]


def test_a_crew_that_comes_out_elsewhere_is_struck_off_where_it_went_in(zone):
    front, rear = zone.point("Side A"), zone.point("Side C")
    zone.enter("E1", point=front)
    zone.enter("E2", point=front)

    zone.exit("E1", point=front)
    zone.exit("E2", point=rear)

    assert zone.held_at(front) == zone.held_at(rear) == set()
    assert zone.flagged("passport") == {
        "E2": "Came out at Side C, and no longer counts as inside at Side A."
    }


def test_a_make_up_passport_lasts_for_one_entry(zone):
    said = zone.enter("E1", make_up=True)["summary"]
    assert said.endswith("on a make-up passport") and zone.passport("E1")["make_up"]

    zone.exit("E1")
    zone.enter("E1")

    assert not zone.passport("E1")["make_up"]


def test_a_crew_that_splits_inside_keeps_its_clock_and_its_air_on_both_passports(zone):
    entry = zone.enter("E2", meta=ago(5))
    zone.tell("crew.report", "E2", air=70)

    zone.tell("unit.split", "E2", members=zone.members("Quintero", "Rasmussen"))

    part = zone.passport("E2 B")
    assert (zone.names("E2"), zone.names("E2 B")) == (E2_CREW[:2], E2_CREW[2:])
    assert zone.inside() == {"E2": 2, "E2 B": 2}
    assert (part["entered_at"], part["air"], part["cycles"]) == (entry["occurred_at"], 70, 1)


def test_a_part_that_rejoins_stays_inside_and_brings_its_lower_air(zone):
    zone.tell("unit.split", "E2", members=zone.members("Quintero", "Rasmussen"))
    zone.enter("E2 B")
    zone.tell("crew.report", "E2 B", air=25)
    zone.tell("crew.report", "E2", air=90)

    zone.tell("unit.rejoin", "E2 B")

    assert (zone.names("E2"), zone.inside()) == (E2_CREW, {"E2": 2})
    assert (zone.passport("E2")["air"], zone.passport("E2")["low_air"]) == (25, True)


def test_a_member_who_joins_another_crew_inside_is_on_one_passport_with_their_own_clock(zone):
    entry = zone.enter("E2", meta=ago(5))
    zone.enter("E1")

    said = zone.lend("E2", "Pruitt", to="E1")["summary"]

    assert (said, zone.inside()) == ("Pruitt moved from E2 to E1", {"E1": 5, "E2": 3})
    assert (zone.unit("E1")["personnel"], zone.unit("E2")["personnel"]) == (5, 3)
    assert zone.passport("E1")["entered_at"] == entry["occurred_at"]


def test_a_member_who_is_low_on_air_stays_so_in_the_crew_that_they_join(zone):
    zone.enter("E2")
    zone.enter("E1")
    zone.tell("crew.report", "E1", air=90)
    zone.tell("crew.report", "E2", air=20)

    zone.lend("E2", to="E1")

    assert (zone.passport("E1")["air"], zone.passport("E1")["low_air"]) == (20, True)
    assert zone.flagged("rehab-due") == {"E1": "Is low on air. Bring it out."}


def test_a_crew_is_named_and_changed_while_part_of_it_is_inside(zone):
    zone.enter("E1", count=2)
    crew = zone.crew("E1")
    names = [{"id": each["id"], "name": name} for each, name in zip(crew, "WX", strict=False)]

    entry = zone.tell("crew.change", "E1", names=names, leave=[crew[3]["id"]], join=["Y", "Z"])

    assert entry["summary"] == (
        "E1 has a crew of 5: named W and X; joined by Y and Z; left by 1 member"
    )
    assert zone.held_at(zone.one("entry_point")["id"]) == {"W", "X"}
    assert zone.unit("E1")["personnel"] == len(zone.crew("E1")) == 5


def test_a_lower_head_count_does_not_guess_which_named_member_has_gone(zone):
    assert zone.refuses("unit.edit", "E2", personnel=3).rule == "passport"

    zone.tell("unit.edit", "E1", personnel=3)

    assert len(zone.crew("E1")) == 3


def test_each_entry_is_a_work_cycle_and_only_a_wholly_new_crew_starts_afresh(zone):
    for _ in range(2):
        zone.enter("E2", "Okafor", "Pruitt")
        zone.enter("E2")
        zone.exit("E2")

    zone.tell("crew.change", "E2", leave=zone.members("Okafor"), join=["Sato"])
    assert zone.passport("E2")["cycles"] == 2
    zone.tell("crew.change", "E2", leave=zone.members("Sato", *E2_CREW[1:]), join=["Tran", "Udo"])

    assert (zone.passport("E2")["cycles"], zone.names("E2")) == (0, ["Tran", "Udo"])


def test_a_late_report_of_air_never_replaces_a_newer_one(zone):
    zone.enter("E1", meta=ago(10))
    newer = zone.tell("crew.report", "E1", air=30, position="Second floor")

    zone.tell("crew.report", "E1", air=80, meta=ago(5))

    passport = zone.passport("E1")
    assert newer["summary"] == "E1 reports LOW AIR 30%, position: Second floor"
    assert (passport["air"], passport["air_at"]) == (30, newer["occurred_at"])


def test_a_mistaken_exit_is_undone_with_the_clock_that_the_crew_had(zone):
    entry = zone.enter("E2", meta=ago(9))
    zone.tell("crew.report", "E2", position="Attic")

    zone.undo(zone.exit("E2"))

    passport = zone.passport("E2")
    assert (passport["inside"], passport["position"]) == (4, "Attic")
    assert passport["entered_at"] == entry["occurred_at"]


def test_an_old_entry_cannot_be_undone_to_bring_out_a_crew_that_went_in_again(zone):
    first = zone.enter("E1")
    zone.exit("E1")
    second = zone.enter("E1")

    assert zone.refused("entry.undo", seq=first["seq"]).conflict == "overtaken"
    zone.undo(second)

    assert (zone.inside(), zone.passport("E1")["cycles"]) == ({}, 1)


def test_a_crew_takes_its_present_names_to_another_incident(zone, county):
    other = county.open("Other")
    zone.tell("crew.change", "E2", leave=zone.members("Okafor"), join=["Sato"])

    zone.tell("unit.move", "E2", to=other.id)

    assert {each["name"] for each in other.records("crew_member")} == {"Sato", *E2_CREW[1:]}
    assert zone.crew("E2") == []
