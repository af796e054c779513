import gzip
from collections.abc import Collection
from typing import Any
from uuid import UUID

from django.db import transaction
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies.callers import Caller
from macs.agencies.models import Agency
from macs.agencies.permissions import IsPersonOrLink, caller_of
from macs.api.problems import Forbidden, NotFound
from macs.journal.access import enter
from macs.journal.inputs import require_a_change
from macs.web.lanes import Lane
from mapping.layers import access, cells, grid, lookup, tiles
from mapping.layers.inputs import LayerEditInput, SearchQuery, TileQuery
from mapping.layers.models import Layer, LayerFeature, Plan
from mapping.layers.shapes import (
    FoundFeatureSerializer,
    LayerFeatureSerializer,
    ReferenceLayerSerializer,
)


class AgencyLayers(APIView):
    @extend_schema(operation_id="layers.list", responses=ReferenceLayerSerializer(many=True))
    def get(self, request: Request, code: str) -> Response:
        """The layers that an agency keeps, by name."""
        caller, agency = caller_of(request), Agency.objects.filter(code=code.upper()).first()
        if agency is None:
            raise NotFound(f"No agency has the code {code}.")
        if agency.code not in caller.roles and not caller.administers(agency.code):
            raise Forbidden(f"Only the people of {agency.name} may list its layers.")
        kept = Layer.objects.filter(agency=agency, operation=None).select_related("edition")
        by_name = sorted(kept, key=lambda layer: (layer.name.casefold(), layer.id))
        return Response(ReferenceLayerSerializer(by_name, many=True).data)


class OperationLayers(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(
        operation_id="layers.in_operation", responses=ReferenceLayerSerializer(many=True)
    )
    def get(self, request: Request, id: UUID) -> Response:
        """The layers that you may put on this operation's map, by name."""
        caller = caller_of(request)
        layers = access.layers_for(caller, enter(caller, id)[0], unfinished=True)
        return Response(ReferenceLayerSerializer(layers, many=True).data)


class OneLayer(APIView):
    @extend_schema(operation_id="layers.read", responses=ReferenceLayerSerializer)
    def get(self, request: Request, layer: UUID) -> Response:
        """One layer, and how far its file has got."""
        return Response(ReferenceLayerSerializer(access.seen_by(caller_of(request), layer)).data)

    @extend_schema(
        operation_id="layers.edit", request=LayerEditInput, responses=ReferenceLayerSerializer
    )
    def patch(self, request: Request, layer: UUID) -> Response:
        """Change the fields that are named."""
        access.kept_by(caller_of(request), layer)
        fields = LayerEditInput.read(request.data)
        require_a_change(fields, "name, kind, shared_with or shown")
        with transaction.atomic():
            Layer.objects.filter(id=layer).update(**fields)
        return self.get(request, layer)

    @extend_schema(operation_id="layers.delete", responses={204: None})
    def delete(self, request: Request, layer: UUID) -> Response:
        """Delete a layer and its pre-fire plans. What incidents took from it stays with them."""
        access.kept_by(caller_of(request), layer).delete()
        return Response(status=204)


class Tile(APIView):
    permission_classes = [IsPersonOrLink]
    lane = Lane.TILES

    @extend_schema(
        operation_id="layers.tile",
        parameters=[TileQuery],
        responses={(200, tiles.MEDIA_TYPE): OpenApiTypes.BINARY, 204: None, 304: None},
    )
    def get(self, request: Request, layer: UUID, z: int, x: int, y: int) -> HttpResponse:
        """A Mapbox Vector Tile, at zoom 0 to 16. Below 16, a crowded one is thinned."""
        edition = access.seen_by(caller_of(request), layer).edition
        version = TileQuery.read(request.query_params.dict()).get("version")
        if z > grid.DEEPEST or max(x, y) >= 2**z:
            raise NotFound(f"There is no such tile. They go as deep as zoom {grid.DEEPEST}.")
        if edition is None:
            return HttpResponse(status=204)
        headers = {
            "ETag": f'W/"{edition.id}"',
            "Cache-Control": "private, max-age=3600"
            if version == edition.id
            else "private, no-cache",
            "Vary": "Accept-Encoding, Authorization",
        }
        if f'"{edition.id}"' in request.headers.get("If-None-Match", ""):
            return HttpResponse(status=304, headers=headers)
        if not (tile := tiles.zipped(edition, z, x, y)):
            return HttpResponse(status=204, headers=headers)
        if "gzip" not in request.headers.get("Accept-Encoding", ""):
            return HttpResponse(gzip.decompress(tile), tiles.MEDIA_TYPE, headers=headers)
        return HttpResponse(tile, tiles.MEDIA_TYPE, headers={**headers, "Content-Encoding": "gzip"})


class Features(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(
        operation_id="layers.search",
        parameters=[SearchQuery],
        responses=FoundFeatureSerializer(many=True),
    )
    def get(self, request: Request, layer: UUID) -> Response:
        """Find features by name or address, best first."""
        caller = caller_of(request)
        searched, query = (
            access.seen_by(caller, layer),
            SearchQuery.read(request.query_params.dict()),
        )
        found = lookup.search([searched], query["search"], query["limit"])
        return Response(
            FoundFeatureSerializer(found, many=True, context=_plans(caller, found)).data
        )


class OneFeature(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(operation_id="layers.feature", responses=LayerFeatureSerializer)
    def get(self, request: Request, layer: UUID, layer_feature: int) -> Response:
        """One feature, with its whole geometry and every attribute."""
        caller = caller_of(request)
        found = feature_of(access.seen_by(caller, layer), layer_feature)
        return Response(LayerFeatureSerializer(found, context=_plans(caller, [found])).data)


def feature_of(layer: Layer, id_: int) -> LayerFeature:
    if layer.edition and id_ < 2**63:
        layer.edition.layer = layer
        for feature in cells.features(layer.edition, [id_]):
            return feature
    raise NotFound(f"{layer.name} has no such feature. Its file may have been replaced.")


def _plans(caller: Caller, features: Collection[LayerFeature]) -> dict[str, Any]:
    planned = Plan.objects.filter(feature_id__in=[each.id for each in features])
    return {
        "plans": dict(planned.values_list("feature_id", "id")) if caller.kind == "person" else {}
    }
