from django.db import models

from macs.journal.audiences import VIEWERS
from macs.journal.models import OperationRecord


class Safety(OperationRecord):
    """What every crew is to keep in mind. It shares the incident's id."""

    default_audience = VIEWERS

    message = models.TextField(blank=True)
    message_at = models.DateTimeField(null=True, blank=True)
    high_risk = models.BooleanField(default=False)
