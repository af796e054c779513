"""Describes routes for OpenAPI, adding what holds for all of them."""

from typing import Any

from drf_spectacular.openapi import AutoSchema
from rest_framework import serializers

from macs.api.inputs import Input
from macs.api.problems import MEDIA_TYPE


class ProblemSerializer(serializers.Serializer):
    """An RFC 9457 problem document."""

    type = serializers.CharField()
    title = serializers.CharField()
    status = serializers.IntegerField()
    detail = serializers.CharField(help_text="A sentence to show to the user.")
    errors = serializers.DictField(  # type: ignore[assignment]
        child=serializers.ListField(child=serializers.CharField()),
        required=False,
        help_text="400: the messages for each bad field, by dotted path.",
    )
    rule = serializers.CharField(required=False, help_text="409: the rule that refused.")
    conflict = serializers.CharField(required=False, help_text="409: the kind of conflict.")
    current = serializers.DictField(
        required=False, help_text="409: the present values that stand in the way."
    )
    retry_after = serializers.IntegerField(required=False, help_text="Seconds to wait.")


class Schema(AutoSchema):
    def _get_response_bodies(self, direction: Any = "response") -> Any:
        problem = self.resolve_serializer(ProblemSerializer, direction).ref
        failure = {"description": "A problem", "content": {MEDIA_TYPE: {"schema": problem}}}
        return {**super()._get_response_bodies(direction), "default": failure}

    def _map_basic_serializer(self, serializer: Any, direction: Any) -> Any:
        schema = super()._map_basic_serializer(serializer, direction)  # type: ignore[no-untyped-call]
        if isinstance(serializer, Input):
            schema["additionalProperties"] = False
        return schema
