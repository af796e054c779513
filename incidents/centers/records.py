from rest_framework import serializers

from incidents.centers.models import FUNCTIONS, Desk, Handover
from macs.api.inputs import Moment
from macs.journal.records import RecordSerializer, link, record_type


class HoldingSerializer(RecordSerializer):
    title = serializers.CharField(read_only=True)
    holder = serializers.CharField()
    person = link("person", help_text="The holder's account, if they have one.")
    agency = serializers.CharField(source="agency_id", allow_null=True)
    contact = serializers.CharField()


@record_type("desk", Desk)
class DeskSerializer(HoldingSerializer):
    function = serializers.ChoiceField(list(FUNCTIONS))
    runs = serializers.BooleanField(
        source="does.runs", read_only=True, help_text="Its holder has a say over the whole center."
    )
    approves = serializers.BooleanField(source="does.approves", read_only=True)
    informs = serializers.BooleanField(source="does.informs", read_only=True)
    since = Moment(allow_null=True, help_text="Null while it is empty.")


@record_type("handover", Handover)
class HandoverSerializer(HoldingSerializer):
    desk = serializers.UUIDField()
    relieved = serializers.CharField()
    notes = serializers.CharField()
    open_items = serializers.ListField(child=serializers.CharField())
    offered_at = Moment()
    accepted_at = Moment(allow_null=True)
