from rest_framework import serializers

from incidents.alerts.models import Alert, Following, State
from incidents.cap import received, vocabulary
from macs.api.inputs import Moment
from macs.journal.records import AgencyRecordSerializer, RecordSerializer, link, record_type
from mapping.geometry import GeoJSONField


class _KeptMoment(serializers.DateTimeField):
    """One that is already text, having been kept as JSON."""

    def __init__(self) -> None:
        super().__init__(allow_null=True)


class AlertResourceSerializer(serializers.Serializer):
    name = serializers.CharField()
    url = serializers.CharField(help_text="Blank for one that was embedded, which is not kept.")


class AlertReferenceSerializer(serializers.Serializer):
    sender = serializers.CharField()
    identifier = serializers.CharField()
    sent = _KeptMoment()


class AlertInfoSerializer(serializers.Serializer):
    """What an alert says in one language, or of one part of its area."""

    language = serializers.CharField()
    event = serializers.CharField()
    responses = serializers.ListField(child=serializers.ChoiceField(vocabulary.RESPONSES))
    urgency = serializers.ChoiceField(vocabulary.URGENCIES)
    severity = serializers.ChoiceField(vocabulary.SEVERITIES)
    certainty = serializers.ChoiceField(vocabulary.CERTAINTIES)
    begins = _KeptMoment()
    ends = _KeptMoment()
    expires = _KeptMoment()
    issuer = serializers.CharField()
    headline = serializers.CharField()
    description = serializers.CharField()
    instruction = serializers.CharField()
    web = serializers.CharField()
    contact = serializers.CharField()
    resources = AlertResourceSerializer(many=True)
    area = serializers.CharField()
    geocodes = serializers.ListField(child=serializers.CharField())


@record_type("alert", Alert)
class AlertSerializer(RecordSerializer):
    in_force = serializers.BooleanField(read_only=True, help_text="Active, and not dismissed.")
    state = serializers.ChoiceField(State.values)
    ended_at = Moment(allow_null=True)
    dismissed_by = serializers.CharField(allow_blank=True)
    passed_to_all = serializers.BooleanField(
        help_text="Every operation that the EOC supports is told, wherever it is."
    )

    event = serializers.CharField()
    headline = serializers.CharField()
    issuer = serializers.CharField()
    severity = serializers.ChoiceField(vocabulary.SEVERITIES)
    area = serializers.CharField()
    begins_at = Moment(allow_null=True)
    ends_at = Moment(allow_null=True, help_text="Of the hazard if it says, or else `expires_at`.")
    expires_at = Moment(allow_null=True)
    outline = GeoJSONField(allow_null=True, help_text="Its polygons and circles, as one.")
    points = GeoJSONField(allow_null=True, help_text="Its circles of no radius.")

    sender = serializers.CharField()
    identifier = serializers.CharField()
    sent_at = Moment()
    status = serializers.ChoiceField(received.STATUSES)
    kind = serializers.ChoiceField(received.KINDS, help_text="CAP's `msgType`.")
    scope = serializers.ChoiceField(received.SCOPES)
    restriction = serializers.CharField(help_text="Who it is for, unless it is public.")
    note = serializers.CharField()
    references = AlertReferenceSerializer(many=True)
    infos = AlertInfoSerializer(many=True)
    warnings = serializers.ListField(
        child=serializers.CharField(), help_text="What was left out or assumed in reading it."
    )

    source = serializers.CharField(help_text="A file, a feed or an EOC.")  # type: ignore[assignment]
    feed = serializers.UUIDField(allow_null=True)
    eoc = link("eoc", help_text="The EOC that passed it here, if one did.")
    received_at = Moment()


@record_type("followed_feed", Following)
class FollowedFeedSerializer(AgencyRecordSerializer):
    feed = serializers.UUIDField()
    name = serializers.CharField()
    failing = serializers.BooleanField(help_text="Three checks in a row have failed.")
