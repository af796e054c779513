from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.views import APIView

from macs.agencies.permissions import IsPersonOrLink
from macs.api.problems import NotFound
from mapping.basemaps import archives, offers
from mapping.basemaps.models import Basemap
from mapping.basemaps.schemas import ROLES

_EDITION = OpenApiParameter("edition", description="The basemap's. With it, a tile may be cached.")


class BasemapRuleSerializer(serializers.Serializer):
    """The features of `layer` whose `field` has one of `values` are drawn as `role`."""

    role = serializers.ChoiceField(list(ROLES))
    layer = serializers.CharField()
    shape = serializers.ChoiceField(["point", "line", "area"], allow_null=True)
    field = serializers.CharField(help_text="Blank for the whole layer.")
    values = serializers.ListField(child=serializers.CharField())
    label = serializers.CharField(help_text="The field that holds its words.")  # type: ignore[assignment]


class OfferedBasemapSerializer(serializers.Serializer):
    key = serializers.CharField()
    name = serializers.CharField()
    kind = serializers.ChoiceField([*Basemap.Kind.values, "town"])
    url = serializers.CharField(help_text="A template of its tiles; GeoJSON for `town`.")
    edition = serializers.CharField(help_text="Changes when its file is replaced.")
    credit = serializers.CharField(help_text="Plain text.")
    imagery = serializers.BooleanField()
    printable = serializers.BooleanField()
    min_zoom = serializers.IntegerField()
    max_zoom = serializers.IntegerField()
    tile_size = serializers.IntegerField()
    bounds = serializers.ListField(
        child=serializers.FloatField(), help_text="West, south, east, north. Empty for everywhere."
    )
    rules = BasemapRuleSerializer(many=True, help_text="Empty unless it is made of vectors.")


class Tile(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(
        operation_id="basemaps.tile",
        parameters=[_EDITION],
        responses={(200, "*/*"): OpenApiTypes.BINARY, 204: None},
    )
    def get(self, request: Request, basemap: str, z: int, x: int, y: int) -> HttpResponse:
        """A tile of a basemap file: a picture or a vector tile, or 204 where the file has none."""
        found = Basemap.objects.exclude(kind=Basemap.Kind.SERVICE).filter(key=basemap).first()
        if found is None:
            raise NotFound("There is no such basemap file.")
        try:
            tile = archives.read_tile(offers.path_of(found), z, x, y) or b""
            packed = tile.startswith(archives.GZIP) and found.kind == Basemap.Kind.VECTOR
            packed = packed and "gzip" in request.headers.get("Accept-Encoding", "")
            tile = tile if packed else archives.unpacked(tile)
        except archives.BadBasemap as error:
            raise NotFound(f"The file of {found.name} {error}.") from None
        response = HttpResponse(tile, archives.media_type(tile), status=200 if tile else 204)
        if packed:
            response["Content-Encoding"] = "gzip"
        if request.query_params.get(_EDITION.name) == offers.edition_of(found):
            response["Cache-Control"] = "private, max-age=2592000, immutable"
        response["Vary"] = "Accept-Encoding"
        return response
