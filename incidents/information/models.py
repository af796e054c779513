from uuid import UUID, uuid4

from django.db import models

from macs.journal.audiences import PUBLIC
from macs.journal.models import Operation, OperationRecord


class Occupancy(models.TextChoices):
    HOME = "home", "a single-family home"
    APARTMENTS = "apartments", "an apartment building"
    SCHOOL = "school", "a school"
    CARE = "care", "a care facility"
    ASSEMBLY = "assembly", "a place of assembly"
    BUSINESS = "business", "a business"
    INDUSTRY = "industry", "an industrial site"
    VACANT = "vacant", "a vacant building"


class SmokeAlarms(models.TextChoices):
    WORKING = "working", "Smoke alarms were fitted, and worked"
    NOT_WORKING = "not_working", "Smoke alarms were fitted, and did not work"
    NONE = "none", "No smoke alarms were fitted"


class FactSheet(OperationRecord):
    """What a press release wants and the board does not know. It shares the incident's id."""

    description = models.TextField(blank=True)
    occupancy = models.CharField(max_length=12, choices=Occupancy, blank=True)
    occupancy_name = models.CharField(max_length=200, blank=True)
    reported_by = models.CharField(max_length=200, blank=True)
    occupants = models.CharField(max_length=300, blank=True)
    owners = models.CharField(max_length=300, blank=True)
    cause = models.CharField(max_length=1000, blank=True)
    under_investigation = models.BooleanField(default=False)
    property_value = models.CharField(max_length=120, blank=True)
    property_saved = models.CharField(max_length=120, blank=True)
    insured = models.BooleanField(null=True, blank=True)
    smoke_alarms = models.CharField(max_length=12, choices=SmokeAlarms, blank=True)
    homes_evacuated = models.PositiveIntegerField(default=0)
    gas_line_inches = models.FloatField(null=True, blank=True)
    water_rescue = models.BooleanField(default=False)  # With a victim.
    cleared = models.JSONField(default=dict)  # By fact: its words then, who cleared it, and when.


class Edit(models.TextChoices):
    """What one version of a release does to the one before."""

    FIRST = "first"
    UPDATE = "update"  # Things have changed.
    CORRECTION = "correction"  # It was wrong in part.
    RETRACTION = "retraction"  # It should not have been said.
    END = "end"  # It was right, and is no longer in force.


FINAL = (Edit.RETRACTION, Edit.END)


class Wording(OperationRecord):
    """All that the public is shown. `shapes` describes each of its JSON fields."""

    change = models.CharField(max_length=12, choices=Edit, default=Edit.FIRST)
    life_safety = models.BooleanField(default=False)
    issuer = models.CharField(max_length=200)
    contact = models.CharField(max_length=200, blank=True)

    language = models.CharField(max_length=35, default="en-US")
    headline = models.CharField(max_length=160)
    body = models.TextField(blank=True)
    instruction = models.TextField(blank=True)
    note = models.CharField(max_length=1000, blank=True)  # What has changed, and why.
    short_text = models.CharField(max_length=90, blank=True)
    long_text = models.CharField(max_length=360, blank=True)
    translations = models.JSONField(default=list)

    places = models.JSONField(default=list)
    alert = models.JSONField(null=True, blank=True)

    class Meta:
        abstract = True


# Those of one language, which a translation has too.
TEXTS = ("headline", "body", "instruction", "note", "short_text", "long_text")
WORDING = (
    *("change", "life_safety", "issuer", "contact", "language"),
    *(*TEXTS, "translations", "places", "alert"),
)


class ReleaseStatus(models.TextChoices):
    DRAFT = "draft"
    REVIEW = "review"  # With the commanders.
    APPROVED = "approved"
    PUBLISHED = "published"  # As it now stands.


class Release(Wording):
    """The version in hand. It has a copy where it was drafted, and in each that it is about."""

    id_field = "release_id"
    mirrored = True

    release_id = models.UUIDField(db_index=True)
    origin = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    origin_name = models.CharField(max_length=200)
    about = models.JSONField()  # The id and name of each operation whose commanders approve it.
    author = models.CharField(max_length=200)
    edited_at = models.DateTimeField()
    revision = models.PositiveIntegerField(default=1)
    not_people = models.JSONField(default=list)

    status = models.CharField(max_length=12, choices=ReleaseStatus, default=ReleaseStatus.DRAFT)
    approvals = models.JSONField(default=list)
    one_is_enough = models.BooleanField(default=False)
    remarks = models.CharField(max_length=1300, blank=True)  # Of the commander who sent it back.

    version = models.PositiveIntegerField(default=0)  # The last that was published.
    published_at = models.DateTimeField(null=True, blank=True)

    @property
    def subjects(self) -> list[UUID]:
        return [UUID(each["id"]) for each in self.about]

    @property
    def title(self) -> str:
        return f"“{self.headline}”"


class Publication(Wording):
    """One version, as it was published. Only the latest of a release is public."""

    default_audience = PUBLIC

    release_id = models.UUIDField()
    version = models.PositiveIntegerField()
    operations = models.JSONField()  # The ids of those on whose public pages it stands.
    exercise = models.BooleanField()
    time_zone = models.CharField(max_length=64)
    published_at = models.DateTimeField()
    history = models.JSONField(default=list)  # Of the versions before it, the oldest first.

    class Meta:
        constraints = [models.UniqueConstraint("release_id", "version", name="published_once")]
        indexes = [models.Index("audience", "published_at", name="what_is_public")]


class Edition(models.Model):
    """One row, which changes whenever what is public does. Caches are kept by it."""

    mark = models.UUIDField(default=uuid4)

    @classmethod
    def turn_over(cls) -> None:
        cls.objects.update_or_create(id=1, defaults={"mark": uuid4()})


class TalkingPoint(OperationRecord):
    question = models.CharField(max_length=300, blank=True)
    text = models.CharField(max_length=1000)
    written_by = models.CharField(max_length=200)
    written_at = models.DateTimeField()


class InquiryKind(models.TextChoices):
    MEDIA = "media"
    RUMOUR = "rumour"


class Verdict(models.TextChoices):
    TRUE = "true"
    PARTLY_TRUE = "partly_true"
    FALSE = "false"


class Inquiry(OperationRecord):
    """A question from the media, or a rumour that is going round."""

    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=12, choices=InquiryKind)
    source = models.CharField(max_length=200, blank=True)
    contact = models.CharField(max_length=200, blank=True)
    text = models.TextField()
    logged_at = models.DateTimeField()
    due_at = models.DateTimeField(null=True, blank=True)
    answer = models.TextField(blank=True)
    verdict = models.CharField(max_length=12, choices=Verdict, blank=True)
    answered_by = models.CharField(max_length=200, blank=True)
    answered_at = models.DateTimeField(null=True, blank=True)


class MediaBriefing(OperationRecord):
    title = models.CharField(max_length=200)
    at = models.DateTimeField()
    place = models.CharField(max_length=200, blank=True)
    speakers = models.CharField(max_length=300, blank=True)
