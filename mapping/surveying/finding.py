"""The one box: a position in any notation, or an address or a name."""

from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies.callers import Caller
from macs.agencies.permissions import IsPersonOrLink, caller_of
from macs.api.inputs import Id, Input, Text
from macs.journal import access
from mapping.coordinates import NotAPosition, Position, read_position
from mapping.coordinates.position import NoNotation
from mapping.coordinates.reading import FAR_METRES, LONGEST_TEXT, likelier
from mapping.features.models import Feature
from mapping.layers import lookup
from mapping.surveying import geocoder, shapes

_MOST_PLACES, _CANDIDATES = 8, 60


class PlacesQuery(Input):
    text = Text(LONGEST_TEXT)
    near = Text(100, required=False, help_text="A position, such as the incident's, in any form.")
    operation = Id(required=False, help_text="Also search its map, and the layers shared in it.")
    geocode = serializers.BooleanField(
        required=False, help_text="Also ask the address service. Not for every keystroke."
    )

    def validate_near(self, text: str) -> Position:
        try:
            return read_position(text)
        except NotAPosition as reason:
            raise serializers.ValidationError(str(reason)) from None


class ReadingSerializer(shapes.NotationsSerializer):
    notation = serializers.ChoiceField(["dd", "ddm", "dms", "usng", "utm", "link"])
    note = serializers.CharField(help_text="Anything that was assumed.")
    metres = serializers.FloatField(allow_null=True, help_text="From `near`.")
    far = serializers.BooleanField(help_text="So far from `near` that it may be a slip.")


class PlacesSerializer(serializers.Serializer):
    reading = ReadingSerializer(allow_null=True, help_text="If the text is a position.")
    likelier = ReadingSerializer(allow_null=True, help_text="What a far one may have meant.")
    places = shapes.PlaceSerializer(many=True)
    problem = serializers.CharField(help_text="Why it is not a position, or a service's fault.")
    can_geocode = serializers.BooleanField(help_text="Whether `geocode` could find more.")


class Places(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(operation_id="map.find", parameters=[PlacesQuery], responses=PlacesSerializer)
    def get(self, request: Request) -> Response:
        """Read a typed position, and find addresses and places by name."""
        query = PlacesQuery.read(request.query_params.dict())
        text, near = query["text"], query.get("near")
        position, problem = None, ""
        try:
            position = read_position(text, near)
        except NoNotation:
            pass
        except NotAPosition as reason:
            problem = str(reason)

        places = _known(caller_of(request), query.get("operation"), text, near)
        can_geocode = geocoder.is_configured() and position is None
        if can_geocode and query.get("geocode"):
            origin = near.point if near else None
            try:
                places += [
                    shapes.place(a.name, a.address, "Address service", a.point, origin)
                    for a in geocoder.search(text, near)
                ]
                can_geocode = False
            except geocoder.Unavailable as reason:
                problem = str(reason)
        meant = likelier(position, near) if position and near else None
        answer = {
            "reading": position and _reading(position, near),
            "likelier": meant and _reading(meant, near),
            "places": places,
            "problem": problem,
            "can_geocode": can_geocode,
        }
        return Response(PlacesSerializer(answer).data)


def _reading(position: Position, near: Position | None) -> dict[str, Any]:
    metres = round(position.metres_to(near), 1) if near else None
    return {
        **shapes.in_every_notation(position),
        "notation": position.notation,
        "note": position.note,
        "metres": metres,
        "far": (metres or 0) >= FAR_METRES,
    }


def _known(
    caller: Caller, operation: UUID | None, text: str, near: Position | None
) -> list[dict[str, Any]]:
    """What is on the incident's map comes before the reference layers."""
    origin, places = near.point if near else None, []
    if operation:
        viewer = access.enter(caller, operation)[1].viewer
        labelled = Feature.objects.filter(operation=operation, label__icontains=text)
        places = [
            shapes.place(feature.title, "", "On the map", feature.shape, origin)
            for feature in labelled.order_by("label")[:_CANDIDATES]
            if viewer.sees(feature.readers)
        ]
    found = lookup.search(lookup.layers_for(caller, operation), text, _CANDIDATES, origin)
    # A street comes in many pieces, and the nearest stands for them all.
    distinct: dict[tuple[str, str], dict[str, Any]] = {}
    for each in (shapes.place_in_a_layer(feature, origin) for feature in found):
        kept = distinct.setdefault((each["name"], each["address"]), each)
        if near and each["metres"] < kept["metres"]:
            kept.update(each)
    return [*places, *distinct.values()][:_MOST_PLACES]
