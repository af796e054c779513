from typing import Any, ClassVar
from uuid import UUID, uuid4

from django.db import models

from macs.agencies.models import Agency
from macs.journal.audiences import PARTICIPANTS, VIEWERS, Audience, AudienceField


class Record(models.Model):
    """One thing in the picture. Only an action writes one, through `Act`."""

    default_audience: ClassVar[Audience] = PARTICIPANTS
    # Where the record's id is kept, for a row that stands for something shared between operations.
    id_field: ClassVar[str] = "id"
    # Whether the rows that share an id are copies of one record, as in `mirrors`.
    mirrored: ClassVar[bool] = False

    id = models.UUIDField(primary_key=True, default=uuid4)
    audience = AudienceField()

    class Meta:
        abstract = True

    def __init__(self, *columns: Any, **fields: Any) -> None:
        if not columns:
            fields.setdefault("audience", self.default_audience)
        super().__init__(*columns, **fields)

    @property
    def record_id(self) -> UUID:
        record_id: UUID = getattr(self, self.id_field)
        return record_id

    @property
    def readers(self) -> Audience:
        audience: Audience = self.audience
        return audience


class Status(models.TextChoices):
    OPEN = "open"
    CLOSED = "closed"


class Operation(Record):
    """An incident, area command or EOC activation. Its row is also the lock on its journal."""

    default_audience = VIEWERS

    kind = models.CharField(max_length=24)
    name = models.CharField(max_length=200)
    time_zone = models.CharField(max_length=64)
    exercise = models.BooleanField()
    status = models.CharField(max_length=12, choices=Status, default=Status.OPEN)
    opened_at = models.DateTimeField(db_index=True)
    closed_at = models.DateTimeField(null=True, blank=True)

    seq = models.PositiveBigIntegerField(default=0)
    last_hash = models.CharField(max_length=64, blank=True)
    epoch = models.UUIDField(default=uuid4)


class OperationRecord(Record):
    operation = models.ForeignKey(Operation, models.PROTECT, related_name="+")

    class Meta:
        abstract = True


class AgencyRecord(OperationRecord):
    """A record that one agency made. No audience hides it from that agency."""

    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+")

    class Meta:
        abstract = True

    @property
    def readers(self) -> Audience:
        return super().readers.including(self.agency_id)


class Participation(models.TextChoices):
    JURISDICTIONAL = "jurisdictional"
    ASSISTING = "assisting"
    COOPERATING = "cooperating"


class Participant(OperationRecord):
    default_audience = VIEWERS

    operation = models.ForeignKey(
        Operation, models.PROTECT, related_name="participants", related_query_name="participant"
    )
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+")
    participation = models.CharField(max_length=16, choices=Participation)
    joined_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint("operation", "agency", name="participates_once")]


class Oversight(OperationRecord):
    """Lets the agencies of another operation see what this one's participants see."""

    overseer = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    # Copied, since those who take part here may not be able to see the overseer.
    kind = models.CharField(max_length=24)
    name = models.CharField(max_length=200)
    since = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint("operation", "overseer", name="overseen_once")]


class Entry(models.Model):
    """One action, as it happened. Never updated or deleted; `chain` says what the hash covers."""

    operation = models.ForeignKey(Operation, models.PROTECT, related_name="+", db_index=False)
    seq = models.PositiveBigIntegerField()
    format = models.PositiveSmallIntegerField()
    action = models.CharField(max_length=64)
    # JSON is stored as text, since a JSON column need not give back the bytes that were hashed.
    actor = models.TextField()
    occurred_at = models.DateTimeField()
    recorded_at = models.DateTimeField()
    words = models.TextField()  # The summary, and the records that it draws on.
    salt = models.CharField(max_length=32)
    hash = models.CharField(max_length=64)
    size = models.PositiveIntegerField()  # Of its records, so that a page can be cut unread.

    class Meta:
        constraints = [models.UniqueConstraint("operation", "seq", name="one_entry_for_a_seq")]


class Change(models.Model):
    """What an entry did to one record. Never updated or deleted."""

    operation = models.ForeignKey(Operation, models.PROTECT, related_name="+", db_index=False)
    seq = models.PositiveBigIntegerField()
    position = models.PositiveIntegerField()
    type = models.CharField(max_length=32)
    record_id = models.UUIDField()
    # Null readers and record mean that it is gone; null earlier readers, that it is new.
    record = models.TextField(null=True)  # noqa: DJ001
    readers = models.TextField(null=True)  # noqa: DJ001
    earlier_readers = models.TextField(null=True)  # noqa: DJ001
    salt = models.CharField(max_length=32)

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "seq", "position", name="one_change_at_a_position")
        ]
        indexes = [models.Index("record_id", "operation", "type", "seq", name="record_history")]


class Head(models.Model):
    """A record's latest change, kept apart so that a snapshot costs nothing for the history."""

    operation = models.ForeignKey(Operation, models.PROTECT, related_name="+", db_index=False)
    type = models.CharField(max_length=32)
    record_id = models.UUIDField()
    seq = models.PositiveBigIntegerField()
    record = models.TextField(null=True)  # noqa: DJ001
    readers = models.TextField()  # Today's. For a record that is gone, its last.
    # Other records follow this one. Marked here, where every action reads it at no further cost.
    followed = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint("record_id", "operation", "type", name="one_head_for_a_record")
        ]
        indexes = [models.Index("operation", "type", name="heads_of_an_operation")]


class Receipt(models.Model):
    """Remembers, for ever, which entry an Idempotency-Key made."""

    # A digest of the caller, the operation and the key.
    id = models.CharField(primary_key=True, max_length=64)
    request = models.CharField(max_length=64)  # A digest of the action's name and body.
    entry = models.ForeignKey(Entry, models.PROTECT, related_name="+")


class Timer(models.Model):
    """An action that MACS itself will perform when it falls due."""

    operation = models.ForeignKey(Operation, models.PROTECT, related_name="+", db_index=False)
    action = models.CharField(max_length=64)
    subject = models.UUIDField()  # The record that the action is given.
    due_at = models.DateTimeField()
    try_at = models.DateTimeField(db_index=True)  # Later than `due_at` after a failure.

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "operation", "action", "subject", name="one_timer_for_a_subject"
            )
        ]
