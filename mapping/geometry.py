"""GeoJSON in and out: refuses what cannot be a place, and repairs what a finger draws."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import orjson
import shapely
from django.contrib.gis.geos import GEOSGeometry
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.serializers import ValidationError
from shapely.geometry import LineString, MultiPolygon, Polygon, mapping, shape
from shapely.geometry.base import BaseGeometry

from mapping import geodesy

MAX_VERTICES = 100_000
# Repair grows with the crossings, and a shape with this many is a scribble rather than a slip.
MAX_CROSSINGS = 1000
_MOST_EDGES_TO_COMPARE = 10 * MAX_VERTICES
_TOO_TANGLED = "The outline is too tangled to repair. Draw it again."
WGS84 = 4326

# For each type: what the catalogue calls it, and how many lists enclose a position.
_TYPES = {
    "Point": ("point", 0),
    "MultiPoint": ("point", 1),
    "LineString": ("line", 1),
    "MultiLineString": ("line", 2),
    "Polygon": ("area", 2),
    "MultiPolygon": ("area", 3),
}
Position = tuple[float, float]


def shape_of(geometry: GEOSGeometry) -> str:
    """`point`, `line` or `area`."""
    return _TYPES[geometry.geom_type][0]


def outline(geometry: GEOSGeometry) -> BaseGeometry:
    """What Django stores, as the shapely geometry that `geodesy` works on."""
    return shapely.from_wkb(bytes(geometry.wkb))


def stored(geometry: BaseGeometry) -> GEOSGeometry:
    return GEOSGeometry(memoryview(geometry.wkb), srid=WGS84)


def geojson(geometry: BaseGeometry) -> Any:
    # Through JSON, so that it compares equal to the lists that a client sends back.
    return orjson.loads(orjson.dumps(mapping(geometry)))


def _schema(type_name: str) -> dict[str, Any]:
    coordinates: dict[str, Any] = {
        "type": "array",
        "items": {"type": "number"},
        "description": "Longitude, then latitude, in WGS 84.",
    }
    for _ in range(_TYPES[type_name][1]):
        coordinates = {"type": "array", "items": coordinates}
    return {
        "type": "object",
        "properties": {"type": {"type": "string", "enum": [type_name]}, "coordinates": coordinates},
        "required": ["type", "coordinates"],
    }


@extend_schema_field({"oneOf": [_schema(name) for name in _TYPES]}, component_name="Geometry")
class GeoJSONField(serializers.Field):
    types: Sequence[str] = tuple(_TYPES)

    def to_representation(self, value: GEOSGeometry | BaseGeometry | dict[str, Any]) -> Any:
        if isinstance(value, dict):  # It was kept as GeoJSON.
            return value
        return geojson(value if isinstance(value, BaseGeometry) else outline(value))

    def to_internal_value(self, data: Any) -> GEOSGeometry:
        type_name = data.get("type", "") if isinstance(data, dict) else ""
        if type_name not in self.types:
            raise ValidationError(f"Expected a GeoJSON geometry of type {', '.join(self.types)}.")
        if "crs" in data and not any(name in str(data["crs"]) for name in ("CRS84", "4326")):
            raise ValidationError("Coordinates must be WGS 84 longitude and latitude.")
        kind, depth = _TYPES[type_name]
        coordinates = _Coordinates(kind).read(data.get("coordinates"), depth)
        geometry = geodesy.continuous(shape({"type": type_name, "coordinates": coordinates}))
        if kind == "area" and not geometry.is_valid:
            geometry = _repaired(geometry)
        return stored(geodesy.cut_at_antimeridian(geometry))


@extend_schema_field(_schema("Point"), component_name="Point")
class PointField(GeoJSONField):
    types = ("Point",)


class _Coordinates:
    def __init__(self, kind: str) -> None:
        self.kind = kind
        self.vertices = 0

    def read(self, value: Any, depth: int) -> Any:
        if depth == 0:
            return self._position(value)
        if not isinstance(value, list) or not value:
            raise ValidationError(
                "The coordinates are empty, or are not nested as their type needs."
            )
        items = [self.read(item, depth - 1) for item in value]
        if depth == 1 and self.kind == "line" and len(set(items)) < 2:
            raise ValidationError("A line needs at least two different points.")
        if depth == 1 and self.kind == "area" and len(set(items)) < 3:
            raise ValidationError("An area needs at least three different corners.")
        return items

    def _position(self, value: Any) -> Position:
        """An altitude is accepted and not kept: the map is flat."""
        self.vertices += 1
        if self.vertices > MAX_VERTICES:
            raise ValidationError(f"A geometry may have at most {MAX_VERTICES:,} vertices.")
        numbers = isinstance(value, list) and all(type(each) in (int, float) for each in value)
        if not numbers or len(value) not in (2, 3):
            raise ValidationError("A position is two numbers: [longitude, latitude].")
        longitude, latitude = value[:2]
        if not -90 <= latitude <= 90:
            raise ValidationError(
                f"Latitude {latitude} is outside -90 to 90. GeoJSON gives longitude first."
            )
        if not -180 <= longitude <= 180:
            raise ValidationError(f"Longitude {longitude} is outside -180 to 180.")
        return float(longitude), float(latitude)


def _repaired(area: BaseGeometry) -> BaseGeometry:
    """Everything that the outline encloses. A loop in it stays inside, and never becomes a hole."""
    _refuse_scribble(area)
    try:
        repaired = shapely.make_valid(area, method="structure", keep_collapsed=False)
    except shapely.errors.GEOSException:
        raise ValidationError(_TOO_TANGLED) from None
    # Where a hole runs along an edge, stray lines come back with the areas.
    parts = shapely.get_parts(shapely.get_parts(repaired))
    pieces = [part for part in parts if isinstance(part, Polygon) and not part.is_empty]
    if not pieces:
        raise ValidationError("The corners lie on one line, so they enclose no area.")
    return pieces[0] if len(pieces) == 1 else MultiPolygon(pieces)


def _refuse_scribble(area: BaseGeometry) -> None:
    edges: list[LineString] = []
    for ring in shapely.get_rings(shapely.get_parts(area)):
        corners = shapely.get_coordinates(ring).tolist()
        edges.extend(LineString(ends) for ends in pairwise(corners) if ends[0] != ends[1])
    tree, near, meetings, batch = shapely.STRtree(edges), 0, 0, 16
    for start in range(0, len(edges), batch):
        some = edges[start : start + batch]
        near += tree.query(some).shape[1]
        # Every edge meets itself and its two neighbours, and a crossing is seen from both sides.
        meetings += tree.query(some, predicate="intersects").shape[1] - 3 * len(some)
        if meetings > 2 * MAX_CROSSINGS:
            raise ValidationError(f"The outline crosses itself over {MAX_CROSSINGS:,} times.")
        if near > _MOST_EDGES_TO_COMPARE:
            raise ValidationError(_TOO_TANGLED)
