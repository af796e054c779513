from django.contrib.gis.db import models

from macs.agencies.models import Agency
from macs.journal.models import Operation, OperationRecord

LEVELS = {1: "full activation", 2: "partial activation", 3: "steady state"}


class Eoc(OperationRecord):
    """What an EOC has beyond its operation, whose id it shares."""

    location = models.PointField(srid=4326)
    department = models.BooleanField(default=False)  # One department's operations center.
    level = models.PositiveSmallIntegerField(default=2)
    level_since = models.DateTimeField()
    priorities = models.JSONField(default=list, blank=True)  # Operations, the first served first.
    priorities_reason = models.CharField(max_length=1000, blank=True)


class SignificantEvent(OperationRecord):
    """One that was passed up has a copy where it happened, and another in the EOC."""

    id_field = "event_id"
    mirrored = True

    event_id = models.UUIDField(db_index=True)
    origin = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    origin_name = models.CharField(max_length=200)
    seq = models.PositiveBigIntegerField(null=True, blank=True)  # Of the entry that it repeats.
    draws_on = models.JSONField(default=list)  # The ids of the records behind that entry.
    text = models.TextField()
    at = models.DateTimeField()
    reported_by = models.CharField(max_length=200)


class LifelineName(models.TextChoices):
    SAFETY = "safety", "Safety and Security"
    FOOD = "food", "Food, Hydration, Shelter"
    HEALTH = "health", "Health and Medical"
    ENERGY = "energy", "Energy"
    COMMUNICATIONS = "communications", "Communications"
    TRANSPORTATION = "transportation", "Transportation"
    HAZARDOUS_MATERIALS = "hazardous_materials", "Hazardous Materials"
    WATER = "water", "Water Systems"


class Impact(models.TextChoices):
    UNKNOWN = "unknown"
    MINIMAL = "minimal"
    MODERATE = "moderate"
    SIGNIFICANT = "significant"
    ADMINISTRATIVE = "administrative"


class Lifeline(OperationRecord):
    name = models.CharField(max_length=24, choices=LifelineName)
    impact = models.CharField(max_length=16, choices=Impact, default=Impact.UNKNOWN)
    summary = models.CharField(max_length=1000, blank=True)
    reported_at = models.DateTimeField(null=True, blank=True)
    reported_by = models.CharField(max_length=200, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint("operation", "name", name="one_of_each_lifeline")]


class ShelterStatus(models.TextChoices):
    STANDBY = "standby"
    OPEN = "open"
    CLOSED = "closed"


class Shelter(OperationRecord):
    name = models.CharField(max_length=200)
    location = models.PointField(srid=4326)
    address = models.CharField(max_length=200, blank=True)
    feature = models.UUIDField(null=True, blank=True)  # On the map that it was taken from.
    status = models.CharField(max_length=12, choices=ShelterStatus, default=ShelterStatus.OPEN)
    capacity = models.PositiveIntegerField(null=True, blank=True)
    occupancy = models.PositiveIntegerField(default=0)
    counted_at = models.DateTimeField(null=True, blank=True)
    pets = models.BooleanField(default=False)
    accessible = models.BooleanField(default=False)
    contact = models.CharField(max_length=200, blank=True)


class Task(OperationRecord):
    number = models.PositiveIntegerField()
    text = models.CharField(max_length=1000)
    owner = models.CharField(max_length=200)  # The desk's title, or the agency's name.
    desk = models.UUIDField(null=True, blank=True)  # It may outlast that.
    agency = models.ForeignKey(Agency, models.PROTECT, null=True, blank=True, related_name="+")
    due_at = models.DateTimeField()
    overdue = models.BooleanField(default=False)
    set_by = models.CharField(max_length=200)
    done_at = models.DateTimeField(null=True, blank=True)
    outcome = models.CharField(max_length=1000, blank=True)


class Policy(OperationRecord):
    number = models.PositiveIntegerField()
    text = models.TextField()
    reason = models.CharField(max_length=1000, blank=True)
    made_by = models.CharField(max_length=200)
    made_at = models.DateTimeField()
    rescinded_at = models.DateTimeField(null=True, blank=True)


class SitrepStatus(models.TextChoices):
    DRAFT = "draft"
    APPROVED = "approved"
    ISSUED = "issued"


class Sitrep(OperationRecord):
    """A situation report. Once issued it never changes."""

    number = models.PositiveIntegerField()
    status = models.CharField(max_length=12, choices=SitrepStatus)
    revision = models.PositiveIntegerField(default=1)
    issuer = models.CharField(max_length=200)
    since = models.DateTimeField()
    as_of = models.DateTimeField()
    summary = models.TextField(blank=True)
    suggested = models.TextField()
    outlook = models.TextField(blank=True)
    sections = models.JSONField()
    prepared_by = models.CharField(max_length=200)
    approved_by = models.CharField(max_length=400, blank=True)
    approved_at = models.DateTimeField(null=True, blank=True)
    issued_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "number", name="one_sitrep_for_a_number"),
            models.UniqueConstraint(
                fields=["operation"], condition=models.Q(issued_at=None), name="one_sitrep_in_hand"
            ),
        ]
