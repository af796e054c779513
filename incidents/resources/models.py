import re
from uuid import uuid4

from django.db import models

from incidents.command.models import Element
from macs.agencies.models import Agency
from macs.journal.audiences import VIEWERS
from macs.journal.models import AgencyRecord


class UnitKind(models.TextChoices):
    ENGINE = "engine"
    LADDER = "ladder"
    RESCUE = "rescue"
    CHIEF = "chief"
    HAZMAT = "hazmat"
    TENDER = "tender"
    CREW = "crew"
    AMBULANCE = "ambulance"
    PATROL = "patrol"
    HELICOPTER = "helicopter"
    OTHER = "other"


def call_sign_key(call_sign: str) -> str:
    """E11, e-11 and "E 11" are one unit; 1-12 and 11-2 are two."""
    return " ".join(re.findall(r"\d+|[^\W\d_]+", call_sign.casefold())) or call_sign


class Unit(models.Model):
    """An engine, ambulance, crew or aircraft. It belongs to its agency, outside any journal."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+", db_index=False)
    call_sign = models.CharField(max_length=40)
    key = models.CharField(max_length=160)
    kind = models.CharField(max_length=24, choices=UnitKind, default=UnitKind.OTHER)

    class Meta:
        constraints = [models.UniqueConstraint("agency", "key", name="one_unit_for_a_call_sign")]


class UnitStatus(models.TextChoices):
    AVAILABLE = "available"  # Checked in, or waiting in staging.
    ASSIGNED = "assigned"
    RELEASED = "released"


class Commitment(AgencyRecord):
    """A unit on one incident. As a record it has the unit's own id, the same on every incident."""

    default_audience = VIEWERS
    id_field = "unit_id"

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="+")
    # Copied from the unit, so that a later change of call sign leaves past incidents as they were.
    call_sign = models.CharField(max_length=40)
    kind = models.CharField(max_length=24, choices=UnitKind)
    personnel = models.PositiveSmallIntegerField(null=True, blank=True)
    status = models.CharField(max_length=24, choices=UnitStatus)
    element = models.ForeignKey(Element, models.PROTECT, null=True, blank=True, related_name="+")
    checked_in_at = models.DateTimeField()
    since = models.DateTimeField()  # When it took its present status and place.

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "unit", name="one_record_of_a_unit"),
            models.UniqueConstraint(
                fields=["unit"], condition=~models.Q(status="released"), name="unit_in_one_place"
            ),
        ]
