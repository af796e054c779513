from django.db import models

from macs.agencies.models import Agency
from macs.journal.models import Operation


class Call(models.Model):
    """An incident as one agency's dispatch system knows it."""

    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+", db_index=False)
    number = models.CharField(max_length=60)
    operation = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    # What dispatch last said of the incident, and of each unit. Only news is acted on, so that a
    # message sent again never undoes what Command has done since.
    told = models.JSONField(default=dict)
    units_told = models.JSONField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint("agency", "number", name="one_call_for_a_number")]
