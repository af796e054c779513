"""What the exercise's agencies knew of Alder Bend before the fire: their reference layers."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Any
from uuid import UUID

import numpy as np
import shapely
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from incidents.exercise import town
from incidents.exercise.cast import COMMANDER, named
from incidents.exercise.ground import point
from mapping.layers import lookup, plans, storing
from mapping.layers.models import Kind, Layer, Sharing
from mapping.layers.packing import Contents

Drawn = list[tuple[BaseGeometry, dict[str, Any]]]

MILL = "Hartley Feed Mill"
_ADDRESSES = {
    MILL: "712 Mill Street",
    "Alder Bend School": "410 Church Street",
    "Town Hall and Police": "720 Court Street",
    "Fire Station 1": "308 Main Street",
    "Tamarack General Hospital": "1220 Court Street",
}
_MILL_PLAN = {
    "construction": "heavy_timber",
    "occupancy": "Feed mill and warehouse. 14 staff by day, 2 at night.",
    "floors": 3,
    "basements": 1,
    "roof": "Metal sheet on timber trusses.",
    "hazards": "Grain dust: no straight streams in the mixing room (floor 2).\n"
    "Phosphine fumigant in a locked cage, loading dock.\n"
    "Open manlift shaft from the basement to floor 3.",
    "utilities": "Gas meter on the west wall. 480 V main in the basement, north-west corner.",
    "sprinklers": "partial",
    "standpipes": "dry",
    "fdc": "Mill Street wall, left of the office door.",
    "water_supply": "Needs 3,000 gpm. Draft from the Alder River at the Main Street Bridge.",
    "key_box": "Right of the office door.",
    "contacts": [
        {"name": "June Hartley", "role": "Owner", "phone": "541-555-0142"},
        {"name": "Ravi Menon", "role": "Night foreman", "phone": "541-555-0177"},
    ],
    "notes": "The two silos on the east side are confined spaces.",
}


def assemble() -> None:
    made = {}
    for agency, name, kind, shown, contents in _layers():
        made[kind] = Layer.objects.create(
            id=UUID(named(f"layer of {kind}")),
            agency_id=agency,
            name=name,
            kind=kind,
            shown=shown,
            shared_with=Sharing.VIEWERS,
        )
        storing.fill(made[kind], contents, f"{kind}.gpkg")
    (mill,) = lookup.search([made[Kind.BUILDINGS]], MILL, 1)
    plans.write(mill, _MILL_PLAN, by=COMMANDER.name)


@cache
def _layers() -> list[tuple[str, str, Kind, bool, Contents]]:
    """The basemap draws the streets and the boundaries already, so those start hidden."""
    drawn: dict[str, Drawn] = defaultdict(list)
    for feature in town.generate()["features"]:
        properties = feature["properties"]
        drawn[properties["layer"]].append((shape(feature["geometry"]), properties))
    sites = {properties["name"]: spot for spot, properties in drawn["landmark"]}
    streets = _named(drawn["street"])
    stations = _contents(
        [sites["Fire Station 1"], shape(point(2600, 430))],
        ["Fire Station 1", "County Station 21"],
        [_ADDRESSES["Fire Station 1"], "2600 Laurel Street"],
    )
    hospitals = _contents(
        [sites["Tamarack General Hospital"], shape(point(-31_000, 24_000))],
        ["Tamarack General Hospital", "High Desert Medical Center"],
        [_ADDRESSES["Tamarack General Hospital"], "40 Basin Road, Sagemont"],
        {"Trauma level": ["IV", "II"], "Burn unit": [False, True], "Helipad": [True, True]},
    )
    return [
        ("FD", "Hydrants", Kind.HYDRANTS, True, _hydrants(drawn["hydrant"], streets)),
        ("FD", "Buildings", Kind.BUILDINGS, True, _buildings(drawn["building"], sites, streets)),
        ("FD", "Fire stations", Kind.STATIONS, True, stations),
        ("HEALTH", "Hospitals", Kind.HOSPITALS, True, hospitals),
        ("PD", "Streets", Kind.STREETS, False, streets),
        ("TCFD", "Jurisdictions", Kind.JURISDICTIONS, False, _named(drawn["jurisdiction"])),
    ]


def _contents(
    shapes: Sequence[BaseGeometry],
    names: Sequence[str],
    addresses: Sequence[str] = (),
    columns: dict[str, list[Any]] | None = None,
) -> Contents:
    return Contents.of(shapes, names, addresses, (), columns or {})


def _named(drawn: Drawn) -> Contents:
    return _contents([each for each, _ in drawn], [properties["name"] for _, properties in drawn])


def _nearest(streets: Contents, word: str, shapes: Sequence[BaseGeometry]) -> list[str]:
    """The name of the street, or of the avenue, that each is closest to."""
    those = [at for at, name in enumerate(streets.names) if name.endswith(word)]
    closest = shapely.STRtree([shapely.from_wkb(streets.wkb[at]) for at in those]).nearest(
        np.array(shapes)
    )
    return [streets.names[those[at]] for at in closest]


def _hydrants(drawn: Drawn, streets: Contents) -> Contents:
    spots = [spot for spot, _ in drawn]
    corners = zip(
        _nearest(streets, "Street", spots), _nearest(streets, "Avenue", spots), strict=True
    )
    mains = [(6, 8, 8, 12, 6)[number * number % 7 % 5] for number in range(len(spots))]
    return _contents(
        spots,
        [f"Hydrant {101 + number}" for number in range(len(spots))],
        [f"{street} at {avenue}" for street, avenue in corners],
        {"Flow (gpm)": [125 * main for main in mains], "Main (in)": mains},
    )


def _buildings(drawn: Drawn, sites: dict[str, BaseGeometry], streets: Contents) -> Contents:
    shapes = [each for each, _ in drawn]
    numbers = [properties.get("number") for _, properties in drawn]
    fronts = zip(numbers, _nearest(streets, "Street", shapes), strict=True)
    addresses = [f"{number} {street}" if number else "" for number, street in fronts]
    # Only the mill's silos have neither a number nor a name of their own.
    names = ["" if number else "Grain silo" for number in numbers]
    for name, address in _ADDRESSES.items():
        at = int(shapely.distance(shapes, sites[name]).argmin())
        names[at], addresses[at] = name, address
    return _contents(shapes, names, addresses)
