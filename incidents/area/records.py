from collections.abc import Sequence
from uuid import UUID

from django.db.models import Q
from rest_framework import serializers

from incidents.area import models
from incidents.organization.models import COMMANDER, Position
from incidents.roster.models import UnitKind
from macs.api.inputs import Input, Moment, Whole
from macs.journal.oversight import GLANCED, GLANCED_IN_PART
from macs.journal.records import RecordSerializer, choice_or_blank, link, record_type
from mapping.features.models import Feature
from mapping.geometry import PointField

# What the area's map shows of each incident. A screen keeps to the same list as entries arrive.
MAPPED = (
    *("command_post", "staging", "base", "helibase", "helispot", "landing_zone", "tfr"),
    *("fire_perimeter", "hot_zone", "isolation_zone", "downwind_zone", "flooded_area"),
    *("outer_perimeter", "evacuation_order", "evacuation_warning", "shelter_in_place"),
)

GLANCED.update(["incident", "command", "unit", "alarm"])
GLANCED.update(["situation", "withdrawal", "demobilization"])


@GLANCED_IN_PART.append
def commanders_and_landmarks(incidents: Sequence[UUID]) -> Q:
    commanders = Position.objects.filter(operation__in=incidents, role=COMMANDER)
    mapped = Feature.objects.filter(operation__in=incidents, category__in=MAPPED)
    return Q(type="position", record_id__in=commanders.values("id")) | Q(
        type="feature", record_id__in=mapped.values("id")
    )


def _each_factor(name: str, most: int) -> type[Input]:
    fields = {each: Whole(min_value=0, max_value=most, required=False) for each in models.FACTORS}
    return type(name, (Input,), fields)


Scores, Weights = _each_factor("Scores", 5), _each_factor("Weights", 20)


@record_type("area_command", models.AreaCommand, listed=True)
class AreaCommandSerializer(RecordSerializer):
    base = serializers.CharField()
    location = PointField(help_text="Of its base.")
    weights = Weights()
    executives = serializers.CharField(help_text="Those who delegated their authority to it.")
    terms = serializers.CharField()
    delegated_at = Moment(allow_null=True)


@record_type("area_incident", models.AreaIncident, listed=True)
class AreaIncidentSerializer(RecordSerializer):
    id = serializers.UUIDField(source="incident_id", help_text="The incident's.")
    name = serializers.CharField()
    location = PointField()
    stage = serializers.ChoiceField(models.Stage.values)
    since = Moment()
    closed = serializers.BooleanField()
    terms = serializers.CharField(help_text="Of the delegation to its commander.")
    rank = serializers.IntegerField(allow_null=True, help_text="1 is served first.")
    scores = Scores()
    score = serializers.IntegerField(help_text="The sum of each score times its weight.")
    proposed_rank = serializers.IntegerField(allow_null=True)


class CriticalFields(serializers.Serializer):
    kind = serializers.ChoiceField(UnitKind.values)
    type = serializers.CharField(help_text="Blank for every type.")
    unit = serializers.UUIDField(allow_null=True, help_text="Null for every unit of the kind.")


@record_type("area_membership", models.Membership, derived=True)
class AreaMembershipSerializer(RecordSerializer):
    area = serializers.UUIDField(source="area_id")
    name = serializers.CharField()
    joined = serializers.BooleanField(help_text="False while it is an invitation.")
    terms = serializers.CharField(help_text="Of the delegation to this incident's commander.")
    rank = serializers.IntegerField(allow_null=True)
    critical = CriticalFields(many=True)


@record_type("critical_resource", models.CriticalResource)
class CriticalResourceSerializer(RecordSerializer, CriticalFields):
    unit = link("unit", help_text="Null for every unit of the kind.")
    name = serializers.CharField()


@record_type("decision", models.Decision)
class DecisionSerializer(RecordSerializer):
    topic = serializers.ChoiceField(models.Topic.values)
    text = serializers.CharField()
    reason = serializers.CharField()
    made_by = serializers.CharField()
    made_at = Moment()


@record_type("schedule_item", models.ScheduleItem)
class ScheduleItemSerializer(RecordSerializer):
    title = serializers.CharField()
    at = Moment()


@record_type("clash", models.Clash, derived=True)
class ClashSerializer(RecordSerializer):
    id = serializers.UUIDField(source="key")
    kind = serializers.ChoiceField(models.ClashKind.values)
    first = serializers.UUIDField(source="first_id")
    second = serializers.UUIDField(source="second_id")
    text = serializers.CharField()


@record_type("situation", models.Situation)
class SituationSerializer(RecordSerializer):
    trend = choice_or_blank(models.Trend.values)
    size = serializers.CharField()
    contained = serializers.IntegerField(allow_null=True, help_text="Per cent.")
    reported_at = Moment(help_text="Of this or, under an area command, of any later report.")


@record_type("withdrawal", models.Withdrawal, derived=True)
class WithdrawalSerializer(RecordSerializer):
    id = serializers.UUIDField(source="unit_id", help_text="The unit's.")
    destination = serializers.UUIDField(
        source="destination_id", help_text="An incident, or the area command for its base."
    )
    waits_for = serializers.CharField(help_text="Such as `its crew to come out`.")
    ordered_at = Moment()


@record_type("demobilization", models.Demobilization)
class DemobilizationSerializer(RecordSerializer):
    units = serializers.ListField(child=serializers.CharField(), help_text="In order of release.")
    release_at = Moment()
    remarks = serializers.CharField()
    status = serializers.ChoiceField(models.PlanStatus.values)
    answer = serializers.CharField(help_text="The area command's remarks.")
