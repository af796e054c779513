"""How layers, their features and their plans are shown."""

from typing import Any

from rest_framework import serializers

from macs.api.inputs import Moment
from mapping.geometry import GeoJSONField
from mapping.layers.inputs import CONSTRUCTIONS, SPRINKLERS, STANDPIPES
from mapping.layers.models import Kind, Layer, LayerFeature, Sharing
from mapping.symbols import CATALOGUE

_SYMBOLS: dict[str, str] = {
    Kind.HYDRANTS: "hydrant",
    Kind.BUILDINGS: "building",
    Kind.STATIONS: "station",
    Kind.HOSPITALS: "hospital",
    Kind.JURISDICTIONS: "jurisdiction",
}


def category_of(layer: Layer) -> str:
    return _SYMBOLS.get(layer.kind, "other")


class _Category(serializers.ChoiceField):
    def __init__(self, **options: Any) -> None:
        super().__init__(list(CATALOGUE), **options)

    def to_representation(self, value: Layer | LayerFeature | str) -> str:
        if isinstance(value, LayerFeature):
            return value.category or category_of(value.layer)
        return category_of(value) if isinstance(value, Layer) else value


class EditionSerializer(serializers.Serializer):
    """The file that a layer now holds."""

    version = serializers.IntegerField(source="id", help_text="New with each file.")
    file_name = serializers.CharField()
    imported_at = Moment(source="made_at")
    count = serializers.IntegerField()
    bounds = serializers.ListField(
        child=serializers.FloatField(),
        help_text="West, south, east, north. West is the greater across the antimeridian.",
    )
    columns = serializers.ListField(child=serializers.CharField())
    categories = serializers.ListField(
        child=_Category(), help_text="Those that its features name for themselves."
    )


class ReferenceLayerSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    agency = serializers.CharField(source="agency_id")
    operation = serializers.UUIDField(
        source="operation_id",
        allow_null=True,
        help_text="Set for a large import, whose `layer` record there says who sees it.",
    )
    name = serializers.CharField()
    kind = serializers.ChoiceField(Kind.values)
    category = _Category(source="*", help_text="The symbol of features that name none.")
    shared_with = serializers.ChoiceField(Sharing.values)
    shown = serializers.BooleanField()
    edition = EditionSerializer(allow_null=True)
    progress = serializers.FloatField(allow_null=True, help_text="0 to 1, while a file is written.")
    failure = serializers.CharField(help_text="Why its last file was not imported.")


class FoundFeatureSerializer(serializers.Serializer):
    id = serializers.IntegerField(help_text="It lasts until the layer's file is replaced.")
    layer = serializers.UUIDField(source="layer.id")
    name = serializers.CharField()
    address = serializers.CharField()
    category = _Category(source="*")
    plan = serializers.SerializerMethodField(help_text="Always null for a share link.")

    def get_plan(self, feature: LayerFeature) -> str | None:
        plan = self.context["plans"].get(feature.id)
        return str(plan) if plan else None


class LayerFeatureSerializer(FoundFeatureSerializer):
    geometry = GeoJSONField(source="shape")
    properties = serializers.DictField(help_text="Its file's attributes, less the empty ones.")


class ContactSerializer(serializers.Serializer):
    name = serializers.CharField()
    role = serializers.CharField()
    phone = serializers.CharField()


class AttachmentSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    name = serializers.CharField()
    media_type = serializers.CharField()
    size = serializers.IntegerField()


class ListedPreplanSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    layer = serializers.UUIDField(source="layer_id")
    feature = serializers.IntegerField(
        source="feature_id",
        allow_null=True,
        help_text="Null if the newest file lacks the building.",
    )
    name = serializers.CharField()
    address = serializers.CharField()
    updated_at = Moment()
    updated_by = serializers.CharField()


class PreplanSerializer(ListedPreplanSerializer):
    geometry = GeoJSONField(source="shape")
    construction = serializers.ChoiceField(CONSTRUCTIONS)
    occupancy = serializers.CharField()
    floors = serializers.IntegerField(allow_null=True)
    basements = serializers.IntegerField(allow_null=True)
    roof = serializers.CharField()
    hazards = serializers.CharField()
    utilities = serializers.CharField()
    sprinklers = serializers.ChoiceField(SPRINKLERS)
    standpipes = serializers.ChoiceField(STANDPIPES)
    fdc = serializers.CharField()
    water_supply = serializers.CharField()
    key_box = serializers.CharField()
    contacts = ContactSerializer(many=True)
    notes = serializers.CharField()
    attachments = AttachmentSerializer(many=True, source="files")


class NearbyPreplanSerializer(serializers.Serializer):
    plan = PreplanSerializer()
    metres = serializers.FloatField(help_text="To its building; 0 from inside.")
