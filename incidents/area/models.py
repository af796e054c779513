from django.contrib.gis.db import models

from incidents.roster.models import Unit, UnitKind
from macs.journal.models import Operation, OperationRecord

FACTORS = ("life", "property", "environment", "complexity")


def usual_weights() -> dict[str, int]:
    """Each point for life outweighs a point for all of the others together."""
    return {"life": 5, "property": 2, "environment": 1, "complexity": 1}


class AreaCommand(OperationRecord):
    """What an area command has beyond its operation, whose id it shares."""

    base = models.CharField(max_length=200, blank=True)
    location = models.PointField(srid=4326)  # Of the base.
    weights = models.JSONField(default=usual_weights)
    # The delegation from the agency executives.
    executives = models.CharField(max_length=300, blank=True)
    terms = models.TextField(blank=True)
    delegated_at = models.DateTimeField(null=True, blank=True)


class Stage(models.TextChoices):
    QUEUED = "queued"  # A new call inside the boundary.
    INVITED = "invited"
    JOINED = "joined"


class AreaIncident(OperationRecord):
    """An incident as the area command holds it. As a record it has the incident's id."""

    id_field = "incident_id"

    incident = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    # Copied, since the area has no sight of an incident until it joins.
    name = models.CharField(max_length=200)
    location = models.PointField(srid=4326)
    stage = models.CharField(max_length=12, choices=Stage)
    since = models.DateTimeField()
    closed = models.BooleanField(default=False)
    terms = models.TextField(blank=True)
    rank = models.PositiveSmallIntegerField(null=True, blank=True)  # Once joined, until closed.
    scores = models.JSONField(default=dict, blank=True)  # By factor.
    # `ranking.work_out` gives these from the scores and the weights.
    score = models.PositiveSmallIntegerField(default=0)
    proposed_rank = models.PositiveSmallIntegerField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint("operation", "incident", name="in_an_area_once")]


class Membership(OperationRecord):
    """What an incident knows of its area command, which its agencies may have no sight of."""

    area = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)
    joined = models.BooleanField(default=False)  # Until then it is an invitation.
    terms = models.TextField(blank=True)
    rank = models.PositiveSmallIntegerField(null=True, blank=True)
    critical = models.JSONField(default=list, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint("operation", name="one_area_for_an_incident")]


class CriticalResource(OperationRecord):
    """One unit, or every unit of a kind or of a kind and type."""

    kind = models.CharField(max_length=24, choices=UnitKind)
    type = models.CharField(max_length=20, blank=True)
    unit = models.ForeignKey(Unit, models.PROTECT, null=True, blank=True, related_name="+")
    name = models.CharField(max_length=80)


class Topic(models.TextChoices):
    INCIDENTS = "incidents"
    PRIORITIES = "priorities"
    RESOURCES = "resources"
    OTHER = "other"


class Decision(OperationRecord):
    topic = models.CharField(max_length=12, choices=Topic)
    text = models.TextField()
    reason = models.TextField(blank=True)
    made_by = models.CharField(max_length=200)
    made_at = models.DateTimeField()


class ScheduleItem(OperationRecord):
    title = models.CharField(max_length=200)
    at = models.DateTimeField()


class ClashKind(models.TextChoices):
    GROUND = "ground"
    CHANNEL = "channel"
    HELISPOT = "helispot"


class Clash(OperationRecord):
    """Something that two incidents share and should not. It is the subject of a notice."""

    id_field = "key"

    key = models.UUIDField()  # The same whenever the same clash is found.
    kind = models.CharField(max_length=12, choices=ClashKind)
    first = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    second = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    text = models.TextField()


class Trend(models.TextChoices):
    WORSENING = "worsening"
    HOLDING = "holding"
    IMPROVING = "improving"


class Situation(OperationRecord):
    """How an incident stands, in the few words that are compared. It shares the incident's id."""

    trend = models.CharField(max_length=12, choices=Trend, blank=True)
    size = models.CharField(max_length=80, blank=True)
    contained = models.PositiveSmallIntegerField(null=True, blank=True)  # Per cent.
    reported_at = models.DateTimeField()


class Withdrawal(OperationRecord):
    """An order for a unit to leave, which waits until it safely can. It has the unit's id."""

    id_field = "unit_id"

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="+")
    area = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    destination = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    waits_for = models.CharField(max_length=200)
    ordered_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint("unit", name="withdrawn_once")]


class PlanStatus(models.TextChoices):
    PROPOSED = "proposed"
    APPROVED = "approved"
    RETURNED = "returned"


class Demobilization(OperationRecord):
    """The units that an incident means to release next."""

    units = models.JSONField()  # Their ids, in the order of release.
    release_at = models.DateTimeField()
    remarks = models.CharField(max_length=1000, blank=True)
    status = models.CharField(max_length=12, choices=PlanStatus)
    answer = models.CharField(max_length=1000, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint("operation", name="one_plan_at_a_time")]
