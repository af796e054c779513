"""The rules about going in, which flag a crew and never keep it off the board, and about ending."""

import pytest

from tests.support.api import ok
from tests.support.hazard_zone import HazardZone

RULES = ("crew-of-two", "no-freelancing", "two-in-two-out")


@pytest.fixture
def first_in(county):
    """E1 has command and a task, and is the only unit on scene."""
    fire = HazardZone.open(county)
    fire.arrive("E1", personnel=4, task="Fire attack")
    fire.establish("E1", strategy="offensive")
    return fire


def test_a_whole_crew_with_an_assignment_and_others_outside_breaks_no_rule(zone):
    entry = zone.enter("E1")

    assert entry["summary"] == "E1 in at Side A, 4 members"
    assert [zone.flagged(rule) for rule in RULES] == [{}, {}, {}]


@pytest.mark.parametrize(
    ("how", "text", "inside"),
    [
        ({"count": 1}, "Entered with no partner.", 1),
        ({"leader": False, "radio": False}, "Entered with no leader and with no radio.", 4),
    ],
)
def test_a_crew_that_is_short_of_something_is_flagged_and_still_counted(zone, how, text, inside):
    zone.enter("E1", **how)

    assert (zone.flagged("crew-of-two"), zone.inside()) == ({"E1": text}, {"E1": inside})


def test_a_flag_stays_after_the_crew_is_out_until_someone_gives_a_reason(zone):
    zone.enter("E1", radio=False)
    zone.exit("E1")
    (flag,) = zone.notices("crew-of-two")

    assert zone.refused("notice.dismiss", id=flag["id"]).rule == "crew-of-two"
    zone.do("notice.explain", id=flag["id"], reason="Its battery failed")
    zone.enter("L1", radio=False, meta={"reason": "In sight of the door"})

    assert zone.flagged("crew-of-two") == {}


def test_a_supervisor_inside_needs_a_partner_and_is_flagged_when_the_partner_leaves(zone):
    zone.arrive("BC2", element=zone.division, personnel=1)
    zone.enter("E1")
    zone.enter("BC2", partner=zone.id_of("E1"))
    assert zone.flagged("crew-of-two") == {}

    zone.exit("E1")

    assert zone.flagged("crew-of-two") == {"BC2": "Has one member left alone inside."}


@pytest.mark.parametrize("by", ["exit", "split", "move"])
def test_a_member_whom_the_rest_leave_alone_inside_is_flagged(zone, by):
    zone.enter("E1")
    zone.enter("L1")
    zone.exit("E1", count=1)
    assert zone.flagged("crew-of-two") == {}

    if by == "exit":
        zone.exit("E1", count=2)
    elif by == "split":
        zone.tell("unit.split", "E1", personnel=3)
    else:
        zone.lend("E1", to="L1", count=3)

    assert zone.flagged("crew-of-two") == {"E1": "Has one member left alone inside."}


def test_a_crew_that_goes_in_from_staging_is_freelancing_and_no_longer_available(zone):
    zone.arrive("E3", element=zone.add("staging"), personnel=3)

    zone.enter("E3")

    assert "no assignment" in zone.flagged("no-freelancing")["E3"]
    assert (zone.unit("E3")["status"], zone.unit("E3")["element"]) == ("assigned", None)


def test_a_crew_with_a_task_has_a_supervisor_only_once_somebody_has_command(county):
    fire = HazardZone.open(county)
    fire.arrive("E1", "E2", "E3", personnel=3, task="Search")

    fire.enter("E1")
    fire.establish("E3")
    fire.enter("E2")

    assert fire.flagged("no-freelancing") == {
        "E1": "Entered with no supervisor: nobody has command."
    }


def test_a_crew_that_goes_in_while_shown_en_route_has_arrived(zone):
    zone.dispatch("E3", personnel=3, element=zone.division)

    zone.enter("E3")

    assert (zone.inside(), zone.unit("E3")["status"]) == ({"E3": 3}, "assigned")
    assert zone.unit("E3")["checked_in_at"]


