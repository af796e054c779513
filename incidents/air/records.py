from collections.abc import Sequence
from uuid import UUID

from django.db.models import Q
from rest_framework import serializers

from incidents.air import models
from macs.api.inputs import Moment
from macs.journal.oversight import GLANCED, GLANCED_IN_PART
from macs.journal.records import AgencyRecordSerializer, RecordSerializer, link, record_type
from mapping.geometry import PointField

GLANCED.update(["aircraft", "flight_restriction"])


@GLANCED_IN_PART.append
def unfinished_missions(incidents: Sequence[UUID]) -> Q:
    missions = models.Mission.objects.filter(operation__in=incidents, status__in=models.UNFINISHED)
    return Q(type="mission", record_id__in=missions.values("id"))


@record_type("landing_site", models.LandingSite)
class LandingSiteSerializer(RecordSerializer):
    id = serializers.UUIDField(source="feature_id", help_text="Its feature's.")
    manager = serializers.CharField()
    frequency = serializers.CharField()
    surface = serializers.CharField()
    elevation = serializers.IntegerField(allow_null=True, help_text="Feet above sea level.")
    hazards = serializers.CharField()
    approach = serializers.IntegerField(allow_null=True, help_text="The magnetic heading to fly.")
    wind = serializers.CharField()
    wind_at = Moment(allow_null=True)
    closed = serializers.BooleanField()
    closed_for = serializers.CharField()


@record_type("aircraft", models.Aircraft)
class AircraftSerializer(RecordSerializer):
    id = serializers.UUIDField(source="unit_id", help_text="Its unit's.")
    airframe = serializers.ChoiceField(models.Airframe.values)
    tail_number = serializers.CharField()
    model = serializers.CharField()


@record_type("mission", models.Mission, together=("status", "unit", "site", "heard_at"))
class MissionSerializer(AgencyRecordSerializer):
    number = serializers.IntegerField()
    kind = serializers.ChoiceField(models.MissionKind.values)
    task = serializers.CharField()
    urgent = serializers.BooleanField()
    requested_by = serializers.CharField()
    requested_at = Moment()
    asked_for = serializers.BooleanField(help_text="False if a patient's loading began it.")
    status = serializers.ChoiceField(models.MissionStatus.values)
    since = Moment(help_text="When it took its present status.")
    unit = link("unit")
    site = link("site", help_text="Where it is bound or stands. It may be one that you cannot see.")
    destination = serializers.CharField(help_text="Where it is bound, if that is no site.")
    eta = Moment(allow_null=True)
    check_in_minutes = serializers.IntegerField()
    heard_at = Moment(allow_null=True)
    report = serializers.CharField(help_text="What it said when it last checked in.")
    due_at = Moment(allow_null=True, read_only=True, help_text="Of its next check-in.")
    overdue = serializers.BooleanField(read_only=True)
    turn = serializers.IntegerField(
        allow_null=True, read_only=True, help_text="In its site's landing order. 1 lands next."
    )


@record_type("flight_restriction", models.Restriction, together=("status", "feature"))
class FlightRestrictionSerializer(RecordSerializer):
    number = serializers.IntegerField()
    title = serializers.CharField(read_only=True)
    feature = link("feature", help_text="Its outline. Null once it is cancelled.")
    status = serializers.ChoiceField(models.RestrictionStatus.values)
    notam = serializers.CharField()
    centre = PointField(allow_null=True)
    radius = serializers.FloatField(allow_null=True, help_text="Nautical miles.")
    floor = serializers.IntegerField(help_text="Feet. 0 is the surface.")
    floor_datum = serializers.ChoiceField(models.Datum.values)
    ceiling = serializers.IntegerField(help_text="Feet.")
    ceiling_datum = serializers.ChoiceField(models.Datum.values)
    heights = serializers.CharField(read_only=True, help_text="`surface to 2,000 ft AGL`")
    starts_at = Moment()
    ends_at = Moment(allow_null=True, help_text="Null until further notice.")
    ended = serializers.BooleanField(read_only=True)
    contact = serializers.CharField()
