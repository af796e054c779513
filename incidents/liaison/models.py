from django.db import models

from macs.agencies.models import Agency, AgencyKind, Person
from macs.journal.models import AgencyRecord, Operation, Participation


class Mandate(models.TextChoices):
    """What a representative may promise for their agency."""

    FULL = "full"
    LIMITED = "limited"
    NONE = "none"  # They pass word, and must ask first.


class Representative(AgencyRecord):
    """Its agency is the one that they speak for."""

    name = models.CharField(max_length=150)
    title = models.CharField(max_length=120, blank=True)
    person = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    phone = models.CharField(max_length=60, blank=True)
    email = models.CharField(max_length=254, blank=True)
    radio = models.CharField(max_length=60, blank=True)
    found_at = models.CharField(max_length=200, blank=True)
    authority = models.CharField(max_length=12, choices=Mandate, blank=True)
    limits = models.CharField(max_length=1000, blank=True)


class Message(AgencyRecord):
    """An ICS 213. One to a linked operation has a copy at each end."""

    id_field = "message_id"
    mirrored = True

    message_id = models.UUIDField(db_index=True)
    origin = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    origin_name = models.CharField(max_length=200)
    number = models.PositiveIntegerField()  # Among its origin's.
    sender = models.CharField(max_length=200)
    sender_position = models.CharField(max_length=300, blank=True)

    destination = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    # With neither of these, it is for those who run its destination.
    to_agency = models.ForeignKey(Agency, models.PROTECT, null=True, blank=True, related_name="+")
    to_post = models.UUIDField(null=True, blank=True)  # A position or a desk, which it may outlast.
    to_name = models.CharField(max_length=300)

    subject = models.CharField(max_length=200)
    text = models.TextField()
    urgent = models.BooleanField(default=False)
    reply_wanted = models.BooleanField(default=False)
    approved_by = models.CharField(max_length=200, blank=True)
    sent_at = models.DateTimeField()

    received_at = models.DateTimeField(null=True, blank=True)
    received_by = models.CharField(max_length=400, blank=True)
    acknowledged_at = models.DateTimeField(null=True, blank=True)
    acknowledged_by = models.CharField(max_length=400, blank=True)
    reply = models.TextField(blank=True)
    replied_at = models.DateTimeField(null=True, blank=True)
    replied_by = models.CharField(max_length=400, blank=True)
    replier_position = models.CharField(max_length=300, blank=True)


class Invitation(AgencyRecord):
    """A link that makes one account: with a new agency or, if it has a `guest`, in that one."""

    name = models.CharField(max_length=120)  # Of the agency that is invited.
    kind = models.CharField(max_length=24, choices=AgencyKind, default=AgencyKind.OTHER)
    participation = models.CharField(
        max_length=16, choices=Participation, default=Participation.ASSISTING
    )
    email = models.CharField(max_length=254, blank=True)
    guest = models.ForeignKey(Agency, models.PROTECT, null=True, blank=True, related_name="+")
    expires_at = models.DateTimeField()
    accepted_at = models.DateTimeField(null=True, blank=True)
    accepted_by = models.CharField(max_length=150, blank=True)


class Bookmark(models.Model):
    """How far one person has followed an operation. It is no part of the journal."""

    operation = models.ForeignKey(Operation, models.PROTECT, related_name="+", db_index=False)
    person = models.ForeignKey(Person, models.CASCADE, related_name="+")
    through = models.PositiveBigIntegerField(default=0)  # What their screen has had.
    before = models.PositiveBigIntegerField(default=0)  # What it had had when this visit began.
    at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint("operation", "person", name="one_bookmark")]
