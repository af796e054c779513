"""What callers send about a roster."""

from typing import Any

from rest_framework import serializers

from incidents.roster.kinds import type_named
from incidents.roster.models import UnitKind
from macs.api.inputs import Choice, Input, Text, Whole


class CallSign(Text):
    def to_internal_value(self, data: Any) -> str:
        call_sign = " ".join(super().to_internal_value(data).split())
        if not any(character.isalnum() for character in call_sign):
            raise serializers.ValidationError("A call sign needs a letter or a digit.")
        return call_sign


class UnitType(Text):
    def to_internal_value(self, data: Any) -> str:
        return type_named(super().to_internal_value(data))


class RosterUnitEditInput(Input):
    call_sign = CallSign(40, required=False)
    kind = Choice(UnitKind.values, required=False)
    type = UnitType(20, required=False, allow_blank=True, help_text="`Type 1` is kept as `1`.")
    station = Text(60, required=False, allow_blank=True)
    personnel = Whole(min_value=0, max_value=999, required=False, allow_null=True)
    crew = serializers.ListField(
        child=Text(100), max_length=50, required=False, help_text="Names, the officer first."
    )
    qualifications = serializers.ListField(child=Text(100), max_length=50, required=False)


class RosterUnitInput(RosterUnitEditInput):
    call_sign = CallSign(40)


class ImportQuery(Input):
    preview = serializers.BooleanField(required=False, help_text="Answer, but change nothing.")
    sheet = Text(100, required=False, trim_whitespace=False, help_text="The sheet to read.")
