from rest_framework import serializers

from macs.api.inputs import Moment
from macs.journal.records import AgencyRecordSerializer, AudienceSerializer, record_type
from macs.sharing.models import ShareLink


@record_type("share_link", ShareLink)
class ShareLinkSerializer(AgencyRecordSerializer):
    label = serializers.CharField()  # type: ignore[assignment]
    expires_at = Moment()
    unit = serializers.UUIDField(allow_null=True, help_text="Null for a link that only watches.")
    position_audience = AudienceSerializer(help_text="Who sees the positions that it sends.")
