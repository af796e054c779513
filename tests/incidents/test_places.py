"""The rules of places that advise, each firing and not firing."""

import pytest
from shapely import LineString, Point, box

from tests.support.api import only
from tests.support.fireground import Fireground
from tests.support.layers import make_layer
from tests.support.plots import Plot
from tests.support.uploads import geojson, upload

at = Plot().json
CHECKS = ("slope", "dust", "debris", "crash_rescue")


@pytest.fixture
def fire(county):
    return Fireground.open(county)


@pytest.mark.parametrize(
    ("profile", "metres", "fires"),
    [
        ("nims", 1400, False),
        ("nims", 1500, True),
        ("small-department", 900, False),
        ("small-department", 1000, True),
    ],
)
def test_staging_distance_follows_the_profile(county, profile, metres, fires):
    fire = Fireground.open(county, profile=profile)

    fire.place("staging", at(Point(metres, 0)))

    assert bool(fire.notices("staging-distance")) == fires


def test_staging_distance_says_how_it_was_estimated_and_follows_the_scene(fire):
    staging = fire.place("staging", at(Point(0, 2400)))

    (notice,) = fire.notices("staging-distance")
    assert notice["subject"] == fire.element_of(staging)["id"]
    assert notice["text"] == (
        "Is about 6 min from the scene, and the profile allows 3. Estimated from 2.4 km (1.5 mi) "
        "in a straight line, times 1.4 for streets, at 40 km/h (25 mph)."
    )
    fire.do("incident.describe", location=at(Point(0, 2000)))
    assert fire.notices("staging-distance") == []
    fire.do("incident.describe", location=at(Point(0, 0)))
    assert fire.notices("staging-distance")
    fire.place("fire_perimeter", at(box(-500, -500, 500, 1800)))
    assert fire.notices("staging-distance") == []


@pytest.mark.parametrize(
    ("site", "zone", "words"),
    [
        ("command_post", "hot_zone", "hot zone"),
        ("staging", "collapse_zone", "collapse zone"),
        ("rehab", "downwind_zone", "downwind zone"),
        ("treatment_area", "isolation_zone", "isolation zone"),
        ("helispot", "fire_perimeter", "fire perimeter"),
    ],
)
def test_a_site_in_a_hazard_until_one_of_them_moves(fire, site, zone, words):
    placed = fire.place(site, at(Point(10, 10)))
    assert fire.notices("site-in-hazard") == []

    drawn = fire.place(zone, at(box(0, 0, 50, 50)))

    assert fire.said("site-in-hazard") == [f"Lies in the {words}."]
    moved = fire.do("feature.edit", id=placed["id"], geometry=at(Point(60, 10)))
    assert fire.notices("site-in-hazard") == []
    fire.undo(moved)
    assert fire.notices("site-in-hazard")
    fire.do("feature.remove", id=drawn["id"])
    assert fire.notices("site-in-hazard") == []


def test_a_warm_zone_another_floor_and_an_engine_are_no_cause_for_advice(fire):
    fire.place("warm_zone", at(box(0, 0, 50, 50)))
    fire.place("hot_zone", at(box(0, 0, 50, 50)), floor="15")
    fire.place("staging", at(Point(10, 10)), floor="13")
    fire.place("engine", at(Point(10, 10)), floor="15")
    assert fire.notices("site-in-hazard") == []

    fire.place("rehab", at(Point(10, 10)), floor="15")
    assert len(fire.notices("site-in-hazard")) == 1


def test_a_wind_shift_that_puts_the_command_post_downwind_across_the_antimeridian(fire):
    astride = Plot(origin=(179.999, -16.8)).json
    fire.place("command_post", astride(Point(400, 0)))
    zone = fire.make("zone.add", at=astride(Point(0, 0)), downwind=600, wind_from=90)
    assert fire.notices("site-in-hazard") == []

    fire.do("zone.shift_wind", id=zone["id"], wind_from=280)

    assert fire.notices("site-in-hazard")[0]["urgent"]


def test_advice_about_a_restricted_zone_reaches_only_those_who_see_the_zone(fire, county):
    fire.place("command_post", at(Point(10, 10)))
    fire.place("staging", at(Point(20, 20)), audience=only("FD"))

    zone = fire.place("hot_zone", at(box(0, 0, 50, 50)), county.police, audience=only("PD"))

    assert len(fire.notices("site-in-hazard", county.police)) == 1
    assert fire.notices("site-in-hazard") == []
    assert "hot zone" not in str(fire.journal()).lower()
    fire.do("feature.edit", county.police, id=zone["id"], audience={"level": "viewers"})
    assert len(fire.notices("site-in-hazard")) == 2


def test_each_agency_is_warned_of_its_own_zone_and_of_no_other(fire, county):
    staging = fire.place("staging", at(Point(10, 10)))
    fire.place("hot_zone", at(box(0, 0, 50, 50)), county.police, audience=only("PD"))
    fire.place("collapse_zone", at(box(0, 0, 50, 50)), audience=only("FD"))

    fire.do("element.edit", id=fire.element_of(staging)["id"], minimum=2)

    assert fire.said("site-in-hazard") == ["Lies in the collapse zone."]
    (for_police,) = fire.notices("site-in-hazard", county.police)
    assert for_police["text"] == "Lies in the hot zone."


