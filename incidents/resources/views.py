from uuid import UUID

from django.db.models import Exists, OuterRef
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.resources.commitments import committed
from incidents.roster.call_signs import ABBREVIATIONS
from incidents.roster.models import Unit, UnitKind
from macs.agencies.permissions import caller_of
from macs.journal import access


class CallableUnitSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    agency = serializers.CharField(source="agency_id")
    call_sign = serializers.CharField()
    kind = serializers.ChoiceField(UnitKind.values)
    type = serializers.CharField()
    station = serializers.CharField()
    committed = serializers.BooleanField(help_text="It is on this incident or another.")


class CallableUnitsSerializer(serializers.Serializer):
    units = CallableUnitSerializer(many=True)
    abbreviations = serializers.DictField(
        child=serializers.CharField(), help_text="The letters for each word that starts call signs."
    )


class CallableUnits(APIView):
    @extend_schema(operation_id="callable_units", responses=CallableUnitsSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """The rosters that you can call on: your own or, with jurisdiction, every participant's."""
        _, granted = access.enter(caller_of(request), id)
        agencies = granted.agencies_in_reach(id)
        units = Unit.objects.filter(agency__in=agencies, listed=True).annotate(
            committed=Exists(committed().filter(unit=OuterRef("id")))
        )
        return Response(
            CallableUnitsSerializer({"units": units, "abbreviations": ABBREVIATIONS}).data
        )
