from datetime import timedelta
from uuid import UUID

import orjson
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.agencies.permissions import IsPersonOrLink, caller_of
from macs.api.inputs import Input, Moment
from macs.api.problems import Invalid
from macs.journal.access import enter
from mapping.positions.fixes import Source
from mapping.positions.models import TrackPoint
from mapping.positions.reading import latest
from mapping.positions.storing import slot_of

LONGEST_TRACK = timedelta(hours=24)


class FixSerializer(serializers.Serializer):
    id = serializers.UUIDField(help_text="The unit's, or a device's that stands for no unit.")
    name = serializers.CharField(help_text="At the time. A unit's record has its call sign today.")
    source = serializers.ChoiceField([each.value for each in Source])  # type: ignore[assignment]
    at = Moment(help_text="When it was there.")
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()
    accuracy = serializers.FloatField(required=False, help_text="Metres.")
    speed = serializers.FloatField(required=False, help_text="Metres a second.")
    course = serializers.FloatField(required=False, help_text="Degrees from true north.")
    altitude = serializers.FloatField(required=False, help_text="Metres.")


class Positions(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(operation_id="positions.list", responses=FixSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """The latest position of each unit and device that you may see."""
        viewer = enter(caller_of(request), id)[1].viewer
        found = latest([id])[id].values()
        return Response(
            [orjson.Fragment(each.shown) for each in found if viewer.sees(each.readers)]
        )


class TrackQuery(Input):
    since = Moment(required=False, help_text="An hour before `until` unless given.")
    until = Moment(required=False, help_text="Now unless given.")


class Track(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(
        operation_id="positions.track", parameters=[TrackQuery], responses=FixSerializer(many=True)
    )
    def get(self, request: Request, id: UUID, mover: UUID) -> Response:
        """Where one has been, oldest first, over at most 24 hours.

        You need to be in the audience that each point had, and in that of the last one.
        """
        viewer = enter(caller_of(request), id)[1].viewer
        query = TrackQuery.read(request.query_params.dict())
        until = query.get("until", timezone.now())
        since = query.get("since", until - timedelta(hours=1))
        if not timedelta() <= until - since <= LONGEST_TRACK:
            raise Invalid({"since": "Give a time at most 24 hours before `until`."})
        points = TrackPoint.objects.filter(operation=id, mover=mover).order_by("slot")
        today = latest([id])[id].get(mover) or points.last()
        if not (today and viewer.sees(today.readers)):
            return Response([])
        span = points.filter(slot__range=(slot_of(since), slot_of(until)), at__range=(since, until))
        rows = span.values_list("readers", "shown")
        return Response([orjson.Fragment(shown) for readers, shown in rows if viewer.sees(readers)])
