from functools import cached_property
from typing import Any
from uuid import uuid4

import orjson
import shapely
from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone
from shapely.geometry.base import BaseGeometry

from macs.agencies.models import Agency
from macs.journal.audiences import VIEWERS, Audience, Level
from macs.journal.models import AgencyRecord, Operation


class Kind(models.TextChoices):
    HYDRANTS = "hydrants"
    BUILDINGS = "buildings"
    STATIONS = "stations"
    HOSPITALS = "hospitals"
    JURISDICTIONS = "jurisdictions"
    ADDRESSES = "addresses"
    STREETS = "streets"
    OTHER = "other"


class Sharing(models.TextChoices):
    AGENCY = "agency"  # Its own people alone.
    PARTICIPANTS = "participants"  # Everyone in an operation that the agency takes part in.
    VIEWERS = "viewers"  # And those who hold a share link to one.


class Layer(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid4)
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+")
    name = models.CharField(max_length=200)
    kind = models.CharField(max_length=16, choices=Kind)
    shared_with = models.CharField(max_length=16, choices=Sharing, default=Sharing.PARTICIPANTS)
    shown = models.BooleanField(default=True)  # Until a person shows or hides it for themselves.
    # Set for a large import. Its `ImportedLayer` then says who sees it, not `shared_with`.
    operation = models.ForeignKey(Operation, models.PROTECT, null=True, related_name="+")
    # Null until its first file has been written whole.
    edition = models.OneToOneField("Edition", models.SET_NULL, null=True, related_name="+")
    progress = models.FloatField(null=True)  # From 0 to 1, while a file is being written.
    failure = models.TextField(blank=True)  # Why the last file was not.

    @property
    def lent_to(self) -> Audience:
        """Who sees an agency's layer, in an operation that the agency takes part in."""
        if self.shared_with == Sharing.AGENCY:
            return Audience(Level.AGENCIES, frozenset([self.agency_id]))
        return Audience(Level(self.shared_with))


class ImportedLayer(AgencyRecord):
    """A large import's place in the picture. It has the id of its `Layer`, which outlasts undo."""

    default_audience = VIEWERS

    name = models.CharField(max_length=200)

    def clean(self) -> None:
        if not Layer.objects.filter(id=self.id).exists():
            raise ValidationError("Its import never finished.")


class Edition(models.Model):
    """The features of one file, which never change. A layer turns to an edition once it is whole.

    One with no layer is waiting to be cleared away.
    """

    layer = models.ForeignKey(Layer, models.SET_NULL, null=True, related_name="+")
    file_name = models.CharField(max_length=255, blank=True)
    made_at = models.DateTimeField(default=timezone.now)
    count = models.PositiveIntegerField(default=0)
    columns = models.JSONField(default=list)
    categories = models.JSONField(default=list)  # Those that its features name.
    bounds = models.JSONField(default=list)  # West is greater than east across the antimeridian.
    tiers = models.JSONField(default=list)  # See `grid`.


class LayerFeature(models.Model):
    """Written by `storing`, and found through `lookup`."""

    # Its edition's id, then its number there. So an id is never reused, and a range is an edition.
    id = models.BigIntegerField(primary_key=True)
    # PostgreSQL would check the constraint with a query for each row, doubling an import's time.
    edition = models.ForeignKey(
        Edition, models.DO_NOTHING, related_name="+", db_index=False, db_constraint=False
    )
    cell = models.BigIntegerField()
    west = models.FloatField()
    south = models.FloatField()
    east = models.FloatField()
    north = models.FloatField()
    name = models.TextField()
    address = models.TextField()
    category = models.TextField()  # Blank for the symbol of its layer's kind.
    wkb = models.BinaryField()
    values = models.BinaryField()  # A JSON list, in the order of the edition's columns.

    class Meta:
        indexes = [models.Index("edition", "cell", name="features_by_cell")]

    @property
    def layer(self) -> Layer:
        assert self.edition.layer
        return self.edition.layer

    @cached_property
    def shape(self) -> BaseGeometry:
        return shapely.from_wkb(bytes(self.wkb))

    @cached_property
    def properties(self) -> dict[str, Any]:
        """Its file's attributes, without the empty ones."""
        values = zip(self.edition.columns, orjson.loads(bytes(self.values)), strict=True)
        return {column: value for column, value in values if value not in (None, "")}


class WordPage(models.Model):
    """A run of an edition's words, in order, with the features that use each. See `words`."""

    edition = models.ForeignKey(Edition, models.CASCADE, related_name="+", db_index=False)
    # Bytes, which both databases put in the same order, whatever their collation.
    first = models.BinaryField()
    last = models.BinaryField()
    words = models.TextField()
    uses = models.BinaryField()

    class Meta:
        indexes = [models.Index("edition", "last", "first", name="pages_by_word")]


class Plan(models.Model):
    """A building's pre-fire plan. It keeps its own footprint, so that it outlives any one file."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    layer = models.ForeignKey(Layer, models.CASCADE, related_name="plans", db_index=False)
    # Null when the layer's newest file has no such building.
    feature_id = models.BigIntegerField(null=True, unique=True)
    name = models.TextField()
    address = models.TextField()
    wkb = models.BinaryField()
    west = models.FloatField()
    south = models.FloatField()
    east = models.FloatField()
    north = models.FloatField()

    construction = models.CharField(max_length=24, blank=True)
    occupancy = models.TextField(blank=True)
    floors = models.PositiveSmallIntegerField(null=True)
    basements = models.PositiveSmallIntegerField(null=True)
    roof = models.TextField(blank=True)
    hazards = models.TextField(blank=True)
    utilities = models.TextField(blank=True)
    sprinklers = models.CharField(max_length=12, blank=True)
    standpipes = models.CharField(max_length=12, blank=True)
    fdc = models.TextField(blank=True)
    water_supply = models.TextField(blank=True)
    key_box = models.TextField(blank=True)
    contacts = models.JSONField(default=list)
    notes = models.TextField(blank=True)
    updated_at = models.DateTimeField(default=timezone.now)
    updated_by = models.CharField(max_length=150, blank=True)

    class Meta:
        indexes = [models.Index("layer", "south", name="plans_by_latitude")]

    @property
    def shape(self) -> BaseGeometry:
        return shapely.from_wkb(bytes(self.wkb))

    @property
    def files(self) -> list["Attachment"]:
        return list(self.attachments.defer("content").order_by("added_at"))


class Attachment(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid4)
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="attachments")
    name = models.CharField(max_length=255)
    media_type = models.CharField(max_length=40)
    size = models.PositiveIntegerField()
    added_at = models.DateTimeField(default=timezone.now)
    content = models.BinaryField()
