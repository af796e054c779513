"""The shapes of the journal's answers, for OpenAPI. They are built from the registered types."""

from typing import Any

from drf_spectacular.utils import PolymorphicProxySerializer, extend_schema_field
from rest_framework import serializers

from macs.agencies.models import Role
from macs.journal.access import OVERSEEING
from macs.journal.models import Participation
from macs.journal.records import RECORD_TYPES, OperationSerializer, RecordType
from macs.journal.registry import ACTIONS, OPENINGS


def _serializer(name: str, fields: dict[str, Any]) -> type[serializers.Serializer]:
    return type(name, (serializers.Serializer,), fields)


def _records(name: str, kinds: list[RecordType]) -> serializers.Serializer:
    return _serializer(name, {kind.name: type(kind.serializer)(many=True) for kind in kinds})()


def _change(kind: RecordType) -> type[serializers.Serializer]:
    fields = {
        "type": serializers.ChoiceField([kind.name]),
        "id": serializers.UUIDField(),
        "record": type(kind.serializer)(allow_null=True, help_text="Null when it is gone."),
    }
    return _serializer(f"{kind.name.title().replace('_', '')}Change", fields)


@extend_schema_field(
    PolymorphicProxySerializer(
        "Change", {name: _change(kind) for name, kind in RECORD_TYPES.items()}, "type"
    )
)
class ChangeField(serializers.Field):
    pass


AnyOpening = PolymorphicProxySerializer(
    "Opening", {kind: action.input for kind, action in OPENINGS.items()}, "kind"
)


class ActorSerializer(serializers.Serializer):
    kind = serializers.ChoiceField(["person", "link", "device", "system"])
    name = serializers.CharField(help_text="A share link is given the agency's code instead.")
    agency = serializers.CharField(allow_null=True)


class EntrySerializer(serializers.Serializer):
    seq = serializers.IntegerField()
    action = serializers.CharField()
    actor = ActorSerializer()
    occurred_at = serializers.DateTimeField()
    recorded_at = serializers.DateTimeField()
    summary = serializers.CharField()
    recorded_for = serializers.CharField(allow_null=True)
    reason = serializers.CharField(allow_null=True)
    withheld = serializers.BooleanField(help_text="It draws on something that you may not see.")
    undoable = serializers.BooleanField(help_text="The actor's agency may try `entry.undo`.")
    changes = serializers.ListField(child=ChangeField())


class JournalSerializer(serializers.Serializer):
    entries = EntrySerializer(many=True)
    through = serializers.IntegerField(help_text="The last entry read, shown to you or not.")
    next = serializers.URLField(allow_null=True)


Records = type(_records("Records", list(RECORD_TYPES.values())))


class SnapshotSerializer(serializers.Serializer):
    seq = serializers.IntegerField()
    epoch = serializers.CharField()
    records = Records()


class GlanceSerializer(SnapshotSerializer):
    operation = serializers.UUIDField()


class StandingSerializer(serializers.Serializer):
    agency = serializers.CharField()
    role = serializers.ChoiceField(Role.values)
    participation = serializers.ChoiceField([*Participation.values, OVERSEEING])
    actions = serializers.ListField(child=serializers.ChoiceField(sorted(ACTIONS)))
    actions_in_position = serializers.ListField(
        child=serializers.ChoiceField(sorted(ACTIONS)),
        help_text="What takes the place of `actions` while you hold a position.",
    )
    actions_when_closed = serializers.ListField(child=serializers.ChoiceField(sorted(ACTIONS)))


class ListedOperationSerializer(OperationSerializer):
    seq = serializers.IntegerField()
    records = _records("ListedRecords", [kind for kind in RECORD_TYPES.values() if kind.listed])


class OperationDetailSerializer(ListedOperationSerializer):
    standings = StandingSerializer(many=True, help_text="The agencies through which you take part.")


class OperationPageSerializer(serializers.Serializer):
    count = serializers.IntegerField()
    next = serializers.URLField(allow_null=True)
    previous = serializers.URLField(allow_null=True)
    results = ListedOperationSerializer(many=True)
