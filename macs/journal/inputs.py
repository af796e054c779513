"""What the bodies of all actions share."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.utils import timezone
from rest_framework import serializers

from macs.agencies.inputs import AgencyCode, KnownAgency
from macs.api.inputs import Choice, Flag, Id, Input, Moment, Text, TimeZone
from macs.api.problems import Invalid
from macs.journal.audiences import Audience, Level
from macs.journal.models import Record


class MetaInput(Input):
    agency = AgencyCode(
        required=False, help_text="Who you act for, if several of your agencies take part."
    )
    recorded_for = Text(150, required=False, help_text="The officer whose word you are entering.")
    occurred_at = Moment(required=False, help_text="When it really happened, if not now.")
    reason = Text(1000, required=False)
    was = serializers.DictField(required=False, help_text="The values that an edit started from.")

    def validate_occurred_at(self, moment: datetime) -> datetime:
        # A device's fast clock must not cost anyone their report.
        now = timezone.now()
        if moment > now + timedelta(days=1):
            raise serializers.ValidationError("This time is more than a day in the future.")
        return min(moment, now)

    def validate_was(self, was: dict[str, Any]) -> dict[str, Any]:
        # An audience is stored with its agencies sorted, and may be sent back in any order.
        match was.get("audience"):
            case {"agencies": list(codes), **rest}:
                agencies = sorted({str(code).upper() for code in codes})
                return {**was, "audience": {**rest, "agencies": agencies}}
        return was


class ActionInput(Input):
    meta = MetaInput(required=False)


def require_a_change(fields: Mapping[str, Any], names: str) -> None:
    if not fields:
        raise Invalid({"body": f"Name a field to change: {names}."})


class NewRecordInput(ActionInput):
    id = Id(required=False, help_text="A UUID of your choice, for later actions to refer to.")


class OpeningInput(NewRecordInput):
    name = Text(200)
    time_zone = TimeZone(required=False, help_text="The server's own unless given.")
    exercise = Flag(required=False)


class AudienceInput(Input):
    level = Choice([level.value for level in Level])
    agencies = serializers.ListField(child=KnownAgency(), required=False, max_length=200)

    def validate(self, attrs: dict[str, Any]) -> Audience:
        level = Level(attrs["level"])
        agencies = frozenset(agency.code for agency in attrs.get("agencies", ()))
        if level is Level.PUBLIC:
            raise serializers.ValidationError("Only an approved release makes anything public.")
        if level is Level.AGENCIES and not agencies:
            raise serializers.ValidationError({"agencies": "Name at least one agency."})
        if level is not Level.AGENCIES and agencies:
            raise serializers.ValidationError({"agencies": 'Only the level "agencies" names any.'})
        return Audience(level, agencies)


@dataclass(frozen=True)
class RecordId:
    model: type[Record]
    id: UUID


@dataclass(frozen=True)
class OperationId:
    id: UUID


class Reference(Id):
    """The id of a record in this operation. The procedure is given the record itself."""

    def __init__(self, model: type[Record], **options: Any) -> None:
        super().__init__(**options)
        self.model = model

    def to_internal_value(self, data: Any) -> Any:
        return RecordId(self.model, super().to_internal_value(data))


class OtherOperation(Id):
    """The id of a second operation to lock. The procedure is given an `Act` on it."""

    def to_internal_value(self, data: Any) -> Any:
        return OperationId(super().to_internal_value(data))
