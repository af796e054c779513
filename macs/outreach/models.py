from uuid import uuid4

from django.db import models
from django.utils import timezone

from macs.agencies.models import Agency
from macs.journal.models import Operation


class Channel(models.TextChoices):
    EMAIL = "email"
    WEBHOOK = "webhook"


class Destination(models.Model):
    """Where an agency wants to be told. It is sent whatever that agency may see."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+")
    channel = models.CharField(max_length=12, choices=Channel)
    address = models.CharField(max_length=1000)
    topics = models.JSONField()
    exercises = models.BooleanField(default=False)
    secret = models.CharField(max_length=80, blank=True)  # Not a hash: it is needed for signing.
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint("agency", "address", name="one_destination")]


class State(models.TextChoices):
    WAITING = "waiting"
    SENT = "sent"
    FAILED = "failed"  # MACS has stopped trying.
    WITHHELD = "withheld"  # By the time of sending, it was no longer theirs to have.


class Delivery(models.Model):
    """One piece of news for one address. It is written in the transaction that made the news."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    # Whose right to see it is checked. Null for someone who is being invited from outside.
    agency = models.ForeignKey(Agency, models.PROTECT, null=True, related_name="+", db_index=False)
    # Null for an address given in an operation. With no constraint, removing one fails no action.
    destination = models.ForeignKey(
        Destination, models.CASCADE, null=True, related_name="+", db_constraint=False
    )
    channel = models.CharField(max_length=12, choices=Channel)
    address = models.CharField(max_length=1000)
    recipient = models.CharField(max_length=300)  # As the people of the operation are told it.

    # These four are empty for a test. `origin` is where the action was performed.
    operation = models.ForeignKey(Operation, models.PROTECT, null=True, related_name="+")
    origin = models.ForeignKey(Operation, models.PROTECT, null=True, related_name="+")
    record_type = models.CharField(max_length=32, blank=True)
    record_id = models.UUIDField(null=True)

    event = models.CharField(max_length=40)
    title = models.TextField()
    text = models.TextField()
    path = models.CharField(max_length=300, blank=True)
    record = models.JSONField(null=True)
    exercise = models.BooleanField(default=False)
    urgent = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now, db_index=True)

    state = models.CharField(max_length=12, choices=State, default=State.WAITING)
    tries = models.PositiveIntegerField(default=0)
    # While it is being sent, this is when its sender is to be taken for dead.
    try_at = models.DateTimeField(default=timezone.now)
    claim = models.UUIDField(null=True)
    cause = models.CharField(max_length=300, blank=True)
    sent_at = models.DateTimeField(null=True)
    dismissed = models.BooleanField(default=False)

    class Meta:
        indexes = [
            models.Index("state", "try_at", name="deliveries_due"),
            models.Index("agency", "created_at", name="deliveries_to_an_agency"),
        ]
