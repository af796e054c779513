from rest_framework import serializers

from mapping.geometry import GeoJSONField
from mapping.imports.models import State


class UploadSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    name = serializers.CharField()
    size = serializers.IntegerField()
    crs = serializers.CharField()
    state = serializers.ChoiceField(State.values)
    detail = serializers.CharField(help_text="Why it could not be read, or was not imported.")


class ShapeCountsSerializer(serializers.Serializer):
    point = serializers.IntegerField()
    line = serializers.IntegerField()
    area = serializers.IntegerField()


class UploadColumnSerializer(serializers.Serializer):
    name = serializers.CharField()
    examples = serializers.ListField(child=serializers.CharField())


class SkippedItemSerializer(serializers.Serializer):
    where = serializers.CharField()
    why = serializers.CharField()


class UploadPreviewSerializer(serializers.Serializer):
    format = serializers.CharField()
    count = serializers.IntegerField()
    as_layer = serializers.BooleanField(help_text="Whether it is too large to import as features.")
    shapes = ShapeCountsSerializer()
    uncategorized = ShapeCountsSerializer(help_text="Those that name no category of ours.")
    categories = serializers.DictField(
        child=serializers.IntegerField(), help_text="How many name each category for themselves."
    )
    bounds = serializers.ListField(child=serializers.FloatField(), allow_null=True)
    names = serializers.ListField(child=serializers.CharField(), help_text="A few of its own.")
    columns = UploadColumnSerializer(many=True)
    address_columns = serializers.ListField(child=serializers.CharField())
    skipped = SkippedItemSerializer(many=True, help_text="Every item that is left out.")
    notes = serializers.ListField(child=serializers.CharField())
    sample = serializers.ListField(
        child=GeoJSONField(), help_text="Up to 2,000 of each shape, simplified."
    )
