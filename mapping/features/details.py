"""What some kinds of feature know besides their shape, and the floor that a feature is on."""

import re
from dataclasses import dataclass
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mapping.geodesy import FOOT
from mapping.geometry import GeoJSONField, PointField

ROOF, MOST_FLOORS, MOST_BASEMENTS = "roof", 200, 20
LANDING_SITES = ("helispot", "landing_zone")
AIR_SITES = ("helibase", *LANDING_SITES)  # A helibase has several pads, and no one safety circle.


@dataclass(frozen=True)
class Helicopter:
    name: str
    pad: float  # Metres along a side.
    circle: float  # Metres across.


# From the NWCG's Incident Response Pocket Guide. An air ambulance asks for a clear square, so its
# circle is the one through that square's corners.
HELICOPTERS = {
    "type_1": Helicopter("Type 1", 30 * FOOT, 110 * FOOT),
    "type_2": Helicopter("Type 2", 20 * FOOT, 90 * FOOT),
    "type_3": Helicopter("Type 3", 15 * FOOT, 75 * FOOT),
    "air_ambulance": Helicopter("air ambulance", 100 * FOOT, 2**0.5 * 100 * FOOT),
}
CHECKS = {"slope": "slope", "dust": "dust", "debris": "debris", "crash_rescue": "crash rescue"}


class DetailsSerializer(serializers.Serializer):
    facing = serializers.FloatField(
        required=False, help_text="A building: the bearing in which side A faces."
    )
    side_names = serializers.ListField(child=serializers.CharField(), required=False)
    floors = serializers.IntegerField(required=False)
    basements = serializers.IntegerField(required=False)
    exposures = serializers.ListField(child=PointField(), required=False)
    helicopter = serializers.ChoiceField(list(HELICOPTERS), required=False)
    checks = serializers.ListField(
        child=serializers.ChoiceField(list(CHECKS)), required=False, help_text="Those done."
    )
    primary_at = serializers.DateTimeField(required=False, help_text="When that search finished.")
    secondary_at = serializers.DateTimeField(required=False)
    release = GeoJSONField(required=False, help_text="A downwind zone: what it is drawn from.")
    metres = serializers.FloatField(required=False)
    wind_from = serializers.FloatField(required=False, help_text="Degrees from true north.")
    made_from = serializers.UUIDField(
        required=False, help_text="A division: the building or perimeter that it is part of."
    )
    made_as = serializers.CharField(
        required=False, help_text="The name of the building's part, for as long as it follows that."
    )


@extend_schema_field(DetailsSerializer)
class DetailsField(serializers.Field):
    """Actions check what they put in it, and keep it as JSON."""

    def to_representation(self, value: dict[str, Any]) -> dict[str, Any]:
        return dict(value)

    def to_internal_value(self, data: dict[str, Any]) -> dict[str, Any]:
        return dict(data)


class FloorField(serializers.CharField):
    def __init__(self, **options: Any) -> None:
        help_text = "`1` is the ground floor, `B1` the first basement, or `roof`. Blank for none."
        super().__init__(**{"help_text": help_text, "allow_blank": True, **options})

    def to_internal_value(self, data: Any) -> str:
        floor = data.strip().upper() if isinstance(data, str) else "?"
        if floor.lower() in (ROOF, ""):
            return floor.lower()
        found = re.fullmatch(r"(B?)([1-9][0-9]{0,2})", floor)
        if not found or int(found[2]) > (MOST_BASEMENTS if found[1] else MOST_FLOORS):
            raise serializers.ValidationError(
                f'Expected "1" to "{MOST_FLOORS}", "B1" to "B{MOST_BASEMENTS}", or "roof".'
            )
        return floor


def floor_in_words(floor: str) -> str:
    if floor.startswith("B"):
        return "the basement" if floor == "B1" else f"basement {floor[1:]}"
    return "the roof" if floor == ROOF else f"floor {floor}"
