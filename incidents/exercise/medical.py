"""The derailment's patients, from the first count to the hospitals' doors."""

from typing import Any

from incidents.exercise.cast import AIDE, HEALTH, Part, named
from incidents.exercise.ground import Spot, point
from incidents.exercise.hospitals import CHILDRENS, GENERAL, HIGH_DESERT, ST_BRIGID
from incidents.exercise.steps import DERAILMENT, Lane, Step, arrive, place, step

AIR_AMBULANCE = "Helicopter 2"
_LANDING_ZONE = "railway landing zone"
_AMBULANCE_STAGING = "Ambulance Staging"


def _do(action: str, who: Part = AIDE, /, **body: Any) -> Step:
    return step(who, action, DERAILMENT, **body)


def _patients(*tags: int) -> list[str]:
    return [named(f"tag {tag}") for tag in tags]


def _tag(category: str, *tags: int, **facts: Any) -> list[Step]:
    return [
        _do("patient.triage", id=id_, tag=str(tag), category=category, **facts)
        for tag, id_ in zip(tags, _patients(*tags), strict=True)
    ]


def _identify(tag: int, **facts: str) -> Step:
    return _do("patient.identify", id=_patients(tag)[0], **facts)


def _move(to: str, *tags: int) -> Step:
    return _do("patient.move", patients=_patients(*tags), place=to)


def _can_take(hospital: str, immediate: int, delayed: int, minor: int) -> Step:
    places = {"immediate": immediate, "delayed": delayed, "minor": minor}
    return _do("hospital.report", HEALTH, id=named(hospital), **places)


def _load(call_sign: str, hospital: str, *tags: int, **body: Any) -> Step:
    trip = {"id": named(f"trip of {call_sign}"), "unit": named(call_sign), "depart": True} | body
    return _do("transport.load", patients=_patients(*tags), hospital=named(hospital), **trip)


def _trip(call_sign: str, action: str) -> Step:
    return _do(f"transport.{action}", id=named(f"trip of {call_sign}"))


def _mark(category: str, spot: Spot, **body: Any) -> Step:
    return place(AIDE, f"railway {category}", category, point(*spot), at=DERAILMENT, **body)


def _led(role: str, officer: str, objective: str, **body: Any) -> list[Step]:
    return [
        _do("element.add", id=named(role), role=role, objective=objective, **body),
        _do("position.fill", element=named(role), officer=officer),
    ]


# The air ambulance has left before the area command opens, which so has only one helicopter.
FIRST_FLIGHT = [
    _do("patient.count", immediate=4, delayed=6, minor=11),
    *_tag("immediate", 101, needs=["burn"]),
    _can_take(HIGH_DESERT, 3, 6, 10),
    place(AIDE, _LANDING_ZONE, "landing_zone", point(-2240, -600), at=DERAILMENT),
    *(
        _do("helispot.check", id=named(_LANDING_ZONE), item=item)
        for item in ("slope", "dust", "debris", "crash_rescue")
    ),
    arrive(AIR_AMBULANCE, who=HEALTH, at=DERAILMENT),
    _load(AIR_AMBULANCE, HIGH_DESERT, 101, helispot=named(_LANDING_ZONE)),
    _do("unit.release", HEALTH, id=named(AIR_AMBULANCE)),
]

SO_FAR = [
    *_led("ems_branch", "Capt. Ibarra", "Triage, treat and transport", channel="Med 1"),
    *_led("triage_unit", "Medic Sato", "Tag everyone from the bus"),
    *_led("treatment_unit", "Medic Quill", "Treat after decon"),
    *_led("transport_group", "Lt. Amari", "Spread patients among the hospitals"),
    _do("unit.assign", id=named("M13"), element=named("treatment_unit"), task="Treat after decon"),
    _mark("triage_area", (-1700, -470)),
    _mark("treatment_immediate", (-1830, -450)),
    _mark("treatment_delayed", (-1830, -560)),
    _mark("treatment_minor", (-1830, -690)),
    _mark("ambulance_loading", (-1990, -470)),
    _mark("staging", (-2130, -390), label=_AMBULANCE_STAGING),
    *_tag("immediate", 102, 103),
    *_tag("immediate", 104, needs=["pediatric"]),
    *_tag("delayed", *range(105, 110)),
    *_tag("minor", *range(110, 117)),
    *_tag("delayed", 117, group="responder"),
    _identify(101, name="Edwin Marsh", kin="His wife, Lena Marsh, 541-555-0163"),
    _identify(104, name="Pia Okonkwo", description="About 7, in a yellow raincoat"),
    _identify(105, name="Grace Okonkwo", kin="Mother of tag 104"),
    _identify(103, description="A man of about 60, with a grey beard"),
    _move("treatment", *range(102, 114)),
    _can_take(CHILDRENS, 2, 4, 6),
    *(arrive(each, _AMBULANCE_STAGING, HEALTH, at=DERAILMENT) for each in ("M14", "M15", "M16")),
    _load(
        "M14", GENERAL, 102
    ),  # Before it has given a figure, which the liaison is then asked for.
    _trip("M14", "arrive"),
    _load("M15", CHILDRENS, 104, 105),
]

# Played while the visitor watches. The minor patients are left for them to send.
NEXT = [
    *_tag("delayed", 118),
    _can_take(ST_BRIGID, 2, 4, 12),
    _can_take(GENERAL, 1, 3, 8),
    *_tag("minor", 119),
    _load("M16", ST_BRIGID, 103, 106, depart=False),
    _trip("M16", "depart"),
    _trip(AIR_AMBULANCE, "arrive"),
    *_tag("minor", 120),
    _move("treatment", *range(114, 121)),
    arrive("M17", _AMBULANCE_STAGING, HEALTH, at=DERAILMENT),
    *_tag("immediate", 107),
    _can_take(GENERAL, 0, 2, 8),
    _do("unit.assign", id=named("M14"), element=Lane(_AMBULANCE_STAGING)),
    _trip("M15", "arrive"),
    _move("released", 110, 111),
    _trip("M16", "arrive"),
]
