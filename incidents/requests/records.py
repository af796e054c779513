from rest_framework import serializers

from incidents.requests.models import (
    DeliveryStatus,
    Forecast,
    Holder,
    Priority,
    Request,
    RequestStatus,
)
from incidents.roster.models import UnitKind
from macs.api.inputs import Moment
from macs.journal.oversight import GLANCED
from macs.journal.records import AgencyRecordSerializer, RecordSerializer, link, record_type

GLANCED.update(["request", "forecast"])


class DeliverySerializer(serializers.Serializer):
    id = serializers.IntegerField()
    unit = link("unit", help_text="Null for supplies.")
    name = serializers.CharField()
    quantity = serializers.IntegerField()
    status = serializers.ChoiceField(DeliveryStatus.values)
    sent_at = Moment()
    eta = Moment(allow_null=True)
    arrived_at = Moment(allow_null=True)


class RequestStepSerializer(serializers.Serializer):
    at = serializers.CharField()
    by = serializers.CharField()
    text = serializers.CharField()


@record_type("request", Request, derived=True)
class ResourceRequestSerializer(AgencyRecordSerializer):
    id = serializers.UUIDField(source="request_id", help_text="The same in every operation.")
    origin = serializers.UUIDField(source="origin_id", help_text="The operation that needs it.")
    origin_name = serializers.CharField()
    number = serializers.IntegerField(help_text="It is called R-1, R-2 and so on in its origin.")
    element = serializers.UUIDField(allow_null=True, help_text="The one that asked, if any.")
    requested_by = serializers.CharField()
    requested_at = Moment()
    kind = serializers.ChoiceField(UnitKind.values)
    type = serializers.CharField()
    quantity = serializers.IntegerField()
    description = serializers.CharField()
    priority = serializers.ChoiceField(Priority.values)
    needed_at = Moment()
    deliver_to = serializers.CharField()
    substitutes = serializers.CharField()
    status = serializers.ChoiceField(RequestStatus.values)
    outstanding = serializers.IntegerField(help_text="How many nobody has sent or promised yet.")
    approved_by = serializers.CharField()
    order_number = serializers.CharField(help_text="The supplier's own.")
    holder = serializers.ChoiceField(Holder.values)
    held_in = serializers.UUIDField(
        source="held_in_id", help_text="The operation in which it is answered."
    )
    supplier = serializers.CharField(
        source="supplier_id", allow_null=True, help_text="The agency that holds it, if one does."
    )
    holder_name = serializers.CharField()
    held_since = Moment()
    deliveries = DeliverySerializer(many=True)
    trail = RequestStepSerializer(many=True)


@record_type("forecast", Forecast)
class ForecastSerializer(RecordSerializer):
    kind = serializers.ChoiceField(UnitKind.values)
    type = serializers.CharField()
    in_12_hours = serializers.IntegerField()
    in_24_hours = serializers.IntegerField()
    in_48_hours = serializers.IntegerField()
    in_72_hours = serializers.IntegerField()
    made_at = Moment(help_text="The hours count from then.")
