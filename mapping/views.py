from django.conf import settings
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies.permissions import IsPersonOrLink
from mapping.symbols import CATALOGUE


class SymbolSerializer(serializers.Serializer):
    category = serializers.ChoiceField(list(CATALOGUE))
    name = serializers.CharField()
    shapes = serializers.ListField(child=serializers.ChoiceField(["point", "line", "area"]))
    priority = serializers.IntegerField(help_text="Where labels compete, the lowest wins.")
    colour = serializers.CharField()
    colour_on_dark = serializers.CharField()
    line = serializers.ChoiceField(["solid", "dashed"])
    fill = serializers.ChoiceField(["none", "tint", "hatch"])
    svg = serializers.CharField()


class BasemapSerializer(serializers.Serializer):
    kind = serializers.ChoiceField(["tiles", "town", "none"])
    url = serializers.CharField(help_text="An XYZ template for `tiles`; GeoJSON for `town`.")
    credit = serializers.CharField()


class MapSetupSerializer(serializers.Serializer):
    symbols = SymbolSerializer(many=True)
    basemap = BasemapSerializer()


class MapSetup(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(operation_id="map", responses=MapSetupSerializer)
    def get(self, request: Request) -> Response:
        """What it takes to draw a map: the symbol catalogue and the basemap."""
        basemap = {
            "kind": settings.MACS_BASEMAP_KIND if settings.MACS_BASEMAP_URL else "none",
            "url": settings.MACS_BASEMAP_URL,
            "credit": settings.MACS_BASEMAP_CREDIT,
        }
        return Response(
            MapSetupSerializer({"symbols": CATALOGUE.values(), "basemap": basemap}).data
        )
