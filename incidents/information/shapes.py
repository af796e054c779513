"""The parts of a release that are kept as JSON."""

import re
from typing import Any

from rest_framework import serializers

from incidents.cap import vocabulary as cap
from incidents.information.models import Edit
from macs.api.inputs import Choice, Input, Many, Text, Whole
from mapping.geometry import GeoJSONField
from mapping.symbols import CATALOGUE


class Language(serializers.CharField):
    """A tag such as `es` or `zh-Hant`, kept in the case that is usual for each part."""

    def to_internal_value(self, data: Any) -> str:
        tag = data.strip().replace("_", "-") if isinstance(data, str) else ""
        if not re.fullmatch(r"[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8}){0,3}", tag):
            raise serializers.ValidationError("Expected a language's tag, such as es or en-US.")
        first, *rest = tag.split("-")
        cased = ({2: each.upper(), 4: each.title()}.get(len(each), each.lower()) for each in rest)
        return "-".join([first.lower(), *cased])


def _code(pattern: str, example: str, **options: Any) -> serializers.RegexField:
    refusal = {"invalid": f"Expected a code such as {example}."}
    return serializers.RegexField(rf"^{pattern}\Z", error_messages=refusal, **options)


class AlertTerms(Input):
    """What CAP wants besides the words."""

    event = Text(100, help_text="Such as `Evacuation order`.")
    category = Choice(cap.CATEGORIES)
    response = Choice(cap.RESPONSES)
    urgency = Choice(cap.URGENCIES)
    severity = Choice(cap.SEVERITIES)
    certainty = Choice(cap.CERTAINTIES)
    area = Text(500, help_text="In words. The release's zones give its polygons.")
    hours = Whole(min_value=1, max_value=7 * 24, help_text="From publication until it expires.")
    event_code = _code("[A-Z]{3}", "EVI", required=False, allow_blank=True, help_text="SAME's.")
    geocodes = Many(child=_code("[0-9]{6}", "008013"), required=False, max_length=31)


class TextsSerializer(serializers.Serializer):
    language = serializers.CharField()
    headline = serializers.CharField()
    body = serializers.CharField()
    instruction = serializers.CharField()
    note = serializers.CharField(help_text="What has changed since the last version, and why.")
    short_text = serializers.CharField()
    long_text = serializers.CharField()


class TranslationSerializer(TextsSerializer):
    outdated = serializers.BooleanField(
        help_text="The original has changed since, so this is left out of what is published."
    )


class ReleasePlaceSerializer(serializers.Serializer):
    id = serializers.UUIDField(help_text="Of the feature or shelter that it was copied from.")
    category = serializers.ChoiceField(list(CATALOGUE))
    name = serializers.CharField()
    detail = serializers.CharField()
    geometry = GeoJSONField()


class SubjectSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    name = serializers.CharField()


class ApprovalSerializer(serializers.Serializer):
    operation = serializers.UUIDField()
    operation_name = serializers.CharField()
    agency = serializers.CharField(help_text="Blank while nobody has command.")
    commander = serializers.CharField()
    person = serializers.UUIDField(allow_null=True)
    given_at = serializers.CharField(allow_null=True, help_text="Null while it is awaited.")
    heard_by = serializers.CharField(help_text="Who recorded it, if not the commander.")


class EarlierVersionSerializer(serializers.Serializer):
    version = serializers.IntegerField()
    change = serializers.ChoiceField(Edit.values)
    note = serializers.CharField()
    published_at = serializers.CharField()
    alert = serializers.BooleanField(help_text="Whether it went out as an alert.")