def test_a_hidden_hazard_changes_nothing_that_others_are_told_of_a_helispot(fire, county):
    fire.place("helispot", at(Point(0, 0)))
    before = fire.notices("helispot-clearance"), fire.summaries()

    fire.place("hazard", at(Point(3, 0)), county.police, audience=only("PD"))

    assert (fire.notices("helispot-clearance"), fire.summaries()) == before
    assert len(fire.notices("helispot-clearance", county.police)) == 2


@pytest.mark.parametrize(
    ("second", "floors", "fires"),
    [
        (box(50, 0, 150, 100), ("", ""), True),
        (box(20, 20, 40, 40).reverse(), ("2", "2"), True),
        (box(50, 0, 150, 100), ("", "1"), True),
        (box(50, 0, 150, 100), ("2", "3"), False),
        (box(100, 0, 200, 100), ("", ""), False),
        (box(98, 0, 200, 100), ("", ""), False),  # A finger's slip.
        (Point(50, 50), ("", ""), False),
    ],
)
def test_divisions_overlap(fire, second, floors, fires):
    first = fire.place("division", at(box(0, 0, 100, 100)), floor=floors[0])

    other = fire.place("division", at(second), floor=floors[1])

    lanes = {fire.element_of(each)["id"] for each in (first, other)}
    subjects = {each["subject"] for each in fire.notices("divisions-overlap")}
    assert subjects == (lanes if fires else set())
    fire.do("feature.edit", id=other["id"], floor="roof")
    assert fire.notices("divisions-overlap") == []


def test_divisions_drawn_as_lines_overlap_only_where_they_run_together(fire):
    fire.place("division", at(LineString([(0, 0), (500, 0)])))
    fire.place("division", at(LineString([(500, 0), (900, 0)])))
    fire.place("division", at(LineString([(200, -100), (200, 100)])))
    assert fire.notices("divisions-overlap") == []

    fire.place("division", at(LineString([(700, 1), (1200, 1)])))
    assert len(fire.notices("divisions-overlap")) == 2


def checked_helispot(fire):
    helispot = fire.place("helispot", at(Point(0, 0)))["id"]
    for item in CHECKS:
        fire.do("helispot.check", id=helispot, item=item)
    return helispot


def test_a_helispot_is_flagged_until_all_four_checks_are_done_and_again_if_it_moves(fire):
    helispot = fire.place("helispot", at(Point(0, 0)))["id"]
    fire.do("helispot.check", id=helispot, item="dust")
    assert fire.said("helispot-clearance") == ["Still to check: slope, debris and crash rescue."]

    for item in CHECKS:
        fire.do("helispot.check", id=helispot, item=item)
    assert fire.notices("helispot-clearance") == []

    fire.do("feature.edit", id=helispot, geometry=at(Point(90, 0)))
    assert "slope, dust, debris and crash rescue" in fire.said("helispot-clearance")[0]


def test_a_hazard_inside_the_safety_circle_but_not_one_outside_it(fire):
    helispot = checked_helispot(fire)
    fire.place("hazard", at(Point(17.5, 0)))  # A Type 1 circle reaches 16.8 m, and a Type 3, 11.4.
    assert fire.notices("helispot-clearance") == []

    wires = fire.place("aerial_hazard", at(LineString([(-50, 15), (50, 15)])))

    assert fire.said("helispot-clearance") == ["Its safety circle is not clear: aerial hazard."]
    smaller = fire.do("helispot.size", id=helispot, helicopter="type_3")
    assert fire.notices("helispot-clearance") == []
    fire.undo(smaller)
    assert fire.notices("helispot-clearance")
    fire.do("feature.edit", id=wires["id"], geometry=at(LineString([(-50, 40), (50, 40)])))
    assert fire.notices("helispot-clearance") == []


@pytest.mark.parametrize(("sharing", "fires"), [("participants", True), ("agency", False)])
def test_a_building_from_a_reference_layer_inside_the_safety_circle(fire, sharing, fires):
    make_layer("buildings", [Plot().earth(box(10, -5, 30, 5))], agency="PD", shared_with=sharing)

    checked_helispot(fire)

    assert fire.said("helispot-clearance") == ["Its safety circle is not clear: building."] * fires


def test_a_removed_helispot_takes_its_advice_with_it(fire):
    helispot = fire.place("helispot")

    fire.do("feature.remove", id=helispot["id"])

    assert fire.notices("helispot-clearance") == []


def test_imported_sites_are_advised_on_and_a_long_list_of_them_is_refused(fire):
    def importing(count):
        file = geojson(*(at(Point(100 * n, 0)) for n in range(count)))
        return {"upload": upload(fire.commander, file), "categories": {"point": "helispot"}}

    assert "reference layer" in fire.refused("feature.import", **importing(61)).detail
    entry = fire.do("feature.import", **importing(25))

    assert len(fire.notices("helispot-clearance")) == 25
    fire.undo(entry)
    assert fire.notices("helispot-clearance") == []
