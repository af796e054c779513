from rest_framework import serializers

from incidents.command.models import Element, ElementKind, Incident, IncidentType
from macs.journal.records import AgencyRecordSerializer, RecordSerializer, record_type
from mapping.geometry import PointField


@record_type("incident", Incident, listed=True)
class IncidentSerializer(RecordSerializer):
    type = serializers.ChoiceField(IncidentType.values)
    number = serializers.CharField()
    location = PointField()
    address = serializers.CharField()
    description = serializers.CharField()


@record_type("element", Element)
class ElementSerializer(AgencyRecordSerializer):
    kind = serializers.ChoiceField(ElementKind.values)
    name = serializers.CharField()
    feature = serializers.UUIDField(source="feature_id", allow_null=True)
