"""The profiles, each agency's own, and an incident's catalogue."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.doctrine import profiles
from incidents.doctrine.catalogue import MAYDAY_CHECKLIST, ROLES, TEMPLATES, Catalogue
from incidents.doctrine.engine import RULES
from incidents.doctrine.models import AgencyProfile, Doctrine, Strength
from macs.agencies.permissions import IsPersonOrLink, administered, caller_of
from macs.api.inputs import Choice, Input
from macs.journal import access


class ProfileSerializer(serializers.Serializer):
    key = serializers.ChoiceField(profiles.NAMES)
    name = serializers.CharField()
    about = serializers.CharField()
    settings = profiles.Settings()


class AgencyProfileInput(Input):
    profile = Choice(profiles.NAMES)
    settings = serializers.DictField(
        required=False, help_text="Any of `Settings` that differ from that profile's."
    )


class AgencyProfileSerializer(serializers.Serializer):
    profile = serializers.ChoiceField(profiles.NAMES)
    settings = profiles.Settings()


class RuleSerializer(serializers.Serializer):
    name = serializers.ChoiceField(list(RULES))
    title = serializers.CharField()
    strength = serializers.ChoiceField(Strength.values)
    says = serializers.CharField()


class ChartRoleSerializer(serializers.Serializer):
    key = serializers.ChoiceField(list(ROLES))
    kind = serializers.ChoiceField(sorted({role["kind"] for role in ROLES.values()}))
    name = serializers.CharField(help_text="Blank where each is given a name of its own.")
    title = serializers.CharField()
    checklist = serializers.DictField(child=serializers.CharField())


class TemplateElementSerializer(serializers.Serializer):
    role = serializers.ChoiceField(list(ROLES))
    name = serializers.CharField()


class TemplateSerializer(serializers.Serializer):
    key = serializers.ChoiceField(list(TEMPLATES))
    name = serializers.CharField()
    types = serializers.ListField(child=serializers.CharField(), help_text="Incidents it suits.")
    staff = serializers.ListField(child=serializers.ChoiceField(list(ROLES)))
    elements = TemplateElementSerializer(many=True)


class CatalogueSerializer(serializers.Serializer):
    rules = RuleSerializer(many=True)
    roles = ChartRoleSerializer(many=True)
    templates = TemplateSerializer(many=True)
    sides = serializers.ListField(child=serializers.CharField())
    mayday_checklist = serializers.DictField(child=serializers.CharField())


class Profiles(APIView):
    @extend_schema(operation_id="profiles.list", responses=ProfileSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The profiles that an agency can start from."""
        every = [profiles.profile(key) for key in profiles.NAMES]
        return Response(ProfileSerializer(every, many=True).data)


class ProfileOfAgency(APIView):
    @extend_schema(operation_id="profiles.read", responses=AgencyProfileSerializer)
    def get(self, request: Request, code: str) -> Response:
        """The profile that this agency's next incident will start with."""
        own = AgencyProfile.of(administered(request, code).code)
        return Response(AgencyProfileSerializer(own).data)

    @extend_schema(
        operation_id="profiles.set", request=AgencyProfileInput, responses=AgencyProfileSerializer
    )
    def put(self, request: Request, code: str) -> Response:
        """Pick a profile and adjust it. Incidents that are already open keep theirs."""
        agency = administered(request, code)
        fields = AgencyProfileInput.read(request.data)
        base = profiles.profile(fields["profile"])
        settings = profiles.adjusted(base.settings, fields.get("settings", {}))
        changes = {name: value for name, value in settings.items() if value != base.settings[name]}
        own, _ = AgencyProfile.objects.update_or_create(
            agency=agency, defaults={"profile": base.key, "changes": changes}
        )
        return Response(AgencyProfileSerializer(own).data)


class CatalogueOfIncident(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(operation_id="catalogue", responses=CatalogueSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """The rules, roles, checklists and templates, in the words of this incident's profile."""
        access.enter(caller_of(request), id)
        catalogue = Catalogue(Doctrine.objects.get(id=id))
        content = {
            "rules": RULES.values(),
            "roles": [catalogue.role(key) for key in ROLES],
            "templates": [catalogue.template(key) for key in TEMPLATES],
            "sides": catalogue.sides,
            "mayday_checklist": MAYDAY_CHECKLIST,
        }
        return Response(CatalogueSerializer(content).data)
