from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.information import places
from incidents.information.facts import TITLES, Facts
from incidents.information.models import Publication, Release
from incidents.information.records import PublicationSerializer
from incidents.information.shapes import ReleasePlaceSerializer, SubjectSerializer
from incidents.scene.models import INCIDENT, JIC
from macs.agencies.permissions import caller_of
from macs.api.problems import NotFound
from macs.journal import oversight
from macs.journal.access import enter, operations_open_to
from macs.journal.models import Operation
from macs.journal.records import find


class FactSerializer(serializers.Serializer):
    key = serializers.ChoiceField(list(TITLES))
    title = serializers.CharField()
    text = serializers.CharField(help_text="As things stand. Blank if unknown or barred.")
    barred = serializers.CharField(help_text="Why it is not offered, if it is not.")
    cleared = serializers.CharField(help_text="The words that a draft may use, if any.")
    cleared_by = serializers.CharField()


class ReleaseSourceSerializer(SubjectSerializer):
    kind = serializers.CharField()
    facts = FactSerializer(many=True, help_text="Only an incident has any.")
    headline = serializers.CharField(help_text="Written from the cleared facts alone, as is:")
    body = serializers.CharField()
    places = ReleasePlaceSerializer(many=True)


class ReleaseSources(APIView):
    @extend_schema(operation_id="releases.sources", responses=ReleaseSourceSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """What a release can be made of: this operation or, in a JIC, each that it supports."""
        caller = caller_of(request)
        operation, _ = enter(caller, id)
        ids = oversight.overseen_by(id) if operation.kind == JIC else [id]
        subjects = list(operations_open_to(caller).filter(id__in=ids).order_by("opened_at"))
        mapped = places.of([each.id for each in subjects])
        sources = [{**_source(each), "places": mapped[each.id]} for each in subjects]
        return Response(ReleaseSourceSerializer(sources, many=True).data)


class Versions(APIView):
    @extend_schema(operation_id="releases.versions", responses=PublicationSerializer(many=True))
    def get(self, request: Request, id: UUID, release: UUID) -> Response:
        """Every version of a release that has been published, the oldest first."""
        operation, granted = enter(caller_of(request), id)
        found = find(Release, operation, release)
        if found is None or not granted.viewer.sees(found.readers):
            raise NotFound("That release has been discarded, or is not in this operation.")
        versions = Publication.objects.filter(release_id=release).order_by("version")
        return Response(PublicationSerializer(versions, many=True).data)


def _source(operation: Operation) -> dict[str, Any]:
    named = {"id": operation.id, "name": operation.name, "kind": operation.kind}
    if operation.kind != INCIDENT:
        return {**named, "facts": [], "headline": "", "body": ""}
    facts = Facts(operation.id)
    written = {"headline": facts.headline(), "body": facts.body()}
    return {**named, "facts": list(facts.all.values()), **written}
