from rest_framework import serializers

from incidents.doctrine.catalogue import ELEMENT_ROLES, ROLES
from incidents.organization.models import Element, ElementKind, Position, Rank
from macs.api.inputs import Moment
from macs.journal.records import AgencyRecordSerializer, RecordSerializer, link, record_type


@record_type("element", Element)
class ElementSerializer(AgencyRecordSerializer):
    kind = serializers.ChoiceField(ElementKind.values)
    role = serializers.ChoiceField(ELEMENT_ROLES)
    name = serializers.CharField()
    designation = serializers.CharField(help_text="What it is called on the radio.")
    objective = serializers.CharField()
    channel = serializers.CharField()
    minimum = serializers.IntegerField(help_text="Of available units, for a staging area.")
    feature = link("feature")
    parent = link("parent", help_text="Null for Command.")  # type: ignore[assignment]
    reports_to = link(
        "reports_to",
        read_only=True,
        help_text="The nearest element above that has a leader, or null for Command. "
        "That leader also has this one's duties while it has none.",
    )


@record_type("position", Position)
class PositionSerializer(RecordSerializer):
    element = link("element", help_text="Null for the commander and the staff.")
    role = serializers.ChoiceField(list(ROLES))
    rank = serializers.ChoiceField(Rank.values)
    title = serializers.CharField()
    unit = link("unit")
    call_sign = serializers.CharField()
    officer = serializers.CharField()
    person = link("person", help_text="The account that has its authority.")
    since = Moment(allow_null=True, help_text="Null while it is empty.")
    agency = serializers.CharField(
        source="agency_id", allow_null=True, help_text="Whose seat it is, in a unified command."
    )
    heard_by = serializers.CharField(help_text="Who recorded the seat, if it came by radio.")
    checked = serializers.DictField(
        child=serializers.CharField(), help_text="When each item of its checklist was done."
    )
