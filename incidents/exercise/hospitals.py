"""The region's fictional hospitals: the nearest can do the least."""

from typing import Any

from incidents.exercise.cast import named
from incidents.exercise.ground import Spot, point
from incidents.hospitals.models import Hospital

GENERAL, ST_BRIGID = "Tamarack General", "St. Brigid's"
CHILDRENS, HIGH_DESERT = "Basin Children's", "High Desert Medical"

_HOSPITALS: dict[str, tuple[Spot, str, dict[str, Any]]] = {
    GENERAL: ((770, 140), "1220 Court Street", {"trauma_level": 4, "helipad": True}),
    ST_BRIGID: ((3700, -3100), "75 Orchard Lane, Fallow Creek", {"trauma_level": 3}),
    CHILDRENS: (
        (14_000, 9_000),
        "2 Larkspur Way, Tamarack",
        {"trauma_level": 2, "pediatric": True, "helipad": True},
    ),
    HIGH_DESERT: (
        (-31_000, 24_000),
        "40 Basin Road, Sagemont",
        {"trauma_level": 2, "burn": True, "helipad": True},
    ),
}


def assemble() -> None:
    for number, (name, (spot, address, care)) in enumerate(_HOSPITALS.items()):
        longitude, latitude = point(*spot)["coordinates"]
        Hospital.objects.create(
            id=named(name),
            name=name,
            address=address,
            phone=f"541-555-01{number + 1}0",
            longitude=longitude,
            latitude=latitude,
            **care,
        )
