"""Emergency traffic, evacuation and `safety-stop`, and who owes each alarm an acknowledgement."""

import pytest

from tests.support.api import ok

SIGNALS = ["alarm.emergency_traffic", "alarm.evacuate", "alarm.safety_stop"]


def acknowledge(fire, alarm, *parties, by=None):
    rows = fire.acknowledgements(alarm)
    return fire.do(
        "alarm.acknowledge", by, id=alarm, acknowledgements=[rows[each]["id"] for each in parties]
    )


def test_each_agency_acknowledges_a_mayday_and_command_sees_who_has_not(zone, county):
    mayday = zone.mayday()
    assert zone.unheard(mayday) == {"FD", "PD", "HEALTH"}

    entry = zone.do("alarm.acknowledge", county.police, id=mayday)

    assert entry["summary"] == "Mayday 1 acknowledged by PD. 2 others to come"
    assert zone.unheard(mayday) == {"FD", "HEALTH"}
    assert zone.acknowledgements(mayday)["PD"]["given_by"] == "Sgt. Diaz (PD)"
    again = zone.refused("alarm.acknowledge", by=county.police, id=mayday)
    assert again.conflict == "already-acknowledged"


def test_only_command_records_another_agencys_acknowledgement_and_it_says_so(zone, county):
    mayday = zone.mayday()
    theirs = [zone.acknowledgements(mayday)["HEALTH"]["id"]]

    zone.refused("alarm.acknowledge", 403, county.police, id=mayday, acknowledgements=theirs)
    entry = acknowledge(zone, mayday, "FD", "PD", "HEALTH")

    assert entry["summary"].endswith("as heard on the radio. That is everyone")
    relayed = {name for name, row in zone.acknowledgements(mayday).items() if row["relayed"]}
    assert (relayed, zone.sounding()) == ({"PD", "HEALTH"}, [("mayday", 1)])


def test_an_acknowledgement_is_for_one_mayday_and_a_newcomer_owes_one_too(zone, county):
    first, second = zone.mayday(), zone.mayday()
    zone.do("alarm.acknowledge", id=first)
    of_the_first = [zone.acknowledgements(first)["PD"]["id"]]

    zone.refused("alarm.acknowledge", 400, id=second, acknowledgements=of_the_first)
    zone.do("agency.invite", agency="PW")

    assert zone.unheard(first) == {"PD", "HEALTH", "PW"}
    assert zone.unheard(second) == {"FD", "PD", "HEALTH", "PW"}


@pytest.mark.parametrize("signal", SIGNALS)
def test_a_signal_is_acknowledged_by_each_element_and_sounds_until_it_is_ended(zone, signal):
    zone.add("group", "Empty Group")
    zone.arrive("E3", task="Water supply")
    alarm = zone.make(signal, message="The roof is sagging")["id"]
    assert zone.unheard(alarm) == {"Command", "Division A", "Roof Group", "E3"}

    zone.do("alarm.acknowledge", id=alarm)
    acknowledge(zone, alarm, "Division A", "Roof Group", "E3")
    assert (zone.unheard(alarm), len(zone.sounding())) == (set(), 1)
    zone.do("alarm.end", id=alarm)

    assert zone.sounding() == []


def test_an_element_that_is_staffed_while_a_signal_sounds_owes_an_acknowledgement(zone):
    alarm = zone.make("alarm.evacuate")["id"]

    zone.arrive("E3", element=zone.add("division", "Division C"))

    assert "Division C" in zone.unheard(alarm)


def test_a_crew_that_has_not_heard_is_not_covered_by_the_element_that_it_moves_to(zone):
    zone.enter("L1")
    alarm = zone.make("alarm.evacuate")["id"]
    acknowledge(zone, alarm, "Command", "Division A")

    zone.tell("unit.assign", "L1", element=zone.division)

    assert zone.unheard(alarm) == {"Division A"}


def test_a_crew_that_has_heard_does_not_make_its_new_element_acknowledge_again(zone):
    alarm = zone.make("alarm.evacuate")["id"]
    acknowledge(zone, alarm, "Command", "Division A", "Roof Group")

    zone.tell("unit.assign", "L1", element=zone.division)
    zone.tell("unit.split", "E1", personnel=2)

    assert zone.unheard(alarm) == set()


def test_evacuating_one_element_calls_everyone_and_brings_nobody_out_by_itself(zone):
    zone.enter("L1")

    entry = zone.do("alarm.evacuate", element=zone.roof, message="Off the roof")

    assert entry["summary"] == "EVACUATE, Roof Group: Off the roof. PAR 1 started"
    assert zone.unheard(zone.one("alarm")["id"]) == {"Command", "Roof Group"}
    assert (zone.inside(), len(zone.silent())) == ({"L1": 4}, 4)


def test_anyone_can_call_a_safety_stop_and_command_is_told(zone, county):
    stop = zone.make("alarm.safety_stop", county.trainee, message="Live wires")["id"]

    assert zone.summaries()[-1] == "SAFETY STOP: Live wires"
    assert "Command" in zone.unheard(stop)
    zone.refused("alarm.end", 403, county.police, id=stop)
    zone.refused("alarm.safety_stop", 404, county.works)


def test_the_safety_officer_halts_or_evacuates_whatever_their_agency(zone, county):
    zone.refused("alarm.evacuate", 403, county.health)
    zone.do("position.fill", role="safety_officer", person=zone.account("Dr. Eng"))

    stop = zone.do("alarm.safety_stop", county.health, element=zone.roof, message="Use the aerial")
    zone.do("alarm.evacuate", county.health)
    zone.do("alarm.end", county.health, id=stop["changes"][0]["id"])

    assert stop["summary"] == "SAFETY STOP by the Safety Officer, Roof Group: Use the aerial"
    assert zone.sounding() == [("evacuation", 1)]


def test_closing_the_incident_ends_its_signals(zone):
    zone.do("alarm.emergency_traffic")

    zone.do("incident.close")

    assert zone.sounding() == []


def test_open_alarms_are_listed_across_the_incidents_that_one_may_see(zone, county):
    other = county.open("Other")
    other.do("mayday.declare")
    zone.do("alarm.end", id=zone.make("alarm.emergency_traffic")["id"])
    zone.do("alarm.safety_stop")

    def listed(who):
        return [(each["operation"], each["kind"]) for each in ok(who.get("alarms/"))]

    assert listed(county.chief) == [(other.id, "mayday"), (zone.id, "safety_stop")]
    assert listed(county.police) == listed(zone.share()) == [(zone.id, "safety_stop")]
    assert listed(county.works) == []
