from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.liaison import guests
from macs.agencies.inputs import WelcomeInput
from macs.agencies.permissions import IsAnyoneOnThisSite, caller_of
from macs.agencies.views.sessions import SessionSerializer, start_session
from macs.api.inputs import Input, Moment, Text
from macs.api.problems import Forbidden, NotFound
from macs.journal.access import enter
from macs.web.site import address_of


class InvitationLinkSerializer(serializers.Serializer):
    url = serializers.URLField()
    secret = serializers.CharField()


class ReadInvitationInput(Input):
    secret = Text(100)


class JoinInput(WelcomeInput):
    name = Text(150)
    username = Text(150)
    phone = Text(60, required=False, allow_blank=True)


class InvitedToSerializer(serializers.Serializer):
    name = serializers.CharField(help_text="The agency that is invited.")
    invited_by = serializers.CharField(source="agency.name")
    operation = serializers.CharField(source="operation.name")
    exercise = serializers.BooleanField(source="operation.exercise")
    expires_at = Moment()


class InvitationLink(APIView):
    @extend_schema(operation_id="invitations.link", responses=InvitationLinkSerializer)
    def get(self, request: Request, id: UUID, invitation: UUID) -> Response:
        """An invitation's address, for the members of the agency that made it."""
        _, access = enter(caller_of(request), id)
        found = guests.still_open(invitation)
        if found is None or found.operation_id != id:
            raise NotFound("That invitation has been used, revoked or has expired.")
        if not any(each.is_member and each.agency == found.agency_id for each in access.standings):
            raise Forbidden(f"Only a member of {found.agency_id} may hand out this link.")
        url = address_of(request) + guests.path_of(found)
        return Response({"url": url, "secret": guests.secret_of(found)})


class InvitedTo(APIView):
    permission_classes = [IsAnyoneOnThisSite]

    @extend_schema(
        operation_id="invitations.read", request=ReadInvitationInput, responses=InvitedToSerializer
    )
    def post(self, request: Request) -> Response:
        """What a link invites to. It changes nothing: a POST keeps the secret out of logs."""
        invitation = guests.opened_by(**ReadInvitationInput.read(request.data))
        return Response(InvitedToSerializer(invitation).data)


class Join(APIView):
    permission_classes = [IsAnyoneOnThisSite]

    @extend_schema(operation_id="invitations.join", request=JoinInput, responses=SessionSerializer)
    def post(self, request: Request) -> Response:
        """Accept an invitation. It makes the agency and your account, and signs you in."""
        return start_session(request, guests.accept(**JoinInput.read(request.data)))
