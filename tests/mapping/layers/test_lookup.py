"""The indexes must find exactly what a look at every feature would."""

import numpy as np
import pytest
import shapely
from pyproj import Geod
from shapely import LineString, MultiPolygon, Point, box

from mapping.layers import lookup
from tests.support.layers import make_layer

EARTH = Geod(ellps="WGS84")


def scattered(longitude, latitude, count=9000):
    """Points, lines and areas of many sizes, crowded enough to fill many tiers."""
    dice = np.random.default_rng(5)
    x, y = dice.normal([[longitude], [latitude]], 0.02, (2, count))
    x, sizes = (x + 180) % 360 - 180, 10 ** dice.uniform(-5, -2, count)
    shapes = shapely.box(x, y, np.minimum(x + sizes, 180), y + sizes)
    shapes[::3] = shapely.points(x, y)[::3]
    shapes[1::9] = shapely.boundary(shapes[1::9])
    return shapes


def numbered(kind, shapes):
    return make_layer(kind, shapes, [str(number) for number in range(len(shapes))])


@pytest.mark.parametrize("middle", [(-105, 40), (180, -17), (0, 0), (15, 86)])
def test_within_finds_what_a_look_at_every_feature_finds(county, middle):
    shapes = scattered(*middle)
    layer, dice = numbered("other", shapes), np.random.default_rng(6)

    for near in dice.choice(shapes, 25):
        zone = near.centroid.buffer(10 ** dice.uniform(-5, -1.7))
        expected = np.flatnonzero(shapely.intersects(shapes, zone)).tolist()

        assert sorted(int(each.name) for each in lookup.within([layer], zone)) == expected
        assert lookup.count_within(layer, zone) == len(expected)
        assert len(lookup.within([layer, layer], zone, 3)) == min(3, 2 * len(expected))


def test_a_zone_and_a_feature_may_each_be_cut_at_the_antimeridian(county):
    island = MultiPolygon([box(179.9, 50, 180, 50.1), box(-180, 50, -179.9, 50.1)])
    places = [island, Point(179.99, 50.05), Point(-179.99, 50.05), Point(0, 50.05)]
    layer = make_layer("other", places, ["Island", "West", "East", "Greenwich"])

    assert {each.name for each in lookup.within([layer], island)} == {"Island", "West", "East"}
    assert lookup.within([layer], box(10, 50, 11, 51)) == []


@pytest.mark.parametrize(
    ("middle", "asked"),
    [((-105, 40), (-105.01, 40)), ((180, -17), (-179.9999, -17)), ((-105, 40), (100, -30))],
)
def test_nearest_agrees_with_the_geodesic_to_every_point(county, middle, asked):
    points = shapely.centroid(scattered(*middle))
    x, y = shapely.get_coordinates(points).T
    metres = EARTH.inv(np.full_like(x, asked[0]), np.full_like(y, asked[1]), x, y)[2]

    found = lookup.nearest([numbered("hydrants", points)], Point(asked), 7)

    assert [int(each.feature.name) for each in found] == np.argsort(metres)[:7].tolist()
    assert [each.metres for each in found] == pytest.approx(np.sort(metres)[:7], abs=0.01)


def test_nearest_measures_to_the_edge_and_takes_all_of_a_small_layer(county):
    streets = make_layer("streets", [LineString([(-105.1, 40.001), (-104.9, 40.001)])], ["Main"])
    areas = make_layer("other", [box(-106, 39, -104, 41), Point(20, 20)], ["County", "Far"])

    inside, beside, far = lookup.nearest([streets, areas], Point(-105, 40), 10)

    assert (inside.feature.name, inside.metres) == ("County", 0)
    assert (beside.feature.layer, round(beside.metres)) == (streets, 111)
    assert far.feature.name == "Far"


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("12 north main street", ["12 N Main St"]),
        ("MAIN ST. N, 12", ["12 N Main St"]),
        ("12 Main", ["12 N Main St"]),
        ("main 12", ["12 N Main St", "120 Main Street"]),
        ("120 main stre", ["120 Main Street"]),
        ("120 Main St, Alder Bend, OR 97000", ["120 Main Street"]),
        ("cafe oneill", ["7 Fifth Avenue"]),
        ("7 5th ave", ["7 Fifth Avenue"]),
        ("st marys hosp", ["1 Quarry Rd"]),
        ("h7", ["Bay"]),
        ("люди", ["Улица 9"]),
        ("main avenue", []),
        ("%_' --", []),
        ("", []),
    ],
)
def test_search_finds_names_and_addresses_however_they_are_typed(county, typed, expected):
    places = {
        "12 N Main St": "",
        "120 Main Street": "",
        "7 Fifth Avenue": "Café O\u2019Neill",
        "1 Quarry Rd": "Saint Mary's Hospital",
        "Bay": "H-007",
        "Улица 9": "ЛЮДИ",
    }
    points = [Point(number, 0) for number in range(len(places))]
    layer = make_layer("buildings", points, list(places.values()), addresses=list(places))

    assert [each.address for each in lookup.search([layer], typed, 5)] == expected


def test_search_reads_across_the_pages_of_a_large_index(county):
    addresses = [f"{number} {street}" for street in ("Oak St", "Elm St") for number in range(3000)]
    houses = make_layer("addresses", scattered(-105, 40, 6000), addresses=addresses)
    streets = make_layer("streets", [LineString([(0, 0), (1, 1)])], ["Elm Street"])

    assert [each.address for each in lookup.search([houses], "2999 elm", 5)] == ["2999 Elm St"]
    assert len(lookup.search([houses], "oak street", 5000)) == 3000
    assert lookup.search([houses, streets], "elm st", 3)[0].name == "Elm Street"


def test_a_feature_has_its_shape_and_its_attributes(county):
    columns = {"flow": [1000, None], "main": ["8 in", ""]}
    layer = make_layer("hydrants", [Point(1, 2), Point(3, 4)], ["A", "B"], columns=columns)

    first, second = (each.feature for each in lookup.nearest([layer], Point(0, 0), 2))

    assert (first.shape, first.properties) == (Point(1, 2), {"flow": 1000, "main": "8 in"})
    assert second.properties == {}
