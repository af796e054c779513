"""The exercise's units move as vehicles would."""

import json
from collections import defaultdict
from datetime import timedelta
from itertools import pairwise

import pytest
import shapely
from django.utils import timezone
from shapely.geometry import shape

from incidents.exercise import cast, ground, player, script, steps, town, traffic
from incidents.exercise.roads import roads
from mapping.positions.models import Position

pytestmark = pytest.mark.embedded_profile


def test_units_drive_along_the_streets_and_aircraft_fly_straight(db):
    player.set_the_scene()
    moving, start, seen = traffic.Traffic(), timezone.now() - timedelta(seconds=90), {}
    spots = defaultdict(list)

    def drive(ticks):
        for tick in ticks:
            moving.move(start + timedelta(seconds=tick * traffic.SECONDS))
            for fix in map(json.loads, Position.objects.values_list("shown", flat=True)):
                here = shapely.Point(fix["longitude"], fix["latitude"])
                spots[fix["name"]].append(ground.in_metres(here))
                seen[fix["name"]] = fix

    drive(range(2))
    flight = {"unit": cast.named("Helicopter 6"), "to": str(steps.APARTMENT_FIRE)}
    player.play(steps.step(cast.AREA_CHIEF, "area.allocate", steps.AREA, **flight))
    player.play(script.NEXT[0])  # M3 checks in at staging.
    drive(range(2, 12))

    del spots["Helicopter 4"], spots["Air Attack 1"]  # They circle the wildland fire.
    flown = spots.pop("Helicopter 6")
    assert shapely.LineString(flown).length == pytest.approx(flown[0].distance(flown[-1]), abs=2)
    assert flown[-1].distance(shapely.Point(-210, 470)) < 1 < flown[0].distance(flown[-1])
    features = [each for each in town.generate()["features"] if "main" in each["properties"]]
    streets = ground.in_metres(shapely.union_all([shape(each["geometry"]) for each in features]))
    assert max(streets.distance([each for way in spots.values() for each in way])) < 1
    assert max(a.distance(b) for way in spots.values() for a, b in pairwise(way)) < 45

    mill, staging = shapely.Point(70, -153), shapely.Point(-210, -128)
    assert spots["BC1"][0].distance(mill) > 140 and spots["BC1"][-1].distance(mill) < 70
    assert spots["M3"][0].distance(staging) > 150 and spots["M3"][-1].distance(staging) < 50
    assert len({(way[-1].x, way[-1].y) for way in spots.values()}) == len(spots)
    old = [name for name, fix in seen.items() if fix["at"] < seen["BC1"]["at"]]
    assert old == ["E12"]


def test_a_driver_goes_round_a_closed_bridge():
    bridge, trip = shapely.LineString([(430, 0), (620, 0)]), [(700, 0), (280, 0)]

    direct, round_about = (roads().way(*trip, closed) for closed in (None, bridge))

    assert {y for _, y in direct} == {0} and max(y for _, y in round_about) == 400
