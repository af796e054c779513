"""What callers send about a hospital."""

from typing import Any

from rest_framework import serializers

from incidents.hospitals.models import TRAUMA_LEVELS
from macs.api.inputs import Flag, Input, Text, Whole
from mapping.geometry import PointField


class HospitalName(Text):
    def to_internal_value(self, data: Any) -> str:
        name = " ".join(super().to_internal_value(data).split())
        if not any(character.isalnum() for character in name):
            raise serializers.ValidationError("A name needs a letter or a digit.")
        return name


class ListedHospitalEditInput(Input):
    name = HospitalName(120, required=False)
    location = PointField(required=False)
    address = Text(200, required=False, allow_blank=True)
    phone = Text(40, required=False, allow_blank=True, help_text="The emergency department's.")
    trauma_level = Whole(
        min_value=TRAUMA_LEVELS[0],
        max_value=TRAUMA_LEVELS[-1],
        required=False,
        allow_null=True,
        help_text="1 is the highest. Null if it is not a trauma center.",
    )
    burn = Flag(required=False)
    pediatric = Flag(required=False)
    helipad = Flag(required=False)


class ListedHospitalInput(ListedHospitalEditInput):
    name = HospitalName(120)
    location = PointField()
