"""The zones, closures and shelters that a release can put on the public's map."""

from collections.abc import Collection, Iterator
from typing import Any
from uuid import UUID

from macs.journal import snapshots
from macs.journal.words import sentences
from mapping.symbols import CATALOGUE

Place = dict[str, Any]

ZONES = ("evacuation_order", "evacuation_warning", "shelter_in_place")
ROADS = ("road_closure", "roadblock", "detour", "evacuation_route")
HAVENS = (
    *("shelter", "animal_shelter", "assembly_point", "reunification"),
    *("distribution_point", "information_point", "media_area"),
)
PUBLISHABLE = (*ZONES, *ROADS, *HAVENS)


def of(operations: Collection[UUID]) -> dict[UUID, list[Place]]:
    """Nothing that is restricted, and never a feature's remarks, which are for responders."""
    known = snapshots.known_to_all(operations, "feature", "shelter")
    return {id_: list(_among(records)) for id_, records in known.items()}


def _among(records: snapshots.Known) -> Iterator[Place]:
    features = [each for each in records["feature"] if each["category"] in PUBLISHABLE]
    for each in sorted(features, key=lambda each: PUBLISHABLE.index(each["category"])):
        name = each["label"] or CATALOGUE[each["category"]].name
        copied = {field: each[field] for field in ("id", "category", "geometry")}
        yield {**copied, "name": name, "detail": ""}
    for each in records["shelter"]:
        if each["status"] == "open":
            full = each["capacity"] and each["occupancy"] >= each["capacity"]
            detail = sentences(
                "it is full" if full else "",
                each["address"],
                "wheelchair accessible" if each["accessible"] else "",
                "pets are welcome" if each["pets"] else "",
            )
            place = {"id": each["id"], "category": "shelter", "geometry": each["location"]}
            yield {**place, "name": each["name"], "detail": detail}
