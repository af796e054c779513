from itertools import islice
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.casualties import identities
from incidents.casualties.models import Casualty, Identity, Means, Reading
from macs.agencies.permissions import caller_of
from macs.api.inputs import Choice, Id, Input, Moment
from macs.journal.access import enter

_MOST_READINGS = 500


class CasualtyNamesQuery(Input):
    casualty = Id(required=False, help_text="Only this one, so that only it is logged as read.")
    of = Choice(
        ["patients", "others"], required=False, help_text="Only those with or without tags."
    )


class CasualtyNameSerializer(serializers.Serializer):
    id = serializers.UUIDField(source="casualty_id")
    name = serializers.CharField()
    description = serializers.CharField()
    kin = serializers.CharField()


class NameReadingSerializer(serializers.Serializer):
    name = serializers.CharField(source="person.name")
    at = Moment()
    means = serializers.ChoiceField(Means.values)
    count = serializers.SerializerMethodField(help_text="How many names were read.")

    def get_count(self, reading: Reading) -> int:
        return len(reading.casualties)


class CasualtyNamesSerializer(serializers.Serializer):
    names = CasualtyNameSerializer(many=True)
    readings = NameReadingSerializer(many=True, help_text="Of any of these. The latest 500.")


class CasualtyNames(APIView):
    @extend_schema(
        operation_id="casualties.names",
        parameters=[CasualtyNamesQuery],
        responses=CasualtyNamesSerializer,
    )
    def get(self, request: Request, id: UUID) -> Response:
        """The names that an agency of which you are a member may read. Each reading is logged."""
        caller, query = caller_of(request), CasualtyNamesQuery.read(request.query_params.dict())
        operation, granted = enter(caller, id)
        own = identities.agencies_of(granted)
        casualties = Casualty.objects.filter(operation=operation)
        if "casualty" in query:
            casualties = casualties.filter(id=query["casualty"])
        if "of" in query:
            casualties = casualties.filter(tagged=query["of"] == "patients")
        readable = {each.id for each in casualties if own & each.name_readers}
        known = Identity.objects.filter(casualty__in=casualties).order_by("casualty__number")
        names = [each for each in known if each.casualty_id in readable]
        identities.log_reading(operation, caller, names, Means.SCREEN)
        ids = set(map(str, readable))  # The log outlasts a name that has been erased.
        log = Reading.objects.filter(operation=operation).select_related("person").order_by("-at")
        readings = islice(
            (each for each in log.iterator() if ids & set(each.casualties)), _MOST_READINGS
        )
        return Response(CasualtyNamesSerializer({"names": names, "readings": list(readings)}).data)
