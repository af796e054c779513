"""What lies in, near and round a feature, as one viewer may know it."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

import shapely
from shapely.geometry.base import BaseGeometry

from incidents.accountability.models import Passport
from incidents.organization.models import Element
from incidents.places.advice import ZONES
from incidents.resources.models import AWAY, Commitment
from macs.journal.audiences import Viewer
from mapping import geodesy
from mapping.features.models import Feature
from mapping.layers import lookup
from mapping.layers.models import Kind, Layer
from mapping.surveying import shapes

# Where the incident itself is, as against what supports it from further off.
_ITS_GROUND = (*ZONES, "warm_zone", "building", "division", "search_area", "flooded_area")
_MOST_LISTED, _MOST_JURISDICTIONS = 500, 100
_SAME_PLACE_METRES = 3


class Survey:
    def __init__(self, operation: UUID, viewer: Viewer, layers: Sequence[Layer]) -> None:
        self._operation, self._viewer, self._layers = operation, viewer, layers

    def ground(self, location: BaseGeometry) -> list[BaseGeometry]:
        return [location, *(each.shape for each in self._mapped(category__in=_ITS_GROUND))]

    def inside(self, zone: Feature) -> dict[str, Any]:
        """Whatever is in it or reaches into it. A unit is taken to be where it is assigned."""
        area = zone.shape
        features = [
            each
            for each in self._mapped(geometry__intersects=zone.geometry)
            if each.id != zone.id and _is_in(each, zone, area)
        ]
        layers = [
            {
                "name": layer.name,
                "count": count,
                "places": [
                    shapes.place_in_a_layer(each, None)
                    for each in lookup.within([layer], area, _MOST_LISTED)
                ],
            }
            for layer in self._layers
            if layer.kind != Kind.JURISDICTIONS and (count := lookup.count_within(layer, area))
        ]
        ids = [each.id for each in features]
        return {
            "units": self._units_at({zone.id, *ids}),
            "entered": self._entered() if zone.category == "hot_zone" else [],
            "features": ids,
            "layers": layers,
        }

    def nearest(
        self, category: str, kind: Kind, origin: BaseGeometry, count: int
    ) -> list[dict[str, Any]]:
        """From the edge of `origin`, among those on the map and those in reference layers."""
        layers = [layer for layer in self._layers if layer.kind == kind]
        near = lookup.nearest_to_edge(layers, origin, 4 * count)  # Some may be mapped twice.
        mapped = [
            shapes.place(each.title, "", "On the map", each.shape, origin)
            for each in self._mapped(category=category)
        ]
        kept: list[dict[str, Any]] = []
        found = [*mapped, *(shapes.place_in_a_layer(each, origin) for each in near)]
        for place in sorted(found, key=lambda each: each["metres"]):
            apart = (geodesy.distance(place["point"], other["point"]) for other in kept)
            if len(kept) < count and all(each > _SAME_PLACE_METRES for each in apart):
                kept.append(place)
        return kept

    def jurisdictions(self, ground: Sequence[BaseGeometry]) -> list[str]:
        touched = shapely.union_all(ground)
        layers = [layer for layer in self._layers if layer.kind == Kind.JURISDICTIONS]
        names = [
            each.name or each.layer.name
            for each in lookup.within(layers, touched, _MOST_JURISDICTIONS)
        ]
        drawn = self._mapped(category="jurisdiction")
        names += [each.label or each.title for each in drawn if each.shape.intersects(touched)]
        return sorted(set(names))

    def _mapped(self, **which: Any) -> list[Feature]:
        features = Feature.objects.filter(operation=self._operation, **which)
        return [
            each
            for each in features.order_by("category", "label")
            if self._viewer.sees(each.readers)
        ]

    def _entered(self) -> list[UUID]:
        inside = Passport.objects.filter(operation=self._operation, inside__gt=0)
        return [each.unit_id for each in inside if self._viewer.sees(each.readers)]

    def _units_at(self, features: set[UUID]) -> list[UUID]:
        """A unit whose own element is not on the map is where the nearest one above it is."""
        elements = {each.id: each for each in Element.objects.filter(operation=self._operation)}

        def is_here(element: UUID | None) -> bool:
            found = elements.get(element) if element else None
            if not (found and self._viewer.sees(found.readers)):
                return False
            return found.feature_id in features if found.feature_id else is_here(found.parent_id)

        units = Commitment.objects.filter(operation=self._operation).exclude(status__in=AWAY)
        return [
            unit.unit_id
            for unit in units.order_by("call_sign")
            if self._viewer.sees(unit.readers) and is_here(unit.element_id)
        ]


def _is_in(feature: Feature, zone: Feature, area: BaseGeometry) -> bool:
    """Not a neighbour that only shares its edge, nor something on another floor."""
    if zone.floor and zone.floor != (feature.floor or "1"):
        return False
    shape = feature.shape
    return (shape & area).area > 1e-3 * min(shape.area, area.area) if shape.area else True
