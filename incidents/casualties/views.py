from uuid import UUID

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.casualties.models import Identity, Reading
from macs.agencies.permissions import caller_of
from macs.api.inputs import Moment
from macs.journal.access import enter

_MOST_READINGS = 100


class CasualtyNameSerializer(serializers.Serializer):
    id = serializers.UUIDField(source="casualty_id")
    name = serializers.CharField()


class NameReadingSerializer(serializers.Serializer):
    name = serializers.CharField(source="person.name")
    at = Moment()


class CasualtyNamesSerializer(serializers.Serializer):
    names = CasualtyNameSerializer(many=True)
    readings = NameReadingSerializer(many=True, help_text="Of any of these. The latest first.")


class CasualtyNames(APIView):
    @extend_schema(operation_id="casualties.names", responses=CasualtyNamesSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """The names that an agency of which you are a member may read. Each reading is logged."""
        caller = caller_of(request)
        operation, granted = enter(caller, id)
        own = {standing.agency for standing in granted.standings if standing.is_member}
        known = Identity.objects.filter(casualty__operation=operation).select_related("casualty")
        names = [
            each for each in known.order_by("casualty__number") if own & each.casualty.name_readers
        ]
        ids = [str(each.casualty_id) for each in names]
        if ids:
            Reading.objects.create(
                operation=operation, person_id=caller.id, casualties=ids, at=timezone.now()
            )
        log = Reading.objects.filter(operation=operation).select_related("person").order_by("-at")
        readings = [each for each in log[:_MOST_READINGS] if set(each.casualties) & set(ids)]
        return Response(CasualtyNamesSerializer({"names": names, "readings": readings}).data)
