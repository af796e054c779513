from rest_framework import serializers

from incidents.accountability.models import (
    EntryPoint,
    Member,
    Par,
    ParCall,
    ParCause,
    ParClock,
    ParStatus,
    Passport,
    Rit,
)
from macs.api.inputs import Moment
from macs.journal.records import RecordSerializer, choice_or_blank, link, record_type


@record_type("entry_point", EntryPoint)
class EntryPointSerializer(RecordSerializer):
    name = serializers.CharField()
    officer = serializers.CharField(help_text="Its accountability officer.")
    person = link("person", help_text="The account that has that officer's authority.")
    since = Moment()


@record_type("crew_member", Member)
class CrewMemberSerializer(RecordSerializer):
    unit = serializers.UUIDField(source="unit_id")
    number = serializers.IntegerField(help_text="Their place in the crew.")
    name = serializers.CharField(help_text="Blank for someone known only by the head count.")
    point = link("point", help_text="Where they went in. Null while they are outside.")
    entered_at = Moment(allow_null=True)
    lost = serializers.BooleanField(help_text="An open Mayday is for them.")


@record_type("passport", Passport)
class PassportSerializer(RecordSerializer):
    id = serializers.UUIDField(source="unit_id", help_text="Its unit's.")
    crew = serializers.IntegerField(read_only=True)
    uncounted = serializers.BooleanField(
        read_only=True, help_text="Its head count is not known, so one member stands for them all."
    )
    inside = serializers.IntegerField(read_only=True)
    point = link("point", read_only=True, help_text="Of whoever has been inside longest.")
    entered_at = Moment(allow_null=True, read_only=True)
    make_up = serializers.BooleanField()
    partner = link("partner", help_text="The crew that a lone member is with.")
    position = serializers.CharField(help_text="Where it last said that it was.")
    air = serializers.IntegerField(allow_null=True, help_text="Per cent, of its lowest cylinder.")
    low_air = serializers.BooleanField()
    air_at = Moment(allow_null=True)
    rit = choice_or_blank(Rit.values, read_only=True)
    rit_point = link("rit_point", help_text="The point of entry that it stands by for.")
    cycles = serializers.IntegerField(help_text="Entries since its last rest.")
    worked = serializers.IntegerField(help_text="Seconds since its last rest, before this spell.")
    working_since = Moment(allow_null=True)
    resting = serializers.BooleanField(read_only=True)
    rehab_due_at = Moment(allow_null=True, read_only=True)
    overworked = serializers.BooleanField(read_only=True)


@record_type("par", Par)
class ParSerializer(RecordSerializer):
    number = serializers.IntegerField()
    cause = serializers.ChoiceField(ParCause.values)
    whole = serializers.BooleanField(help_text="It calls everyone, and not just some crews.")
    holds_streams = serializers.BooleanField(help_text="Master streams wait for it.")
    status = serializers.ChoiceField(ParStatus.values)
    started_at = Moment()
    ended_at = Moment(allow_null=True)
    called = serializers.IntegerField(allow_null=True, help_text="Units, once it has ended.")
    silent = serializers.ListField(
        child=serializers.CharField(), help_text="The call signs unanswered when it ended."
    )


@record_type("par_call", ParCall)
class ParCallSerializer(RecordSerializer):
    id = serializers.UUIDField(source="unit_id", help_text="Its unit's.")
    par = serializers.UUIDField(source="par_id", help_text="The last PAR that called it.")
    sought = serializers.BooleanField(help_text="It must answer for itself, not by its element.")
    called_at = Moment(help_text="An answer from before this does not count.")
    waiting_since = Moment(help_text="The first of the calls that it has not answered.")
    answered_at = Moment(allow_null=True)


@record_type("par_clock", ParClock, derived=True)
class ParClockSerializer(RecordSerializer):
    due_at = Moment(allow_null=True, help_text="Null while the timer is not running.")
    warning = serializers.BooleanField(help_text="It is due within a minute.")
