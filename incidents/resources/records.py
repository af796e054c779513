from rest_framework import serializers

from incidents.resources.models import Commitment, UnitKind, UnitStatus
from macs.api.inputs import Moment
from macs.journal.records import AgencyRecordSerializer, record_type


@record_type("unit", Commitment)
class UnitSerializer(AgencyRecordSerializer):
    id = serializers.UUIDField(source="unit_id", help_text="The same on every incident.")
    agency = serializers.CharField(source="agency_id", help_text="The agency that it belongs to.")
    call_sign = serializers.CharField()
    kind = serializers.ChoiceField(UnitKind.values)
    personnel = serializers.IntegerField(allow_null=True)
    status = serializers.ChoiceField(UnitStatus.values)
    element = serializers.UUIDField(
        source="element_id", allow_null=True, help_text="It may be one that you cannot see."
    )
    checked_in_at = Moment()
    since = Moment(help_text="When it took its present status and place.")
