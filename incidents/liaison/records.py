from rest_framework import serializers

from incidents.liaison.models import Invitation, Mandate, Message, Representative
from macs.agencies.models import AgencyKind
from macs.api.inputs import Moment
from macs.journal.models import Participation
from macs.journal.records import AgencyRecordSerializer, choice_or_blank, link, record_type


@record_type("representative", Representative)
class RepresentativeSerializer(AgencyRecordSerializer):
    agency = serializers.CharField(source="agency_id", help_text="The one that they speak for.")
    name = serializers.CharField()
    title = serializers.CharField()
    person = link("person")
    phone = serializers.CharField()
    email = serializers.CharField()
    radio = serializers.CharField()
    found_at = serializers.CharField()
    authority = choice_or_blank(Mandate.values)
    limits = serializers.CharField()


@record_type("message", Message)
class MessageSerializer(AgencyRecordSerializer):
    id = serializers.UUIDField(source="message_id", help_text="The same at both ends.")
    origin = serializers.UUIDField(source="origin_id")
    origin_name = serializers.CharField()
    number = serializers.IntegerField()
    sender = serializers.CharField()
    sender_position = serializers.CharField()
    destination = serializers.UUIDField(
        source="destination_id", help_text="The operation in which it is answered."
    )
    to_agency = serializers.CharField(source="to_agency_id", allow_null=True)
    to_post = serializers.UUIDField(allow_null=True, help_text="A position or a desk.")
    to_name = serializers.CharField()
    subject = serializers.CharField()
    text = serializers.CharField()
    urgent = serializers.BooleanField()
    reply_wanted = serializers.BooleanField()
    approved_by = serializers.CharField()
    sent_at = Moment()
    received_at = Moment(allow_null=True, help_text="When an addressee's screen first showed it.")
    received_by = serializers.CharField()
    acknowledged_at = Moment(allow_null=True)
    acknowledged_by = serializers.CharField()
    reply = serializers.CharField()
    replied_at = Moment(allow_null=True)
    replied_by = serializers.CharField()
    replier_position = serializers.CharField()


@record_type("invitation", Invitation)
class InvitationSerializer(AgencyRecordSerializer):
    name = serializers.CharField()
    kind = serializers.ChoiceField(AgencyKind.values)
    participation = serializers.ChoiceField(Participation.values)
    email = serializers.CharField()
    guest = serializers.CharField(
        source="guest_id", allow_null=True, help_text="The invited agency's code, once it has one."
    )
    expires_at = Moment()
    accepted_at = Moment(allow_null=True)
    accepted_by = serializers.CharField()
