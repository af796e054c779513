from rest_framework import serializers

from macs.journal.records import AgencyRecordSerializer, record_type
from mapping.features.models import Feature
from mapping.geometry import GeoJSONField
from mapping.symbols import CATALOGUE


@record_type("feature", Feature)
class FeatureSerializer(AgencyRecordSerializer):
    category = serializers.ChoiceField(list(CATALOGUE))
    label = serializers.CharField()  # type: ignore[assignment]
    remarks = serializers.CharField()
    geometry = GeoJSONField()
