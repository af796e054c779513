from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from incidents.information import models, shapes
from macs.api.inputs import Moment
from macs.journal.oversight import GLANCED
from macs.journal.records import RecordSerializer, choice_or_blank, record_type

GLANCED.update(["fact_sheet", "release"])


class ClearanceSerializer(serializers.Serializer):
    text = serializers.CharField()
    by = serializers.CharField()
    at = serializers.CharField()


@record_type("fact_sheet", models.FactSheet)
class FactSheetSerializer(RecordSerializer):
    description = serializers.CharField()
    occupancy = choice_or_blank(models.Occupancy.values)
    occupancy_name = serializers.CharField()
    reported_by = serializers.CharField()
    occupants = serializers.CharField()
    owners = serializers.CharField()
    cause = serializers.CharField()
    under_investigation = serializers.BooleanField()
    property_value = serializers.CharField()
    property_saved = serializers.CharField()
    insured = serializers.BooleanField(allow_null=True)
    smoke_alarms = choice_or_blank(models.SmokeAlarms.values)
    homes_evacuated = serializers.IntegerField()
    gas_line_inches = serializers.FloatField(allow_null=True)
    water_rescue = serializers.BooleanField()
    cleared = serializers.DictField(
        child=ClearanceSerializer(), help_text="Read `release-sources/` for what may be used."
    )


class WordingSerializer(RecordSerializer, shapes.TextsSerializer):
    change = serializers.ChoiceField(models.Edit.values)
    life_safety = serializers.BooleanField()
    issuer = serializers.CharField()
    contact = serializers.CharField()
    translations = shapes.TranslationSerializer(many=True)
    places = shapes.ReleasePlaceSerializer(many=True)
    alert = serializers.SerializerMethodField()

    @extend_schema_field(shapes.AlertTerms(allow_null=True))
    def get_alert(self, wording: models.Wording) -> Any:
        return wording.alert


@record_type("release", models.Release, derived=True)  # An undo must not put an approval back.
class ReleaseSerializer(WordingSerializer):
    id = serializers.UUIDField(source="release_id", help_text="The same in every operation.")
    origin = serializers.UUIDField(source="origin_id")
    origin_name = serializers.CharField()
    about = shapes.SubjectSerializer(many=True)
    author = serializers.CharField()
    edited_at = Moment()
    revision = serializers.IntegerField(help_text="Counts edits. An approval names one.")
    not_people = serializers.ListField(child=serializers.CharField())
    status = serializers.ChoiceField(models.ReleaseStatus.values)
    approvals = shapes.ApprovalSerializer(many=True)
    one_is_enough = serializers.BooleanField(help_text="Any one commander's approval will do.")
    remarks = serializers.CharField(help_text="Why it was sent back.")
    version = serializers.IntegerField(help_text="The last that was published, or 0.")
    published_at = Moment(allow_null=True)


@record_type("publication", models.Publication)
class PublicationSerializer(WordingSerializer):
    release = serializers.UUIDField(source="release_id")
    version = serializers.IntegerField()
    exercise = serializers.BooleanField()
    published_at = Moment()
    history = shapes.EarlierVersionSerializer(many=True)


@record_type("talking_point", models.TalkingPoint)
class TalkingPointSerializer(RecordSerializer):
    question = serializers.CharField()
    text = serializers.CharField()
    written_by = serializers.CharField()
    written_at = Moment()


@record_type("inquiry", models.Inquiry)
class InquirySerializer(RecordSerializer):
    number = serializers.IntegerField()
    kind = serializers.ChoiceField(models.InquiryKind.values)
    source = serializers.CharField()  # type: ignore[assignment]
    contact = serializers.CharField()
    text = serializers.CharField()
    logged_at = Moment()
    due_at = Moment(allow_null=True)
    answer = serializers.CharField()
    verdict = choice_or_blank(models.Verdict.values)
    answered_by = serializers.CharField()
    answered_at = Moment(allow_null=True)


@record_type("media_briefing", models.MediaBriefing)
class MediaBriefingSerializer(RecordSerializer):
    title = serializers.CharField()
    at = Moment()
    place = serializers.CharField()
    speakers = serializers.CharField()
