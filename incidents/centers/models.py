from dataclasses import dataclass

from django.db import models

from incidents.doctrine import data
from macs.agencies.models import Agency, Person
from macs.journal.models import OperationRecord


@dataclass(frozen=True)
class Function:
    title: str
    center: str
    runs: bool = False
    approves: bool = False
    informs: bool = False
    many: bool = False


FUNCTIONS = {key: Function(**fields) for key, fields in data.read("desks").items()}
DIRECTOR, LEAD_PIO = "director", "lead_pio"


class Holding(OperationRecord):
    holder = models.CharField(max_length=150, blank=True)
    person = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    agency = models.ForeignKey(Agency, models.PROTECT, null=True, blank=True, related_name="+")
    contact = models.CharField(max_length=200, blank=True)

    class Meta:
        abstract = True


class Desk(Holding):
    """A position or a support function. It outlasts its holders, and so do its tasks."""

    function = models.CharField(max_length=24)
    since = models.DateTimeField(null=True, blank=True)  # Null while it is empty.

    @property
    def does(self) -> Function:
        return FUNCTIONS[self.function]

    @property
    def title(self) -> str:
        several = self.does.many and self.agency_id
        return f"{self.does.title} ({self.agency_id})" if several else self.does.title


class Handover(Holding):
    """A change of shift at one desk. Its holder is the relief."""

    desk = models.UUIDField()  # It may outlast that.
    title = models.CharField(max_length=120)
    relieved = models.CharField(max_length=150)
    notes = models.TextField(blank=True)
    open_items = models.JSONField(default=list)
    offered_at = models.DateTimeField()
    accepted_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["desk"], condition=models.Q(accepted_at=None), name="one_handover_at_a_time"
            )
        ]
