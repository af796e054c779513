from rest_framework import serializers

from incidents.resources.models import Commitment, Standby, UnitStatus
from incidents.roster.models import UnitKind
from macs.api.inputs import Moment
from macs.journal.records import AgencyRecordSerializer, choice_or_blank, link, record_type


@record_type("unit", Commitment)
class UnitSerializer(AgencyRecordSerializer):
    id = serializers.UUIDField(source="unit_id", help_text="The same on every incident.")
    agency = serializers.CharField(source="agency_id", help_text="The agency that answers for it.")
    call_sign = serializers.CharField()
    home = serializers.CharField(help_text="Its own department, if that is not on this server.")
    kind = serializers.ChoiceField(UnitKind.values)
    type = serializers.CharField()
    qualifications = serializers.ListField(child=serializers.CharField())
    personnel = serializers.IntegerField(allow_null=True)
    mutual_aid = serializers.BooleanField()
    part_of = link("part_of", help_text="The company that it was split from.")
    due = serializers.IntegerField(allow_null=True, help_text="Its due order among its kind.")
    status = serializers.ChoiceField(UnitStatus.values)
    standby = choice_or_blank(Standby.values)
    element = link("element", help_text="It may be one that you cannot see.")
    task = serializers.CharField()
    dispatched_at = Moment(allow_null=True)
    checked_in_at = Moment(allow_null=True)
    since = Moment(help_text="When it took its present status, place and task.")
