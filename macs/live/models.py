from django.db import models

from macs.journal.models import Operation


class Roster(models.Model):
    """Who follows an operation through one process. Passing news, and no part of a journal."""

    process = models.UUIDField()
    operation = models.ForeignKey(Operation, models.CASCADE, related_name="+")
    people = models.JSONField()  # [[id, name, [agency, ...]], ...]
    links = models.JSONField()  # {link id: sockets}
    written_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint("process", "operation", name="one_roster")]
