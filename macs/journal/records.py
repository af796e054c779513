"""Record types: how each model appears in snapshots and entries."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar
from uuid import UUID

from rest_framework import serializers

from macs.agencies.models import AgencyKind
from macs.api.inputs import Moment
from macs.journal.audiences import Audience, Level
from macs.journal.models import Operation, Participant, Participation, Record, Status

S = TypeVar("S", bound=type[serializers.Serializer])
R = TypeVar("R", bound=Record)


@dataclass(frozen=True)
class RecordType:
    name: str
    model: type[Record]
    # One instance serves every record, since building a serializer costs more than running it.
    serializer: serializers.Serializer
    listed: bool

    def render(self, record: Record) -> dict[str, Any]:
        return dict(self.serializer.to_representation(record))

    def restore(self, record: Record, values: Mapping[str, Any]) -> None:
        """Set the fields of `record` that `values` names, from their rendered form."""
        for name, value in values.items():
            field = self.serializer.fields[name]
            if not field.read_only:
                stored = None if value is None else field.to_internal_value(value)
                setattr(record, str(field.source), stored)


RECORD_TYPES: dict[str, RecordType] = {}
_BY_MODEL: dict[type[Record], RecordType] = {}


def record_type(name: str, model: type[Record], *, listed: bool = False) -> Callable[[S], S]:
    """Register a serializer. `listed` records also appear in the list of operations."""

    def register(serializer: S) -> S:
        RECORD_TYPES[name] = _BY_MODEL[model] = RecordType(name, model, serializer(), listed)
        return serializer

    return register


def type_of(record: Record | type[Record]) -> RecordType:
    return _BY_MODEL[record if isinstance(record, type) else type(record)]


def find(model: type[R], operation: Operation, record_id: UUID) -> R | None:
    """One record of one operation, whatever its audience."""
    scope = {"pk" if model is Operation else "operation": operation.id}
    return next(iter(model._default_manager.filter(**scope, **{model.id_field: record_id})), None)


class AudienceSerializer(serializers.Serializer):
    level = serializers.ChoiceField([level.value for level in Level])
    agencies = serializers.ListField(child=serializers.CharField(), required=False)

    def to_representation(self, instance: Audience) -> dict[str, Any]:
        if instance.level is Level.AGENCIES:
            return {"level": instance.level.value, "agencies": sorted(instance.agencies)}
        return {"level": instance.level.value}

    def to_internal_value(self, data: dict[str, Any]) -> Audience:
        return Audience(Level(data["level"]), frozenset(data.get("agencies", ())))


class RecordSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    audience = AudienceSerializer()


class AgencyRecordSerializer(RecordSerializer):
    agency = serializers.CharField(
        source="agency_id", help_text="The agency that made it, which always sees it."
    )


@record_type("operation", Operation, listed=True)
class OperationSerializer(RecordSerializer):
    kind = serializers.CharField()
    name = serializers.CharField()
    time_zone = serializers.CharField()
    exercise = serializers.BooleanField()
    status = serializers.ChoiceField(Status.values)
    opened_at = Moment()
    closed_at = Moment(allow_null=True)


@record_type("participant", Participant, listed=True)
class ParticipantSerializer(RecordSerializer):
    agency = serializers.CharField(source="agency_id")
    name = serializers.CharField(source="agency.name", read_only=True)
    kind = serializers.ChoiceField(AgencyKind.values, source="agency.kind", read_only=True)
    participation = serializers.ChoiceField(Participation.values)
    joined_at = Moment()
