"""The three incidents that compete for resources, as they stood before the area command."""

from typing import Any
from uuid import UUID

from incidents.exercise.cast import AIDE, HEALTH, POLICE, named
from incidents.exercise.ground import area, line, point
from incidents.exercise.steps import (
    APARTMENT_FIRE,
    DERAILMENT,
    RIDGE_FIRE,
    Lane,
    Step,
    arrive,
    place,
    step,
)

_RIDGE = [(-2650, 420), (-2800, 700), (-2620, 1010), (-2250, 1180), (-1800, 1120), (-1560, 850)]
_RIDGE += [(-1720, 590), (-2050, 520), (-2350, 380)]


def _on_the_ridge(name: str, category: str, geometry: dict[str, Any], **body: Any) -> Step:
    return place(AIDE, f"ridge {name}", category, geometry, at=RIDGE_FIRE, **body)


def _division(letter: str, call_sign: str, task: str, channel: str) -> list[Step]:
    name = f"Division {letter}"
    return [
        arrive(call_sign, name, at=RIDGE_FIRE, agency="TCFD", task=task),
        step(AIDE, "element.edit", RIDGE_FIRE, id=Lane(name), objective=task, channel=channel),
        step(AIDE, "position.fill", RIDGE_FIRE, element=Lane(name), unit=named(call_sign)),
    ]


def _safety_officer(incident: UUID, officer: str) -> Step:
    return step(AIDE, "position.fill", incident, role="safety_officer", officer=officer)


RIDGE = [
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
    _on_the_ridge("helispot", "helispot", point(-2950, 60)),
    _on_the_ridge("second helispot", "helispot", point(-1250, 1300)),
    step(AIDE, "agency.invite", RIDGE_FIRE, agency="TCFD"),
    step(
        AIDE,
        "command.establish",
        RIDGE_FIRE,
        call_sign="BC24",
        agency="TCFD",
        officer="Chief Tallis",
        name="Ridge",
        channel="Tac 5",
        strategy="offensive",
    ),
    _safety_officer(RIDGE_FIRE, "Capt. Birch"),
    step(AIDE, "representative.add", RIDGE_FIRE, agency="TCFD", name="Chief Tallis"),
    *_division("A", "E34", "Anchor and flank", "Tac 6"),
    *_division("B", "E44", "Hold the dozer line", "Tac 7"),
    *_division("C", "Crew 5", "Cut hand line", "Tac 8"),
    *(
        step(AIDE, "helispot.check", RIDGE_FIRE, id=named("ridge helispot"), item=item)
        for item in ("slope", "dust", "debris", "crash_rescue")
    ),
    step(AIDE, "situation.report", RIDGE_FIRE, trend="worsening", size="160 acres", contained=10),
    step(
        AIDE, "forecast.set", RIDGE_FIRE, kind="crew", in_12_hours=2, in_24_hours=4, in_48_hours=4
    ),
    step(AIDE, "forecast.set", RIDGE_FIRE, kind="engine", type="3", in_12_hours=5, in_24_hours=5),
]


RAILWAY = [
    step(
        AIDE,
        "incident.open",
        DERAILMENT,
        name="Quarry Spur derailment",
        type="hazmat",
        address="Quarry Spur crossing",
        description="A train has struck a bus. Nine cars are off, and one is leaking ammonia.",
        location=point(-1500, -460),
    ),
    step(
        AIDE,
        "command.establish",
        DERAILMENT,
        call_sign="BC9",
        officer="Chief Whitaker",
        name="Railway",
        channel="Tac 4",
        strategy="defensive",
    ),
    place(AIDE, "tank car", "hazmat", point(-1500, -460), at=DERAILMENT, label="Ammonia car"),
    step(
        AIDE,
        "zone.add",
        DERAILMENT,
        around=named("tank car"),
        isolation=120,
        downwind=520,
        wind_from=290,
    ),
    place(
        AIDE,
        "railway post",
        "command_post",
        point(-1900, -330),
        at=DERAILMENT,
        label="Railway Command",
    ),
    step(AIDE, "unified.invite", DERAILMENT, agency="PD"),
    step(AIDE, "unified.invite", DERAILMENT, agency="HEALTH"),
    step(POLICE, "unified.join", DERAILMENT, call_sign="P32", officer="Capt. Moreau"),
    step(HEALTH, "unified.join", DERAILMENT, officer="Dr. Anand"),
    step(
        POLICE, "constraint.add", DERAILMENT, text="Disturb no wreckage until it is photographed."
    ),
    step(HEALTH, "constraint.add", DERAILMENT, text="Nobody goes to hospital before decon."),
    step(
        AIDE,
        "proposal.make",
        DERAILMENT,
        id=named("objectives"),
        subject="objectives",
        text="Clear the downwind zone.\nStop the leak by 18:00.\nKeep runoff out of the river.",
    ),
    step(POLICE, "proposal.concur", DERAILMENT, id=named("objectives")),
    step(HEALTH, "proposal.concur", DERAILMENT, id=named("objectives")),
    step(AIDE, "proposal.name_chief", DERAILMENT, id=named("chief"), officer="Chief Lowe"),
    step(HEALTH, "proposal.concur", DERAILMENT, id=named("chief")),
    _safety_officer(DERAILMENT, "Capt. Nakamura"),
    arrive("HM9", at=DERAILMENT, task="Cap the valve"),
    arrive("E9", at=DERAILMENT, task="Knock down the vapour"),
    arrive("P31", who=POLICE, at=DERAILMENT, task="Clear the downwind zone"),
    arrive("M13", who=HEALTH, at=DERAILMENT, task="Treat after decon"),
    step(AIDE, "situation.report", DERAILMENT, trend="holding", size="9 cars, 1 leaking"),
]

APARTMENTS = [
    step(
        AIDE,
        "incident.open",
        APARTMENT_FIRE,
        name="Maple Court apartment fire",
        type="structure_fire",
        address="540 Maple Street",
        description="Five storeys, with fire on the fourth. People have gone up to the roof.",
        location=point(-210, 470),
    ),
    step(
        AIDE,
        "command.establish",
        APARTMENT_FIRE,
        call_sign="BC8",
        officer="Chief Duarte",
        name="Maple",
        channel="Tac 5",
        strategy="offensive",
    ),
    place(
        AIDE,
        "maple zone",
        "hot_zone",
        area((-262, 412), (-158, 412), (-158, 496), (-262, 496)),
        at=APARTMENT_FIRE,
    ),
    _safety_officer(APARTMENT_FIRE, "Capt. Ferris"),
    arrive("E8", at=APARTMENT_FIRE, task="Attack on the fourth floor"),
    arrive("E18", at=APARTMENT_FIRE, task="Search the fifth floor"),
    arrive("L8", at=APARTMENT_FIRE, task="Rescue from the balconies"),
    step(AIDE, "situation.report", APARTMENT_FIRE, trend="worsening", size="2 of 5 floors"),
]
