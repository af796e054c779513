from django.core.exceptions import ValidationError
from django.db import models

from incidents.roster.models import Unit
from macs.agencies.models import Agency, Person
from macs.journal.audiences import VIEWERS
from macs.journal.models import AgencyRecord, OperationRecord
from mapping.features.models import Feature


class ElementKind(models.TextChoices):
    SECTION = "section"
    BRANCH = "branch"
    DIVISION = "division"
    GROUP = "group"
    ICS_UNIT = "ics_unit", "ICS unit"
    STAGING = "staging"
    BASE = "base"
    REHAB = "rehab"
    STRIKE_TEAM = "strike_team"
    TASK_FORCE = "task_force"


TACTICAL = {ElementKind.DIVISION, ElementKind.GROUP}
WAITING = {ElementKind.STAGING, ElementKind.BASE, ElementKind.REHAB}
TEAMS = {ElementKind.STRIKE_TEAM, ElementKind.TASK_FORCE}
# An element reports only to a lower number, which also rules out loops. Command is 0.
LEVELS: dict[str, int] = {
    ElementKind.SECTION: 1,
    ElementKind.BRANCH: 2,
    **dict.fromkeys(TACTICAL, 3),
    ElementKind.ICS_UNIT: 4,
    **dict.fromkeys(WAITING, 5),
    **dict.fromkeys(TEAMS, 6),
}


class Element(AgencyRecord):
    """A box on the ICS chart. With a feature it is one thing: they share a name and an audience."""

    default_audience = VIEWERS

    kind = models.CharField(max_length=24, choices=ElementKind)
    role = models.CharField(max_length=40)  # Its key in the doctrine's roles.
    name = models.CharField(max_length=200)
    designation = models.CharField(max_length=200, blank=True)  # What it is called on the radio.
    objective = models.CharField(max_length=1000, blank=True)
    channel = models.CharField(max_length=60, blank=True)
    minimum = models.PositiveSmallIntegerField(default=0)  # Of available units, for staging.
    feature = models.OneToOneField(Feature, models.PROTECT, null=True, blank=True, related_name="+")
    # Null stands for Command, in both. `chart.realign` works out the second before each commit.
    parent = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+")
    reports_to = models.ForeignKey(
        "self", models.DO_NOTHING, null=True, blank=True, related_name="+", db_index=False
    )

    class Meta:
        indexes = [
            models.Index("operation", "kind", name="elements_by_kind"),
            models.Index("reports_to", "operation", name="elements_by_supervisor"),
        ]

    def lineage(self) -> list["Element"]:
        """Itself, then each element above it."""
        return [self, *self.parent.lineage()] if self.parent else [self]

    def namesakes(self) -> list["Element"]:
        others = Element.objects.filter(operation=self.operation_id).exclude(id=self.id)
        return list(others.filter(name__iexact=self.name))

    def clean(self) -> None:
        if self.namesakes():
            raise ValidationError("Another has taken its name.")


class Rank(models.TextChoices):
    LEADER = "leader"
    DEPUTY = "deputy"
    ASSISTANT = "assistant"
    UNIFIED = "unified"  # A commander beside the leader, for another agency.


COMMANDER, AREA_COMMANDER, SAFETY_OFFICER = "commander", "area_commander", "safety_officer"
COMMANDERS = (COMMANDER, AREA_COMMANDER)


class Position(OperationRecord):
    """A post on the chart. Its holder is a unit's officer, a named officer, an account, or all."""

    default_audience = VIEWERS

    # Null for the commander and the staff. Every element has its leader's, filled or not.
    element = models.ForeignKey(Element, models.PROTECT, null=True, blank=True, related_name="+")
    role = models.CharField(max_length=40)
    rank = models.CharField(max_length=12, choices=Rank, default=Rank.LEADER)
    title = models.CharField(max_length=80)
    unit = models.ForeignKey(
        Unit, models.PROTECT, null=True, blank=True, related_name="+", db_index=False
    )
    call_sign = models.CharField(max_length=40, blank=True)  # The unit's, on this incident.
    officer = models.CharField(max_length=150, blank=True)
    person = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    since = models.DateTimeField(null=True, blank=True)  # Null while it is empty.
    # For a seat in unified command: whose it is, and who recorded it if its word came by radio.
    agency = models.ForeignKey(Agency, models.PROTECT, null=True, blank=True, related_name="+")
    heard_by = models.CharField(max_length=150, blank=True)
    checked = models.JSONField(default=dict, blank=True)  # When each checklist item was done.

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["element"], condition=models.Q(rank="leader"), name="one_leader"
            ),
            models.UniqueConstraint(
                fields=["operation", "role"],
                condition=models.Q(rank="leader", element=None),
                name="one_holder_of_a_staff_position",
            ),
            models.UniqueConstraint("operation", "agency", name="one_seat_for_an_agency"),
        ]
        indexes = [models.Index("unit", "operation", name="positions_of_a_unit")]

    @property
    def is_commander(self) -> bool:
        return self.role in COMMANDERS and self.rank == Rank.LEADER

    @property
    def commands(self) -> bool:
        """Alone, or as one of a unified command."""
        return self.is_commander or self.rank == Rank.UNIFIED

    @property
    def full_title(self) -> str:
        """Such as "Division A Supervisor", and "Roof Sector Officer" with no word said twice."""
        if self.element is None:
            return self.title
        first, _, rest = self.title.partition(" ")
        repeats = rest and first in self.element.name.split()
        return f"{self.element.name} {rest if repeats else self.title}"

    @property
    def holder(self) -> str:
        return holder_name(self.call_sign, self.officer)


def holder_name(call_sign: str, officer: str) -> str:
    return f"{officer} ({call_sign})" if officer and call_sign else officer or call_sign
