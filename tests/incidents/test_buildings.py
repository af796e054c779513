"""`building-sides`, on buildings that are turned, L-shaped, wound either way and astride 180°."""

import pytest
import shapely
from shapely import Point, Polygon, box

from mapping.buildings import Building, facing_of
from tests.support.api import only
from tests.support.fireground import Fireground
from tests.support.layers import make_layer
from tests.support.places import LATITUDE, LONGITUDE, point
from tests.support.plots import HOUSE, Plot, guides

# In metres, with the street along the bottom.
ELL = Polygon([(-10, -6), (10, -6), (10, 0), (0, 0), (0, 14), (-10, 14)])
STREET = Point(3, -12)


def described(fire, plot=None, plan=HOUSE, **body):
    plot = plot or Plot()
    building = fire.place("building", plot.json(plan), label="12 Oak")
    return fire.make("building.describe", id=building["id"], front=plot.json(STREET), **body)


@pytest.fixture
def fire(county):
    return Fireground.open(county)


@pytest.mark.parametrize("origin", [(LONGITUDE, LATITUDE), (151.2, -33.9), (180, -16.8), (18, 70)])
@pytest.mark.parametrize("turn", [0, 17, 45, 90, 133, 180, 269.5])
@pytest.mark.parametrize("plan", [HOUSE, HOUSE.reverse(), ELL, ELL.reverse()], ids="hHlL")
def test_bravo_is_on_the_left_when_facing_alpha(origin, turn, plan):
    plot = Plot(turn, origin)
    footprint = plot.earth(plan)

    facing = facing_of(footprint, plot.earth(STREET))
    building = Building(footprint, facing)

    assert (facing - turn) % 360 == pytest.approx(180, abs=0.1)
    west, south, _, north = plan.bounds
    a, b, c, d = (plot.plan(building.side(letter)) for letter in "ABCD")
    assert a.y < south and b.x < west and c.y > north - 0.1 and d.x > 0
    assert all(1 < plan.distance(side) < 3 for side in (a, b, c, d))
    corner = plot.plan(building.corner("AB"))
    assert corner.x < west and corner.y < south
    first, second = (plot.plan(building.quadrant(letter)).centroid for letter in "AB")
    assert first.x < 0 and second.x < 0 and first.y < second.y
    assert (building.quadrant("C") is None) == (not plan.equals(HOUSE))
    yards = [plot.plan(building.yard(letter)) for letter in "ABCD"]
    assert all(
        yard.contains(side)
        for yard, side in zip(yards, (a, b, c, d), strict=True)
        if plan.equals(HOUSE)
    )
    assert shapely.union_all(yards).area == pytest.approx(sum(y.area for y in yards), rel=1e-3)
    assert max((yard & plan).area for yard in yards) < 0.5


@pytest.mark.parametrize(
    ("tap", "facing"),
    [
        ((3, -6), 180),  # On the wall.
        ((3, -5), 180),  # Just inside it.
        ((-14, -7), 270),  # Off a corner, but more to the side.
        ((2, 9), 90),  # In the crook of the L, nearer its tall wall.
        ((8, 2), 0),
    ],
)
def test_a_tap_picks_the_nearest_wall(tap, facing):
    plot = Plot(30)

    assert facing_of(plot.earth(ELL), plot.earth(Point(tap))) == pytest.approx(facing + 30, abs=0.1)


def test_a_round_building_faces_the_tap():
    plot = Plot()

    assert facing_of(plot.earth(Point(0, 0).buffer(9)), plot.earth(Point(20, 12))) == pytest.approx(
        59, abs=3
    )


def test_tapping_the_address_side_labels_the_building_and_says_so(fire):
    unlabelled = fire.place("building", Plot().json(box(100, 100, 120, 110)))

    house = described(fire, Plot(90), floors=2)

    assert unlabelled["guides"] == []
    assert list(guides(house, "side")) == ["Alpha", "Bravo", "Charlie", "Delta"]
    assert list(guides(house, "corner")) == ["A/B", "B/C", "C/D", "A/D"]
    assert list(guides(house, "quadrant")) == [f"Quadrant {letter}" for letter in "ABCD"]
    assert fire.summaries()[-1] == (
        "12 Oak: Alpha west, Bravo north, Charlie east, Delta south, 2 floors"
    )


def test_a_compass_profile_names_sides_corners_and_sectors_by_the_compass(county):
    fire = Fireground.open(county, profile="phoenix")

    house = described(fire)
    names = [
        fire.make("building.divide", id=house["id"], **part)["label"]
        for part in ({"side": "B"}, {"corner": "BC"}, {"floor": "roof"})
    ]
    lettered = fire.make("building.describe", id=house["id"], sides="letter")

    assert list(guides(house, "side")) == ["South", "West", "North", "East"]
    assert names == ["West Sector", "North/West Sector", "Roof Sector"]
    assert "Alpha" in guides(lettered, "side")


def test_a_landmark_stays_with_its_wall_when_the_address_side_is_corrected(fire):
    house = described(fire, side_names=["Oak", "River", "Alley", "School"])

    turned = fire.make("building.describe", id=house["id"], front=Plot().json(Point(-15, 0)))

    assert list(guides(turned, "side")) == ["River", "Alley", "School", "Oak"]
    assert Plot().plan(guides(turned, "side")["River"]).x < -10


