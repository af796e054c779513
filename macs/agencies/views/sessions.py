"""Signing in and out, by password or by a one-time link."""

from django.conf import settings
from django.middleware.csrf import get_token
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies import credentials, passwords, welcomes
from macs.agencies.callers import Caller
from macs.agencies.inputs import PasswordInput, SetupInput, SignInInput, WelcomeInput
from macs.agencies.models import Agency, Person, Role
from macs.agencies.permissions import IsAnyoneOnThisSite, caller_of
from macs.agencies.views.agencies import AgencySerializer
from macs.api.problems import Invalid, Problem
from macs.web.site import address_of, trust_address


class OwnAgencySerializer(AgencySerializer):
    role = serializers.ChoiceField(Role.values)


class AccountSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    name = serializers.CharField()
    is_site_admin = serializers.BooleanField()
    agencies = OwnAgencySerializer(many=True)


class SessionSerializer(serializers.Serializer):
    person = AccountSerializer(allow_null=True)
    setup_needed = serializers.BooleanField()
    demo = serializers.BooleanField(help_text="Whether this server is `macs demo`.")
    site_url = serializers.URLField(help_text="Where other devices reach this server.")
    trust_url = serializers.URLField(
        allow_null=True,
        help_text="If this server is its own certificate authority, the page that a device "
        "must visit first.",
    )


def describe_session(request: Request, caller: Caller | None) -> Response:
    get_token(request)  # Sets the cookie that the browser echoes as X-CSRFToken.
    person = None
    if caller and caller.kind == "person":
        agencies = [
            {**AgencySerializer(agency).data, "role": caller.roles[agency.code]}
            for agency in Agency.objects.filter(code__in=caller.roles)
        ]
        person = {
            "id": caller.id,
            "name": caller.name,
            "is_site_admin": caller.is_site_admin,
            "agencies": agencies,
        }
    return Response(
        {
            "person": person,
            "setup_needed": welcomes.setup_needed(),
            "demo": settings.MACS_DEMO,
            "site_url": address_of(request),
            "trust_url": trust_address(request),
        }
    )


def start_session(request: Request, person: Person) -> Response:
    return describe_session(request, credentials.sign_in(request._request, person))


class Session(APIView):
    permission_classes = [IsAnyoneOnThisSite]

    @extend_schema(operation_id="session.read", responses=SessionSerializer)
    def get(self, request: Request) -> Response:
        """Who is signed in, if anyone."""
        return describe_session(request, caller_of(request) if request.auth else None)

    @extend_schema(operation_id="session.start", request=SignInInput, responses=SessionSerializer)
    def post(self, request: Request) -> Response:
        """Sign a browser in. Wrong passwords are throttled."""
        person = passwords.check(**SignInInput.read(request.data), address=_address(request))
        if person is None:
            raise Problem("The username or password is wrong.", status=401)
        return start_session(request, person)

    @extend_schema(operation_id="session.end", responses={204: None})
    def delete(self, request: Request) -> Response:
        """Sign this browser out, and close its sockets."""
        credentials.sign_out(request._request)
        # For layers' tiles. Over plain HTTP a browser would only complain of the header.
        clearing = {"Clear-Site-Data": '"cache"'} if request.is_secure() else {}
        return Response(status=204, headers=clearing)


class Setup(APIView):
    permission_classes = [IsAnyoneOnThisSite]

    @extend_schema(operation_id="setup", request=SetupInput, responses=SessionSerializer)
    def post(self, request: Request) -> Response:
        """Make the site administrator, with the secret that `macs serve` printed."""
        return start_session(request, welcomes.set_up(**SetupInput.read(request.data)))


class Welcome(APIView):
    permission_classes = [IsAnyoneOnThisSite]

    @extend_schema(operation_id="welcome", request=WelcomeInput, responses=SessionSerializer)
    def post(self, request: Request) -> Response:
        """Choose a password, with the secret from a welcome link."""
        return start_session(request, welcomes.choose_password(**WelcomeInput.read(request.data)))


class Password(APIView):
    @extend_schema(operation_id="password.change", request=PasswordInput, responses={204: None})
    def put(self, request: Request) -> Response:
        """Change your own password, which signs out your other browsers."""
        caller, fields = caller_of(request), PasswordInput.read(request.data)
        person = Person.objects.get(id=caller.id)
        if not passwords.check(person.username, fields["current_password"], _address(request)):
            raise Invalid({"current_password": "This is not your present password."})
        passwords.change(person, fields["password"], keeping=caller)
        return Response(status=204)


def _address(request: Request) -> str:
    return str(request.META.get("REMOTE_ADDR", ""))
