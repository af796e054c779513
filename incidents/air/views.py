from uuid import UUID

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from incidents.air.briefing import briefing_for
from macs.agencies.permissions import caller_of
from macs.api.problems import NotFound
from macs.journal import access
from macs.journal.records import find
from macs.journal.views import OperationView
from mapping.features.details import AIR_SITES
from mapping.features.models import Feature


class SightingSerializer(serializers.Serializer):
    bearing = serializers.IntegerField(
        allow_null=True, help_text="Magnetic, from the site to its nearest part. Null at the site."
    )
    feet = serializers.IntegerField()


class SightedHazardSerializer(SightingSerializer):
    id = serializers.UUIDField()
    title = serializers.CharField()


class LandingBriefingSerializer(serializers.Serializer):
    position = serializers.CharField(help_text="Degrees and decimal minutes, in WGS 84.")
    declination = serializers.FloatField(help_text="Degrees. East is positive.")
    model = serializers.CharField(help_text="The magnetic model's name.")
    caution = serializers.CharField(help_text="Why the bearings may be wrong, or blank.")
    pad = serializers.IntegerField(help_text="Feet along a side.")
    circle = serializers.IntegerField(help_text="Feet across its safety circle.")
    scene = SightingSerializer(allow_null=True, help_text="The incident's own place.")
    hazards = SightedHazardSerializer(many=True, help_text="The nearest 50, nearest first.")
    further_hazards = serializers.IntegerField(help_text="How many more there are.")


class LandingBriefingView(OperationView):
    @extend_schema(operation_id="landing_briefing", responses=LandingBriefingSerializer)
    def get(self, request: Request, id: UUID, site: UUID) -> Response:
        """What the map says of a landing site, for a pilot. Its `landing_site` has the rest."""
        operation, granted = access.enter(caller_of(request), id)
        feature = find(Feature, operation, site)
        if not (feature and feature.category in AIR_SITES and granted.viewer.sees(feature.readers)):
            raise NotFound("That landing site has been removed, or is not in this operation.")
        briefing = briefing_for(feature, granted.viewer, timezone.now().date())
        return Response(LandingBriefingSerializer(briefing).data)
