"""An agency's administrators look after its trackers."""

from uuid import UUID

from django.conf import settings
from django.urls import reverse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.trackers import trackers
from incidents.trackers.models import LEVELS
from macs.agencies.permissions import administered
from macs.api.inputs import Choice, Input, Moment
from macs.web.site import address_of, without_tls

_SEEN_BY = "Who sees its positions. `agencies` means the unit's own agency."


class TrackerInput(Input):
    seen_by = Choice(LEVELS, required=False, help_text=f"{_SEEN_BY} `viewers` unless given.")


class TrackerSerializer(serializers.Serializer):
    unit = serializers.UUIDField(source="unit_id")
    seen_by = serializers.ChoiceField(LEVELS, help_text=_SEEN_BY)
    set_up_at = Moment()
    heard_at = Moment(allow_null=True, help_text="To within a minute.")
    fault = serializers.CharField(help_text="Why its last report was of no use, or blank.")
    committed = serializers.BooleanField(help_text="Whether its positions are being kept.")


class TrackerSettingsSerializer(serializers.Serializer):
    identifier = serializers.CharField(help_text="A secret, which is shown only this once.")
    url = serializers.URLField()
    plain_url = serializers.URLField(
        allow_null=True, help_text="For a device that cannot trust this server's own authority."
    )


class Trackers(APIView):
    @extend_schema(operation_id="trackers.list", responses=TrackerSerializer(many=True))
    def get(self, request: Request, code: str) -> Response:
        """Those of the units on an agency's roster."""
        return Response(TrackerSerializer(trackers.of(administered(request, code)), many=True).data)


class OneTracker(APIView):
    @extend_schema(
        operation_id="trackers.set_up",
        request=TrackerInput,
        responses={201: TrackerSettingsSerializer},
    )
    def post(self, request: Request, code: str, unit: UUID) -> Response:
        """Give a unit a tracker, in place of any that it has."""
        agency = administered(request, code)
        seen_by = TrackerInput.read(request.data).get("seen_by", LEVELS[0])
        site, path = address_of(request), reverse("track")
        answer = {
            "identifier": trackers.set_up(agency, unit, seen_by),
            "url": site + path,
            "plain_url": without_tls(site) + path if settings.MACS_OWN_AUTHORITY else None,
        }
        return Response(answer, status=201)

    @extend_schema(operation_id="trackers.remove", responses={204: None})
    def delete(self, request: Request, code: str, unit: UUID) -> Response:
        """Its identifier stops working. Tracks that it made stay."""
        trackers.remove(administered(request, code), unit)
        return Response(status=204)
