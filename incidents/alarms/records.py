from rest_framework import serializers

from incidents.alarms.models import (
    Acknowledgement,
    Alarm,
    AlarmKind,
    Mayday,
    Nature,
    Outcome,
    Party,
)
from macs.api.inputs import Moment
from macs.journal.records import RecordSerializer, choice_or_blank, link, record_type


@record_type("alarm", Alarm)
class AlarmSerializer(RecordSerializer):
    kind = serializers.ChoiceField(AlarmKind.values)
    number = serializers.IntegerField(help_text="Among those of its kind.")
    message = serializers.CharField(help_text="Always blank for a Mayday.")
    element = serializers.UUIDField(allow_null=True, help_text="Null for the whole incident.")
    raised_at = Moment()
    ended_at = Moment(allow_null=True)


class MaydayStepSerializer(serializers.Serializer):
    by = serializers.CharField()
    agency = serializers.CharField(help_text="Blank for a step that MACS did itself.")
    at = serializers.CharField()


@record_type("mayday", Mayday)
class MaydaySerializer(RecordSerializer):
    id = serializers.UUIDField(help_text="Its alarm's.")
    declared_by = serializers.CharField()
    unit = link("unit")
    call_sign = serializers.CharField()
    members = serializers.ListField(child=serializers.UUIDField())
    names = serializers.ListField(child=serializers.CharField(), help_text="Of `members`.")
    who = serializers.CharField(help_text="As it was heard.")
    nature = choice_or_blank(Nature.values)
    element = serializers.UUIDField(allow_null=True, help_text="With `task`, its last assignment.")
    task = serializers.CharField()
    position = serializers.CharField()
    point = serializers.CharField(help_text="The name of its point of entry.")
    entered_at = Moment(allow_null=True)
    air = serializers.IntegerField(allow_null=True)
    air_at = Moment(allow_null=True, help_text="With no `air`, it was reported low with no figure.")
    needs = serializers.CharField()
    unread = serializers.CharField(help_text="What came with the call and was not understood.")
    steps = serializers.DictField(
        child=MaydayStepSerializer(), help_text="By the keys of the catalogue's checklist."
    )
    rescue = serializers.UUIDField(allow_null=True, help_text="The element that was sent.")
    outcome = choice_or_blank(Outcome.values)
    merged_into = link("merged_into")


@record_type("acknowledgement", Acknowledgement, derived=True)
class AcknowledgementSerializer(RecordSerializer):
    alarm = serializers.UUIDField(source="alarm_id")
    party = serializers.ChoiceField(Party.values)
    subject = serializers.CharField(help_text="The agency's code, or the element's or unit's id.")
    given_at = Moment(allow_null=True, help_text="Null while it is owed.")
    given_by = serializers.CharField()
    relayed = serializers.BooleanField(help_text="Another agency recorded it, off the radio.")