@pytest.mark.parametrize(
    ("going", "flags"),
    [
        (2, {}),
        (3, {"E1": "Entered first with only one standing by outside."}),
        (4, {"E1": "Entered first with nobody standing by outside."}),
    ],
)
def test_two_stand_by_outside_for_the_first_entry(first_in, going, flags):
    first_in.enter("E1", count=going)

    assert first_in.flagged("two-in-two-out") == flags


def test_neither_an_ambulance_nor_a_crew_on_its_way_counts_as_standing_by(first_in):
    first_in.arrive("M1", personnel=2)
    first_in.dispatch("E2", personnel=4)

    first_in.enter("E1")

    assert list(first_in.flagged("two-in-two-out")) == ["E1"]


def test_only_the_first_entry_is_held_to_two_out(first_in):
    first_in.enter("E1", count=2)

    first_in.enter("E1")

    assert (first_in.flagged("two-in-two-out"), first_in.inside()) == ({}, {"E1": 4})


def test_entering_for_a_life_at_risk_is_announced_and_needs_no_reason(first_in):
    entry = first_in.enter("E1", life_at_risk=True)

    (notice,) = first_in.notices("two-in-two-out")
    assert notice["strength"] == "do" and "because a life is at risk" in notice["text"]
    assert entry["summary"].endswith("with a life at risk")


@pytest.mark.parametrize("ending", ["command.terminate", "incident.close"])
def test_nothing_ends_until_the_last_person_is_out(zone, ending):
    zone.enter("E1")
    zone.exit("E1", count=3)

    refusal = zone.refused(ending)
    assert (refusal.rule, refusal.detail[:26]) == ("everyone-out", "E1 still has people inside")

    zone.exit("E1")
    zone.do(ending)
    assert zone.one("command")["terminated_at"]


def test_an_agency_stays_while_its_own_people_are_inside(zone):
    zone.arrive("M1", agency="HEALTH", element=zone.division, personnel=2)
    zone.enter("M1")

    assert zone.refused("agency.remove", agency="HEALTH").rule == "everyone-out"
    zone.do("agency.remove", agency="PD")
    zone.exit("M1")
    zone.do("agency.remove", agency="HEALTH")

    assert [each["agency"] for each in zone.records("participant")] == ["FD"]


def test_nothing_takes_someone_who_is_inside_off_the_board(zone, county):
    elsewhere, side = county.open("Other"), zone.point("Side C")
    zone.enter("E1")
    one = zone.crew("E1")[0]["id"]

    refusals = [
        zone.refuses("unit.release", "E1"),
        zone.refuses("unit.move", "E1", to=elsewhere.id),
        zone.refuses("unit.edit", "E1", personnel=3),
        zone.refuses("unit.edit", "E1", personnel=None),
        zone.refuses("crew.change", "E1", leave=[one]),
        zone.refused("entry_point.remove", id=side),
    ]
    en_route = zone.send("unit.set_status", id=zone.id_of("E1"), status="en_route")

    assert {each.rule for each in refusals} == {en_route.json()["rule"]} == {"everyone-out"}


def test_a_check_in_cannot_be_undone_from_under_a_crew_that_has_gone_in(zone):
    arrival = zone.do("unit.check_in", call_sign="E3", element=zone.roof, personnel=3)
    zone.enter("E3")

    zone.refused("entry.undo", seq=arrival["seq"])

    assert zone.inside() == {"E3": 3}


def test_an_agency_that_is_not_taking_part_cannot_recall_a_crew_that_is_inside(zone, county):
    zone.arrive("T1", agency="PW", element=zone.division, personnel=2)
    zone.enter("T1")
    flood = county.open("Flood", by=county.works)

    assert flood.send("unit.check_in", call_sign="T1").json()["rule"] == "everyone-out"
    zone.exit("T1")
    ok(flood.send("unit.check_in", call_sign="T1"))

    assert zone.unit("T1")["status"] == "released"


def test_a_flag_goes_with_a_mistaken_entry_and_returns_if_that_is_redone(zone):
    entry = zone.enter("E2", "Okafor")
    flagged = zone.flagged("crew-of-two")

    undone = zone.undo(entry)
    assert zone.flagged("crew-of-two") == {}
    zone.undo(undone)

    assert zone.flagged("crew-of-two") == flagged != {}
