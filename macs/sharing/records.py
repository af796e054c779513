from rest_framework import serializers

from macs.api.inputs import Moment
from macs.journal.records import AgencyRecordSerializer, record_type
from macs.sharing.models import ShareLink


@record_type("share_link", ShareLink)
class ShareLinkSerializer(AgencyRecordSerializer):
    label = serializers.CharField()  # type: ignore[assignment]
    expires_at = Moment()
