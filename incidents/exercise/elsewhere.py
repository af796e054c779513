"""The exercise's two smaller incidents, which stand still while the mill burns."""

from typing import Any

from incidents.exercise.cast import AIDE, POLICE, named
from incidents.exercise.ground import area, line, point
from incidents.exercise.steps import COLLISION, RIDGE_FIRE, Step, arrive, place, step

_RIDGE = [(-2650, 420), (-2800, 700), (-2620, 1010), (-2250, 1180), (-1800, 1120), (-1560, 850)]
_RIDGE += [(-1720, 590), (-2050, 520), (-2350, 380)]


def _on_the_ridge(name: str, category: str, geometry: dict[str, Any], **body: Any) -> Step:
    return place(AIDE, f"ridge {name}", category, geometry, at=RIDGE_FIRE, **body)


WILDFIRE = [
    step(
        AIDE,
        "incident.open",
        RIDGE_FIRE,
        name="Quarry Ridge fire",
        type="wildland_fire",
        address="Quarry Ridge, west of town",
        location=point(-2250, 780),
    ),
    _on_the_ridge("perimeter", "fire_perimeter", area(*_RIDGE)),
    _on_the_ridge("origin", "fire_origin", point(-2600, 500)),
    *(_on_the_ridge(f"break {n}", "division_break", point(*_RIDGE[n])) for n in (0, 3, 6)),
    step(AIDE, "perimeter.divide", RIDGE_FIRE, id=named("ridge perimeter")),
    _on_the_ridge("dozer", "completed_dozer_line", line((-2750, 260), (-2330, 220), (-1950, 370))),
    _on_the_ridge("hand", "planned_hand_line", line((-1950, 370), (-1500, 480), (-1340, 860))),
    _on_the_ridge("refuge", "safety_zone", point(-2200, 60)),
    _on_the_ridge("escape", "escape_route", line((-2330, 220), (-2290, 130), (-2200, 60))),
    _on_the_ridge("drop", "drop_point", point(-1750, 0)),
]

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