def test_exposures_take_the_nearest_sides_letter_and_are_numbered_outwards(fire):
    plot = Plot(200)
    neighbours = [box(-17, -6, -13, 6), box(-24, -6, -20, 6), box(-4, 12, 4, 18), box(60, 0, 70, 9)]
    make_layer(
        "buildings", [plot.earth(each) for each in (HOUSE, *neighbours)], shared_with="viewers"
    )
    make_layer("buildings", [plot.earth(box(13, -6, 20, 6))], shared_with="participants")
    make_layer("buildings", [plot.earth(box(13, -6, 20, 6))], agency="PD", shared_with="agency")
    fire.place("building", plot.json(neighbours[0]))  # The same one again.
    fire.place("building", plot.json(box(-5, -20, 5, -15)), audience=only("FD"))

    house = described(fire, plot)

    exposures = {name: plot.plan(at) for name, at in guides(house, "exposure").items()}
    assert exposures.keys() == {"Exposure B", "Exposure B2", "Exposure C"}
    assert neighbours[1].contains(exposures["Exposure B2"])
    division = fire.make("building.divide", id=house["id"], exposure="b2")
    assert fire.element_of(division)["name"] == "Exposure B2"


@pytest.mark.parametrize(
    ("part", "name", "holds", "lacks"),
    [
        ({"side": "B"}, "Division B", (-14, 0), (14, 0)),
        ({"quadrant": "C", "floor": "2"}, "Division 2 Quadrant C", (5, 3), (-5, 3)),
        ({"floor": "15", "wing": "east"}, "Division 15 East", (5, -3), (-5, -3)),
        ({"wing": "north"}, "North Wing Division", (-5, 3), (-5, -3)),
        ({"floor": "b1"}, "Basement Division", (5, 3), (14, 0)),
        ({"floor": "Roof"}, "Roof Division", (5, 3), (14, 0)),
    ],
)
def test_a_part_of_a_building_becomes_a_division_with_its_lane(fire, part, name, holds, lacks):
    plot = Plot(10)
    house = described(fire, plot)

    entry = fire.do("building.divide", id=house["id"], **part)

    division = entry["changes"][0]["record"]
    ground = plot.plan(division["geometry"])
    assert fire.element_of(division)["name"] == name
    assert ground.contains(Point(holds)) and not ground.contains(Point(lacks))
    assert division["floor"].lower() == part.get("floor", "").lower()
    fire.undo(entry)
    assert fire.records("element") == []


def test_divisions_follow_a_corrected_address_side_unless_they_were_redrawn(fire):
    plot, house = Plot(), described(fire)
    front, left = (fire.make("building.divide", id=house["id"], side=each) for each in "AB")
    left = fire.make("feature.edit", id=left["id"], geometry=plot.json(box(-30, -6, -10, 6)))
    floor = fire.make("building.divide", id=house["id"], floor="2")

    entry = fire.do("building.describe", id=house["id"], front=plot.json(Point(0, 15)))

    assert entry["summary"].endswith("; Division A moved to match")
    assert plot.plan(fire.one("feature", id=front["id"])["geometry"]).contains(Point(0, 10))
    assert left in fire.records("feature") and floor in fire.records("feature")
    fire.undo(entry)
    assert front in fire.records("feature")


def test_a_building_that_is_moved_away_takes_its_floors_and_leaves_its_sides(fire):
    house = described(fire, floors=3)
    floor = fire.make("building.divide", id=house["id"], floor="2")

    moved = fire.make("feature.edit", id=house["id"], geometry=Plot().json(box(800, 0, 820, 9)))

    assert moved["details"] == {"floors": 3}
    assert fire.one("feature", id=floor["id"])["geometry"] == moved["geometry"]


def test_a_second_buildings_division_is_told_apart_by_its_name(fire):
    fire.do("building.divide", id=described(fire)["id"], floor="2")
    annex = fire.place("building", Plot().json(box(40, 0, 60, 9)), label="Annex")["id"]

    assert fire.make("building.divide", id=annex, floor="2")["label"] == "Division 2 (Annex)"
    assert fire.refused("building.divide", id=annex, floor="2").conflict == "label-taken"


def test_all_four_sides_and_a_floor_do_not_overlap(fire):
    house = described(fire, Plot(33), ELL)

    for part in [*({"side": letter} for letter in "ABCD"), {"floor": "1"}, {"floor": "2"}]:
        fire.do("building.divide", id=house["id"], **part)

    assert fire.notices("divisions-overlap") == []


def test_the_parts_of_a_restricted_building_are_restricted(fire, county):
    house = fire.place("building", Plot().json(HOUSE), by=county.police, audience=only("PD"))

    fire.do("building.divide", county.police, id=house["id"], floor="2")

    assert fire.records("feature") == fire.records("element") == []


@pytest.mark.parametrize(
    ("action", "body", "status", "cause"),
    [
        ("building.divide", {"side": "A"}, 409, "Tap its address side"),
        ("building.divide", {}, 400, "Name a floor"),
        ("building.divide", {"side": "A", "floor": "2"}, 400, "Only a quadrant or a wing"),
        ("building.divide", {"floor": "0"}, 400, 'Expected "1" to "200"'),
        ("building.describe", {"sides": "compass"}, 400, "address side before"),
        ("building.describe", {"front": point(30, 30)}, 400, "over 500 m"),
        ("building.describe", {"front": point(), "side_names": list("AABC")}, 400, "its own"),
    ],
)
def test_what_cannot_be_done_to_a_building(fire, action, body, status, cause):
    house = fire.place("building", Plot().json(HOUSE))

    assert cause in fire.refused(action, status, id=house["id"], **body).detail
