from typing import Any

from rest_framework import serializers

from incidents.casualties.models import Group
from incidents.medical.models import (
    Category,
    Custody,
    Leg,
    Mode,
    Need,
    Patient,
    Place,
    QuickCount,
    Receiving,
    Tally,
    Transport,
)
from macs.api.inputs import Moment
from macs.journal.oversight import GLANCED
from macs.journal.records import RecordSerializer, link, record_type
from mapping.geometry import PointField

GLANCED.update({"patient_tally", "hospital"})


class LivingCountsSerializer(serializers.Serializer):
    immediate = serializers.IntegerField()
    delayed = serializers.IntegerField()
    minor = serializers.IntegerField()


class PatientCountsSerializer(LivingCountsSerializer):
    deceased = serializers.IntegerField()


class PatientPlacesSerializer(serializers.Serializer):
    triage = PatientCountsSerializer()
    treatment = PatientCountsSerializer()
    ambulance = PatientCountsSerializer()
    hospital = PatientCountsSerializer()
    morgue = PatientCountsSerializer()
    released = PatientCountsSerializer()


class TriageSerializer(serializers.Serializer):
    category = serializers.ChoiceField(Category.values)
    at = Moment()
    by = serializers.CharField()

    # It is stored as it is shown.
    def to_representation(self, instance: Any) -> Any:
        return {name: instance[name] for name in self.fields}

    def to_internal_value(self, data: Any) -> Any:
        return data


@record_type("patient_custody", Custody)
class PatientCustodySerializer(RecordSerializer):
    agencies = serializers.ListField(
        child=serializers.CharField(), help_text="They see each patient. Others get counts."
    )


@record_type("quick_count", QuickCount, together=("untagged", "seq"))
class QuickCountSerializer(RecordSerializer):
    untagged = PatientCountsSerializer(help_text="At the time. `patient_tally` has it as of now.")
    seq = serializers.IntegerField()
    counted_at = Moment()
    times = serializers.DictField(
        child=serializers.CharField(), help_text="When each category was last given."
    )
    counted_by = serializers.CharField()


@record_type("patient", Patient, together=("place", "since", "area", "transport", "hospital"))
class PatientSerializer(RecordSerializer):
    tag = serializers.CharField()
    key = serializers.CharField(help_text="The same however the tag is spelled.")
    group = serializers.ChoiceField(Group.values)
    category = serializers.ChoiceField(Category.values)
    triages = serializers.ListField(child=TriageSerializer(), help_text="The oldest first.")
    needs = serializers.ListField(child=serializers.ChoiceField(Need.values))
    entered_as = serializers.ChoiceField(Category.values)
    entered_seq = serializers.IntegerField()
    place = serializers.ChoiceField(Place.values)
    since = Moment(help_text="When they came to that place.")
    area = link("area", help_text="The feature that they are at, if one is on the map.")
    transport = link("transport", help_text="What they are in, or what took them to hospital.")
    hospital = link("hospital", help_text="Where they are, or are bound for.")
    casualty = link("casualty", help_text="Its id finds who they are, at `casualty-names/`.")
    recorded_as = link("recorded_as", help_text="The casualty whom they turned out to be.")


@record_type("transport", Transport, together=("leg", "hospital"))
class TransportSerializer(RecordSerializer):
    unit = serializers.UUIDField(source="unit_id")
    call_sign = serializers.CharField()
    mode = serializers.ChoiceField(Mode.values)
    helispot = link("helispot")
    hospital = link("hospital")
    directed_at = Moment(allow_null=True, help_text="When that hospital was chosen.")
    leg = serializers.ChoiceField(Leg.values)
    loaded_at = Moment()
    departed_at = Moment(allow_null=True)
    arrived_at = Moment(allow_null=True)


@record_type("patient_tally", Tally, derived=True)
class PatientTallySerializer(RecordSerializer):
    group = serializers.ChoiceField(Group.values)
    total = PatientCountsSerializer(help_text="The sum of `untagged` and every place.")
    untagged = PatientCountsSerializer(help_text="In the quick count, and not yet tagged.")
    places = PatientPlacesSerializer()


@record_type("hospital", Receiving, together=("capacity", "reported_at"))
class ReceivingHospitalSerializer(RecordSerializer):
    id = serializers.UUIDField(source="hospital_id", help_text="As in the region's list.")
    name = serializers.CharField()
    phone = serializers.CharField(allow_blank=True)
    location = PointField()
    trauma_level = serializers.IntegerField(allow_null=True)
    burn = serializers.BooleanField()
    pediatric = serializers.BooleanField()
    helipad = serializers.BooleanField()
    capacity = LivingCountsSerializer(allow_null=True, help_text="As of `reported_at`.")
    reported_at = Moment(allow_null=True)
    reported_by = serializers.CharField(allow_blank=True)
    on_the_way = LivingCountsSerializer(read_only=True, help_text="From this incident.")
    arrived = LivingCountsSerializer(read_only=True, help_text="From this incident, at any time.")
    taken = LivingCountsSerializer(
        read_only=True,
        help_text="From every incident: on their way, or arrived since `reported_at`.",
    )
    taken_on_the_way = LivingCountsSerializer(read_only=True, help_text="Part of `taken`.")
    taken_by_others = LivingCountsSerializer(read_only=True, help_text="Part of `taken`.")
