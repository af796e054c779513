"""`rit-in-place`, `rehab-due` and `safety-officer`, and the safety message."""

import pytest

from tests.support.fireground import Fireground
from tests.support.hazard_zone import HazardZone

NO_TEAM = "Crews are inside, and no rapid intervention team is standing by."
TIRED = "Has worked past the limit, and is due for rehab."


def alone(county, **body):
    """An incident of one agency, under command."""
    opened = county.open(**{"type": "structure_fire", **body})
    fire = Fireground(county, opened.id, opened.commander)
    fire.establish("BC1")
    return fire


def test_a_team_is_wanted_only_while_crews_are_inside_without_one(zone):
    assert zone.said("rit-in-place") == []
    zone.enter("E1")
    assert zone.said("rit-in-place") == [NO_TEAM]

    zone.tell("rit.assign", "L1")
    assert (zone.said("rit-in-place"), zone.passport("L1")["rit"]) == ([], "ready")
    zone.tell("unit.set_task", "L1", task="Ventilate")
    assert zone.said("rit-in-place") == [NO_TEAM]
    zone.exit("E1")

    assert zone.said("rit-in-place") == []


def test_neither_one_person_nor_a_crew_inside_nor_one_on_its_way_is_a_team(zone):
    zone.enter("E1")
    zone.arrive("BC2", personnel=1, task="RIT")
    zone.dispatch("E4", personnel=4, due=4)

    assert zone.refuses("rit.assign", "E1").conflict == "already-inside"
    assert zone.said("rit-in-place") == [NO_TEAM]
    zone.arrive("E4")  # The fourth engine's standing assignment.
    assert zone.said("rit-in-place") == []


def test_a_team_that_goes_in_is_committed(zone):
    zone.tell("rit.assign", "L1")

    zone.enter("L1")

    assert zone.passport("L1")["rit"] == "committed"
    assert "not replaced" in zone.said("rit-in-place")[0]


@pytest.mark.parametrize(("profile", "uncovered"), [("nims", 0), ("albuquerque", 1)])
def test_a_profile_may_want_a_team_at_each_point_of_entry(county, profile, uncovered):
    fire = HazardZone.at_work(county, profile)
    front, rear = fire.point("North"), fire.point("South")
    fire.tell("rit.assign", "L1", point=front)
    fire.enter("E1", point=front)
    assert fire.said("rit-in-place") == []

    fire.enter("E2", point=rear)

    assert [each["subject"] for each in fire.notices("rit-in-place")] == [rear] * uncovered


def test_a_working_crew_is_due_for_rehab_at_the_limit_and_a_waiting_one_is_not(zone, clock):
    zone.tell("rit.assign", "L1")
    zone.tell("unit.assign", "E2", element=zone.add("staging"))
    clock.passes(39)
    assert zone.flagged("rehab-due") == {}

    clock.passes(1)

    assert zone.flagged("rehab-due") == {"E1": TIRED}
    assert zone.summaries().count("E1 is due for rehab") == 1


def test_work_adds_up_across_a_wait_in_staging(zone, clock):
    staging = zone.add("staging")
    clock.passes(30)
    zone.tell("unit.assign", "E1", element=staging)
    clock.passes(30)
    zone.tell("unit.assign", "E1", element=zone.division)
    clock.passes(9)
    assert "E1" not in zone.flagged("rehab-due")

    clock.passes(1.1)

    assert zone.flagged("rehab-due")["E1"] == TIRED


def test_rehab_sets_a_crew_back_and_it_returns_through_staging_or_straight_to_work(zone, clock):
    rehab, staging = zone.add("rehab"), zone.add("staging")
    zone.enter("E1")
    zone.tell("crew.report", "E1", air=20)
    zone.exit("E1")
    clock.passes(41)

    for call_sign, back_to in {"E1": zone.division, "E2": staging}.items():
        zone.tell("unit.assign", call_sign, element=rehab)
        zone.tell("unit.assign", call_sign, element=back_to)

    passport = zone.passport("E1")
    assert [passport[name] for name in ("cycles", "worked", "air")] == [0, 0, None]
    assert zone.flagged("rehab-due") == {"L1": TIRED}


def test_low_air_is_urgent_inside_and_goes_with_a_fresh_cylinder(zone):
    zone.enter("E1")
    zone.tell("crew.report", "E1", air=34)
    assert zone.notices("rehab-due") == []

    zone.tell("crew.report", "E1", air=33)
    assert [each["urgent"] for each in zone.notices("rehab-due")] == [True]
    zone.exit("E1")
    assert [each["urgent"] for each in zone.notices("rehab-due")] == [False]
    zone.tell("crew.report", "E1", air=100)

    assert zone.notices("rehab-due") == []


def test_dismissing_that_a_crew_is_tired_does_not_hide_that_it_is_low_on_air(zone, clock):
    zone.enter("E1")
    clock.passes(40)
    zone.do("notice.dismiss", id=zone.one("notice", subject=zone.id_of("E1"), text=TIRED)["id"])

    zone.tell("crew.report", "E1", low_air=True)

    assert zone.flagged("rehab-due")["E1"] == "Is low on air. Bring it out."


def test_a_crew_goes_to_rehab_whole(zone):
    rehab = zone.add("rehab")
    zone.enter("L1", count=2)
    zone.tell("unit.split", "E1", personnel=2)

    for call_sign in ("E1", "L1"):
        zone.tell("unit.assign", call_sign, element=rehab)
    assert zone.flagged("rehab-due") == {
        "E1 B": "The rest of its company is in rehab. A crew goes whole.",
        "L1": "Was sent to rehab, but has 2 members still inside.",
    }
    zone.exit("L1")
    zone.tell("unit.assign", "E1 B", element=rehab)

    assert zone.flagged("rehab-due") == {}


@pytest.mark.parametrize(
    ("action", "body", "reason"),
    [
        ("command.set_alarm", {"alarm": 2}, "a 2nd alarm"),
        ("incident.describe", {"type": "technical_rescue"}, "a technical rescue"),
        ("incident.describe", {"type": "hazmat"}, "a hazmat incident"),
        ("agency.invite", {"agency": "PD"}, "a multi-agency incident"),
        ("safety.mark_high_risk", {"high_risk": True}, "a high-risk incident"),
    ],
)
def test_a_safety_officer_is_wanted_until_one_is_named(county, action, body, reason):
    fire = alone(county)
    assert fire.said("safety-officer") == []

    fire.do(action, **body)
    assert fire.said("safety-officer") == [f"This is {reason}, and it has no Safety Officer."]
    fire.do("position.fill", role="safety_officer", officer="Captain Ng")

    assert fire.said("safety-officer") == []


def test_the_safety_message_reaches_everyone_until_it_is_withdrawn(zone):
    link = zone.share()

    entry = zone.do("safety.set_message", message="Stay off the porch")
    (shown,) = zone.records("safety", link)
    zone.do("safety.set_message", message="")

    assert (shown["message"], shown["message_at"]) == ("Stay off the porch", entry["occurred_at"])
    assert (zone.one("safety")["message"], zone.one("safety")["message_at"]) == ("", None)
