from collections.abc import Sequence
from uuid import UUID

from django.db.models import Q
from rest_framework import serializers

from incidents.eoc import models
from macs.api.inputs import Moment
from macs.journal.oversight import GLANCED, GLANCED_IN_PART
from macs.journal.records import RecordSerializer, record_type
from mapping.features.models import Feature
from mapping.geometry import PointField

CLOSURES = ("road_closure", "roadblock")
GLANCED.update(["eoc", "lifeline", "shelter"])


@GLANCED_IN_PART.append
def closures_and_shelters(operations: Sequence[UUID]) -> Q:
    listed = Feature.objects.filter(operation__in=operations, category__in=[*CLOSURES, "shelter"])
    return Q(type="feature", record_id__in=listed.values("id"))


@record_type("eoc", models.Eoc, listed=True)
class EocSerializer(RecordSerializer):
    location = PointField()
    department = serializers.BooleanField(help_text="It is one department's operations center.")
    level = serializers.IntegerField(help_text="1 is full, 2 partial and 3 steady state.")
    level_since = Moment()
    priorities = serializers.ListField(
        child=serializers.CharField(), help_text="Ids of operations, the first served first."
    )
    priorities_reason = serializers.CharField()


# An undo would put back one copy alone.
@record_type("significant_event", models.SignificantEvent, derived=True)
class SignificantEventSerializer(RecordSerializer):
    id = serializers.UUIDField(source="event_id", help_text="The same in both operations.")
    origin = serializers.UUIDField(source="origin_id")
    origin_name = serializers.CharField()
    seq = serializers.IntegerField(allow_null=True, help_text="The entry that it repeats.")
    text = serializers.CharField()
    at = Moment()
    reported_by = serializers.CharField()


@record_type("lifeline", models.Lifeline)
class LifelineSerializer(RecordSerializer):
    name = serializers.ChoiceField(models.LifelineName.values)
    title = serializers.CharField(source="get_name_display", read_only=True)
    impact = serializers.ChoiceField(models.Impact.values)
    summary = serializers.CharField()
    reported_at = Moment(allow_null=True)
    reported_by = serializers.CharField()


@record_type("shelter", models.Shelter)
class ShelterSerializer(RecordSerializer):
    name = serializers.CharField()
    location = PointField()
    address = serializers.CharField()
    feature = serializers.UUIDField(allow_null=True, help_text="The one that it was taken from.")
    status = serializers.ChoiceField(models.ShelterStatus.values)
    capacity = serializers.IntegerField(allow_null=True)
    occupancy = serializers.IntegerField()
    counted_at = Moment(allow_null=True)
    pets = serializers.BooleanField()
    accessible = serializers.BooleanField()
    contact = serializers.CharField()


@record_type("task", models.Task)
class TaskSerializer(RecordSerializer):
    number = serializers.IntegerField()
    text = serializers.CharField()
    owner = serializers.CharField()
    desk = serializers.UUIDField(allow_null=True)
    agency = serializers.CharField(source="agency_id", allow_null=True)
    due_at = Moment()
    overdue = serializers.BooleanField()
    set_by = serializers.CharField()
    done_at = Moment(allow_null=True)
    outcome = serializers.CharField()


@record_type("policy", models.Policy)
class PolicySerializer(RecordSerializer):
    number = serializers.IntegerField()
    text = serializers.CharField()
    reason = serializers.CharField()
    made_by = serializers.CharField()
    made_at = Moment()
    rescinded_at = Moment(allow_null=True)


class SitrepSectionSerializer(serializers.Serializer):
    title = serializers.CharField()
    columns = serializers.ListField(child=serializers.CharField())
    rows = serializers.ListField(child=serializers.ListField(child=serializers.CharField()))


@record_type("sitrep", models.Sitrep)
class SitrepSerializer(RecordSerializer):
    number = serializers.IntegerField()
    status = serializers.ChoiceField(models.SitrepStatus.values)
    revision = serializers.IntegerField(help_text="Counts edits. An approval names one.")
    issuer = serializers.CharField()
    since = Moment(help_text="Where the last report left off.")
    as_of = Moment(help_text="When its sections were read from the picture.")
    summary = serializers.CharField()
    outlook = serializers.CharField()
    suggested = serializers.CharField(help_text="A refresh renews these words in the summary.")
    sections = SitrepSectionSerializer(many=True)
    prepared_by = serializers.CharField()
    approved_by = serializers.CharField()
    approved_at = Moment(allow_null=True)
    issued_at = Moment(allow_null=True)
