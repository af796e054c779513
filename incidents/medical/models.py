from typing import Any

from django.contrib.gis.db.models import PointField
from django.db import models

from incidents.casualties.models import Casualty, Group, Harm
from incidents.hospitals.models import Hospital
from incidents.medical.tags import key_of
from incidents.roster.models import Unit
from macs.journal.audiences import Audience, Level
from macs.journal.models import OperationRecord
from mapping.features.models import Feature


class Category(models.TextChoices):
    """START's four, of which the living come first, in order of urgency."""

    IMMEDIATE = "immediate"
    DELAYED = "delayed"
    MINOR = "minor"
    DECEASED = "deceased"


LIVING = Category.values[:3]


class Place(models.TextChoices):
    TRIAGE = "triage"
    TREATMENT = "treatment"
    AMBULANCE = "ambulance"  # On the ground or in the air.
    HOSPITAL = "hospital"
    MORGUE = "morgue"
    RELEASED = "released"


WAITING = (Place.TRIAGE, Place.TREATMENT)


class Need(models.TextChoices):
    """What bears on the choice of a hospital, besides the category."""

    BURN = "burn"
    PEDIATRIC = "pediatric"


class Leg(models.TextChoices):
    LOADING = "loading"
    DEPARTED = "departed"
    ARRIVED = "arrived"


class Mode(models.TextChoices):
    GROUND = "ground"
    AIR = "air"


class Custody(OperationRecord):
    """The agencies that see patients one by one, and may read who they are.

    It shares the incident's id.
    """

    agencies = models.JSONField()

    @property
    def circle(self) -> Audience:
        return Audience(Level.AGENCIES, frozenset(self.agencies))


class QuickCount(OperationRecord):
    """The latest count of civilians. It shares the incident's id."""

    untagged = models.JSONField()  # By category, as of `seq`.
    seq = models.PositiveBigIntegerField()  # The last entry before it.
    counted_at = models.DateTimeField()
    times = models.JSONField(default=dict)  # When each category was last given.
    counted_by = models.CharField(max_length=200)


class Transport(OperationRecord):
    """One trip of one ambulance or helicopter."""

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="+")
    call_sign = models.CharField(max_length=40)
    mode = models.CharField(max_length=12, choices=Mode)
    helispot = models.ForeignKey(Feature, models.PROTECT, null=True, blank=True, related_name="+")
    hospital = models.ForeignKey(Hospital, models.PROTECT, null=True, blank=True, related_name="+")
    directed_at = models.DateTimeField(null=True, blank=True)  # When that was chosen.
    leg = models.CharField(max_length=12, choices=Leg, default=Leg.LOADING)
    loaded_at = models.DateTimeField()
    departed_at = models.DateTimeField(null=True, blank=True)
    arrived_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["operation", "unit"],
                condition=~models.Q(leg="arrived"),
                name="one_trip_at_a_time",
            ),
            models.CheckConstraint(
                condition=models.Q(leg="loading") | models.Q(hospital__isnull=False),
                name="a_trip_leaves_for_a_hospital",
            ),
        ]


class Patient(OperationRecord):
    """Known by a tag alone. Who they are is kept with their `casualty`, outside the journal."""

    tag = models.CharField(max_length=24)
    key = models.CharField(max_length=600)  # What every spelling of the tag comes to.
    group = models.CharField(max_length=12, choices=Group, default=Group.CIVILIAN)
    category = models.CharField(max_length=12, choices=Category)
    triages = models.JSONField()  # Each has a category, `at` and `by`. The oldest is first.
    needs = models.JSONField(default=list, blank=True)
    # One who is tagged after a quick count is one of those that it gave for this category.
    entered_as = models.CharField(max_length=12, choices=Category)
    entered_seq = models.PositiveBigIntegerField()  # The last entry before them.

    place = models.CharField(max_length=12, choices=Place, default=Place.TRIAGE)
    since = models.DateTimeField()
    area = models.ForeignKey(Feature, models.PROTECT, null=True, blank=True, related_name="+")
    # What they are in, or what brought them to hospital.
    transport = models.ForeignKey(
        Transport, models.PROTECT, null=True, blank=True, related_name="patients"
    )
    # Where they are, or are bound for.
    hospital = models.ForeignKey(
        Hospital, models.PROTECT, null=True, blank=True, related_name="+", db_index=False
    )
    casualty = models.OneToOneField(
        Casualty, models.PROTECT, null=True, blank=True, related_name="+"
    )
    # The record that someone made of them before they were tagged, as missing or as hurt.
    recorded_as = models.OneToOneField(
        Casualty, models.PROTECT, null=True, blank=True, related_name="+"
    )

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "key", name="one_patient_for_a_tag"),
            models.CheckConstraint(
                condition=models.Q(place="ambulance", transport__isnull=False, area=None)
                | models.Q(place="hospital", hospital__isnull=False, area=None)
                | (
                    ~models.Q(place__in=["ambulance", "hospital"])
                    & models.Q(transport=None, hospital=None)
                ),
                name="patient_in_one_place",
            ),
        ]
        indexes = [models.Index("hospital", "place", "since", name="patients_by_hospital")]

    def save(self, *arguments: Any, **options: Any) -> None:
        self.key = key_of(self.tag)
        super().save(*arguments, **options)

    @property
    def harm(self) -> str:
        return Harm.DEAD if self.category == Category.DECEASED else Harm.INJURED


class Tally(OperationRecord):
    """What everyone may know of one group's patients. It is worked out after each action."""

    group = models.CharField(max_length=12, choices=Group)
    total = models.JSONField()  # By category, as are the rest.
    untagged = models.JSONField()
    places = models.JSONField()  # By place, and then by category.


class Receiving(OperationRecord):
    """A hospital as one incident knows it. As a record it has the hospital's own id."""

    id_field = "hospital_id"

    hospital = models.ForeignKey(Hospital, models.PROTECT, related_name="+")
    # Copied, so that a later change to the region's list leaves past incidents as they were.
    name = models.CharField(max_length=120)
    phone = models.CharField(max_length=40, blank=True)
    location = PointField(srid=4326, spatial_index=False)
    trauma_level = models.PositiveSmallIntegerField(null=True, blank=True)
    burn = models.BooleanField(default=False)
    pediatric = models.BooleanField(default=False)
    helipad = models.BooleanField(default=False)

    capacity = models.JSONField(null=True, blank=True)  # By category. Null until it is reported.
    reported_at = models.DateTimeField(null=True, blank=True)
    reported_by = models.CharField(max_length=200, blank=True)

    # Worked out after each action, by category: this incident's patients, and then everyone's.
    on_the_way = models.JSONField(default=dict, blank=True)
    arrived = models.JSONField(default=dict, blank=True)
    taken = models.JSONField(default=dict, blank=True)
    taken_on_the_way = models.JSONField(default=dict, blank=True)
    taken_by_others = models.JSONField(default=dict, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "hospital", name="one_record_of_a_hospital")
        ]
