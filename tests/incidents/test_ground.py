"""Zones, a perimeter's divisions, helispots and searches: their shapes, to scale."""

import math

import pytest
import shapely
from shapely import LineString, Point, box
from shapely.geometry import shape

from mapping import geodesy
from mapping.geodesy import FOOT
from tests.support.api import only
from tests.support.fireground import Fireground
from tests.support.plots import HOUSE, Plot, guides

HERE, ASTRIDE = Plot(), Plot(origin=(180, -16.8))
anywhere = pytest.mark.parametrize("plot", [HERE, ASTRIDE], ids=["here", "astride 180"])


@pytest.fixture
def fire(county):
    return Fireground.open(county)


def features(entry):
    records = [each["record"] for each in entry["changes"] if each["type"] == "feature"]
    return {each["label"] or each["category"]: each for each in filter(None, records)}


@anywhere
def test_hot_warm_and_cold_zones_run_from_a_buildings_walls(fire, plot):
    house = fire.place("building", plot.json(HOUSE), label="Depot")

    entry = fire.do("zone.add", around=house["id"], hot=30, warm=60, cold=100)

    hot, warm, cold = (plot.plan(each["geometry"]) for each in features(entry).values())
    assert hot.bounds == pytest.approx((-40, -36, 40, 36), abs=0.05)
    assert warm.contains(Point(69, 0)) and not warm.contains(Point(39, 0))
    assert cold.bounds[2] == pytest.approx(110, abs=0.05)
    assert entry["summary"].startswith("Hot zone to 30 m (98 ft), warm zone to 60 m (197 ft) and")
    fire.undo(entry)
    assert fire.records("feature") == [house]


@anywhere
def test_the_downwind_zone_lies_away_from_the_wind_and_turns_with_it(fire, plot):
    entry = fire.do(
        "zone.add", at=plot.json(Point(0, 0)), isolation=60, downwind=800, wind_from=270
    )

    zones = features(entry)
    assert geodesy.area(shape(zones["isolation_zone"]["geometry"])) == pytest.approx(
        math.pi * 60**2, rel=0.002
    )
    downwind = zones["downwind_zone"]
    assert plot.plan(downwind["geometry"]).bounds == pytest.approx((0, -400, 800, 400), abs=0.1)
    assert "wind from the west (270°)" in entry["summary"]
    turned = fire.make("zone.shift_wind", id=downwind["id"], wind_from=0)
    assert plot.plan(turned["geometry"]).bounds == pytest.approx((-400, -800, 400, 0), abs=0.1)


@anywhere
def test_the_downwind_zone_of_a_large_source_runs_from_its_walls(fire, plot):
    works = fire.place("building", plot.json(box(-150, -150, 150, 150)))

    zone = fire.make("zone.add", around=works["id"], downwind=200, wind_from=270)

    assert plot.plan(zone["geometry"]).bounds == pytest.approx((-150, -250, 350, 250), abs=0.1)
    turned = fire.make("zone.shift_wind", id=zone["id"], wind_from=180)
    assert plot.plan(turned["geometry"]).bounds == pytest.approx((-250, -150, 250, 350), abs=0.1)


def test_a_downwind_zone_that_was_redrawn_by_hand_no_longer_follows_the_wind(fire):
    zone = fire.make("zone.add", at=HERE.json(Point(0, 0)), downwind=800, wind_from=270)
    fire.do("feature.edit", id=zone["id"], geometry=HERE.json(HOUSE))

    assert "by hand" in fire.refused("zone.shift_wind", id=zone["id"], wind_from=9).detail


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({"hot": 50, "warm": 40, "cold": 90}, "warm: Each zone must reach further"),
        ({"hot": 30, "warm": 30.00001}, "warm zone would be too thin"),
        ({"downwind": 500}, "both its distance and the wind"),
        ({"hot": "50"}, "hot: Expected a number"),
        ({}, "hot, warm, cold"),
    ],
)
def test_zones_that_cannot_be_drawn(fire, body, cause):
    assert cause in fire.refused("zone.add", 400, at=HERE.json(Point(0, 0)), **body).detail


