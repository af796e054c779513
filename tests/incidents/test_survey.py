"""What is in a zone, what is nearest, and whose ground it is."""

import pytest
from shapely import Point, box

from tests.support.api import ok, only, problem
from tests.support.fireground import Fireground
from tests.support.layers import make_layer
from tests.support.plots import Plot

HERE = Plot()


@pytest.fixture
def fire(county):
    return Fireground.open(county)


def survey(fire, feature=None, by=None):
    query = {"feature": feature["id"]} if feature else {}
    return ok((by or fire.commander).get(f"{fire.path}survey/", params=query))


@pytest.mark.parametrize("plot", [HERE, Plot(origin=(180, -16.8))], ids=["here", "astride 180"])
def test_what_is_in_this_zone(fire, county, plot):
    zone = fire.place("hot_zone", plot.json(box(-100, -100, 100, 100)))
    near = fire.place("division", plot.json(box(50, 0, 200, 90)))
    beside = fire.place("division", plot.json(box(-200, 0, -100, 90)))
    post = fire.place("command_post", plot.json(Point(-50, 0)))
    secret = fire.place("threat", plot.json(Point(5, 5)), county.police, audience=only("PD"))
    inside, outside = fire.arrive("E1", "E2")
    fire.do("unit.assign", id=inside, element=fire.element_of(near)["id"])
    fire.do("unit.assign", id=outside, element=fire.element_of(beside)["id"])
    spots = [plot.earth(Point(x, 0)) for x in (-90, 90, 110)]
    make_layer("other", spots, ["Day care", "School", "Clinic"], name="Occupancies")
    make_layer("other", spots, agency="PD", shared_with="agency", name="Informants")

    found = survey(fire, zone)

    assert found["square_metres"] == pytest.approx(40_000, rel=1e-3)
    assert found["metres"] == pytest.approx(800, rel=1e-3)
    assert found["inside"]["units"] == [inside]
    assert set(found["inside"]["features"]) == {near["id"], post["id"]}
    (layer,) = found["inside"]["layers"]
    assert {each["name"] for each in layer["places"]} == {"Day care", "School"}
    assert secret["id"] in survey(fire, zone, county.police)["inside"]["features"]
    assert survey(fire, zone, fire.share())["inside"]["layers"] == []
    problem(fire.commander.get(f"{fire.path}survey/", params={"feature": secret["id"]}), 404)


def test_a_hot_zone_also_holds_the_crews_that_have_entered(zone):
    hot, warm = (zone.place(each, HERE.json(box(0, 0, 9, 9))) for each in ("hot_zone", "warm_zone"))
    (engine,) = zone.arrive("E9", personnel=3)
    assert engine not in survey(zone, hot)["inside"]["entered"]

    zone.enter("E9")

    assert engine in survey(zone, hot)["inside"]["entered"]
    assert survey(zone, warm)["inside"]["entered"] == []


def test_the_nearest_hydrants_and_hospitals(fire):
    spots = [(0, 300), (120, 0), (-60, 0), (0, 900), (0, 1000), (0, 1100)]
    make_layer("hydrants", [HERE.earth(Point(each)) for each in spots], list("abcdef"))
    make_layer("hospitals", [HERE.earth(Point(0, -40_000))], ["Mercy"])
    fire.place("hydrant", HERE.json(Point(0, -80)), label="Private")
    fire.place("hydrant", HERE.json(Point(119, 0)), label="b")  # Put on the map from the layer.

    found = survey(fire)

    assert [
        (each["name"], round(each["metres"]), each["bearing"]) for each in found["hydrants"]
    ] == [
        ("c", 60, 270),
        ("Hydrant: Private", 80, 180),
        ("Hydrant: b", 119, 90),
        ("a", 300, 0),
        ("d", 900, 0),
    ]
    assert [(each["name"], round(each["metres"])) for each in found["hospitals"]] == [
        ("Mercy", 40_000)
    ]
    assert found["position"]["usng"] == "13T EE 0000 2775" and found["inside"] is None


@pytest.mark.parametrize("plot", [HERE, Plot(origin=(180, -16.8))], ids=["here", "astride 180"])
def test_the_nearest_to_a_long_zone_may_be_far_from_its_middle(fire, plot):
    zone = fire.place("hot_zone", plot.json(box(-2500, -10, 2500, 10)))
    spots = [Point(2510, 0), *(Point(5 * n, 150) for n in range(60))]
    make_layer("hydrants", [plot.earth(each) for each in spots], ["end", *["middle"] * 60])

    first, second, *_ = survey(fire, zone)["hydrants"]

    assert (first["name"], round(first["metres"]), round(second["metres"])) == ("end", 10, 140)


def test_an_incident_touches_the_jurisdictions_that_its_ground_reaches(fire):
    areas = [box(-500, -500, 500, 500), box(500, -500, 2000, 500), box(-2000, -500, -500, 500)]
    make_layer("jurisdictions", map(HERE.earth, areas), ["City", "County", "Forest"])
    fire.place("staging", HERE.json(Point(-900, 0)))
    assert survey(fire)["jurisdictions"] == ["City"]

    fire.place("fire_perimeter", HERE.json(box(0, 0, 700, 100)))

    assert survey(fire)["jurisdictions"] == ["City", "County"]
