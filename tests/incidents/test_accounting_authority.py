"""Who may account for a crew, and who may say that a Mayday is over."""

import pytest


@pytest.fixture
def medic(zone):
    """M1, which is health's, works in Division A."""
    zone.arrive("M1", agency="HEALTH", element=zone.division, personnel=2)


def test_an_agency_accounts_for_its_own_crews_and_for_no_other(zone, medic, county):
    zone.do("par.start")

    zone.enter("M1", by=county.health)
    zone.answer("M1", by=county.health)

    zone.refuses("crew.exit", "M1", 403, county.police)
    zone.refuses("crew.enter", "E1", 403, county.health)
    zone.refuses("crew.report", "E1", 403, county.health, air=100)
    zone.refuses("crew.move", "E1", 403, county.health, to=zone.id_of("M1"))
    zone.refused("par.answer", 403, county.health, **zone.answering("M1", "E1"))
    zone.refused("par.answer", 403, county.health, **zone.answering(), element=zone.division)
    assert (zone.inside(), len(zone.silent())) == ({"M1": 2}, 4)


def test_a_leader_speaks_for_their_own_element_alone(zone, county):
    zone.do("position.fill", element=zone.division, person=zone.account("Sgt. Diaz"))

    zone.enter("E1", by=county.police)
    alarm = zone.make("alarm.evacuate", county.police, element=zone.division)["id"]
    zone.answer(element=zone.division, by=county.police)
    ours = [zone.acknowledgements(alarm)["Division A"]["id"]]
    zone.do("alarm.acknowledge", county.police, id=alarm, acknowledgements=ours)

    zone.refuses("crew.enter", "L1", 403, county.police)
    zone.refused("par.answer", 403, county.police, **zone.answering(), element=zone.roof)
    zone.refused("alarm.acknowledge", 403, county.police, id=alarm)
    for action in ("par.start", "alarm.evacuate"):
        zone.refused(action, 403, county.police)
    assert (zone.silent(), zone.unheard(alarm)) == ({"BC1", "L1"}, {"Command"})


def test_an_observer_accounts_for_every_crew_while_they_keep_a_point_of_entry(zone, medic, county):
    zone.refuses("crew.enter", "M1", 403, county.trainee)
    point = zone.point("Lobby control", person=zone.account("Cadet Cruz"))

    zone.enter("M1", by=county.trainee)
    zone.undo(zone.enter("E1", by=county.trainee), by=county.trainee)
    zone.refuses("unit.release", "L1", 403, county.trainee)
    zone.do("entry_point.edit", id=point, officer="Ng", person=None)

    zone.refuses("crew.exit", "M1", 403, county.trainee)
    assert zone.inside() == {"M1": 2}


def test_nobody_makes_themselves_an_accountability_officer(zone, county):
    point, themselves = zone.point("Side A"), zone.account("Sgt. Diaz")

    zone.refused("entry_point.add", 403, county.police, name="Side B", person=themselves)
    zone.refused("entry_point.edit", 403, county.police, id=point, person=themselves)

    assert zone.one("entry_point")["person"] is None


def test_any_member_adds_to_a_mayday_but_does_not_clear_anyone_as_safe(zone, county):
    zone.enter("E2")
    mayday = zone.mayday("E2", by=county.police)

    zone.do("mayday.describe", county.police, id=mayday, position="At a rear window")

    zone.refused("mayday.describe", 403, county.police, id=mayday, members=zone.members("Pruitt"))
    zone.refused("mayday.describe", 403, county.police, id=mayday, unit=None)
    zone.refused("mayday.end", 403, county.police, id=mayday, outcome="false_alarm")
    assert len(zone.lost()) == 4


def test_the_safety_officer_of_an_assisting_agency_runs_a_rescue(zone, county):
    zone.do("position.fill", role="safety_officer", person=zone.account("Dr. Eng"))
    mayday = zone.mayday("E2")

    zone.tell("rit.assign", "L1", county.health)
    zone.do("mayday.send_rit", county.health, id=mayday)
    zone.exit("L1", by=county.health)
    zone.do("mayday.end", county.health, id=mayday, outcome="accounted_for")

    assert (zone.sounding(), zone.inside()) == ([], {})
