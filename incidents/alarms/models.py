from django.db import models

from incidents.roster.models import Unit
from macs.journal.audiences import VIEWERS
from macs.journal.models import OperationRecord


class AlarmKind(models.TextChoices):
    MAYDAY = "mayday"
    EMERGENCY_TRAFFIC = "emergency_traffic", "Emergency traffic"
    EVACUATION = "evacuation"
    SAFETY_STOP = "safety_stop", "Safety stop"


class Alarm(OperationRecord):
    """Share links see it, so for a Mayday it says only that there is one."""

    default_audience = VIEWERS

    kind = models.CharField(max_length=24, choices=AlarmKind)
    number = models.PositiveIntegerField()  # Among those of its kind.
    message = models.CharField(max_length=500, blank=True)
    element = models.UUIDField(null=True, blank=True)  # Where it applies; it may outlast that.
    raised_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "kind", "number", name="one_alarm_for_a_number")
        ]
        indexes = [
            models.Index(
                fields=["operation"], condition=models.Q(ended_at=None), name="open_alarms"
            )
        ]

    @property
    def title(self) -> str:
        name = self.get_kind_display()
        return f"{name} {self.number}" if self.kind == AlarmKind.MAYDAY or self.number > 1 else name


class Nature(models.TextChoices):
    LOST = "lost"
    TRAPPED = "trapped"
    DOWN = "down"
    OUT_OF_AIR = "out_of_air"
    MISSING = "missing"


class Outcome(models.TextChoices):
    RESCUED = "rescued"
    SELF_RESCUED = "self_rescued", "Got out unaided"
    ACCOUNTED_FOR = "accounted_for", "Accounted for"
    RECOVERED = "recovered"
    FALSE_ALARM = "false_alarm", "False alarm"


class Mayday(OperationRecord):
    """What participants alone know of a Mayday. It shares its alarm's id.

    It copies what the board knew at the call, since the board moves on while the search does not.
    """

    declared_by = models.CharField(max_length=200)
    unit = models.ForeignKey(Unit, models.PROTECT, null=True, blank=True, related_name="+")
    call_sign = models.CharField(max_length=40, blank=True)  # As heard, if it is no unit here.
    members = models.JSONField(default=list)  # The ids of those lost, which it may outlast.
    names = models.JSONField(default=list)  # Of those members.
    who = models.CharField(max_length=200, blank=True)  # As heard.
    nature = models.CharField(max_length=12, choices=Nature, blank=True)
    element = models.UUIDField(null=True, blank=True)
    task = models.CharField(max_length=200, blank=True)
    position = models.CharField(max_length=200, blank=True)
    point = models.CharField(max_length=200, blank=True)
    entered_at = models.DateTimeField(null=True, blank=True)
    air = models.PositiveSmallIntegerField(null=True, blank=True)
    air_at = models.DateTimeField(null=True, blank=True)
    needs = models.CharField(max_length=500, blank=True)
    unread = models.TextField(blank=True)

    steps = models.JSONField(default=dict)  # Who did each item of the checklist, and when.
    rescue = models.UUIDField(null=True, blank=True)  # The element that was sent.
    outcome = models.CharField(max_length=16, choices=Outcome, blank=True)
    merged_into = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+")


class Party(models.TextChoices):
    COMMAND = "command"
    AGENCY = "agency"
    ELEMENT = "element"
    UNIT = "unit"  # One that is in no element.


class Acknowledgement(OperationRecord):
    """One that is owed, so that those who have not given theirs can be seen."""

    alarm = models.ForeignKey(Alarm, models.PROTECT, related_name="+", db_index=False)
    party = models.CharField(max_length=12, choices=Party)
    subject = models.CharField(max_length=36, blank=True)  # An agency's code, or a record's id.
    given_at = models.DateTimeField(null=True, blank=True)
    given_by = models.CharField(max_length=200, blank=True)
    relayed = models.BooleanField(default=False)  # Recorded by another agency, off the radio.

    class Meta:
        constraints = [models.UniqueConstraint("alarm", "party", "subject", name="owed_once")]
