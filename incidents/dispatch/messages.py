"""What a dispatch system sends, and what it is answered."""

from typing import Any

from rest_framework import serializers

from incidents.resources.arrivals import CallSignFields
from incidents.resources.models import UnitStatus
from incidents.roster.models import Unit, UnitKind
from incidents.scene.models import IncidentType
from macs.api.inputs import Choice, Flag, Moment, Text, TimeZone, Whole
from macs.journal.inputs import ActionInput
from mapping.geometry import PointField


class UnitReportInput(CallSignFields):
    status = Choice(["en_route", "on_scene", "out_of_service", "released"])
    at = Moment(required=False, help_text="When it took that status, if not now.")
    kind = Choice(UnitKind.values, required=False)
    personnel = Whole(min_value=0, max_value=999, required=False)


class DispatchMessageInput(ActionInput):
    number = Text(60, help_text="Dispatch's own number, by which the incident is found again.")
    location = PointField(required=False, help_text="Needed the first time.")
    name = Text(200, required=False, help_text="The address, or the number, unless given.")
    type = Choice(IncidentType.values, required=False)
    address = Text(200, required=False, allow_blank=True)
    description = Text(4000, multiline=True, required=False, allow_blank=True)
    time_zone = TimeZone(required=False)
    exercise = Flag(required=False)
    alarm = Whole(min_value=1, max_value=20, required=False)
    units = serializers.ListField(child=UnitReportInput(), required=False, max_length=500)

    def validate_units(self, units: list[dict[str, Any]]) -> list[dict[str, Any]]:
        seen = set()
        for unit in units:
            key = (unit.get("agency"), Unit.key_for(unit["call_sign"], unit.get("home", "")))
            if key in seen:
                raise serializers.ValidationError(f"{unit['call_sign']} is listed twice.")
            seen.add(key)
        return units


class UnitOutcomeSerializer(serializers.Serializer):
    call_sign = serializers.CharField()
    status = serializers.ChoiceField(
        UnitStatus.values,
        allow_null=True,
        help_text="On the board now, or null if it is not on it.",
    )
    refused = serializers.DictField(
        allow_null=True, help_text="A problem document, if this unit's news could not be applied."
    )


class DispatchOutcomeSerializer(serializers.Serializer):
    id = serializers.UUIDField(help_text="The incident's.")
    opened = serializers.BooleanField(help_text="This message opened it.")
    seq = serializers.IntegerField()
    units = UnitOutcomeSerializer(many=True)
