from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.alarms.models import Alarm
from incidents.alarms.records import AlarmSerializer
from macs.agencies.permissions import IsPersonOrLink, caller_of
from macs.journal.access import operations_open_to


class OpenAlarmSerializer(AlarmSerializer):
    operation = serializers.UUIDField(source="operation_id")


class OpenAlarms(APIView):
    permission_classes = [IsPersonOrLink]

    @extend_schema(operation_id="alarms.list", responses=OpenAlarmSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The alarms that are open in any operation that you may see, oldest first."""
        operations = operations_open_to(caller_of(request))
        alarms = Alarm.objects.filter(ended_at=None, operation__in=operations)
        return Response(OpenAlarmSerializer(alarms.order_by("raised_at"), many=True).data)
