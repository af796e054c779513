from django.db import models

from macs.journal.models import AgencyRecord


class ShareLink(AgencyRecord):
    """Exists for as long as it works. The journal keeps its history."""

    label = models.CharField(max_length=80)
    expires_at = models.DateTimeField()
