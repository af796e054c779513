"""What the routes take and give."""

from datetime import timedelta
from typing import Any

from django.utils import timezone
from rest_framework import serializers

from macs.api.inputs import Choice, Email, Flag, Input, Many, Moment, Text
from macs.outreach import addresses
from macs.outreach.failures import Hopeless
from macs.outreach.models import Channel, Delivery, State
from macs.outreach.outbox import TOPICS

STALLED_AFTER = timedelta(seconds=30)


def _topics(**options: Any) -> Many:
    return Many(child=Choice(TOPICS), max_length=len(TOPICS), **options)


class DestinationEditInput(Input):
    topics = _topics(required=False, help_text="With none, it is sent nothing.")
    exercises = Flag(required=False, help_text="Whether it is told of exercises too.")


class DestinationInput(DestinationEditInput):
    channel = Choice(Channel.values)
    address = Text(1000)
    topics = _topics(required=False, help_text="All of them, unless given.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        try:
            if attrs["channel"] == Channel.EMAIL:
                Email().run_validation(attrs["address"])
            else:
                addresses.parse(attrs["address"])
        except serializers.ValidationError as error:
            raise serializers.ValidationError({"address": error.detail}) from None
        except Hopeless as why:
            raise serializers.ValidationError({"address": str(why)}) from None
        return {"topics": list(TOPICS), **attrs}


class DestinationSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    channel = serializers.ChoiceField(Channel.values)
    address = serializers.CharField()
    topics = serializers.ListField(child=serializers.ChoiceField(TOPICS))
    exercises = serializers.BooleanField()


class NewDestinationSerializer(DestinationSerializer):
    secret = serializers.CharField(help_text="A webhook's, shown this once. Blank for e-mail.")


class DestinationsSerializer(serializers.Serializer):
    sends_email = serializers.BooleanField(help_text="Whether MACS_SMTP_URL is set.")
    sends_links = serializers.BooleanField(help_text="Whether MACS_URL is set.")
    destinations = DestinationSerializer(many=True)


class UndeliveredSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    channel = serializers.ChoiceField(Channel.values)
    recipient = serializers.CharField(help_text="An agency's name, or a person's.")
    event = serializers.CharField()
    title = serializers.CharField(help_text="Blank if you may not see what it is about.")
    created_at = Moment()
    state = serializers.ChoiceField(State.values)
    tries = serializers.IntegerField()
    try_at = Moment(help_text="While it is waiting, the latest that it is tried next.")
    cause = serializers.SerializerMethodField(help_text="Why it has not been sent.")

    def get_cause(self, delivery: Delivery) -> str:
        overdue = delivery.try_at < timezone.now() - STALLED_AFTER
        if delivery.state == State.WAITING and overdue and not delivery.cause:
            return "It is still queued. Check that `macs worker` and `macs beat` are running."
        return delivery.cause


class OutgoingSerializer(UndeliveredSerializer):
    destination = serializers.UUIDField(source="destination_id")
    address = serializers.CharField()
    exercise = serializers.BooleanField()
    sent_at = Moment(allow_null=True)
