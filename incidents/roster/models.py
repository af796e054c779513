from typing import Any
from uuid import uuid4

from django.db import models

from incidents.roster.call_signs import key_of
from macs.agencies.models import Agency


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


class Unit(models.Model):
    """An engine, ambulance, crew or aircraft. Its id is its identity, since call signs change."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+", db_index=False)
    # For mutual aid from a department that is not on this server. `agency` then answers for it.
    home = models.CharField(max_length=60, blank=True)
    call_sign = models.CharField(max_length=40)
    key = models.CharField(max_length=400)
    # False for a unit that was only typed in at an incident, or has been taken off the roster.
    listed = models.BooleanField(default=False)

    kind = models.CharField(max_length=24, choices=UnitKind, default=UnitKind.OTHER)
    type = models.CharField(max_length=20, blank=True)  # Its capability: "1" for Type 1, or "ALS".
    station = models.CharField(max_length=60, blank=True)
    personnel = models.PositiveSmallIntegerField(null=True, blank=True)
    crew = models.JSONField(default=list, blank=True)  # Names, the officer first.
    qualifications = models.JSONField(default=list, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint("agency", "key", name="one_unit_for_a_call_sign")]

    def save(self, *arguments: Any, **options: Any) -> None:
        self.key = self.key_for(self.call_sign, self.home)
        super().save(*arguments, **options)

    @staticmethod
    def key_for(call_sign: str, home: str = "") -> str:
        """What no two units of one agency share."""
        return f"{key_of(home)}/{key_of(call_sign)}" if home else key_of(call_sign)
