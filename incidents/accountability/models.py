from django.db import models

from incidents.roster.models import Unit
from macs.agencies.models import Person
from macs.journal.audiences import VIEWERS
from macs.journal.models import OperationRecord


class EntryPoint(OperationRecord):
    """A way into the hazard zone, where crews leave their passports."""

    default_audience = VIEWERS

    name = models.CharField(max_length=200)
    # Its accountability officer: a name, and the account that has the authority.
    officer = models.CharField(max_length=150, blank=True)
    person = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    since = models.DateTimeField()  # When it was set up, or its officer last changed.


class Member(OperationRecord):
    """One person on scene. Having a row each is what keeps them in exactly one place."""

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="+", db_index=False)
    number = models.PositiveSmallIntegerField()  # Their place in the crew; the officer is 1.
    name = models.CharField(max_length=150, blank=True)
    # Both are null while they are outside the hazard zone.
    point = models.ForeignKey(EntryPoint, models.PROTECT, null=True, blank=True, related_name="+")
    entered_at = models.DateTimeField(null=True, blank=True)
    lost = models.BooleanField(default=False)  # An open Mayday is for them.

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(point=None, entered_at=None)
                | models.Q(point__isnull=False, entered_at__isnull=False),
                name="inside_somewhere_since_some_time",
            )
        ]
        indexes = [models.Index("unit", "operation", name="members_of_a_unit")]

    @property
    def is_inside(self) -> bool:
        return self.point_id is not None

    @property
    def label(self) -> str:
        return self.name or f"member {self.number}"


class Rit(models.TextChoices):
    READY = "ready"
    COMMITTED = "committed"


class Passport(OperationRecord):
    """A crew's card, which names nobody. As a record it has its unit's id."""

    default_audience = VIEWERS
    id_field = "unit_id"

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="+")
    make_up = models.BooleanField(default=False)  # Written out on the spot, for want of its own.
    partner = models.ForeignKey(Unit, models.PROTECT, null=True, blank=True, related_name="+")
    position = models.CharField(max_length=200, blank=True)
    air = models.PositiveSmallIntegerField(null=True, blank=True)  # Per cent, of its lowest.
    low_air = models.BooleanField(default=False)
    air_at = models.DateTimeField(null=True, blank=True)
    rit_point = models.ForeignKey(
        EntryPoint, models.PROTECT, null=True, blank=True, related_name="+"
    )
    # Since its last rest: its entries, its finished seconds of work, and its present spell.
    cycles = models.PositiveSmallIntegerField(default=0)
    worked = models.PositiveIntegerField(default=0)
    working_since = models.DateTimeField(null=True, blank=True)

    # `passports.keep_up` works these out from the unit, its members and the above.
    crew = models.PositiveSmallIntegerField(default=0)
    uncounted = models.BooleanField(default=False)
    inside = models.PositiveSmallIntegerField(default=0)
    point = models.ForeignKey(
        EntryPoint, models.DO_NOTHING, null=True, blank=True, related_name="+", db_index=False
    )
    entered_at = models.DateTimeField(null=True, blank=True)
    rit = models.CharField(max_length=12, choices=Rit, blank=True)
    resting = models.BooleanField(default=False)
    rehab_due_at = models.DateTimeField(null=True, blank=True)
    overworked = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint("operation", "unit", name="one_passport_a_unit")]

    @property
    def is_a_team(self) -> bool:
        return self.uncounted or self.crew > 1


class ParCause(models.TextChoices):
    ORDERED = "ordered"
    TIMER = "timer"
    MAYDAY = "mayday"
    DEFENSIVE = "defensive"
    HAZARDOUS_EVENT = "hazardous_event"
    EVACUATION = "evacuation"
    UNDER_CONTROL = "under_control"
    COMMAND_UNREACHABLE = "command_unreachable"
    ALL_CLEAR = "all_clear"
    CHANNEL_CHANGE = "channel_change"


class ParStatus(models.TextChoices):
    OPEN = "open"
    COMPLETE = "complete"
    SUPERSEDED = "superseded"  # Another took over, and with it the units that were silent.
    ABANDONED = "abandoned"  # Command or the incident ended with units silent.


class Par(OperationRecord):
    default_audience = VIEWERS

    number = models.PositiveIntegerField()
    cause = models.CharField(max_length=24, choices=ParCause)
    whole = models.BooleanField()  # It calls everyone on scene, and whoever arrives.
    holds_streams = models.BooleanField(default=False)  # Crews are withdrawing.
    status = models.CharField(max_length=12, choices=ParStatus, default=ParStatus.OPEN)
    started_at = models.DateTimeField()
    # As it ended: when, how many units it had called, and the call signs of those still silent.
    ended_at = models.DateTimeField(null=True, blank=True)
    called = models.PositiveIntegerField(null=True, blank=True)
    silent = models.JSONField(default=list, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "number", name="one_par_for_a_number"),
            models.UniqueConstraint(
                fields=["operation"], condition=models.Q(status="open"), name="one_par_at_a_time"
            ),
        ]


class ParCall(OperationRecord):
    """A unit's place in the last PAR that called it. As a record it has the unit's id.

    Earlier ones are in the journal alone, or the picture would grow by every unit at every PAR.
    """

    default_audience = VIEWERS
    id_field = "unit_id"

    par = models.ForeignKey(Par, models.PROTECT, related_name="+")
    unit = models.ForeignKey(Unit, models.PROTECT, related_name="+")
    sought = models.BooleanField(default=False)  # The PAR was called on its account.
    called_at = models.DateTimeField()
    waiting_since = models.DateTimeField()  # Earlier, if it left a call before this unanswered.
    answered_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "unit", name="one_call_of_a_unit"),
            models.CheckConstraint(
                condition=models.Q(answered_at=None)
                | models.Q(answered_at__gte=models.F("called_at")),
                name="answered_after_it_was_called",
            ),
        ]


class ParClock(OperationRecord):
    """When the timer will next call a PAR. It shares the incident's id."""

    default_audience = VIEWERS

    due_at = models.DateTimeField(null=True, blank=True)
    warning = models.BooleanField(default=False)
