from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from macs.journal.records import AgencyRecordSerializer, record_type
from mapping.features import guides
from mapping.features.details import DetailsField, FloorField
from mapping.features.models import Feature
from mapping.geometry import GeoJSONField
from mapping.symbols import CATALOGUE


class GuideSerializer(serializers.Serializer):
    role = serializers.ChoiceField(guides.ROLES)
    key = serializers.CharField(help_text="Which part, helicopter or search, as actions name it.")
    label = serializers.CharField()  # type: ignore[assignment]
    geometry = GeoJSONField()


_GUIDE = GuideSerializer()


# A search or a check holds only for the ground on which it was made.
@record_type("feature", Feature, together=("geometry", "floor", "details"))
class FeatureSerializer(AgencyRecordSerializer):
    category = serializers.ChoiceField(list(CATALOGUE))
    label = serializers.CharField()  # type: ignore[assignment]
    remarks = serializers.CharField()
    geometry = GeoJSONField()
    floor = FloorField()
    details = DetailsField()
    guides = serializers.SerializerMethodField(help_text="To be drawn with it.")

    @extend_schema_field(GuideSerializer(many=True))
    def get_guides(self, feature: Feature) -> list[dict[str, Any]]:
        return [_GUIDE.to_representation(guide) for guide in guides.guides_of(feature)]
