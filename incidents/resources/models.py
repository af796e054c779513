from typing import Any

from django.db import models

from incidents.organization.models import Element
from incidents.roster.models import Unit, UnitKind
from macs.journal.audiences import VIEWERS
from macs.journal.models import AgencyRecord


class UnitStatus(models.TextChoices):
    EN_ROUTE = "en_route"
    AVAILABLE = "available"  # Checked in, or waiting in staging or at base.
    ASSIGNED = "assigned"
    IN_TRANSITION = "in_transition"  # On scene, and on its way from one place to another.
    OUT_OF_SERVICE = "out_of_service"  # In rehab, or unfit for work.
    RELEASED = "released"


WORKING = {UnitStatus.ASSIGNED, UnitStatus.IN_TRANSITION}
AWAY = {UnitStatus.EN_ROUTE, UnitStatus.RELEASED}
NOT_COMPANIES = {UnitKind.CHIEF, UnitKind.PATROL, UnitKind.HELICOPTER}


class Standby(models.TextChoices):
    """Ways of being available close to the work. Level two is a staging area."""

    LEVEL_ONE = "level_one"  # Holding a block short of the scene.
    ON_DECK = "on_deck"  # Just outside the hazard zone, next to go in.


class Commitment(AgencyRecord):
    """A unit on one incident. As a record it has the unit's own id, the same on every incident."""

    default_audience = VIEWERS
    id_field = "unit_id"

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="+")
    # Copied from the unit, so that a later change to the roster leaves past incidents as they were.
    call_sign = models.CharField(max_length=40)
    home = models.CharField(max_length=60, blank=True)
    key = models.CharField(max_length=400, blank=True)  # Of its call sign on this incident.
    kind = models.CharField(max_length=24, choices=UnitKind)
    type = models.CharField(max_length=20, blank=True)
    qualifications = models.JSONField(default=list, blank=True)
    personnel = models.PositiveSmallIntegerField(null=True, blank=True)

    mutual_aid = models.BooleanField(default=False)
    # For part of a split company, which stands on the board as a unit of its own.
    part_of = models.ForeignKey(Unit, models.PROTECT, null=True, blank=True, related_name="+")
    due = models.PositiveSmallIntegerField(null=True, blank=True)  # Among units of its kind.
    status = models.CharField(max_length=24, choices=UnitStatus)
    standby = models.CharField(max_length=12, choices=Standby, blank=True)
    element = models.ForeignKey(Element, models.PROTECT, null=True, blank=True, related_name="+")
    task = models.CharField(max_length=200, blank=True)
    dispatched_at = models.DateTimeField(null=True, blank=True)
    checked_in_at = models.DateTimeField(null=True, blank=True)
    since = models.DateTimeField()  # When it took its present status, place and task.

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "unit", name="one_record_of_a_unit"),
            models.UniqueConstraint(
                fields=["unit"], condition=~models.Q(status="released"), name="unit_in_one_place"
            ),
        ]
        indexes = [
            models.Index("operation", "status", "element", name="units_by_status"),
            models.Index("operation", "key", name="units_by_call_sign"),
        ]

    def save(self, *arguments: Any, **options: Any) -> None:
        self.key = Unit.key_for(self.call_sign, self.home)
        super().save(*arguments, **options)

    @property
    def is_company(self) -> bool:
        return self.kind not in NOT_COMPANIES
