from rest_framework import serializers

from incidents.command.briefing import BriefingSerializer
from incidents.command.models import (
    Benchmark,
    BenchmarkKind,
    Command,
    Delegation,
    Report,
    ReportKind,
    Transfer,
    TransferStatus,
)
from incidents.doctrine.profiles import Mode, Strategy
from macs.api.inputs import Moment
from macs.journal.records import RecordSerializer, choice_or_blank, link, record_type


class TimersSerializer(serializers.Serializer):
    """In minutes, or null for one that is not running."""

    par = serializers.IntegerField(allow_null=True)
    work_before_rehab = serializers.IntegerField(allow_null=True)
    progress_report = serializers.IntegerField(allow_null=True)
    mobile_command = serializers.IntegerField(allow_null=True)


@record_type("command", Command)
class CommandSerializer(RecordSerializer):
    name = serializers.CharField()
    mode = serializers.ChoiceField(Mode.values)
    mode_since = Moment()
    strategy = choice_or_blank(Strategy.values)
    post = serializers.CharField()
    channel = serializers.CharField()
    accountability = serializers.CharField(help_text="Where crews leave their passports.")
    established_at = Moment()
    terminated_at = Moment(allow_null=True)
    timers = TimersSerializer()
    report_due_at = Moment(allow_null=True)
    report_owed = choice_or_blank([ReportKind.BRIEF.value, ReportKind.FULL.value])
    mobile_due_at = Moment(allow_null=True)


@record_type("report", Report)
class ReportSerializer(RecordSerializer):
    kind = serializers.ChoiceField(ReportKind.values)
    parts = serializers.DictField(child=serializers.CharField())
    text = serializers.CharField()
    given_at = Moment()


@record_type("benchmark", Benchmark)
class BenchmarkSerializer(RecordSerializer):
    kind = serializers.ChoiceField(BenchmarkKind.values)
    element = link("element", help_text="With no former element either, it is the incident's.")
    former_element = serializers.CharField(help_text="The name of one that has been stood down.")
    reached_at = Moment()


@record_type("delegation", Delegation)
class DelegationSerializer(RecordSerializer):
    team = serializers.CharField()
    terms = serializers.CharField()
    agency_signatory = serializers.CharField()
    agency_signed_at = Moment(allow_null=True)
    team_signatory = serializers.CharField()
    team_signed_at = Moment(allow_null=True)


@record_type("transfer", Transfer)
class TransferSerializer(RecordSerializer):
    position = serializers.UUIDField(source="position_id")
    status = serializers.ChoiceField(TransferStatus.values)
    relieved = serializers.CharField()
    unit = link("unit")
    call_sign = serializers.CharField()
    officer = serializers.CharField()
    person = link("person")
    briefing = BriefingSerializer()
    team = serializers.CharField(help_text="The outside team that is taking over, if any.")
    delegation = link("delegation")
    offered_at = Moment()
    decided_at = Moment(allow_null=True)
