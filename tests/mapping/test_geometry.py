import math
import random

import pytest
from shapely.geometry import shape

from tests.support.places import area, line, point, position, square


def stored(fire, geometry):
    return shape(fire.place(geometry=geometry)["geometry"])


def test_a_figure_of_eight_keeps_both_of_its_halves(fire):
    repaired = stored(fire, area((0, 0), (2, 2), (2, 0), (0, 2)))

    assert repaired.is_valid
    assert repaired.area == pytest.approx(2 * shape(square()).area)


def test_a_loop_inside_an_outline_does_not_become_a_hole(fire):
    looped = area((0, 0), (4, 0), (4, 3), (1, 3), (1, 1), (3, 1), (3, 4), (0, 4))

    repaired = stored(fire, looped)

    assert repaired.is_valid and repaired.contains(shape(point(2, 2)))


def test_a_circle_drawn_past_its_start_is_still_the_circle(fire):
    turns = [step / 10 for step in range(75)]
    overshot = area(*((math.cos(t) * (1 + 0.03 * math.sin(9.5 * t)), math.sin(t)) for t in turns))

    repaired = stored(fire, overshot)

    assert repaired.is_valid
    assert repaired.area == pytest.approx(math.pi * shape(square()).area, rel=0.03)


def test_a_sound_area_keeps_its_hole_and_its_corners(fire):
    ring = {
        "type": "Polygon",
        "coordinates": square(0, 0, 3)["coordinates"] + square(1, 1)["coordinates"],
    }

    assert fire.place(geometry=ring)["geometry"] == ring


def test_an_open_ring_is_closed_and_an_altitude_is_dropped(fire):
    corners = [[*corner, 1600] for corner in square()["coordinates"][0][:-1]]

    assert (
        fire.place(geometry={"type": "Polygon", "coordinates": [corners]})["geometry"] == square()
    )


def test_a_hole_along_an_edge_leaves_only_areas(fire):
    outline, hole = (
        area((2, 4), (0, 0), (3, 1), (3, 0), (1, 2)),
        area((2, 3), (2, 1), (1, 0), (0, 2)),
    )

    repaired = stored(
        fire, {"type": "Polygon", "coordinates": outline["coordinates"] + hole["coordinates"]}
    )

    assert repaired.is_valid and repaired.geom_type == "MultiPolygon"


dice = random.Random(7)


@pytest.mark.parametrize(
    ("geometry", "cause"),
    [
        (area((0, 0), (1, 0), (2, 0)), "enclose no area"),
        (area(*[(0, 0), (1, 0), (1, 1)] * 400), "crosses itself over 1,000"),
        (area((0, 0), (1, 1)), "three different corners"),
        (line((0, 0), (0, 0)), "two different points"),
        ({"type": "Polygon", "coordinates": []}, "empty"),
        ({"type": "Polygon", "coordinates": [position(0, 0)]}, "two numbers"),
        ({"type": "GeometryCollection", "geometries": []}, "of type Point"),
        ({**point(), "crs": {"properties": {"name": "EPSG:3857"}}}, "WGS 84"),
        (line(*((n / 1000, n % 2) for n in range(100_001))), "100,000 vertices"),
        (area(*((dice.random(), dice.random()) for _ in range(5000))), "crosses itself over 1,000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_a_place_is_refused(fire, geometry, cause):
    refusal = fire.refused("feature.add", 400, category="hazard", geometry=geometry)

    assert cause in refusal.errors["geometry"][0]
