"""Landing sites: how they are run, who lands next, and what the pilot is told."""

from datetime import date

import pytest
from shapely import Point

from mapping.magnetism import compass_at
from tests.support.air import in_minutes
from tests.support.api import only, problem
from tests.support.places import line, point, square


def inbound(air, site, call_sign, type="2", **body):
    with air.county.setting_up():
        return air.task(unit=air.helicopter(call_sign, type), site=site, **body)


def test_any_crew_describes_or_closes_a_site_and_its_owner_opens_it(air, county):
    site = air.helispot()
    inbound(air, site, "Copter 1")

    air.do("landing_site.describe", county.health, id=site, manager="Medic 3", approach=90)
    air.do("landing_site.close", county.police, id=site, reason="Dust")
    air.refused("landing_site.open", 403, county.police, id=site)
    air.do("landing_site.open", id=site)

    assert air.summaries()[-3:] == [
        "Helispot H-1: manager Medic 3, approach heading 090° magnetic",
        "Helispot H-1 closed: Dust. Tell Copter 1, inbound",
        "Helispot H-1 open",
    ]
    assert air.refused("landing_site.describe", 400, id=site, approach=0).errors["approach"]
    assert air.refused("landing_site.close", 400, id=air.place()["id"]).errors["id"]


def test_sending_a_helicopter_to_a_closed_or_small_site_is_flagged_until_explained(air):
    site = air.helispot()
    air.do("helispot.size", id=site, helicopter="type_2")
    inbound(air, site, "Copter 1", "2")
    inbound(air, site, "Copter 2", "")
    assert air.said("helispot-fits") == []

    inbound(air, site, "Copter 3", "1")
    air.do("landing_site.close", id=site)
    inbound(air, site, "Copter 4", "3")
    inbound(air, site, "Copter 5", "3", meta={"reason": "It is the only clearing"})

    assert sorted(air.said("helispot-fits")) == [
        "Copter 3 was sent here while it was sized for Type 2, too small for a Type 1.",
        "Copter 4 was sent here while it was closed.",
    ]
    assert {each["strength"] for each in air.notices("helispot-fits")} == {"reason"}


def test_landing_on_an_occupied_pad_is_flagged_but_not_once_it_is_clear(air):
    site = air.helispot()
    first, second = inbound(air, site, "Copter 1"), inbound(air, site, "Copter 2")
    air.do("mission.land", id=first)

    slip = air.do("mission.land", id=second)
    assert air.said("helispot-fits") == ["Copter 2 landed here while it was occupied by Copter 1."]

    air.undo(slip)
    air.do("mission.take_off", id=first, destination="Mercy")
    air.do("mission.land", id=second)
    assert air.said("helispot-fits") == []


def test_a_helibase_holds_several_and_has_a_size_and_checks_of_its_own(air):
    base = air.place("helibase", square(5, 5))["id"]
    air.do("helispot.size", id=base, helicopter="type_2")
    air.do("helispot.check", id=base, item="crash_rescue")
    for call_sign in ("Copter 1", "Copter 2"):
        air.do("mission.land", id=inbound(air, base, call_sign))
    assert air.said("helispot-fits") == []

    inbound(air, base, "Copter 3", "1")

    assert len(air.said("helispot-fits")) == 1
    assert air.landing_briefing(base)["position"] == "40-0.330N 104-59.670W"


def test_two_inbound_helicopters_need_a_frequency_for_as_long_as_both_are_inbound(air):
    site = air.helispot()
    first = inbound(air, site, "Copter 1")
    inbound(air, air.helispot(20), "Copter 2")
    assert air.said("helispot-frequency") == []

    inbound(air, site, "Copter 3")
    (notice,) = air.notices("helispot-frequency")
    assert (notice["subject"], notice["remedy"]) == (site, "set_frequency")

    given = air.do("landing_site.describe", id=site, frequency="123.025")
    assert air.said("helispot-frequency") == []
    air.undo(given)
    assert len(air.said("helispot-frequency")) == 1
    air.do("mission.land", id=first)
    assert air.said("helispot-frequency") == []


def test_the_landing_order_follows_the_times_of_arrival(air):
    site = air.helispot()
    untimed = inbound(air, site, "Copter 1")
    later = inbound(air, site, "Copter 2", eta=in_minutes(12))
    sooner = inbound(air, site, "Copter 3", eta=in_minutes(6))

    def turns():
        return [air.mission(each)["turn"] for each in (untimed, later, sooner)]

    assert turns() == [3, 2, 1]
    air.do("mission.take_off", id=later)
    air.do("mission.check_in", id=later, eta=in_minutes(3))
    assert turns() == [3, 1, 2]
    air.do("mission.land", id=later)
    assert turns() == [2, None, 1]


