from django.db import models

from incidents.roster.models import Unit, UnitKind
from macs.agencies.models import Agency
from macs.journal.models import AgencyRecord, Operation, OperationRecord


class Priority(models.TextChoices):
    URGENT = "urgent"
    ROUTINE = "routine"
    LOW = "low"


class Holder(models.TextChoices):
    COMMAND = "command"  # Of its own incident, or of the complex that this is part of.
    AREA = "area"
    EOC = "eoc"
    DISPATCH = "dispatch"
    AGENCY = "agency"


class RequestStatus(models.TextChoices):
    WAITING = "waiting"  # Some or all of it has still to be found.
    FILLED = "filled"  # All of it is on its way.
    ARRIVED = "arrived"
    DENIED = "denied"
    CANCELLED = "cancelled"


UNFINISHED = (RequestStatus.WAITING, RequestStatus.FILLED)


class Request(AgencyRecord):
    """An ICS 213RR. Every operation that it has reached has a copy, and they change together."""

    id_field = "request_id"
    mirrored = True

    request_id = models.UUIDField(db_index=True)
    # The operation that passed this copy on. Null on the original.
    passed_by = models.ForeignKey(
        Operation, models.PROTECT, null=True, blank=True, related_name="+"
    )

    origin = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    origin_name = models.CharField(max_length=200)
    number = models.PositiveIntegerField()  # Among its origin's.
    element = models.UUIDField(null=True, blank=True)  # That asked; it may outlast that.
    requested_by = models.CharField(max_length=200)
    requested_at = models.DateTimeField()
    kind = models.CharField(max_length=24, choices=UnitKind)
    type = models.CharField(max_length=20, blank=True)
    quantity = models.PositiveIntegerField()
    description = models.CharField(max_length=1000, blank=True)
    priority = models.CharField(max_length=12, choices=Priority)
    needed_at = models.DateTimeField()
    deliver_to = models.CharField(max_length=200, blank=True)
    substitutes = models.CharField(max_length=500, blank=True)

    status = models.CharField(max_length=12, choices=RequestStatus)
    outstanding = models.PositiveIntegerField()
    approved_by = models.CharField(max_length=200, blank=True)
    order_number = models.CharField(max_length=60, blank=True)
    holder = models.CharField(max_length=12, choices=Holder)
    # Where it is answered. Dispatch and an agency answer in the operation that passed it to them.
    held_in = models.ForeignKey(Operation, models.PROTECT, related_name="+")
    supplier = models.ForeignKey(Agency, models.PROTECT, null=True, blank=True, related_name="+")
    holder_name = models.CharField(max_length=220)
    held_since = models.DateTimeField()
    trail = models.JSONField(default=list)

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "request_id", name="one_copy_of_a_request"),
            models.UniqueConstraint(
                "operation", "origin", "number", name="one_request_for_a_number"
            ),
        ]

    @property
    def title(self) -> str:
        return f"R-{self.number}"

    @property
    def deliveries(self) -> models.QuerySet["Delivery"]:
        return Delivery.objects.filter(request__request_id=self.request_id).order_by("id")


class DeliveryStatus(models.TextChoices):
    PROMISED = "promised"  # Its crew has first to come out of a hazard zone elsewhere.
    SENT = "sent"
    ARRIVED = "arrived"
    LAPSED = "lapsed"  # It was turned back, or sent elsewhere.


class Delivery(models.Model):
    """A unit, or some supplies, sent against a request. It is shown as part of each copy."""

    request = models.ForeignKey(Request, models.PROTECT, related_name="+")  # The original.
    unit = models.ForeignKey(Unit, models.PROTECT, null=True, blank=True, related_name="+")
    name = models.CharField(max_length=200)
    quantity = models.PositiveIntegerField(default=1)
    status = models.CharField(max_length=12, choices=DeliveryStatus)
    # For a unit this is its `dispatched_at`, which tells this journey from a later one.
    sent_at = models.DateTimeField()
    eta = models.DateTimeField(null=True, blank=True)
    arrived_at = models.DateTimeField(null=True, blank=True)


class Forecast(OperationRecord):
    """How many more units of one kind and type an incident expects to need."""

    kind = models.CharField(max_length=24, choices=UnitKind)
    type = models.CharField(max_length=20, blank=True)
    in_12_hours = models.PositiveSmallIntegerField(default=0)
    in_24_hours = models.PositiveSmallIntegerField(default=0)
    in_48_hours = models.PositiveSmallIntegerField(default=0)
    in_72_hours = models.PositiveSmallIntegerField(default=0)
    made_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint("operation", "kind", "type", name="one_forecast_of_a_kind")
        ]
