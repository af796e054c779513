from rest_framework import serializers

from macs.api.inputs import Moment
from macs.attachments.models import Attachment
from macs.journal.records import AudienceSerializer, RecordSerializer, record_type


@record_type("attachment", Attachment)
class AttachedFileSerializer(RecordSerializer):
    id = serializers.UUIDField(
        source="attachment_id",
        read_only=True,
        help_text="The same in each of its copies.",
    )
    audience = AudienceSerializer(read_only=True, help_text="Never wider than its subject's.")
    subject_type = serializers.CharField(read_only=True)
    subject = serializers.UUIDField(read_only=True, help_text="The record that it is attached to.")
    name = serializers.CharField(source="file.name", read_only=True)
    caption = serializers.CharField(read_only=True)
    media_type = serializers.CharField(source="file.media_type", read_only=True)
    size = serializers.IntegerField(source="file.size", read_only=True, help_text="In bytes.")
    sha256 = serializers.CharField(source="file.sha256", read_only=True)
    is_picture = serializers.BooleanField(
        source="file.is_picture", read_only=True, help_text="If so, it has a thumbnail."
    )
    added_by = serializers.CharField(source="added_by_id", read_only=True, help_text="An agency.")
    added_at = Moment(read_only=True)
    removed = serializers.BooleanField(help_text="If so, it is no longer listed or served.")
    orphaned = serializers.BooleanField(
        read_only=True, help_text="Its subject has been removed. Treat it as removed too."
    )
