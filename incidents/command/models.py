from django.db import models

from incidents.doctrine.profiles import Mode, Strategy
from incidents.organization.models import Element, Position, holder_name
from incidents.roster.models import Unit
from macs.agencies.models import Person
from macs.journal.audiences import VIEWERS
from macs.journal.models import OperationRecord


class ReportKind(models.TextChoices):
    INITIAL = "initial"
    FOLLOW_UP = "follow_up"
    BRIEF = "brief"
    FULL = "full"


class Command(OperationRecord):
    """An incident's command, whose id it shares. Who holds it is the commander's `Position`."""

    default_audience = VIEWERS

    name = models.CharField(max_length=120)
    mode = models.CharField(max_length=16, choices=Mode)
    strategy = models.CharField(max_length=24, choices=Strategy, blank=True)
    post = models.CharField(max_length=200, blank=True)
    channel = models.CharField(max_length=60, blank=True)
    accountability = models.CharField(max_length=200, blank=True)
    established_at = models.DateTimeField()
    terminated_at = models.DateTimeField(null=True, blank=True)

    # What Command has set a timer to, in minutes or null for stopped, in place of the profile's.
    timer_changes = models.JSONField(default=dict, blank=True)
    mode_since = models.DateTimeField()
    reported_at = models.DateTimeField()
    report_owed = models.CharField(max_length=12, choices=ReportKind, blank=True)
    mobile_overdue = models.BooleanField(default=False)
    # `clocks.wind` works these out from the above.
    timers = models.JSONField(default=dict, blank=True)
    report_due_at = models.DateTimeField(null=True, blank=True)
    mobile_due_at = models.DateTimeField(null=True, blank=True)


class Report(OperationRecord):
    """Something that Command said on the radio, in its parts and as it was said."""

    kind = models.CharField(max_length=12, choices=ReportKind)
    parts = models.JSONField()
    filled_in = models.JSONField(default=list)  # The parts that are the board's words.
    text = models.TextField()
    given_at = models.DateTimeField()


class BenchmarkKind(models.TextChoices):
    PRIMARY_SEARCH = "primary_search", "Primary search complete"
    SECONDARY_SEARCH = "secondary_search", "Secondary search complete"
    ALL_CLEAR = "all_clear", "All clear"
    UNDER_CONTROL = "under_control", "Under control"
    LOSS_STOPPED = "loss_stopped", "Loss stopped"


class Benchmark(OperationRecord):
    default_audience = VIEWERS

    kind = models.CharField(max_length=24, choices=BenchmarkKind)
    element = models.ForeignKey(Element, models.PROTECT, null=True, blank=True, related_name="+")
    # The name of an element since stood down, lest its all clear pass for the whole incident's.
    former_element = models.CharField(max_length=200, blank=True)
    reached_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint("element", "kind", name="reached_once_in_an_element"),
            models.UniqueConstraint(
                fields=["operation", "kind"],
                condition=models.Q(element=None, former_element=""),
                name="reached_once_in_an_incident",
            ),
        ]

    @property
    def title(self) -> str:
        place = self.element.name if self.element else self.former_element
        return f"{self.get_kind_display()} in {place}" if place else self.get_kind_display()


class Delegation(OperationRecord):
    """The authority that an agency's executive hands to an outside team. Its terms never change."""

    team = models.CharField(max_length=120)
    terms = models.TextField()
    agency_signatory = models.CharField(max_length=150, blank=True)
    agency_signed_at = models.DateTimeField(null=True, blank=True)
    team_signatory = models.CharField(max_length=150, blank=True)
    team_signed_at = models.DateTimeField(null=True, blank=True)


class TransferStatus(models.TextChoices):
    OFFERED = "offered"
    ACCEPTED = "accepted"
    CANCELLED = "cancelled"


class Transfer(OperationRecord):
    """The handing over of command, or of any other position."""

    position = models.ForeignKey(Position, models.PROTECT, related_name="+")
    status = models.CharField(max_length=12, choices=TransferStatus)
    relieved = models.CharField(max_length=200)
    unit = models.ForeignKey(Unit, models.PROTECT, null=True, blank=True, related_name="+")
    call_sign = models.CharField(max_length=40, blank=True)
    officer = models.CharField(max_length=150, blank=True)
    person = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    briefing = models.JSONField()
    team = models.CharField(max_length=120, blank=True)  # If an outside team is taking over.
    delegation = models.ForeignKey(
        Delegation, models.PROTECT, null=True, blank=True, related_name="+"
    )
    between_companies = models.BooleanField(default=False)
    offered_at = models.DateTimeField()
    decided_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["position"],
                condition=models.Q(status="offered"),
                name="one_offer_at_a_time",
            )
        ]

    @property
    def recipient(self) -> str:
        return holder_name(self.call_sign, self.officer)
