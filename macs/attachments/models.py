from uuid import uuid4

from django.db import models
from django.utils import timezone

from macs.agencies.models import Agency
from macs.journal.audiences import AudienceField
from macs.journal.models import Operation, OperationRecord


class File(models.Model):
    """What was uploaded. It is in the database, so that every process and every backup has it."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    operation = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    uploader = models.UUIDField()
    uploaded_at = models.DateTimeField(default=timezone.now)
    name = models.CharField(max_length=210)
    media_type = models.CharField(max_length=40)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    is_picture = models.BooleanField()


class Piece(models.Model):
    file = models.ForeignKey(File, models.CASCADE, related_name="pieces", db_index=False)
    number = models.PositiveIntegerField()
    content = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint("file", "number", name="one_piece_for_a_number")]


class Thumbnail(models.Model):
    file = models.OneToOneField(File, models.CASCADE, primary_key=True)
    content = models.BinaryField()


class Attachment(OperationRecord):
    """It is marked as removed and never deleted, so that its past goes on following its subject."""

    id_field = "attachment_id"
    mirrored = True

    attachment_id = models.UUIDField(db_index=True)
    subject_type = models.CharField(max_length=32)
    subject = models.UUIDField(db_index=True)
    file = models.ForeignKey(File, models.PROTECT, related_name="attachments")
    caption = models.CharField(max_length=200, blank=True)
    # Not an `AgencyRecord`'s agency, which would see it even after losing sight of its subject.
    added_by = models.ForeignKey(Agency, models.PROTECT, related_name="+")
    added_at = models.DateTimeField()
    at_most = AudienceField()  # Its audience is those of these who see its subject.
    removed = models.BooleanField(default=False)
    orphaned = models.BooleanField(default=False)  # Its subject has gone, and may come back.

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "attachment_id", name="one_copy_of_an_attachment")
        ]

    @property
    def title(self) -> str:
        return f"“{self.caption or self.file.name}”"
