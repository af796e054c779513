from django.conf import settings
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies.permissions import IsPersonOrLink
from macs.web.thrift import revalidated
from mapping.basemaps.offers import offered
from mapping.basemaps.views import OfferedBasemapSerializer
from mapping.symbols import CATALOGUE, GROUPS
from mapping.symbols.patterns import FILLS


class LinePatternSerializer(serializers.Serializer):
    period = serializers.FloatField(help_text="How many pixels it takes to repeat.")
    path = serializers.CharField(help_text="An SVG path: x is along the line, y from -7 to 7.")
    pen = serializers.FloatField(help_text="The width of its strokes.")


class SymbolGroupSerializer(serializers.Serializer):
    key = serializers.ChoiceField(list(GROUPS))
    name = serializers.CharField()


class SymbolSerializer(serializers.Serializer):
    category = serializers.ChoiceField(list(CATALOGUE))
    name = serializers.CharField()
    aliases = serializers.CharField(help_text="Other words to find it by.")
    group = serializers.ChoiceField(list(GROUPS))
    common = serializers.IntegerField(help_text="Its place on the palette, or 0 if it has none.")
    aviation = serializers.BooleanField(help_text="Pilots use it.")
    shapes = serializers.ListField(child=serializers.ChoiceField(["point", "line", "area"]))
    priority = serializers.IntegerField(help_text="Where labels compete, the lowest wins.")
    colour = serializers.CharField()
    colour_on_dark = serializers.CharField()
    line = serializers.ChoiceField(["solid", "dashed", "patterned"])
    pattern = LinePatternSerializer(allow_null=True)
    fill = serializers.ChoiceField(FILLS)
    opacity = serializers.FloatField(help_text="Of its colour inside an area.")
    hatching = serializers.CharField(help_text="An SVG path for a 16 by 16 tile, or blank.")
    svg = serializers.CharField()


class BasemapSerializer(serializers.Serializer):
    kind = serializers.ChoiceField(["tiles", "town", "none"])
    url = serializers.CharField(help_text="An XYZ template for `tiles`; GeoJSON for `town`.")
    credit = serializers.CharField()


class MapSetupSerializer(serializers.Serializer):
    symbols = SymbolSerializer(many=True)
    groups = SymbolGroupSerializer(many=True)
    basemap = BasemapSerializer(help_text="The one in the settings.")
    basemaps = OfferedBasemapSerializer(many=True, help_text="All that there are, the best first.")


@revalidated
class MapSetup(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(operation_id="map", responses=MapSetupSerializer)
    def get(self, request: Request) -> Response:
        """What it takes to draw a map: the symbol catalogue and the basemaps."""
        basemap = {
            "kind": settings.MACS_BASEMAP_KIND if settings.MACS_BASEMAP_URL else "none",
            "url": settings.MACS_BASEMAP_URL,
            "credit": settings.MACS_BASEMAP_CREDIT,
        }
        groups = [{"key": key, "name": name} for key, name in GROUPS.items()]
        setup = {"symbols": CATALOGUE.values(), "groups": groups, "basemap": basemap}
        return Response(MapSetupSerializer({**setup, "basemaps": offered()}).data)
