from rest_framework import serializers

from incidents.complexes.models import Part
from macs.api.inputs import Moment
from macs.journal.records import RecordSerializer, record_type


@record_type("complex_part", Part)
class ComplexPartSerializer(RecordSerializer):
    incident = serializers.UUIDField(source="incident_id", help_text="It keeps its own journal.")
    name = serializers.CharField()
    element = serializers.UUIDField(source="element_id", help_text="Its box on this chart.")
    since = Moment()
