"""API tokens: a person's own and, for an administrator, those of the agency's people."""

from uuid import UUID

from django.db.models import Q, QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies import accounts, credentials
from macs.agencies.authentication import CookieAuthentication
from macs.agencies.callers import Caller
from macs.agencies.inputs import TokenInput
from macs.agencies.models import Credential, CredentialKind, Person
from macs.agencies.permissions import caller_of
from macs.api.inputs import Moment
from macs.api.problems import Forbidden, NotFound


class TokenSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    name = serializers.CharField()
    person = serializers.UUIDField(source="person_id")
    person_name = serializers.CharField(source="person.name")
    created_at = Moment()
    last_used_at = Moment(allow_null=True, help_text="To within five minutes.")


class NewTokenSerializer(TokenSerializer):
    secret = serializers.CharField(help_text="Shown this once; only its hash is stored.")


class Tokens(APIView):
    @extend_schema(operation_id="tokens.list", responses=TokenSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The tokens that you may revoke."""
        tokens = _in_the_care_of(caller_of(request)).select_related("person")
        return Response(TokenSerializer(tokens.order_by("-created_at"), many=True).data)

    @extend_schema(
        operation_id="tokens.add", request=TokenInput, responses={201: NewTokenSerializer}
    )
    def post(self, request: Request) -> Response:
        """Make a token that acts as you."""
        # Otherwise a stolen token could outlive its revocation by making another.
        if not isinstance(request.successful_authenticator, CookieAuthentication):
            raise Forbidden("Only a person signed in with a password may make a token.")
        person = Person.objects.get(id=caller_of(request).id)
        token, secret = credentials.issue_token(person, **TokenInput.read(request.data))
        return Response({**TokenSerializer(token).data, "secret": secret}, status=201)


class OneToken(APIView):
    @extend_schema(operation_id="tokens.revoke", responses={204: None})
    def delete(self, request: Request, token: UUID) -> Response:
        """Revoke a token, and close its sockets."""
        found = _in_the_care_of(caller_of(request)).filter(id=token)
        if not found.exists():
            raise NotFound("There is no such token.")
        credentials.revoke(found)
        return Response(status=204)


def _in_the_care_of(caller: Caller) -> QuerySet[Credential]:
    tokens = Credential.objects.filter(kind=CredentialKind.TOKEN)
    return tokens.filter(Q(person=caller.id) | Q(person__in=accounts.answered_for(caller)))
