from django.contrib.gis.db import models
from django.core.exceptions import ValidationError

from incidents.roster.models import Unit
from macs.journal.models import AgencyRecord, OperationRecord
from mapping.features.models import Feature


class LandingSite(OperationRecord):
    """How a helibase, helispot or landing zone is run. As a record it has its feature's id.

    The feature keeps its name, size and checks. Until someone describes the site there is no row.
    """

    id_field = "feature_id"

    feature = models.OneToOneField(Feature, models.PROTECT, related_name="+")
    manager = models.CharField(max_length=150, blank=True)
    frequency = models.CharField(max_length=60, blank=True)
    surface = models.CharField(max_length=200, blank=True)
    elevation = models.SmallIntegerField(null=True, blank=True)  # Feet above sea level.
    hazards = models.CharField(max_length=500, blank=True)
    approach = models.PositiveSmallIntegerField(null=True, blank=True)  # A magnetic heading.
    wind = models.CharField(max_length=80, blank=True)
    wind_at = models.DateTimeField(null=True, blank=True)
    closed = models.BooleanField(default=False)
    closed_for = models.CharField(max_length=200, blank=True)

    @classmethod
    def of(cls, feature: Feature) -> "LandingSite":
        return cls.objects.filter(feature=feature).first() or cls(feature=feature)


class Airframe(models.TextChoices):
    HELICOPTER = "helicopter"
    FIXED_WING = "fixed_wing", "Fixed-wing aircraft"
    DRONE = "drone"


class Aircraft(OperationRecord):
    """What the board does not know of a unit that flies. As a record it has the unit's id.

    A helicopter is an aircraft with or without one. The unit keeps its call sign, type and status.
    """

    id_field = "unit_id"

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="+")
    airframe = models.CharField(max_length=12, choices=Airframe)
    tail_number = models.CharField(max_length=12, blank=True)
    model = models.CharField(max_length=60, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint("operation", "unit", name="one_aircraft_for_a_unit")]


class MissionKind(models.TextChoices):
    MEDEVAC = "medevac"
    WATER = "water", "Water drops"
    RETARDANT = "retardant", "Retardant drops"
    RECONNAISSANCE = "reconnaissance"
    SEARCH = "search"
    RESCUE = "rescue"
    PASSENGERS = "passengers"
    CARGO = "cargo"
    OTHER = "other", "Other flight"


class MissionStatus(models.TextChoices):
    REQUESTED = "requested"
    ASSIGNED = "assigned"
    AIRBORNE = "airborne"
    LANDED = "landed"  # On the ground, with the mission still to finish.
    COMPLETED = "completed"
    CANCELLED = "cancelled"


INBOUND = (MissionStatus.ASSIGNED, MissionStatus.AIRBORNE)
UNDER_WAY = (*INBOUND, MissionStatus.LANDED)
UNFINISHED = (MissionStatus.REQUESTED, *UNDER_WAY)


class Mission(AgencyRecord):
    """One job for one aircraft. Its agency is the one that asked for it."""

    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=16, choices=MissionKind)
    task = models.CharField(max_length=500, blank=True)
    urgent = models.BooleanField(default=False)
    requested_by = models.CharField(max_length=200)
    requested_at = models.DateTimeField()
    # False for one that a patient's loading began, and that so ends if the load is called off.
    asked_for = models.BooleanField(default=True)

    status = models.CharField(max_length=12, choices=MissionStatus)
    since = models.DateTimeField()
    unit = models.ForeignKey(Unit, models.PROTECT, null=True, blank=True, related_name="+")
    # Where it is bound or, once it has landed, where it stands.
    site = models.ForeignKey(Feature, models.PROTECT, null=True, blank=True, related_name="+")
    destination = models.CharField(max_length=200, blank=True)  # If that is no site on the map.
    eta = models.DateTimeField(null=True, blank=True)

    check_in_minutes = models.PositiveSmallIntegerField(default=15)
    heard_at = models.DateTimeField(null=True, blank=True)
    report = models.CharField(max_length=200, blank=True)

    # `following` works these out from the rest, after every action.
    due_at = models.DateTimeField(null=True, blank=True)
    overdue = models.BooleanField(default=False)
    turn = models.PositiveSmallIntegerField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "number", name="one_mission_for_a_number"),
            models.UniqueConstraint(
                fields=["operation", "unit"],
                condition=models.Q(status__in=UNDER_WAY),
                name="one_mission_at_a_time",
            ),
            models.CheckConstraint(
                condition=models.Q(unit__isnull=False) | ~models.Q(status__in=UNDER_WAY),
                name="mission_under_way_has_aircraft",
            ),
        ]

    @property
    def title(self) -> str:
        return f"mission {self.number} ({self.get_kind_display().lower()})"


class Datum(models.TextChoices):
    AGL = "agl", "AGL"  # Above the ground, and so rising and falling with it.
    MSL = "msl", "MSL"  # Above mean sea level.


class RestrictionStatus(models.TextChoices):
    REQUESTED = "requested"
    IN_EFFECT = "in_effect"
    CANCELLED = "cancelled"


class Restriction(OperationRecord):
    """A temporary flight restriction. Its feature is its outline, until it is cancelled."""

    number = models.PositiveIntegerField()
    feature = models.OneToOneField(Feature, models.PROTECT, null=True, blank=True, related_name="+")
    status = models.CharField(max_length=12, choices=RestrictionStatus)
    notam = models.CharField(max_length=20, blank=True)
    # Both or neither, for as long as the outline is the circle that they make.
    centre = models.PointField(srid=4326, null=True, blank=True, spatial_index=False)
    radius = models.FloatField(null=True, blank=True)  # Nautical miles.
    floor = models.PositiveIntegerField(default=0)  # Feet. 0 is the surface, whatever the datum.
    floor_datum = models.CharField(max_length=3, choices=Datum, default=Datum.AGL)
    ceiling = models.PositiveIntegerField()
    ceiling_datum = models.CharField(max_length=3, choices=Datum)
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField(null=True, blank=True)  # Null until further notice.
    contact = models.CharField(max_length=200, blank=True)
    ended = models.BooleanField(default=False)  # Its time is up. Worked out after every action.

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "number", name="one_restriction_for_a_number")
        ]

    @property
    def title(self) -> str:
        return f"TFR {self.notam or self.number}"

    @property
    def top(self) -> str:
        return f"{self.ceiling:,} ft {self.ceiling_datum.upper()}"

    @property
    def heights(self) -> str:
        floor = f"{self.floor:,} ft {self.floor_datum.upper()}" if self.floor else "surface"
        return f"{floor} to {self.top}"

    def faults(self) -> dict[str, str]:
        """What is wrong with its fields taken together."""
        found = {}
        if self.ends_at and self.ends_at <= self.starts_at:
            found["ends_at"] = "It must end after it starts."
        if self.floor_datum == self.ceiling_datum and self.ceiling <= self.floor:
            found["ceiling"] = f"The ceiling must be above the floor of {self.floor:,} ft."
        return found

    def clean(self) -> None:
        if faults := self.faults():
            raise ValidationError(faults)
