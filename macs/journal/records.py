"""Record types: how each model appears in snapshots and entries."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar
from uuid import UUID

from django.db.models import QuerySet
from rest_framework import serializers

from macs.agencies.models import AgencyKind
from macs.api.inputs import Moment
from macs.journal.audiences import Audience, Level
from macs.journal.models import Operation, Oversight, Participant, Participation, Record, Status
from macs.prepared import prepared

S = TypeVar("S", bound=type[serializers.Serializer])
R = TypeVar("R", bound=Record)


@dataclass(frozen=True)
class RecordType:
    name: str
    model: type[Record]
    # One instance serves every record, since building a serializer costs more than running it.
    serializer: serializers.Serializer
    listed: bool
    derived: bool
    together: frozenset[str]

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


def record_type(
    name: str,
    model: type[Record],
    *,
    listed: bool = False,
    derived: bool = False,
    together: Iterable[str] = (),
) -> Callable[[S], S]:
    """Register a serializer. `listed` records also appear in the list of operations.

    Undo leaves `derived` records, and read-only fields, to whatever works them out from the rest.
    It does not put back one of the fields in `together` if another of them has changed since.
    """

    def register(serializer: S) -> S:
        RECORD_TYPES[name] = _BY_MODEL[model] = RecordType(
            name, model, serializer(), listed, derived, frozenset(together)
        )
        return serializer

    return register


def type_of(record: Record | type[Record]) -> RecordType:
    return _BY_MODEL[record if isinstance(record, type) else type(record)]


def find(model: type[R], operation: Operation, record_id: UUID) -> R | None:
    """One record of one operation, whatever its audience."""
    found: list[R] = _finder(model)(operation.id, record_id)
    return found[0] if found else None


@cache
def _finder(model: type[Record]) -> Callable[[UUID, UUID], list[Any]]:
    scope = "pk" if model is Operation else "operation"

    @prepared
    def finder(operation: UUID, record_id: UUID) -> QuerySet[Record]:
        return model._default_manager.filter(**{scope: operation, model.id_field: record_id})

    return finder


def link(name: str, **options: Any) -> serializers.UUIDField:
    """The id that a foreign key holds, or null."""
    return serializers.UUIDField(source=f"{name}_id", allow_null=True, **options)


def choice_or_blank(values: Iterable[str], **options: Any) -> serializers.ChoiceField:
    return serializers.ChoiceField(["", *values], **options)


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


@record_type("oversight", Oversight, listed=True)
class OversightSerializer(RecordSerializer):
    overseer = serializers.UUIDField(
        source="overseer_id", help_text="The operation whose agencies have sight of this one."
    )
    kind = serializers.CharField(help_text="The overseer's. An `incident` leads a complex.")
    name = serializers.CharField()
    since = Moment()
