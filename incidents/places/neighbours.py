"""The buildings round a feature, from the map and from reference layers."""

from shapely import Point
from shapely.geometry.base import BaseGeometry

from incidents.places.features import seen_by_all_who_see
from macs.journal.access import participants_of
from macs.journal.act import Act
from mapping import geodesy
from mapping.features.models import Feature
from mapping.layers import lookup
from mapping.layers.models import Kind, Layer, Sharing

_EXPOSED_WITHIN_METRES, _MOST_EXPOSURES = 15, 12


def exposures(act: Act, building: Feature) -> list[Point]:
    """A spot on each of its nearest neighbours. One that is mapped twice counts once."""
    footprint = building.shape
    reach = geodesy.buffer(footprint, _EXPOSED_WITHIN_METRES)
    candidates = [each.shape for each in seen_by_all_who_see(act, building, "building")]
    candidates += [each.shape for each in lookup.within(_layers_of_all(act), reach, limit=200)]
    counted: list[BaseGeometry] = [footprint]
    for shape in sorted(
        filter(reach.intersects, candidates), key=lambda each: geodesy.distance(each, footprint)
    ):
        if not any(other.intersects(shape.representative_point()) for other in counted):
            counted.append(shape)
    return [shape.representative_point() for shape in counted[1 : _MOST_EXPOSURES + 1]]


def buildings_known_to_all(act: Act, area: BaseGeometry) -> bool:
    return bool(lookup.within(_layers_of_all(act), area, limit=1))


def _layers_of_all(act: Act) -> list[Layer]:
    """What an agency keeps to itself must not shape a record that the others read."""
    agencies = list(participants_of([act.operation.id])[act.operation.id])
    layers = Layer.objects.filter(agency__in=agencies, operation=None, kind=Kind.BUILDINGS)
    return list(layers.exclude(shared_with=Sharing.AGENCY).select_related("edition"))
