from uuid import uuid4

from django.db import models

from incidents.alarms.models import Alarm, Mayday
from incidents.roster.models import Unit
from incidents.tak.cot.messages import Gist
from macs.journal.audiences import VIEWERS, AudienceField
from macs.journal.models import AgencyRecord, Operation, OperationRecord


class Client(AgencyRecord):
    """Exists for as long as it may connect. Its certificates carry its id, and are kept nowhere."""

    name = models.CharField(max_length=40)
    unit = models.ForeignKey(Unit, models.PROTECT, null=True, blank=True, related_name="+")
    sees_as_agency = models.BooleanField(default=False)
    sends_to = AudienceField()
    expires_at = models.DateTimeField()


class ChatLine(AgencyRecord):
    default_audience = VIEWERS

    text = models.TextField()
    at = models.DateTimeField()
    sender = models.CharField(max_length=80)
    # These may outlast the clients that they name. With none, it is from MACS or for everyone.
    client = models.UUIDField(null=True, blank=True)
    to = models.JSONField(default=list, blank=True)
    to_names = models.JSONField(default=list, blank=True)
    # As the sender's app gave them. They identify a device, so they stay out of the journal.
    sender_uid = models.CharField(max_length=200, blank=True)
    message_id = models.CharField(max_length=200, blank=True)


class Beacon(OperationRecord):
    """An emergency that a device has switched on. It shares its alarm's id."""

    client = models.UUIDField()
    call_sign = models.CharField(max_length=40)
    kind = models.CharField(max_length=40)
    cancelled_at = models.DateTimeField(null=True, blank=True)

    @property
    def alarm(self) -> Alarm:
        """The one that it raised, or else the Mayday that this has been merged into."""
        id_, merged = self.id, Mayday.objects.values_list("merged_into", flat=True)
        while into := merged.filter(id=id_).first():
            id_ = into
        return Alarm.objects.get(id=id_)


# The rest is the gateway's own memory, and no part of a journal.


class Pulse(models.Model):
    """What a beacon's repeats have said, which makes no entry."""

    beacon = models.OneToOneField(Beacon, models.CASCADE, primary_key=True, related_name="+")
    uid = models.CharField(max_length=200)
    heard_at = models.DateTimeField()
    longitude = models.FloatField(null=True)
    latitude = models.FloatField(null=True)
    # By the device's own clock: its first call, and its cancellation.
    began = models.DateTimeField(null=True)
    stopped = models.DateTimeField(null=True)


class Mark(models.Model):
    """What TAK last said of a feature that was drawn there. It outlasts the feature."""

    operation = models.ForeignKey(Operation, models.PROTECT, related_name="+", db_index=False)
    uid = models.CharField(max_length=200)
    feature = models.UUIDField(unique=True)
    client = models.UUIDField()
    deleted_in_tak = models.BooleanField(default=False)

    type = models.CharField(max_length=255)
    label = models.CharField(max_length=200)
    remarks = models.TextField()
    outline = models.CharField(max_length=64)
    stored_outline = models.CharField(max_length=64)  # The same, once MACS had repaired it.
    look = models.TextField()
    audience = AudienceField()

    class Meta:
        constraints = [models.UniqueConstraint("operation", "uid", name="one_mark_for_a_uid")]

    @property
    def gist(self) -> Gist:
        return Gist(self.type, self.label, self.remarks, self.outline)


class Contact(models.Model):
    """A device, or a track, whose position a client reports."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    client = models.ForeignKey(Client, models.CASCADE, related_name="+", db_index=False)
    uid = models.CharField(max_length=200)
    # Its uid for other clients: its own, unless something else in the operation had that first.
    known_as = models.CharField(max_length=200)
    type = models.CharField(max_length=255)
    call_sign = models.CharField(max_length=40)
    team = models.CharField(max_length=20, blank=True)
    is_device = models.BooleanField()  # It can be written to.
    is_own = models.BooleanField()  # Where it is, the client's unit is.

    class Meta:
        constraints = [models.UniqueConstraint("client", "uid", name="one_contact_for_a_uid")]


class Station(models.Model):
    """A gateway that is running, and who is connected to it."""

    id = models.UUIDField(primary_key=True)
    only_here = models.BooleanField()  # It listens on loopback.
    port = models.PositiveIntegerField()
    connections = models.JSONField()  # [{"client", "call_sign", "app"}, ...]
    written_at = models.DateTimeField()
