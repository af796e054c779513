"""Flight restrictions, and `airspace-conflict` within an incident and between incidents."""

import pytest
from shapely import Point
from shapely.geometry import shape

from mapping import geodesy
from tests.support.air import AirBranch, in_minutes
from tests.support.api import only
from tests.support.hazard_zone import Clock
from tests.support.places import point, square

RULE = "airspace-conflict"
WITH_ANOTHER = "Overlaps another incident's restriction."


def outline(air, restriction):
    return air.one("feature", id=restriction["feature"])


def test_a_restriction_is_drawn_and_labelled_from_request_to_cancellation(air):
    tfr = air.restrict(radius=5, ceiling=8500, ceiling_datum="msl")
    assert air.last().startswith("TFR 1 requested: 5 NM radius, surface to 8,500 ft MSL, from ")
    assert outline(air, tfr)["label"] == "TFR 1 (requested)"

    air.do("restriction.amend", id=tfr["id"], status="in_effect", notam="6/4821", radius=7)
    drawn = outline(air, tfr)
    edge = Point(shape(drawn["geometry"]).exterior.coords[0])
    assert geodesy.distance(shape(point()), edge) == pytest.approx(7 * 1852)
    assert drawn["label"] == "TFR 6/4821 to 8,500 ft MSL"

    cancelled = air.do("restriction.cancel", id=tfr["id"])
    assert (air.one("flight_restriction")["status"], air.records("feature")) == ("cancelled", [])
    assert air.refused("restriction.amend", id=tfr["id"], radius=2).rule == "restriction-cancelled"
    air.undo(cancelled)
    assert (air.one("flight_restriction")["status"], outline(air, tfr)) == ("in_effect", drawn)


def test_recording_and_amending_can_be_undone_and_redone(air):
    air.restrict()
    recorded, before = air.journal()[-1], air.picture().records

    air.undo(
        air.do("restriction.amend", id=air.one("flight_restriction")["id"], notam="6/1", radius=9)
    )
    assert air.picture().records == before
    undone = air.undo(recorded)
    assert air.records("feature") == air.records("flight_restriction") == []
    air.undo(undone)
    assert air.picture().records == before


def test_its_outline_on_the_map_and_its_record_are_one_thing(air, county):
    drawn = air.restrict(feature=air.place("tfr", square(200, 0, 20))["id"])
    circle = air.restrict()

    air.do("feature.edit", id=circle["feature"], geometry=square(0, 0, 30), audience=only("FD"))
    air.do("feature.remove", id=drawn["feature"])

    assert air.one("flight_restriction", id=circle["id"])["radius"] is None
    (seen,) = air.records("flight_restriction", county.police)
    assert (seen["id"], seen["status"]) == (drawn["id"], "cancelled")


def test_a_restriction_that_makes_no_sense_is_refused_by_its_field(air):
    hazard, taken = air.place()["id"], air.restrict()["feature"]
    circle = {"centre": point(), "radius": 3}

    def faults(**body):
        heights = {"ceiling": 2000, "ceiling_datum": "agl"}
        return list(air.refused("restriction.record", 400, **heights, **body).errors)

    assert faults() == faults(radius=3) == ["centre"]
    assert faults(feature=hazard) == faults(feature=taken, **circle) == ["feature"]
    assert faults(floor=500, **circle) == ["floor_datum"]
    assert faults(floor=2000, floor_datum="agl", **circle) == ["ceiling"]
    assert faults(ends_at=in_minutes(-5), **circle) == ["ends_at"]
    again = air.refused("restriction.record", feature=taken, ceiling=900, ceiling_datum="agl")
    assert again.conflict == "outline-taken"


def test_two_conflict_only_if_they_share_ground_height_and_time(air):
    air.restrict(ends_at=in_minutes(60))

    def verdict(x=0, **body):
        with air.county.setting_up():
            second = air.restrict(x, **body)
            said = {text.split(" another")[0] for text in air.said(RULE)}
            air.do("restriction.cancel", id=second["id"])
        assert air.said(RULE) == []
        return said

    assert verdict(125) == {"Overlaps"}
    assert verdict(135) == set()
    assert verdict(starts_at=in_minutes(59)) == {"Overlaps"}
    assert verdict(starts_at=in_minutes(61)) == set()
    assert verdict(floor=1900, floor_datum="agl", ceiling=5000) == {"Overlaps"}
    assert verdict(floor=2000, floor_datum="agl", ceiling=5000) == set()
    # Over ground at 5,000 ft, 2,000 ft AGL reaches above a floor of 6,000 ft MSL.
    assert verdict(floor=6000, floor_datum="msl", ceiling=9000, ceiling_datum="msl") == {
        "May overlap"
    }
    assert verdict(ceiling=9000, ceiling_datum="msl") == {"Overlaps"}


@pytest.fixture
def neighbours(area, ridge, flats):
    """Two incidents of one area command, whose restrictions overlap for the next half hour."""
    ridge, flats = AirBranch.at(ridge), AirBranch.at(flats)
    ridge.restrict()
    tfr = flats.restrict(50, ends_at=in_minutes(30))
    flats.settle()
    return ridge, flats, tfr


def test_a_conflict_between_incidents_shows_on_both_and_their_area_until_its_time_ends(
    area, neighbours
):
    ridge, flats, tfr = neighbours
    assert ridge.said(RULE) == flats.said(RULE) == [WITH_ANOTHER]
    assert area.said(RULE) == ["Flight restrictions of Flats fire and Ridge fire overlap."]

    with (clock := Clock(flats)).running:
        clock.passes(31)
        flats.settle()

    assert ridge.said(RULE) == flats.said(RULE) == area.said(RULE) == []
    assert outline(flats, tfr)["label"] == "TFR 1 (ended)"


@pytest.mark.parametrize("cause", ["restriction.cancel", "incident.close"])
def test_a_conflict_between_incidents_goes_with_its_cause(area, neighbours, cause):
    ridge, flats, tfr = neighbours

    flats.do(cause, **({"id": tfr["id"]} if cause == "restriction.cancel" else {}))
    flats.settle()

    assert ridge.said(RULE) == flats.said(RULE) == area.said(RULE) == []


def test_only_those_who_may_see_a_restricted_outline_hear_of_its_conflict(area, neighbours, county):
    ridge, flats, tfr = neighbours

    flats.do("feature.edit", id=tfr["feature"], audience=only("FD"))
    flats.settle()

    for operation in (ridge, flats, area):
        assert len(operation.notices(RULE)) == 1
        assert operation.notices(RULE, county.police) == []


def test_an_unrelated_incident_hears_of_a_restriction_only_once_it_is_in_effect(air, county):
    police = AirBranch.at(county.open("Manhunt", county.police))
    drill = AirBranch.at(county.open("Drill", exercise=True))
    air.restrict()
    drill.restrict(status="in_effect")
    tfr = police.restrict()
    air.settle()
    assert air.said(RULE) == drill.said(RULE) == []
    assert len(air.notices(RULE, county.police)) == 1

    police.do("restriction.amend", id=tfr["id"], status="in_effect")
    air.settle()

    assert air.said(RULE) == [WITH_ANOTHER]
    assert "Manhunt" not in str([air.snapshot(), air.journal()])


def test_closing_the_incident_says_that_a_restriction_still_stands(air):
    tfr = air.restrict(status="in_effect")

    closed = air.do("incident.close")

    assert closed["summary"].endswith("still in effect: ask for it to be cancelled")
    assert air.do("restriction.cancel", id=tfr["id"])["summary"] == "TFR 1 cancelled"
