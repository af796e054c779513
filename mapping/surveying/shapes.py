"""How a position and a found place appear in answers."""

from typing import Any

from rest_framework import serializers
from shapely import Point
from shapely.geometry.base import BaseGeometry

from mapping import coordinates, geodesy
from mapping.coordinates import Position
from mapping.geometry import PointField
from mapping.layers.models import LayerFeature


class NotationsSerializer(serializers.Serializer):
    point = PointField()
    dd = serializers.CharField()
    ddm = serializers.CharField()
    dms = serializers.CharField()
    usng = serializers.CharField()
    utm = serializers.CharField(help_text="Empty near the poles.")


class PlaceSerializer(serializers.Serializer):
    name = serializers.CharField()
    address = serializers.CharField()
    found_in = serializers.CharField(help_text="A layer's name, the map, or the address service.")
    point = PointField()
    metres = serializers.FloatField(allow_null=True, help_text="From the place asked about.")
    bearing = serializers.FloatField(allow_null=True, help_text="Degrees from true north.")


def in_every_notation(position: Position) -> dict[str, Any]:
    return {
        "point": position.point,
        "dd": coordinates.dd(position),
        "ddm": coordinates.ddm(position),
        "dms": coordinates.dms(position),
        "usng": coordinates.usng(position),
        "utm": coordinates.utm(position),
    }


def place(
    name: str, address: str, found_in: str, shape: BaseGeometry, near: BaseGeometry | None
) -> dict[str, Any]:
    spot = spot_on(shape)
    return {
        "name": name,
        "address": address,
        "found_in": found_in,
        "point": spot,
        "metres": round(geodesy.distance(near, shape), 1) if near else None,
        "bearing": round(geodesy.bearing(geodesy.centre(near), spot), 1) if near else None,
    }


def place_in_a_layer(feature: LayerFeature, near: BaseGeometry | None) -> dict[str, Any]:
    return place(feature.name, feature.address, feature.layer.name, feature.shape, near)


def spot_on(shape: BaseGeometry) -> Point:
    """Its middle if that lies on it, as it does not for a ring or a winding street."""
    middle = geodesy.centre(shape)
    if shape.intersects(middle):
        return middle
    if shape.geom_type == "LineString":
        return shape.interpolate(0.5, normalized=True)
    return shape.representative_point()
