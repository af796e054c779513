"""Command's response to a Mayday: the checklist, the next alarm and the rapid intervention team."""

import pytest

from tests.support.fireground import ago


@pytest.fixture
def mayday(zone):
    """Pruitt, who went in at side C, is trapped."""
    zone.front, zone.rear = zone.point("Side A"), zone.point("Side C")
    zone.enter("E2", point=zone.rear)
    return zone.mayday("E2", "Pruitt", nature="trapped", position="Basement")


def steps(fire):
    return fire.one("mayday")["steps"]


def stand_by(fire, call_sign, personnel=4, **where):
    fire.arrive(call_sign, personnel=personnel)
    fire.tell("rit.assign", call_sign, **where)


def test_the_checklist_records_who_did_each_step_and_when(zone, mayday, county):
    assert {item: step["by"] for item, step in steps(zone).items()} == {
        "alarm": "MACS",
        "par": "MACS",
    }

    entry = zone.do("mayday.check", county.health, id=mayday, item="treatment", meta=ago(1))

    step = {"by": "Dr. Eng", "agency": "HEALTH", "at": entry["occurred_at"]}
    assert steps(zone)["treatment"] == step
    assert "Dr. Eng" in zone.refused("mayday.check", id=mayday, item="treatment").detail


def test_a_step_is_taken_back_by_its_own_agency_or_by_command(zone, mayday, county):
    for item in ("treatment", "lighting"):
        zone.do("mayday.check", county.health, id=mayday, item=item)

    zone.refused("mayday.check", 403, county.police, id=mayday, item="treatment", done=False)
    zone.do("mayday.check", county.health, id=mayday, item="treatment", done=False)
    zone.do("mayday.check", id=mayday, item="lighting", done=False)

    assert set(steps(zone)) == {"alarm", "par"}


def test_the_family_may_be_reached_after_the_incident_has_closed(zone, mayday):
    zone.do("mayday.end", id=mayday, outcome="rescued")
    zone.exit("E2")
    zone.do("incident.close")

    zone.do("mayday.check", id=mayday, item="welfare")

    assert steps(zone)["welfare"]["by"] == "Chief Ames"


def test_one_tap_requests_the_next_alarm_and_a_second_tap_requests_no_more(zone, mayday, county):
    entry = zone.do("mayday.request_alarm", id=mayday)

    again = zone.refused("mayday.request_alarm", by=county.aide, id=mayday)
    assert entry["summary"].endswith("alarm called for Mayday 1, with a medical component")
    assert (zone.one("incident")["alarm"], again.conflict) == (2, "already-done")
    assert steps(zone)["next_alarm"]["by"] == "Chief Ames"


def test_one_tap_sends_the_team_at_their_point_of_entry_in_as_a_rescue_element(zone, mayday):
    stand_by(zone, "E3", point=zone.front)
    stand_by(zone, "E4", point=zone.rear)

    entry = zone.do("mayday.send_rit", id=mayday)

    rescue = zone.element("Rescue Group")["id"]
    assert entry["summary"] == "E4 sent in as Rescue Group for Mayday 1, to Basement"
    assert (zone.unit("E4")["element"], zone.leader(rescue)["call_sign"]) == (rescue, "E4")
    assert (zone.inside(), zone.passport("E4")["point"]) == ({"E2": 4, "E4": 4}, zone.rear)
    assert zone.refused("mayday.send_rit", id=mayday).conflict == "already-done"


def test_a_committed_team_is_to_be_replaced(zone, mayday):
    stand_by(zone, "E3")
    zone.do("mayday.send_rit", id=mayday)
    assert zone.said("rit-in-place") == [
        "The rapid intervention team has been committed, and not replaced."
    ]

    stand_by(zone, "E4")

    assert zone.said("rit-in-place") == []


def test_with_no_team_standing_by_any_crew_can_be_sent_even_one_on_its_way(zone, mayday):
    stand_by(zone, "E3", personnel=1)
    assert "Name a crew" in zone.refused("mayday.send_rit", 400, id=mayday).detail

    zone.do("mayday.send_rit", id=mayday, unit=zone.dispatch("E4", personnel=3))
    zone.do("mayday.send_rit", id=mayday, unit=zone.id_of("L1"))

    assert zone.inside() == {"E2": 4, "E4": 3, "L1": 4}
    assert zone.unit("L1")["element"] == zone.unit("E4")["element"] == zone.one("mayday")["rescue"]


@pytest.mark.parametrize("sent", ["E3", "E4"], ids=["its leader", "another"])
def test_being_in_a_strike_team_does_not_keep_a_crew_from_a_rescue(zone, mayday, sent):
    units = zone.arrive("E3", "E4", personnel=4, element=zone.division)
    zone.do("team.form", kind="strike_team", units=units, leader=units[0])

    zone.do("mayday.send_rit", id=mayday, unit=zone.id_of(sent))

    assert zone.inside() == {"E2": 4, sent: 4}


def test_the_commanders_own_crew_can_be_sent_and_command_stays_where_it_is(zone, mayday):
    zone.transfer("E1")

    zone.do("mayday.send_rit", id=mayday, unit=zone.id_of("E1"))

    assert (zone.inside()["E1"], zone.in_command()) == (4, "E1")


def test_each_mayday_has_its_own_rescue_and_a_team_in_trouble_is_not_sent(zone, mayday):
    for team in ("E3", "E4", "E5"):
        stand_by(zone, team)
    second = zone.mayday("E3")

    said = [zone.do("mayday.send_rit", id=each)["summary"] for each in (mayday, second)]

    assert said == [
        "E4 sent in as Rescue Group for Mayday 1, to Basement",
        "E5 sent in as Rescue Group 2 for Mayday 2",
    ]
