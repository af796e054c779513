"""A collision that stands still while the mill burns, and lends it a unit."""

from incidents.exercise.cast import AIDE, POLICE, named
from incidents.exercise.ground import line, point
from incidents.exercise.steps import COLLISION, arrive, place, step

TANKER = [
    step(
        POLICE,
        "incident.open",
        COLLISION,
        name="Main Street Bridge collision",
        type="traffic_collision",
        address="Main Street Bridge",
        location=point(526, 0),
    ),
    step(POLICE, "agency.invite", COLLISION, agency="FD"),
    place(POLICE, "bridge", "road_closure", line((430, 0), (620, 0)), at=COLLISION, label="Bridge"),
    place(AIDE, "tanker", "hazmat", point(526, 0), at=COLLISION, label="Leaking tanker"),
    step(
        AIDE,
        "zone.add",
        COLLISION,
        around=named("tanker"),
        isolation=60,
        downwind=300,
        wind_from=270,
    ),
    arrive("P7", who=POLICE, at=COLLISION),
    arrive("R4", at=COLLISION),
]
