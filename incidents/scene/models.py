from django.contrib.gis.db import models

from macs.agencies.models import Agency
from macs.journal.audiences import VIEWERS
from macs.journal.models import OperationRecord

# The kinds of operation.
INCIDENT, AREA_COMMAND, EOC, JIC = "incident", "area_command", "eoc", "jic"
CENTERS = (EOC, JIC)
EVERY_KIND = (INCIDENT, AREA_COMMAND, *CENTERS)


class IncidentType(models.TextChoices):
    STRUCTURE_FIRE = "structure_fire"
    WILDLAND_FIRE = "wildland_fire"
    HAZMAT = "hazmat"
    MASS_CASUALTY = "mass_casualty"
    TRAFFIC_COLLISION = "traffic_collision"
    TECHNICAL_RESCUE = "technical_rescue"
    SEARCH = "search"
    FLOOD = "flood"
    SEVERE_WEATHER = "severe_weather"
    LAW_ENFORCEMENT = "law_enforcement"
    PLANNED_EVENT = "planned_event"
    OTHER = "other"


# Fireground timers run by default only for these. Any other incident sets its own.
WITH_A_HAZARD_ZONE = {
    IncidentType.STRUCTURE_FIRE,
    IncidentType.HAZMAT,
    IncidentType.TECHNICAL_RESCUE,
}


class Incident(OperationRecord):
    """What an incident has beyond its operation, whose id it shares."""

    default_audience = VIEWERS

    type = models.CharField(max_length=24, choices=IncidentType, default=IncidentType.OTHER)
    number = models.CharField(max_length=60, db_index=True)
    location = models.PointField(srid=4326)
    address = models.CharField(max_length=200, blank=True)
    description = models.TextField(blank=True)
    alarm = models.PositiveSmallIntegerField(default=1)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(id=models.F("operation")), name="incident_is_its_operation"
            )
        ]


class IncidentCount(models.Model):
    """The last incident number that MACS gave an agency in a year."""

    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+", db_index=False)
    year = models.PositiveSmallIntegerField()
    last = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint("agency", "year", name="one_count_a_year")]
