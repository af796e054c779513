from typing import Any
from uuid import UUID

from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param
from rest_framework.views import APIView

from macs.agencies.permissions import IsPersonOrLink, caller_of
from macs.api.problems import NotFound
from macs.api.rendering import timestamp
from macs.journal import access
from macs.web.lanes import Lane
from mapping.exports.extracts import KINDS, Extract, Layer, extract_for, title_of
from mapping.ogc import definition, resources
from mapping.ogc.authentication import CHALLENGE, TokenAsPassword
from mapping.ogc.definition import GEOJSON, JSON_SCHEMA, OPENAPI
from mapping.ogc.queries import MAX_LIMIT, USUAL_LIMIT, DocumentQuery, ItemsQuery, matching
from mapping.ogc.resources import link

# The service describes these itself, at `api`.
_described_there = extend_schema(exclude=True)


class ServiceView(APIView):
    # Basic comes before the cookie, so that a browser's session never widens a link's view.
    authentication_classes = [TokenAsPassword, *APIView.authentication_classes]
    permission_classes = [IsPersonOrLink]
    lane = Lane.FILES

    def finalize_response(self, request: Request, response: Any, *args: Any, **kwargs: Any) -> Any:
        if response.status_code == 401:
            response["WWW-Authenticate"] = CHALLENGE  # Which has a program ask for the token.
        return super().finalize_response(request, response, *args, **kwargs)

    @property
    def root(self) -> str:
        return self.request.build_absolute_uri(f"/api/v1/operations/{self.kwargs['id']}/ogc")

    def title(self) -> str:
        operation, _ = access.enter(caller_of(self.request), self.kwargs["id"])
        DocumentQuery.read(self.request.query_params.dict())
        return title_of(operation)

    def extract(self) -> Extract:
        DocumentQuery.read(self.request.query_params.dict())
        return extract_for(caller_of(self.request), self.kwargs["id"])


class Landing(ServiceView):
    @extend_schema(operation_id="ogc", responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, id: UUID) -> Response:
        """The landing page of the map's OGC API Features service, which links to the rest."""
        return Response(resources.landing(self.root, self.title()))


class LandingWithoutSlash(Landing):
    @_described_there
    def get(self, request: Request, id: UUID) -> Response:
        return super().get(request, id)


class Definition(ServiceView):
    @_described_there
    def get(self, request: Request, id: UUID) -> Response:
        return Response(definition.document(self.title(), self.root), content_type=OPENAPI)


class Conformance(ServiceView):
    @_described_there
    def get(self, request: Request, id: UUID) -> Response:
        self.title()
        return Response({"conformsTo": resources.CONFORMANCE})


class Collections(ServiceView):
    @_described_there
    def get(self, request: Request, id: UUID) -> Response:
        extract = self.extract()
        layers = [resources.collection(self.root, extract.title, each) for each in extract.layers()]
        links = [link("self", f"{self.root}/collections")]
        return Response({"links": links, "collections": layers})


class Collection(ServiceView):
    @_described_there
    def get(self, request: Request, id: UUID, collection: str) -> Response:
        extract = self.extract()
        return Response(resources.collection(self.root, extract.title, _layer(extract, collection)))


class Schema(ServiceView):
    @_described_there
    def get(self, request: Request, id: UUID, collection: str) -> Response:
        layer = _layer(self.extract(), collection)
        return Response(resources.schema(self.root, layer), content_type=JSON_SCHEMA)


class Items(ServiceView):
    @_described_there
    def get(self, request: Request, id: UUID, collection: str) -> Response:
        query = ItemsQuery.read(request.query_params.dict())
        extract = extract_for(caller_of(request), id, query.get("at"))
        layer = _layer(extract, collection)
        marks = matching(layer.marks, query)
        start = query.get("offset", 0)
        end = start + min(query.get("limit", USUAL_LIMIT), MAX_LIMIT)
        features = [resources.feature(layer, mark) for mark in marks[start:end]]

        here = request.build_absolute_uri()
        links = [link("self", here, GEOJSON)]
        if end < len(marks):
            # Later pages keep to this entry, so a change meanwhile repeats and drops nothing.
            following = replace_query_param(here, "at", extract.seq)
            links.append(link("next", replace_query_param(following, "offset", end), GEOJSON))
        page = {
            "type": "FeatureCollection",
            "timeStamp": timestamp(timezone.now()),
            "numberMatched": len(marks),
            "numberReturned": len(features),
            "links": links,
            "features": features,
        }
        return Response(page, content_type=GEOJSON)


class Item(ServiceView):
    @_described_there
    def get(self, request: Request, id: UUID, collection: str, item: UUID) -> Response:
        layer = _layer(self.extract(), collection)
        for mark in layer.marks:
            if mark.record["id"] == str(item):
                within = f"{self.root}/collections/{collection}"
                links = [
                    link("self", f"{within}/items/{item}", GEOJSON),
                    link("collection", within),
                ]
                found = resources.feature(layer, mark) | {"links": links}
                return Response(found, content_type=GEOJSON)
        raise NotFound("There is no such feature.")


def _layer(extract: Extract, kind: str) -> Layer:
    for layer in extract.layers():
        if layer.kind == kind:
            return layer
    raise NotFound(f"There is no such collection. They are {', '.join(KINDS)}.")
