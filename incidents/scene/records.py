from rest_framework import serializers

from incidents.scene.models import Incident, IncidentType
from macs.journal.records import RecordSerializer, record_type
from mapping.geometry import PointField


@record_type("incident", Incident, listed=True)
class IncidentSerializer(RecordSerializer):
    type = serializers.ChoiceField(IncidentType.values)
    number = serializers.CharField()
    location = PointField()
    address = serializers.CharField()
    description = serializers.CharField()
    alarm = serializers.IntegerField(help_text="1 for a first alarm.")
