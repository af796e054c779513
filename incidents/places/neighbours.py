"""The buildings round a feature, from the map and from reference layers."""

from django.db.models import Q
from shapely import Point
from shapely.geometry.base import BaseGeometry

from incidents.places.features import seen_by_all_who_see
from macs.journal.access import participants_of
from macs.journal.act import Act
from macs.journal.audiences import PARTICIPANTS, Audience
from mapping import geodesy
from mapping.features.models import Feature
from mapping.layers import lookup
from mapping.layers.models import ImportedLayer, Kind, Layer

_EXPOSED_WITHIN_METRES, _MOST_EXPOSURES = 15, 12


def exposures(act: Act, building: Feature) -> list[Point]:
    """A spot on each of its nearest neighbours. One that is mapped twice counts once."""
    footprint = building.shape
    reach = geodesy.buffer(footprint, _EXPOSED_WITHIN_METRES)
    candidates = [each.shape for each in seen_by_all_who_see(act, building, "building")]
    layers = layers_seen_by(act, building.readers, Kind.BUILDINGS)
    candidates += [each.shape for each in lookup.within(layers, reach, limit=200)]
    counted: list[BaseGeometry] = [footprint]
    for shape in sorted(
        filter(reach.intersects, candidates), key=lambda each: geodesy.distance(each, footprint)
    ):
        if not any(other.intersects(shape.representative_point()) for other in counted):
            counted.append(shape)
    return [shape.representative_point() for shape in counted[1 : _MOST_EXPOSURES + 1]]


def buildings_known_to_all(act: Act, area: BaseGeometry) -> bool:
    return bool(lookup.within(layers_seen_by(act, PARTICIPANTS, Kind.BUILDINGS), area, limit=1))


def layers_seen_by(act: Act, readers: Audience, kind: Kind) -> list[Layer]:
    """A layer must not shape a record that is read by anyone who may not see the layer."""
    agencies = list(participants_of([act.operation.id])[act.operation.id])
    imported = ImportedLayer.objects.filter(operation=act.operation)
    audiences = {each.id: each.readers for each in imported}
    here = Q(agency__in=agencies, operation=None) | Q(id__in=list(audiences))
    return [
        layer
        for layer in Layer.objects.filter(here, kind=kind).select_related("edition")
        if audiences.get(layer.id, layer.lent_to).takes_in(readers)
    ]
