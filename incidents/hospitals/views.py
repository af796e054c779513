"""Anyone who is signed in reads the list, and its keepers change it."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.hospitals import listing
from incidents.hospitals.inputs import ListedHospitalEditInput, ListedHospitalInput
from incidents.hospitals.keepers import require_keeper
from macs.agencies.permissions import caller_of
from mapping.geometry import PointField


class ListedHospitalSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    name = serializers.CharField()
    location = PointField()
    address = serializers.CharField()
    phone = serializers.CharField()
    trauma_level = serializers.IntegerField(allow_null=True, help_text="1 is the highest.")
    burn = serializers.BooleanField()
    pediatric = serializers.BooleanField()
    helipad = serializers.BooleanField()


class Hospitals(APIView):
    @extend_schema(operation_id="hospitals.list", responses=ListedHospitalSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The region's hospitals, in order of name."""
        return Response(ListedHospitalSerializer(listing.listed(), many=True).data)

    @extend_schema(
        operation_id="hospitals.add",
        request=ListedHospitalInput,
        responses={201: ListedHospitalSerializer},
    )
    def post(self, request: Request) -> Response:
        """Put a hospital on the list. One that was on it before, by this name, keeps its id."""
        require_keeper(caller_of(request))
        added = listing.add(ListedHospitalInput.read(request.data))
        return Response(ListedHospitalSerializer(added).data, status=201)


class OneHospital(APIView):
    @extend_schema(
        operation_id="hospitals.edit",
        request=ListedHospitalEditInput,
        responses=ListedHospitalSerializer,
    )
    def patch(self, request: Request, hospital: UUID) -> Response:
        """Change the fields that are named."""
        require_keeper(caller_of(request))
        edited = listing.edit(hospital, ListedHospitalEditInput.read(request.data))
        return Response(ListedHospitalSerializer(edited).data)

    @extend_schema(operation_id="hospitals.remove", responses={204: None})
    def delete(self, request: Request, hospital: UUID) -> Response:
        """Take a hospital off the list. Incidents that sent patients to it keep it."""
        require_keeper(caller_of(request))
        listing.remove(hospital)
        return Response(status=204)
