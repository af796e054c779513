from django.db import models

from incidents.roster.models import Unit
from macs.agencies.models import Agency, Person
from macs.journal.models import AgencyRecord


class Statement(AgencyRecord):
    """Something that an agency has said, from its own account or by radio."""

    heard = models.BooleanField(default=False)
    recorded_by = models.CharField(max_length=150)
    at = models.DateTimeField()

    class Meta:
        abstract = True


class Constraint(Statement):
    """What an agency must do or cannot do, which the plan has to allow for."""

    text = models.TextField()


class Subject(models.TextChoices):
    """Each label is the subject as a sentence names it."""

    OBJECTIVES = "objectives", "the objectives"
    PRIORITIES = "priorities", "the priorities"
    PLAN = "plan", "the plan"
    OPERATIONS_CHIEF = "operations_chief", "the Operations Chief"
    SINGLE_COMMAND = "single_command", "a single command"
    ORDER = "order", "the order of incidents"


# The text of any other is written from what it names, and so is not edited.
WRITTEN = (Subject.OBJECTIVES, Subject.PRIORITIES, Subject.PLAN)


class ProposalStatus(models.TextChoices):
    OPEN = "open"
    AGREED = "agreed"  # In effect.
    SUPERSEDED = "superseded"  # Was in effect.
    WITHDRAWN = "withdrawn"  # Never took effect.


class Proposal(Statement):
    """Something that takes effect once every commander concurs. Its agency wrote its last words."""

    subject = models.CharField(max_length=24, choices=Subject)
    text = models.TextField()
    content = models.JSONField(default=dict, blank=True)  # For whoever reacts to its agreement.
    status = models.CharField(max_length=12, choices=ProposalStatus, default=ProposalStatus.OPEN)
    decided_at = models.DateTimeField(null=True, blank=True)

    # The officer who is to be Operations Chief.
    unit = models.ForeignKey(Unit, models.PROTECT, null=True, blank=True, related_name="+")
    officer = models.CharField(max_length=150, blank=True)
    person = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    # The agency whose commander is to have a single command.
    under = models.ForeignKey(Agency, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["operation", "subject", "status"],
                condition=models.Q(status__in=["open", "agreed"]),
                name="one_open_and_one_in_effect",
            )
        ]


class Answer(Statement):
    proposal = models.ForeignKey(Proposal, models.PROTECT, related_name="+", db_index=False)
    concurs = models.BooleanField()
    reason = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint("proposal", "agency", name="one_answer_for_an_agency"),
            models.CheckConstraint(
                condition=models.Q(concurs=True) | ~models.Q(reason=""),
                name="an_objection_has_a_reason",
            ),
        ]
