"""Agencies, and the people in each."""

from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies import accounts, welcomes
from macs.agencies.inputs import AgencyEditInput, AgencyInput, MemberInput, RoleInput
from macs.agencies.models import Agency, AgencyKind, Membership, Person, Role
from macs.agencies.permissions import administered, caller_of
from macs.api.inputs import Moment
from macs.api.problems import Forbidden, Invalid, NotFound


class AgencySerializer(serializers.Serializer):
    code = serializers.CharField()
    name = serializers.CharField()
    kind = serializers.ChoiceField(AgencyKind.values)


class MemberSerializer(serializers.Serializer):
    id = serializers.UUIDField(source="person.id")
    username = serializers.CharField(source="person.username")
    name = serializers.CharField(source="person.name")
    role = serializers.ChoiceField(Role.values)
    has_password = serializers.BooleanField(source="person.has_usable_password")
    last_sign_in = Moment(source="person.last_login", allow_null=True)


class WelcomeLinkSerializer(serializers.Serializer):
    welcome_path = serializers.CharField(
        allow_null=True, help_text="Where the person chooses a password. It works once."
    )


class NewMemberSerializer(MemberSerializer, WelcomeLinkSerializer):
    pass


class Agencies(APIView):
    @extend_schema(operation_id="agencies.list", responses=AgencySerializer(many=True))
    def get(self, request: Request) -> Response:
        """Every agency on this server."""
        return Response(AgencySerializer(Agency.objects.all(), many=True).data)

    @extend_schema(
        operation_id="agencies.add", request=AgencyInput, responses={201: AgencySerializer}
    )
    def post(self, request: Request) -> Response:
        """Add an agency."""
        if not caller_of(request).is_site_admin:
            raise Forbidden("Only the site administrator may add an agency.")
        agency = accounts.add_agency(**AgencyInput.read(request.data))
        return Response(AgencySerializer(agency).data, status=201)


class OneAgency(APIView):
    @extend_schema(
        operation_id="agencies.edit", request=AgencyEditInput, responses=AgencySerializer
    )
    def patch(self, request: Request, code: str) -> Response:
        """Change an agency's name or kind. Its code never changes."""
        agency = administered(request, code)
        fields = AgencyEditInput.read(request.data)
        for name, value in fields.items():
            setattr(agency, name, value)
        agency.save(update_fields=list(fields))
        return Response(AgencySerializer(agency).data)


class Members(APIView):
    @extend_schema(operation_id="people.list", responses=MemberSerializer(many=True))
    def get(self, request: Request, code: str) -> Response:
        """An agency's people."""
        members = _members(request, code).order_by("person__name")
        return Response(MemberSerializer(members, many=True).data)

    @extend_schema(
        operation_id="people.add", request=MemberInput, responses={201: NewMemberSerializer}
    )
    def post(self, request: Request, code: str) -> Response:
        """Add a person to an agency."""
        agency = administered(request, code)
        fields = MemberInput.read(request.data)
        with transaction.atomic():
            if fields.get("existing"):
                person, path = Person.objects.named(fields["username"]), None
                if person is None:
                    raise Invalid({"username": "Nobody has this username."})
                if not accounts.answers_for(caller_of(request), person):
                    raise Forbidden("Only the site administrator may add another agency's person.")
            else:
                person = accounts.add_person(
                    username=fields["username"], name=fields.get("name", "")
                )
                path = welcomes.issue(person)
            membership = accounts.enrol(person, agency, fields.get("role", Role.OBSERVER))
        return Response({**MemberSerializer(membership).data, "welcome_path": path}, status=201)


class OneMember(APIView):
    @extend_schema(operation_id="people.set_role", request=RoleInput, responses=MemberSerializer)
    def put(self, request: Request, code: str, person: UUID) -> Response:
        """Change a person's role in an agency."""
        membership = _member(request, code, person)
        role = RoleInput.read(request.data)["role"]
        accounts.change_role(membership, role, by=caller_of(request))
        return Response(MemberSerializer(membership).data)

    @extend_schema(operation_id="people.remove", responses={204: None})
    def delete(self, request: Request, code: str, person: UUID) -> Response:
        """Take a person out of an agency. They lose sight of its operations at once."""
        accounts.change_role(_member(request, code, person), None, by=caller_of(request))
        return Response(status=204)


class MemberWelcome(APIView):
    @extend_schema(
        operation_id="people.welcome", request=None, responses={201: WelcomeLinkSerializer}
    )
    def post(self, request: Request, code: str, person: UUID) -> Response:
        """Make a link at which a person chooses a new password."""
        account = _member(request, code, person).person
        if not accounts.answers_for(caller_of(request), account):
            raise Forbidden(
                f"{account.name}'s account reaches beyond your agency, "
                "so only the site administrator may reset its password."
            )
        return Response({"welcome_path": welcomes.issue(account)}, status=201)


def _members(request: Request, code: str) -> QuerySet[Membership]:
    return administered(request, code).memberships.select_related("person")


def _member(request: Request, code: str, person: UUID) -> Membership:
    if membership := _members(request, code).filter(person=person).first():
        return membership
    raise NotFound("This agency has no such person.")
