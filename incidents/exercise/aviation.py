"""Air operations at the wildland fire. The cast's pilots check in, and the rest is left open."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from incidents.air.models import Mission, MissionStatus
from incidents.exercise.cast import AIDE, named
from incidents.exercise.ground import line, point
from incidents.exercise.steps import DERAILMENT, RIDGE_FIRE, Step, arrive, place, step

_QUIET_FOR = timedelta(minutes=5)
_BRANCH = "Air Operations Branch"
_H1, _H2, _HELIBASE = (
    named(f"ridge {each}") for each in ("helispot", "second helispot", "helibase")
)


def _do(action: str, **body: Any) -> Step:
    return step(AIDE, action, RIDGE_FIRE, **body)


def _aircraft(call_sign: str, kind: str, type: str, **details: str) -> list[Step]:
    known: dict[str, Any] = {"id": named(call_sign), "agency": "TCFD", "kind": kind, "type": type}
    return [
        arrive(call_sign, _BRANCH, at=RIDGE_FIRE, **known),
        _do("aircraft.describe", id=named(call_sign), **details),
    ]


def _flying(call_sign: str, kind: str, task: str, **body: Any) -> list[Step]:
    mission = named(f"mission of {call_sign}")
    given = {"unit": named(call_sign), "check_in_minutes": 30}
    return [
        _do("mission.request", id=mission, kind=kind, task=task, **given, **body),
        _do("mission.take_off", id=mission),
    ]


# Before the area command forms, which would take new aircraft at its base.
ARRIVED = [
    _do("element.add", role="air_branch", objective="Slow the head of the fire", channel="Air 1"),
    *_aircraft("Helicopter 4", "helicopter", "2", tail_number="N404TC", model="Bell 205"),
    *_aircraft("Air Attack 1", "other", "", airframe="fixed_wing", model="King Air 90"),
]

SO_FAR = [
    place(AIDE, "ridge helibase", "helibase", point(-2650, -420), at=RIDGE_FIRE),
    place(
        AIDE,
        "ridge wires",
        "aerial_hazard",
        line((-3200, -60), (-2700, -130)),
        at=RIDGE_FIRE,
        label="Power line",
    ),
    _do(
        "landing_site.describe",
        id=_H1,
        manager="Lt. Quill",
        frequency="123.025",
        surface="Gravel, wetted down",
        elevation=1240,
        approach=270,
        wind="West, 12 knots",
        hazards="Quarry face on the north side",
    ),
    _do("landing_site.describe", id=_HELIBASE, manager="Capt. Rowan", frequency="122.925"),
    _do("landing_site.close", id=_H2, reason="Smoke"),
    _do(
        "restriction.record",
        status="in_effect",
        notam="6/4821",
        centre=point(-2250, 780),
        radius=1,
        ceiling=5500,
        ceiling_datum="msl",
        ends_at=timedelta(hours=12),
        contact="Air Attack 1 on 122.925",
    ),
    *_flying("Air Attack 1", "reconnaissance", "Watch the head of the fire for spots"),
    *_flying("Helicopter 4", "water", "Cool the flank ahead of Crew 5", requested_by="Division C"),
    _do(
        "mission.request", kind="cargo", task="Hose and pumps", site=_H1, requested_by="Division A"
    ),
]

# It overlaps the fire's, which both incidents and the area command then hear of.
NEXT = [
    step(
        AIDE,
        "restriction.record",
        DERAILMENT,
        centre=point(-1500, -460),
        radius=0.5,
        ceiling=2000,
        ceiling_datum="agl",
    )
]


def check_ins(now: datetime) -> Iterator[Step]:
    """A mission that the visitor gives an interval of under five minutes is left to go overdue."""
    aloft = Mission.objects.filter(operation__exercise=True, status=MissionStatus.AIRBORNE)
    for mission in aloft.filter(heard_at__lte=now - _QUIET_FOR):
        body = {"id": str(mission.id), "report": "Operations normal"}
        yield Step(AIDE, "mission.check_in", body, mission.operation_id)
