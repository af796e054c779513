import math
from threading import BoundedSemaphore
from typing import Any, ClassVar, Literal
from uuid import UUID

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from shapely import Point

from macs.agencies.permissions import caller_of
from macs.api.inputs import Choice, Input, Text
from macs.api.problems import Throttled
from macs.journal.views import OperationView
from macs.web.site import address_of
from mapping import geodesy
from mapping.coordinates import NotAPosition, read_position
from mapping.features.details import FloorField
from mapping.printing.options import CLOSEST_SCALE, FURTHEST_SCALE, Options
from mapping.printing.paper import PAPERS

# A sheet takes seconds. However many are asked for, threads must be left to answer a Mayday.
PRESSES = BoundedSemaphore(2)


class PrintQuery(Input):
    paper = Choice(list(PAPERS), required=False, help_text="`letter` unless given.")
    orientation = Choice(["landscape", "portrait"], required=False)
    scale = serializers.IntegerField(
        min_value=CLOSEST_SCALE,
        max_value=FURTHEST_SCALE,
        required=False,
        help_text="24000 for 1:24,000. Left out, the closest round scale that fits.",
    )
    centre = Text(200, required=False, help_text="A position in any notation, latitude first.")
    bbox = Text(200, required=False, help_text="West, south, east, north, in degrees.")
    title = Text(100, required=False, help_text="The type of map, such as `Briefing map`.")
    period = Text(100, required=False, allow_blank=True, help_text="The operational period.")
    basemap = Text(60, required=False, help_text="A basemap's key, or `none`.")
    layers = Text(
        4000, required=False, allow_blank=True, help_text="Ids of reference layers, with commas."
    )
    floor = FloorField(required=False, help_text="Such as `2` or `B1`. Leaves out the others.")
    audience = Choice(
        ["participants", "viewers"],
        required=False,
        help_text="Leaves out what not all of this audience may see.",
    )
    colour = Choice(["colour", "grey"], required=False)

    def validate_centre(self, text: str) -> Point:
        try:
            position = read_position(text)
        except NotAPosition as error:
            raise serializers.ValidationError(str(error)) from None
        return Point(position.longitude, position.latitude)

    def validate_bbox(self, text: str) -> geodesy.Bounds:
        try:
            west, south, east, north = map(float, text.split(","))
        except ValueError:
            west = south = east = north = math.nan
        if not (abs(west) <= 360 and abs(east) <= 360 and -90 <= south <= north <= 90):
            raise serializers.ValidationError("Expected west,south,east,north in degrees.")
        if east - west >= 360:
            west, east = -180, 180
        return geodesy.wrapped(west), south, geodesy.wrapped(east), north

    def validate_layers(self, text: str) -> list[UUID]:
        try:
            return [UUID(each.strip()) for each in text.split(",") if each]
        except ValueError:
            raise serializers.ValidationError("Expected ids, with commas between.") from None

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "centre" in attrs and "bbox" in attrs:
            raise serializers.ValidationError({"centre": "Give a centre or a bbox, not both."})
        return attrs


class _Printed(OperationView):
    format: ClassVar[Literal["pdf", "png"]]
    media_type: ClassVar[str]

    def printed(self, request: Request, id: UUID) -> HttpResponse:
        from mapping.printing import sheets  # Typst is slow to load, and most requests never print.

        options = Options(**PrintQuery.read(request.query_params.dict()))
        site = address_of(request)
        if not PRESSES.acquire(blocking=False):
            raise Throttled("Other maps are being printed. Try again in a moment.", seconds=2)
        try:
            made = sheets.sheet(caller_of(request), id, options, site=site, format=self.format)
        finally:
            PRESSES.release()
        named = {"Content-Disposition": f'inline; filename="map.{self.format}"'}
        return HttpResponse(made, self.media_type, headers=named)


class MapPdf(_Printed):
    format, media_type = "pdf", "application/pdf"

    @extend_schema(
        operation_id="map.pdf",
        parameters=[PrintQuery],
        responses={(200, media_type): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """The map on paper, to scale, with what you may see of the operation."""
        return self.printed(request, id)


class MapPng(_Printed):
    format, media_type = "png", "image/png"

    @extend_schema(
        operation_id="map.png",
        parameters=[PrintQuery],
        responses={(200, media_type): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """A picture of the first page of `map.pdf`."""
        return self.printed(request, id)
