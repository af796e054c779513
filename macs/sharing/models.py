from django.db import models

from macs.agencies.models import Agency
from macs.journal.audiences import VIEWERS, AudienceField
from macs.journal.models import AgencyRecord


class ShareLink(AgencyRecord):
    """Exists for as long as it works. The journal keeps its history."""

    label = models.CharField(max_length=80)
    expires_at = models.DateTimeField()
    # For a unit's link, whose holders may report for that unit.
    unit = models.UUIDField(null=True, blank=True)
    acts_for = models.ForeignKey(Agency, models.PROTECT, null=True, blank=True, related_name="+")
    position_audience = AudienceField(default=str(VIEWERS))

    @property
    def title(self) -> str:
        return f"{'Unit' if self.unit else 'Share'} link for {self.label}"
