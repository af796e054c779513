from typing import Any

from rest_framework import serializers

from incidents.medical.models import Need, Patient
from incidents.medical.tags import key_of
from macs.api.inputs import Choice, Many, Text, Whole
from macs.journal.inputs import ActionInput, Reference


class Tag(Text):
    def __init__(self, **options: Any) -> None:
        super().__init__(24, **options)

    def to_internal_value(self, data: Any) -> str:
        tag = " ".join(super().to_internal_value(data).split())
        if not key_of(tag):
            raise serializers.ValidationError("A tag has at least one digit or letter.")
        return tag


def how_many(**options: Any) -> Whole:
    return Whole(min_value=0, max_value=99_999, **options)


def needs_field() -> Many:
    return Many(child=Choice(Need.values), required=False, max_length=len(Need))


def patients_field() -> Many:
    return Many(child=Reference(Patient), min_length=1, max_length=200)


class PatientInput(ActionInput):
    id = Reference(Patient, source="patient")
