from uuid import uuid4

from django.db import models

from macs.journal.models import AgencyRecord, Operation, OperationRecord


class State(models.TextChoices):
    ACTIVE = "active"
    REPLACED = "replaced"
    CANCELLED = "cancelled"
    EXPIRED = "expired"
    ALL_CLEAR = "all_clear"
    WITHDRAWN = "withdrawn"  # It left a feed that lists only what is in force.
    NOT_ACTUAL = "not_actual"  # A test, a draft, a system message, or someone else's exercise.
    NOTED = "noted"  # It only speaks of other messages: a Cancel, an Ack or an Error.


class Alert(OperationRecord):
    """One CAP message. Each is kept, since one that ends another may be the first to arrive."""

    key = models.CharField(max_length=64)
    sender = models.CharField(max_length=500)
    identifier = models.CharField(max_length=500)
    sent_at = models.DateTimeField()
    status = models.CharField(max_length=8)
    kind = models.CharField(max_length=8)
    scope = models.CharField(max_length=10)
    restriction = models.TextField(blank=True)
    note = models.TextField(blank=True)
    references = models.JSONField(default=list, blank=True)
    refers_to = models.TextField(blank=True)  # Their identifiers, to search by.
    infos = models.JSONField(default=list, blank=True)
    warnings = models.JSONField(default=list, blank=True)

    source = models.CharField(max_length=200)  # The name of a file, a feed or an EOC.
    feed = models.UUIDField(null=True, blank=True)
    eoc = models.ForeignKey(Operation, models.PROTECT, null=True, blank=True, related_name="+")
    received_at = models.DateTimeField()

    # The gist of those of its infos that still apply.
    event = models.CharField(max_length=200)
    headline = models.TextField(blank=True)
    issuer = models.CharField(max_length=500)
    severity = models.CharField(max_length=8, default="Unknown")
    area = models.TextField(blank=True)
    begins_at = models.DateTimeField(null=True, blank=True)
    ends_at = models.DateTimeField(null=True, blank=True)
    expires_at = models.DateTimeField(null=True, blank=True)
    outline = models.JSONField(null=True, blank=True)
    points = models.JSONField(null=True, blank=True)

    state = models.CharField(max_length=12, choices=State)
    ended_at = models.DateTimeField(null=True, blank=True)
    dismissed_by = models.CharField(max_length=200, blank=True)
    passed_to_all = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint("operation", "key", name="alert_received_once")]

    @property
    def in_force(self) -> bool:
        return self.state == State.ACTIVE and not self.dismissed_by

    @property
    def is_public(self) -> bool:
        return self.scope == "Public"


class Following(AgencyRecord):
    """An EOC takes a feed's alerts. Its agency is the one that sees any that are not public."""

    feed = models.UUIDField(db_index=True)
    name = models.CharField(max_length=80)
    failing = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint("operation", "feed", name="feed_followed_once")]


class Feed(models.Model):
    """An address that a site administrator has set. It is outside any journal."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    name = models.CharField(max_length=80)
    url = models.CharField(max_length=2000)
    active_only = models.BooleanField(default=False)  # An alert that leaves it has ended.

    due_at = models.DateTimeField()
    etag = models.TextField(blank=True)
    last_modified = models.TextField(blank=True)
    checked_at = models.DateTimeField(null=True, blank=True)
    succeeded_at = models.DateTimeField(null=True, blank=True)
    failures = models.PositiveIntegerField(default=0)  # In a row.
    fault = models.TextField(blank=True)  # With no failures, it is about some of the entries.


class FeedEntry(models.Model):
    """What a feed lists, kept so that each alert is fetched once however many EOCs follow it."""

    feed = models.ForeignKey(Feed, models.CASCADE, related_name="entries")
    digest = models.CharField(max_length=64)
    title = models.CharField(max_length=120)
    link = models.TextField(blank=True)
    content = models.BinaryField(default=b"")
    keys = models.JSONField(null=True, blank=True)  # Of its messages that matter; null if unread.
    tried_at = models.DateTimeField(null=True, blank=True)
    missing_since = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint("feed", "digest", name="entry_listed_once")]