def test_zones_round_a_restricted_feature_are_restricted(fire, county):
    device = fire.place("suspicious_device", by=county.police, audience=only("PD"))

    fire.do("zone.add", county.police, around=device["id"], hot=100)

    assert fire.records("feature") == []


def burning(fire, plot, outline, *breaks):
    for spot in breaks:
        fire.place("division_break", plot.json(Point(spot)))
    category = "fire_perimeter" if outline.area else "uncontained_edge"
    return fire.place(category, plot.json(outline))["id"]


def division_at(fire, plot, x, y):
    divisions = [each for each in fire.records("feature") if each["category"] == "division"]
    (found,) = [each for each in divisions if plot.plan(each["geometry"]).contains(Point(x, y))]
    return found["label"]


@anywhere
@pytest.mark.parametrize("wound", [lambda each: each, shapely.reverse], ids=["left", "right"])
def test_a_perimeter_is_lettered_clockwise_from_the_origin(fire, plot, wound):
    breaks = [(0, -1010), (-500, 1000), (1000, 0), (9000, 9000)]
    perimeter = burning(fire, plot, wound(box(-1000, -1000, 1000, 1000)), *breaks)
    fire.place("fire_origin", plot.json(Point(50, -900)))

    entry = fire.do("perimeter.divide", id=perimeter)

    assert entry["summary"].endswith("divided into Division A, Division B and Division C")
    assert [division_at(fire, plot, *spot) for spot in [(-1050, 0), (500, 1050), (1050, -500)]] == [
        "Division A",
        "Division B",
        "Division C",
    ]
    assert len(fire.records("element")) == 3 and fire.notices("divisions-overlap") == []


def test_dividing_again_leaves_each_division_its_name_and_its_units(fire):
    perimeter = burning(fire, HERE, box(-1000, -1000, 1000, 1000), (0, 1000), (0, -1000))
    fire.do("perimeter.divide", id=perimeter)
    (engine,) = fire.arrive("E1")
    fire.do("unit.assign", id=engine, element=fire.element("Division B")["id"])
    fire.do("feature.edit", id=perimeter, geometry=HERE.json(box(-1400, -1000, 1000, 1000)))
    fire.place("division_break", HERE.json(Point(1000, -700)))

    fire.do("perimeter.divide", id=perimeter)

    assert [division_at(fire, HERE, *spot) for spot in [(1050, 0), (500, -1050), (-1450, 0)]] == [
        "Division A",
        "Division C",
        "Division B",
    ]
    assert fire.unit("E1")["element"] == fire.element("Division B")["id"]


def test_dividing_again_names_a_division_that_is_left_over_and_gives_it_its_flank_back(fire):
    breaks = [(0, 1000), (1000, 0), (0, -1000)]
    perimeter = burning(fire, HERE, box(-1000, -1000, 1000, 1000), *breaks)
    fire.do("perimeter.divide", id=perimeter)
    flanks = [(1050, 500), (1050, -500), (-1050, 0)]
    before = [division_at(fire, HERE, *spot) for spot in flanks]

    for spot in breaks:
        moved = fire.one("feature", geometry=HERE.json(Point(spot)))["id"]
        fire.do("feature.edit", id=moved, geometry=HERE.json(Point(0, 0)))
        assert "left over, as a break" in fire.do("perimeter.divide", id=perimeter)["summary"]
        fire.do("feature.edit", id=moved, geometry=HERE.json(Point(spot)))
        fire.do("perimeter.divide", id=perimeter)

        assert [division_at(fire, HERE, *spot) for spot in flanks] == before


def test_dividing_again_does_not_trace_a_perimeter_that_has_been_restricted(fire):
    perimeter = burning(fire, HERE, box(-1000, -1000, 1000, 1000), (0, 1000), (0, -1000))
    fire.do("perimeter.divide", id=perimeter)

    fire.do("feature.edit", id=perimeter, audience=only("FD"))

    assert fire.refused("perimeter.divide", id=perimeter).conflict == "wider-audience"


