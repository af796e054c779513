from typing import Any

import shapely
from django.contrib.gis.geos import GEOSGeometry
from rest_framework import serializers

from incidents.doctrine.engine import doctrine_of
from incidents.places import neighbours, parts
from incidents.places.features import amend, derive, require_kind, seen_by_all_who_see
from macs.api.inputs import Choice, Text, Whole
from macs.api.problems import Invalid
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import counted, listed, some, what_changed
from mapping import buildings, geodesy
from mapping.features import guides
from mapping.features.details import MOST_BASEMENTS, MOST_FLOORS, FloorField
from mapping.features.models import Feature
from mapping.geometry import PointField, geojson, outline

_PARTS = ("side", "corner", "quadrant", "exposure", "wing")
_FURTHEST_METRES = 500


class BuildingInput(ActionInput):
    id = Reference(Feature, source="feature", help_text="A feature of the category `building`.")


class DescribeBuildingInput(BuildingInput):
    front = PointField(required=False, help_text="Any spot on, or in front of, its address side.")
    sides = Choice(["letter", "compass"], required=False, help_text="The profile's way at first.")
    side_names = serializers.ListField(
        child=Text(40),
        min_length=4,
        max_length=4,
        required=False,
        help_text="Landmarks in place of letters, clockwise from the address side.",
    )
    floors = Whole(min_value=1, max_value=MOST_FLOORS, required=False)
    basements = Whole(min_value=0, max_value=MOST_BASEMENTS, required=False)
    exposures = serializers.ListField(
        child=PointField(),
        max_length=40,
        required=False,
        help_text="A spot on each. At first, the mapped buildings within 15 m.",
    )


class DivideBuildingInput(BuildingInput):
    side = Choice(list(buildings.SIDES), required=False)
    corner = Choice(buildings.CORNERS, required=False)
    quadrant = Choice(list(buildings.SIDES), required=False)
    exposure = Text(4, required=False, help_text="Such as `B` or `B2`.")
    wing = Choice(list(buildings.WINGS), required=False)
    floor = FloorField(required=False)


@action("building.describe", input=DescribeBuildingInput, by=ANY_MEMBER, undoable=True)
def describe_building(act: Act, *, feature: Feature, **fields: Any) -> str:
    """Give a building its address side, which names its sides, corners, quadrants and exposures.

    Or give it floors, other names for its sides, or other exposures.
    """
    require_a_change(fields, "front, sides, side_names, floors, basements or exposures")
    require_kind(feature, ["building"], "a building")
    act.require_ownership(feature.agency_id)
    details: dict[str, Any] = {
        name: fields[name] for name in ("floors", "basements") if name in fields
    }
    if "front" in fields:
        front = _beside(feature, fields["front"], "front")
        details["facing"] = buildings.facing_of(feature.shape, front)
    if fields.keys() & {"front", "sides", "side_names"}:
        facing = details.get("facing", feature.details.get("facing"))
        details["side_names"] = _side_names(act, feature, facing, fields)
    if "exposures" in fields:
        spots = [_beside(feature, each, "exposures") for each in fields["exposures"]]
        details["exposures"] = [geojson(spot) for spot in spots]
    elif "front" in fields and "exposures" not in feature.details:
        details["exposures"] = [geojson(spot) for spot in neighbours.exposures(act, feature)]
    amend(act, feature, **details)

    now = feature.details
    phrases = {
        "side_names": _sides_in_words(feature),
        "floors": counted(now.get("floors", 1), "floor"),
        "basements": counted(now.get("basements", 0), "basement"),
        "exposures": counted(len(now.get("exposures", ())), "exposure"),
    }
    said = {name for name in details if name in fields or details[name]}
    moved = [each.title for each in parts.redraw_divisions(act, feature)]
    word = doctrine_of(act)["division_word"].lower()
    also = f"; {some(moved, word)} moved to match" if moved else ""
    return f"{feature.label or 'The building'}: {what_changed(phrases, said)}{also}"


@action("building.divide", input=DivideBuildingInput, by=ANY_MEMBER, undoable=True)
def divide_building(act: Act, *, feature: Feature, floor: str = "", **part: str) -> str:
    """Make a division of one side, corner, quadrant, exposure, wing or floor of a building.

    A quadrant or a wing may be on a floor, as in "Division 15 East".
    """
    require_kind(feature, ["building"], "a building")
    if len(part) > 1 or not (part or floor):
        raise Invalid({"body": f"Name a floor, or one {listed(_PARTS, 'or')}."})
    if floor and part.keys() - {"quadrant", "wing"}:
        raise Invalid({"floor": "Only a quadrant or a wing is on a floor."})
    shape, name = parts.part_of(feature, doctrine_of(act), floor, part)
    details = {"made_from": str(feature.id), "made_as": name}
    if feature.label and _belongs_to_another_building(act, feature, name):
        name = f"{name} ({feature.label[:100]})"
    division = derive(act, feature, "division", shape, label=name, floor=floor, details=details)
    return f"{division.title} established at {feature.label or 'the building'}"


def _belongs_to_another_building(act: Act, building: Feature, name: str) -> bool:
    return any(
        each.details.get("made_as") == name and each.details["made_from"] != str(building.id)
        for each in seen_by_all_who_see(act, building, "division")
    )


def _side_names(
    act: Act, feature: Feature, facing: float | None, fields: dict[str, Any]
) -> list[str]:
    if facing is None:
        raise Invalid({"front": "Give its address side before naming its sides."})
    if names := fields.get("side_names"):
        if len({name.casefold() for name in names}) < 4:
            raise Invalid({"side_names": "Each side needs a name of its own."})
        return list(names)
    way, before = fields.get("sides"), feature.details.get("side_names")
    if not way and before:
        was_facing = feature.details["facing"]
        if before == guides.SIDE_NAMES:
            return guides.SIDE_NAMES
        # A landmark or a compass point stays with its wall, whichever is now the front.
        turns = round((facing - was_facing) / 90) % 4
        return [*before[turns:], *before[:turns]]
    by_compass = (way or doctrine_of(act)["sides"]) == "compass"
    return buildings.compass_names(facing) if by_compass else guides.SIDE_NAMES


def _sides_in_words(feature: Feature) -> str:
    names = list(guides.side_names(feature).values())
    compass = buildings.compass_names(feature.details.get("facing", 0))
    if names == compass:
        return f"the address side is {names[0]}"
    return ", ".join(f"{name} {way.lower()}" for name, way in zip(names, compass, strict=True))


def _beside(feature: Feature, point: GEOSGeometry, field: str) -> shapely.Point:
    spot = geodesy.centre(outline(point))
    if geodesy.distance(spot, feature.shape) > _FURTHEST_METRES:
        raise Invalid({field: f"That is over {_FURTHEST_METRES} m from the building."})
    return spot
