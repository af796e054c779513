"""Reads off the board where each unit should be, and off the map what is in its way."""

from uuid import UUID

import shapely
from shapely.geometry.base import BaseGeometry

from incidents.area.models import AreaCommand
from incidents.exercise import ground
from incidents.exercise.ground import Spot
from incidents.resources.models import Commitment, UnitStatus
from incidents.roster.models import UnitKind
from incidents.scene.models import Incident
from mapping.features.models import Feature
from mapping.geometry import outline

_DANGERS = ("hot_zone", "collapse_zone", "isolation_zone", "fire_perimeter")
_COUNTY_STATION: Spot = (2600, 400)
_STATIONS: dict[str, Spot] = {"FD": (-516, 0), "PD": (70, 100), "HEALTH": (770, 100)}


def station_of(unit: Commitment) -> Spot:
    return _STATIONS.get(unit.agency_id, _COUNTY_STATION)


def destination_of(unit: Commitment) -> Spot | None:
    """Its assignment's place on the map, and otherwise its incident or its area's base."""
    lineage = unit.element.lineage() if unit.element else []
    place = next((each.feature for each in lineage if each.feature), None)
    if not place and unit.status != UnitStatus.EN_ROUTE:
        own = {UnitKind.CHIEF: "command_post", UnitKind.HELICOPTER: "helispot"}
        drawn = Feature.objects.filter(operation=unit.operation_id).order_by("label")
        place = drawn.filter(category=own.get(UnitKind(unit.kind), "")).first()
    return spot_of(place.shape) if place else scene_of(unit)


def scene_of(unit: Commitment) -> Spot | None:
    here = {"operation": unit.operation_id}
    scene = Incident.objects.filter(**here).first() or AreaCommand.objects.filter(**here).first()
    return spot_of(outline(scene.location)) if scene else None


def dangers(operation_id: UUID) -> BaseGeometry:
    drawn = Feature.objects.filter(operation=operation_id, category__in=_DANGERS)
    return ground.in_metres(shapely.union_all([each.shape for each in drawn]))


def closed_roads() -> BaseGeometry:
    """A closure at a point is an officer, who waves an engine through."""
    drawn = [each.shape for each in Feature.objects.filter(category="road_closure")]
    return ground.in_metres(shapely.union_all([each for each in drawn if each.length]))


def spot_of(shape: BaseGeometry) -> Spot:
    middle = ground.in_metres(shape).representative_point()
    return middle.x, middle.y