def test_a_line_needs_one_break_and_an_area_two(fire):
    area = burning(fire, HERE, box(0, 0, 900, 900), (0, 400))
    edge = burning(fire, HERE, LineString([(5000, 0), (7000, 0)]), (6000, 10))

    assert "1 break on its edge, and needs 2" in fire.refused("perimeter.divide", id=area).detail
    fire.do("perimeter.divide", id=edge)
    assert division_at(fire, HERE, 6500, -20) == "Division B"


@pytest.mark.parametrize(
    ("helicopter", "pad", "circle"), [("type_1", 30, 110), ("type_2", 20, 90), ("type_3", 15, 75)]
)
def test_a_helispots_pad_and_safety_circle_are_to_scale(fire, helicopter, pad, circle):
    helispot = fire.place("helispot", ASTRIDE.json(Point(0, 0)))

    sized = fire.make("helispot.size", id=helispot["id"], helicopter=helicopter)

    for role, feet in [("pad", pad), ("safety_circle", circle)]:
        west, south, east, north = ASTRIDE.plan(guides(sized, role)[""]).bounds
        assert [east - west, north - south] == pytest.approx([feet * FOOT] * 2, abs=0.01)


@anywhere
def test_a_search_grid_takes_the_place_of_its_area(fire, plot):
    outline = shapely.Polygon([(-150, 0), (150, 0), (-150, 200)])
    area = fire.place("search_area", plot.json(outline), remarks="Steep")

    entry = fire.do("search.lay_grid", id=area["id"], metres=100)

    cells = features(entry)
    assert list(cells) == ["A1", "B1", "A2", "B2", "C2"]
    assert plot.plan(cells["A2"]["geometry"]).bounds == pytest.approx((-150, 0, -50, 100), abs=0.1)
    assert sum(geodesy.area(shape(each["geometry"])) for each in cells.values()) == pytest.approx(
        outline.area, rel=1e-3
    )
    assert {each["remarks"] for each in fire.records("feature")} == {"Steep"}
    fire.undo(entry)
    assert fire.records("feature") == [area]


def test_a_second_grid_has_labels_of_its_own_and_too_fine_a_grid_is_refused(fire):
    zone = fire.place("hot_zone", HERE.json(box(0, 0, 200, 100)))["id"]

    labels = [list(features(fire.do("search.lay_grid", id=zone, metres=100))) for _ in range(2)]

    assert labels == [["A1", "B1"], ["2-A1", "2-B1"]]
    assert "5,000 cells" in fire.refused("search.lay_grid", 400, id=zone, metres=2).detail


def test_searches_are_marked_in_order_by_any_agency_and_not_carried_to_new_ground(fire, county):
    area = fire.place("search_area", HERE.json(HOUSE))["id"]

    def mark(search, **body):
        record = fire.make("search.mark", county.police, id=area, search=search, **body)
        return [each["key"] for each in record["guides"]]

    assert fire.refused("search.mark", id=area, search="secondary").conflict == "no-primary"
    assert mark("primary") == ["primary"]
    assert mark("secondary") == ["primary", "secondary"]
    assert fire.summaries()[-1] == "Search 1: secondary search complete"
    assert mark("primary", done=False) == []
    mark("primary")
    assert fire.make("feature.edit", id=area, geometry=HERE.json(box(0, 0, 9, 9)))["details"] == {}
    mark("primary")
    assert fire.make("feature.edit", id=area, floor="3")["details"] == {}


@pytest.mark.parametrize("edit", [{"geometry": HERE.json(box(0, 0, 9, 9))}, {"floor": "2"}])
def test_undo_does_not_spread_a_search_over_ground_that_nobody_searched(fire, edit):
    area = fire.place("search_area", HERE.json(box(0, 0, 500, 500)))["id"]
    edited = fire.do("feature.edit", id=area, **edit)

    fire.do("search.mark", id=area, search="primary")

    assert fire.refused("entry.undo", seq=edited["seq"]).conflict == "overtaken"


def test_a_speck_is_not_lost_to_a_grid(fire):
    speck = fire.place("search_area", HERE.json(box(0, 0, 0.05, 0.05)))

    assert "too small" in fire.refused("search.lay_grid", 400, id=speck["id"], metres=2).detail
