"""What is read to a pilot who is about to land, as one viewer may know it."""

from collections.abc import Iterator
from datetime import date
from typing import Any

import shapely
from shapely import Point
from shapely.geometry.base import BaseGeometry

from incidents.places.advice import ZONES
from incidents.places.clearance import OBSTACLES
from incidents.scene.models import Incident
from macs.journal.audiences import Viewer
from mapping import geodesy, magnetism
from mapping.coordinates import Position, writing
from mapping.features.details import HELICOPTERS
from mapping.features.guides import helicopter_of
from mapping.features.models import Feature
from mapping.geometry import outline, stored

# Metres within which each kind is told of. What reaches into the air matters from further off.
_REACH = {
    **dict.fromkeys(OBSTACLES, 300),
    **dict.fromkeys(
        ("aerial_hazard", "electrical_hazard", "uas_site", *ZONES), geodesy.NAUTICAL_MILE
    ),
}
_MOST_HAZARDS = 50


def briefing_for(site: Feature, viewer: Viewer, day: date) -> dict[str, Any]:
    spot = geodesy.centre(site.shape)
    compass, size = magnetism.compass_at(spot, day), HELICOPTERS[helicopter_of(site)]
    plane = geodesy.Plane(spot)

    def sighting(shape: BaseGeometry) -> dict[str, Any]:
        """Of its nearest part."""
        east, north = shapely.shortest_line(Point(0, 0), plane.flat(shape)).coords[1]
        feet = round(Point(east, north).distance(Point(0, 0)) / geodesy.FOOT)
        true_bearing = geodesy.bearing(spot, geodesy.centre(plane.earth(Point(east, north))))
        return {"feet": feet, "bearing": compass.magnetic(true_bearing) if feet else None}

    hazards = [
        {"id": each.id, "title": each.title, **seen}
        for each in _mapped_round(site, spot, viewer)
        if (seen := sighting(each.shape))["feet"] * geodesy.FOOT <= _REACH[each.category]
    ]
    hazards.sort(key=lambda each: (each["feet"], each["title"]))
    incident = Incident.objects.filter(id=site.operation_id).first()
    return {
        "position": writing.ddm(Position.of(spot)),
        "declination": round(compass.declination, 1),
        "model": compass.model,
        "caution": compass.caution,
        "pad": round(size.pad / geodesy.FOOT),
        "circle": round(size.circle / geodesy.FOOT),
        "scene": incident and sighting(outline(incident.location)),
        "hazards": hazards[:_MOST_HAZARDS],
        "further_hazards": len(hazards[_MOST_HAZARDS:]),
    }


def _mapped_round(site: Feature, spot: Point, viewer: Viewer) -> Iterator[Feature]:
    near = Feature.objects.filter(
        operation=site.operation_id,
        category__in=_REACH,
        geometry__intersects=stored(geodesy.circle(spot, 1.01 * max(_REACH.values()))),
    )
    return (each for each in near if viewer.sees(each.readers))
