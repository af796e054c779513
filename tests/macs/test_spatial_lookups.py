"""Each lookup that the embedded database offers. `./run test --full` asks PostGIS the same."""

import json

import pytest
from django.contrib.gis.geos import GEOSGeometry

from macs.embedded.sqlite.base import PREDICATES
from mapping.features.models import Feature
from tests.support.places import line, point, square

FEATURES = {
    "inside": point(1, 1),
    "corner": point(0, 0),
    "outside": point(5, 5),
    "crossing": line((1, 1), (4, 1)),
    "same": square(0, 0, 2),
    "around": square(-1, -1, 4),
}
CASES = {
    "intersects": (square(0, 0, 2), {"inside", "corner", "crossing", "same", "around"}),
    "within": (square(0, 0, 2), {"inside", "same"}),
    "contains": (point(0, 0), {"corner", "around"}),
    "covers": (point(0, 0), {"corner", "same", "around"}),
}


@pytest.mark.parametrize("lookup", PREDICATES)
def test_a_lookup_finds_the_same_on_either_database(fire, lookup):
    for label, geometry in FEATURES.items():
        fire.place(geometry=geometry, label=label)
    geometry, expected = CASES[lookup]

    found = Feature.objects.filter(**{f"geometry__{lookup}": GEOSGeometry(json.dumps(geometry))})

    assert {feature.label for feature in found} == expected
