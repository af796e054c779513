from uuid import UUID

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.casualties import identities
from incidents.casualties.models import Identity, Means
from incidents.medical import destinations, families
from incidents.medical.models import Custody, Mode, Patient
from macs.agencies.permissions import caller_of
from macs.api.inputs import Choice, Id, Input, Many
from macs.api.problems import Forbidden, NotFound
from macs.journal.access import enter
from macs.journal.records import find
from macs.journal.words import listed

_MOST_DESTINATIONS = 30


class DestinationsQuery(Input):
    patient = Many(child=Id(), min_length=1, max_length=200, help_text="Once for each.")
    mode = Choice(Mode.values, required=False, help_text="By ground unless given.")


class HospitalReasonSerializer(serializers.Serializer):
    text = serializers.CharField()
    against = serializers.BooleanField()


class SuggestedHospitalSerializer(serializers.Serializer):
    hospital = serializers.UUIDField()
    name = serializers.CharField()
    minutes = serializers.IntegerField(help_text="Estimated from a straight line.")
    distance = serializers.CharField()
    reasons = HospitalReasonSerializer(many=True)
    full = serializers.BooleanField(help_text="Sending them there will ask for a reason.")


class Destinations(APIView):
    @extend_schema(
        operation_id="patients.destinations",
        parameters=[DestinationsQuery],
        responses=SuggestedHospitalSerializer(many=True),
    )
    def get(self, request: Request, id: UUID) -> Response:
        """Up to 30 hospitals for patients who travel together, the best first, with the reasons."""
        operation, granted = enter(caller_of(request), id)
        given = request.query_params
        query = DestinationsQuery.read({**given.dict(), "patient": given.getlist("patient")})
        found = Patient.objects.filter(operation=operation, id__in=query["patient"])
        patients = [each for each in found if granted.viewer.sees(each.readers)]
        if len(patients) < len(query["patient"]):
            raise NotFound("That patient has been removed, or is not in this operation.")
        ranked = destinations.ranked(operation, patients, by_air=query.get("mode") == Mode.AIR)
        return Response(SuggestedHospitalSerializer(ranked[:_MOST_DESTINATIONS], many=True).data)


class FamilyList(APIView):
    @extend_schema(operation_id="patients.csv", responses={(200, "text/csv"): OpenApiTypes.BINARY})
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """Civilian patients by name, with where each is, for reuniting families. It is logged."""
        caller = caller_of(request)
        operation, granted = enter(caller, id)
        if not (custody := find(Custody, operation, id)):
            raise NotFound("No patient has been tagged here.")
        if identities.agencies_of(granted).isdisjoint(custody.agencies):
            raise Forbidden(
                f"Only a member of {listed(custody.agencies, 'or')} may read this list."
            )
        patients = families.listed_patients(operation)
        known = list(Identity.objects.filter(casualty__operation=operation, casualty__tagged=True))
        ids = {each.casualty_id for each in patients}
        known = [each for each in known if each.casualty_id in ids]
        identities.log_reading(operation, caller, known, Means.FILE)
        content = families.as_csv(operation, patients, known)
        response = HttpResponse(content, content_type="text/csv; charset=utf-8")
        response["Content-Disposition"] = str(content_disposition_header(True, "Patients.csv"))
        return response
