from django.db import models

from macs.agencies.models import Person
from macs.journal.models import AgencyRecord, Operation


class Group(models.TextChoices):
    CIVILIAN = "civilian"
    RESPONDER = "responder"


class Harm(models.TextChoices):
    INJURED = "injured"
    DEAD = "dead"
    MISSING = "missing"


class Casualty(AgencyRecord):
    """It says nothing of who they are, so that it can be counted by everyone."""

    number = models.PositiveIntegerField()
    group = models.CharField(max_length=12, choices=Group)
    harm = models.CharField(max_length=12, choices=Harm)
    tagged = models.BooleanField(default=False)  # A patient, who is counted with the patients.
    found = models.BooleanField(default=False)  # Has turned out to be one of the patients.
    named_at = models.DateTimeField(null=True, blank=True)  # Null while it has no `Identity`.
    name_shared_with = models.JSONField(default=list)  # Besides the agency that recorded it.
    kin_told_at = models.DateTimeField(null=True, blank=True)
    kin_told_by = models.CharField(max_length=200, blank=True)

    @property
    def name_readers(self) -> set[str]:
        return {self.agency_id, *self.name_shared_with}


class Identity(models.Model):
    """Outside the journal, so that it reaches no socket or cache, and can be erased."""

    casualty = models.OneToOneField(Casualty, models.CASCADE, primary_key=True)
    name = models.CharField(max_length=200, blank=True)
    description = models.CharField(max_length=300, blank=True)
    kin = models.CharField(max_length=300, blank=True)


class Means(models.TextChoices):
    SCREEN = "screen"
    FILE = "file"


class Reading(models.Model):
    """That someone was shown names."""

    operation = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    person = models.ForeignKey(Person, models.PROTECT, related_name="+")
    casualties = models.JSONField()  # Their ids.
    means = models.CharField(max_length=12, choices=Means, default=Means.SCREEN)
    at = models.DateTimeField()
