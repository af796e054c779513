from rest_framework import serializers

from incidents.casualties.models import Casualty, Group, Harm
from macs.api.inputs import Moment
from macs.journal.oversight import GLANCED
from macs.journal.records import AgencyRecordSerializer, record_type

GLANCED.add("casualty")


@record_type("casualty", Casualty)
class CasualtySerializer(AgencyRecordSerializer):
    number = serializers.IntegerField()
    group = serializers.ChoiceField(Group.values)
    harm = serializers.ChoiceField(Harm.values)
    tagged = serializers.BooleanField(help_text="A patient, whom `patient_tally` counts.")
    found = serializers.BooleanField(help_text="It has turned out to be one of the patients.")
    named_at = Moment(allow_null=True, help_text="The name itself is at `casualty-names/`.")
    name_shared_with = serializers.ListField(child=serializers.CharField())
    kin_told_at = Moment(allow_null=True)
    kin_told_by = serializers.CharField()
