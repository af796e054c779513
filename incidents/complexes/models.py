from django.db import models

from incidents.organization.models import Element
from macs.journal.models import Operation, OperationRecord

LEAD = "incident"  # The kind of the oversight that a complex's lead has of each part.


class Part(OperationRecord):
    """On the lead of a complex: an incident that it runs as a branch or a division."""

    incident = models.OneToOneField(Operation, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)  # The incident's, kept in step.
    element = models.OneToOneField(Element, models.PROTECT, related_name="+")
    since = models.DateTimeField()
    # Those with jurisdiction there only as the lead's agencies, and how each takes part afterwards.
    lent = models.JSONField(default=dict, blank=True)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=~models.Q(incident=models.F("operation")), name="no_part_of_itself"
            )
        ]
