"""What a screen needs to know before it acts, and the journal does not hold."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.command import briefing
from incidents.organization.models import Element
from macs.agencies.models import Membership
from macs.agencies.permissions import caller_of
from macs.api.inputs import Id, Input
from macs.api.problems import NotFound
from macs.journal import access
from macs.journal.records import find


class BriefingQuery(Input):
    element = Id(required=False, help_text="For one element, rather than the whole incident.")


class ColleagueSerializer(serializers.Serializer):
    id = serializers.UUIDField(source="person_id")
    name = serializers.CharField(source="person.name")
    agency = serializers.CharField(source="agency_id")


class Briefing(APIView):
    @extend_schema(
        operation_id="briefing", parameters=[BriefingQuery], responses=briefing.BriefingSerializer
    )
    def get(self, request: Request, id: UUID) -> Response:
        """What the board would fill a transfer's briefing or a progress report with."""
        operation, granted = access.enter(caller_of(request), id)
        if operation.kind != "incident":
            raise NotFound("Only an incident has a briefing.")
        element = None
        if wanted := BriefingQuery.read(request.query_params.dict()).get("element"):
            element = find(Element, operation, wanted)
            if element is None or not granted.viewer.sees(element.readers):
                raise NotFound("That element has been removed, or is not in this operation.")
        return Response(briefing.from_the_board(operation, element))


class Colleagues(APIView):
    @extend_schema(operation_id="colleagues", responses=ColleagueSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """Accounts to name to a position: your agency's or, with jurisdiction, everyone's here."""
        _, granted = access.enter(caller_of(request), id)
        people = Membership.objects.filter(agency__in=granted.agencies_in_reach(id))
        people = people.select_related("person").order_by("person__name")
        return Response(ColleagueSerializer(people, many=True).data)
