from uuid import uuid4

from django.db import models
from django.utils import timezone

from macs.agencies.models import Person
from mapping.layers.models import Layer


class State(models.TextChoices):
    READING = "reading"
    NEEDS_CRS = "needs_crs"
    UNREADABLE = "unreadable"
    READY = "ready"
    IMPORTING = "importing"  # Into a layer. It is ready again afterwards.


class Upload(models.Model):
    """A map file on its way in. Only the person who sent it sees it."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    # Null once it has been discarded, and is waiting to be cleared away.
    person = models.ForeignKey(Person, models.SET_NULL, null=True, related_name="+")
    name = models.CharField(max_length=200)
    size = models.PositiveBigIntegerField(default=0)
    crs = models.TextField(blank=True)
    sent_at = models.DateTimeField(default=timezone.now)
    state = models.CharField(max_length=12, choices=State, default=State.READING)
    detail = models.TextField(blank=True)  # Why it could not be read, or imported.
    facts = models.JSONField(default=dict)  # Of `preview.Facts`, once it has been read.


class Part(models.TextChoices):
    FILE = "file"
    TABLE = "table"
    PREVIEW = "preview"


class Piece(models.Model):
    """Some of an upload's bytes. They are kept here since a worker may not share a disk."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="pieces", db_index=False)
    part = models.CharField(max_length=8, choices=Part)
    content = models.BinaryField()

    class Meta:
        indexes = [models.Index("upload", "part", "id", name="pieces_in_order")]


class Job(models.Model):
    """Work that is waiting or under way. Deleting the row stops it."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    upload = models.OneToOneField(Upload, models.CASCADE, related_name="job")
    # The layer to write the upload into. With none, the job is to read it.
    layer = models.OneToOneField(Layer, models.DO_NOTHING, null=True, db_constraint=False)
    choices = models.JSONField(default=dict)  # Of `meaning.Choices`.
    asked_at = models.DateTimeField(default=timezone.now)
    alive_at = models.DateTimeField(null=True)  # Null until a worker takes it.
