from rest_framework import serializers

from incidents.safety.models import Safety
from macs.api.inputs import Moment
from macs.journal.records import RecordSerializer, record_type


@record_type("safety", Safety)
class SafetySerializer(RecordSerializer):
    message = serializers.CharField()
    message_at = Moment(allow_null=True)
    high_risk = serializers.BooleanField()