def test_removing_a_site_leaves_its_missions_flying_and_undo_brings_it_all_back(air):
    site = air.helispot()
    mission = inbound(air, site, "Copter 1", eta=in_minutes(5))
    air.do("landing_site.describe", id=site, frequency="123.025")
    before = air.mission(mission), air.records("landing_site")

    removed = air.do("feature.remove", id=site)

    assert removed["summary"] == "Helispot H-1 removed. Mission 1 has no landing site now"
    assert (air.mission(mission)["site"], air.records("landing_site")) == (None, [])
    air.undo(removed)
    assert (air.mission(mission), air.records("landing_site")) == before


def test_restricting_a_site_hides_its_name_details_advice_and_briefing(air, county):
    with county.setting_up():
        site = air.helispot(label="Osprey")
        air.do("landing_site.describe", id=site, manager="Heron")
        air.do("mission.land", id=inbound(air, site, "Copter 1"))
        air.do("mission.edit", id=inbound(air, None, "Copter 2"), site=site)
        air.do("mission.take_off", id=inbound(air, site, "Copter 3"))

    air.do("feature.edit", id=site, audience=only("FD"))

    seen = str([air.snapshot(county.police), air.journal(county.police)])
    assert [word for word in ("Osprey", "Heron", "helispot-frequency") if word in seen] == []
    assert "Copter 1 on the ground" in air.summaries(county.police)
    assert air.notices("helispot-frequency")
    problem(county.police.get(f"{air.path}landing-sites/{site}/briefing/"), 404)


def test_the_briefing_gives_nearby_hazards_by_magnetic_bearing_and_distance(air, county):
    with county.setting_up():
        site = air.helispot(0, 10, "landing_zone")
        air.place("aerial_hazard", line((-5, 13), (5, 13)), label="Wires")
        air.place("hazard", point(1, 10), label="Loose sheeting")
        air.place("hazard", point(0, 9), county.police, label="Marksman", audience=only("PD"))
        air.place("hazard", point(0, 15), label="Too low to matter from here")
        air.place("aerial_hazard", point(0, 40), label="Too far")
        air.place("downwind_zone", square(-1, 9, 2))

    briefing = air.landing_briefing(site)

    # Magnetic north lies 7 to 8 degrees east of true north here, so true north reads about 353.
    east = briefing["declination"]
    assert 6.5 < east < 8
    assert [(each["title"], each["bearing"], each["feet"]) for each in briefing["hazards"]] == [
        ("Downwind zone", None, 0),
        ("Hazard: Loose sheeting", pytest.approx(90 - east, abs=0.6), 280),
        ("Aerial hazard: Wires", pytest.approx(360 - east, abs=0.6), 1093),
    ]
    assert briefing["scene"] == {"bearing": pytest.approx(180 - east, abs=0.6), "feet": 3643}
    assert (briefing["position"], briefing["pad"]) == ("40-0.600N 105-0.000W", 100)
    assert "Marksman" in str(air.landing_briefing(site, county.police))


# The values at sea level from the table of test values in the WMM2025 report.
@pytest.mark.parametrize(
    ("day", "latitude", "longitude", "declination"),
    [
        (date(2025, 1, 1), 80, 0, 1.28),
        (date(2025, 1, 1), 0, 120, -0.16),
        (date(2025, 1, 1), -80, -120, 68.78),
        (date(2027, 7, 2), 80, 0, 2.59),
        (date(2027, 7, 2), 0, 120, -0.24),
        (date(2027, 7, 2), -80, -120, 68.49),
    ],
)
def test_declination_matches_the_models_published_values(day, latitude, longitude, declination):
    compass = compass_at(Point(longitude, latitude), day)

    assert (compass.declination, compass.caution) == (pytest.approx(declination, abs=0.01), "")


def test_the_compass_says_when_it_is_not_to_be_trusted():
    boulder = Point(-105, 40)

    assert compass_at(boulder, date(2029, 12, 31)).caution == ""
    for day in (date(2024, 12, 31), date(2030, 1, 1)):
        assert "holds from 2025 to the end of 2029" in compass_at(boulder, day).caution
    assert "magnetic pole" in compass_at(Point(140, 86), date(2026, 1, 1)).caution


def test_magnetic_north_is_said_as_360():
    compass = compass_at(Point(-105, 40), date(2026, 1, 1))

    assert compass.magnetic(compass.declination) == 360
