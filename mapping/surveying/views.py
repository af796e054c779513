import math

import shapely
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView
from shapely.geometry.base import BaseGeometry

from macs.agencies.permissions import IsPersonOrLink
from macs.api.inputs import Input, Text
from mapping import geodesy
from mapping.coordinates import grid
from mapping.geodesy import Bounds
from mapping.geometry import GeoJSONField, PointField, outline

_MOST_LINES_ACROSS, _METRES_IN_A_DEGREE = 25, 111_320


class MeasureInput(Input):
    geometry = GeoJSONField()


class SizeSerializer(serializers.Serializer):
    metres = serializers.FloatField(help_text="Along a line, or round an area.")
    square_metres = serializers.FloatField()


class MeasuredSerializer(SizeSerializer):
    bearing = serializers.FloatField(
        allow_null=True, help_text="Of a line's end from its start, in degrees from true north."
    )


def size_of(shape: BaseGeometry) -> dict[str, float]:
    return {
        "metres": round(geodesy.length(shape), 2),
        "square_metres": round(geodesy.area(shape), 2),
    }


class Measure(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(operation_id="map.measure", request=MeasureInput, responses=MeasuredSerializer)
    def post(self, request: Request) -> Response:
        """Measure a line or an area on the WGS 84 ellipsoid. Nothing is kept."""
        shape = outline(MeasureInput.read(request.data)["geometry"])
        bearing = None
        if shapely.get_dimensions(shape) == 1:
            start, end = map(shapely.Point, shapely.get_coordinates(shape)[[0, -1]])
            bearing = round(geodesy.bearing(start, end), 1)
        return Response({**size_of(shape), "bearing": bearing})


class GridQuery(Input):
    bbox = Text(200, help_text="West, south, east and north, in degrees.")

    def validate_bbox(self, text: str) -> Bounds:
        try:
            west, south, east, north = map(float, text.split(","))
        except ValueError:
            raise serializers.ValidationError("Expected west,south,east,north.") from None
        if not (abs(west) <= 180 and abs(east) <= 180 and -90 <= south <= north <= 90):
            raise serializers.ValidationError("These are not degrees, west and south first.")
        return west, south, east, north


class GridLineSerializer(serializers.Serializer):
    label = serializers.CharField()  # type: ignore[assignment]
    geometry = GeoJSONField()


class GridNameSerializer(serializers.Serializer):
    name = serializers.CharField()
    point = PointField()


class GridSerializer(serializers.Serializer):
    metres = serializers.IntegerField(
        allow_null=True, help_text="Between lines. Null when the lines are the edges of grid zones."
    )
    lines = GridLineSerializer(many=True)
    names = GridNameSerializer(many=True, help_text="Of the 100 km squares, or of the zones.")


class Grid(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(operation_id="map.grid", parameters=[GridQuery], responses=GridSerializer)
    def get(self, request: Request) -> Response:
        """The USNG grid over a box, as fine as can be read at that size."""
        bounds = GridQuery.read(request.query_params.dict())["bbox"]
        spacing = _spacing_for(bounds)
        if spacing:
            lines = [(each.label, each.line) for each in grid.grid_lines(bounds, spacing)]
            names = list(grid.squares_in(bounds))
        else:
            zones = list(grid.zones_in(bounds))
            lines = [("", shapely.LineString(part.exterior)) for _, part in zones]
            names = [(str(zone), part.centroid) for zone, part in zones]
        answer = {
            "metres": spacing,
            "lines": [{"label": label, "geometry": line} for label, line in lines],
            "names": [{"name": name, "point": point} for name, point in names],
        }
        return Response(GridSerializer(answer).data)


def _spacing_for(bounds: Bounds) -> int | None:
    west, south, east, north = bounds
    widest = 0 if south <= 0 <= north else min(abs(south), abs(north))
    across = (east - west + 360 * (east < west)) * math.cos(math.radians(widest))
    metres = max(across, north - south) * _METRES_IN_A_DEGREE
    return next((each for each in grid.SPACINGS if metres / each <= _MOST_LINES_ACROSS), None)
