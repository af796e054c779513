from django.db import models

from macs.journal.models import Operation


class Report(models.Model):
    operation = models.ForeignKey(Operation, models.CASCADE, related_name="+", db_index=False)
    mover = models.UUIDField()  # A unit, or a device that stands for none.
    at = models.DateTimeField()
    readers = models.TextField()
    shown = models.TextField()  # As JSON, so that it goes out to every viewer unparsed.

    class Meta:
        abstract = True


class Position(Report):
    """The latest."""

    class Meta:
        constraints = [models.UniqueConstraint("operation", "mover", name="one_position")]


class TrackPoint(Report):
    slot = models.BigIntegerField()  # Of time. A track has at most one point in each.

    class Meta:
        constraints = [models.UniqueConstraint("operation", "mover", "slot", name="one_in_a_slot")]
        indexes = [models.Index("slot", name="track_points_by_age")]
