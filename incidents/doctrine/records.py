from rest_framework import serializers

from incidents.doctrine.engine import RULES
from incidents.doctrine.models import Doctrine, Notice, Remedy, Strength
from incidents.doctrine.profiles import NAMES, Settings
from macs.api.inputs import Moment
from macs.journal.records import RecordSerializer, choice_or_blank, record_type


@record_type("doctrine", Doctrine)
class DoctrineSerializer(RecordSerializer):
    profile = serializers.ChoiceField(NAMES)
    settings = Settings()


@record_type("notice", Notice, derived=True)
class NoticeSerializer(RecordSerializer):
    rule = serializers.ChoiceField(list(RULES))
    strength = serializers.ChoiceField(Strength.values)
    subject = serializers.UUIDField(
        allow_null=True,
        help_text="The element, unit, point of entry or feature that it is about, unnamed.",
    )
    text = serializers.CharField()
    urgent = serializers.BooleanField()
    remedy = choice_or_blank(Remedy.values)
    suggestion = serializers.CharField()
    raised_at = Moment()
    settled_at = Moment(allow_null=True, help_text="When it was dismissed, or given its reason.")
    reason = serializers.CharField()
