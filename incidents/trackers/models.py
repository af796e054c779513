from django.db import models

from incidents.roster.models import Unit
from macs.journal.audiences import Level

LEVELS = [Level.VIEWERS.value, Level.PARTICIPANTS.value, Level.AGENCIES.value]


class Tracker(models.Model):
    """It belongs to the roster, outside any journal, and follows its unit from one to the next."""

    unit = models.OneToOneField(Unit, models.PROTECT, primary_key=True, related_name="+")
    digest = models.CharField(max_length=64, unique=True)  # Of its identifier.
    seen_by = models.CharField(max_length=12)  # A level. `agencies` means the unit's own.
    set_up_at = models.DateTimeField()
    heard_at = models.DateTimeField(null=True, blank=True)
    fault = models.CharField(max_length=200, blank=True)  # Why its last report was of no use.
