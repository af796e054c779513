from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from incidents.places.survey import Survey
from incidents.scene.models import Incident
from macs.agencies.permissions import caller_of
from macs.api.inputs import Id, Input
from macs.api.problems import NotFound
from macs.journal import access
from macs.journal.records import find
from macs.journal.views import OperationView
from mapping.coordinates import Position
from mapping.features.models import Feature
from mapping.geometry import outline
from mapping.layers import lookup
from mapping.layers.models import Kind
from mapping.surveying.shapes import (
    NotationsSerializer,
    PlaceSerializer,
    in_every_notation,
    spot_on,
)
from mapping.surveying.views import SizeSerializer, size_of


class SurveyQuery(Input):
    feature = Id(required=False, help_text="The incident as a whole unless given.")


class LayerInsideSerializer(serializers.Serializer):
    name = serializers.CharField()
    count = serializers.IntegerField()
    places = PlaceSerializer(many=True, help_text="The first 50.")


class InsideSerializer(serializers.Serializer):
    units = serializers.ListField(
        child=serializers.UUIDField(), help_text="Assigned to a place that is in it, even partly."
    )
    entered = serializers.ListField(
        child=serializers.UUIDField(), help_text="For a hot zone, units with people inside any."
    )
    features = serializers.ListField(child=serializers.UUIDField())
    layers = LayerInsideSerializer(many=True)


class SurveySerializer(SizeSerializer):
    position = NotationsSerializer()
    inside = InsideSerializer(allow_null=True, help_text="For an area.")
    hydrants = PlaceSerializer(many=True, help_text="The nearest, in a straight line.")
    hospitals = PlaceSerializer(many=True)
    jurisdictions = serializers.ListField(child=serializers.CharField())


class SurveyView(OperationView):
    @extend_schema(operation_id="survey", parameters=[SurveyQuery], responses=SurveySerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """A feature's size and position, what is in it and near it, and whose ground it is on."""
        caller = caller_of(request)
        operation, granted = access.enter(caller, id)
        survey = Survey(id, granted.viewer, lookup.layers_for(caller, id))
        inside = None
        if wanted := SurveyQuery.read(request.query_params.dict()).get("feature"):
            feature = find(Feature, operation, wanted)
            if not (feature and granted.viewer.sees(feature.readers)):
                raise NotFound("That feature has been removed, or is not in this operation.")
            shape = feature.shape
            ground, inside = [shape], survey.inside(feature) if shape.area else None
        elif incident := find(Incident, operation, id):
            shape = outline(incident.location)
            ground = survey.ground(shape)
        else:
            raise NotFound("This operation has no place of its own. Name a feature.")
        answer = {
            **size_of(shape),
            "position": in_every_notation(Position.of(spot_on(shape))),
            "inside": inside,
            "hydrants": survey.nearest("hydrant", Kind.HYDRANTS, shape, 5),
            "hospitals": survey.nearest("hospital", Kind.HOSPITALS, shape, 3),
            "jurisdictions": survey.jurisdictions(ground),
        }
        return Response(SurveySerializer(answer).data)
