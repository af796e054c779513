from rest_framework import serializers

from incidents.tak.models import Beacon, ChatLine, Client
from macs.api.inputs import Moment
from macs.journal.records import (
    AgencyRecordSerializer,
    AudienceSerializer,
    RecordSerializer,
    link,
    record_type,
)


@record_type("tak_client", Client)
class TakClientSerializer(AgencyRecordSerializer):
    name = serializers.CharField()
    unit = link("unit", help_text="The unit that it stands for.")
    sees_as_agency = serializers.BooleanField(help_text="Or else as a share link does.")
    sends_to = AudienceSerializer()
    expires_at = Moment()


@record_type("tak_chat", ChatLine)
class TakChatSerializer(AgencyRecordSerializer):
    text = serializers.CharField()
    at = Moment()
    sender = serializers.CharField(help_text="A call sign, or the agency that wrote it in MACS.")
    client = serializers.UUIDField(allow_null=True, help_text="Null if it was written in MACS.")
    to = serializers.ListField(child=serializers.UUIDField(), help_text="The clients it is for.")
    to_names = serializers.ListField(
        child=serializers.CharField(), help_text="Theirs, and MACS's. Empty if it is for everyone."
    )


@record_type("tak_beacon", Beacon)
class TakBeaconSerializer(RecordSerializer):
    id = serializers.UUIDField(help_text="Its alarm's.")
    client = serializers.UUIDField()
    call_sign = serializers.CharField()
    kind = serializers.CharField()
    cancelled_at = Moment(allow_null=True, help_text="On the device, which ends no alarm.")
