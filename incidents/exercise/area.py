"""What happens at the area command. Every decision that is left open is the visitor's."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from incidents.accountability.models import ParCall, ParStatus
from incidents.alarms.models import Mayday
from incidents.area.models import Membership
from incidents.exercise import aviation, competing, ground, medical
from incidents.exercise.cast import AIDE, AREA_CHIEF, named
from incidents.exercise.ground import point
from incidents.exercise.steps import APARTMENT_FIRE, AREA, DERAILMENT, RIDGE_FIRE, Step, step
from incidents.resources.models import Commitment, UnitStatus

JOURNEY = timedelta(seconds=20)
SHED_FIRE = UUID(named("shed fire"))

_INCIDENTS = [RIDGE_FIRE, DERAILMENT, APARTMENT_FIRE, SHED_FIRE]
_BOUNDARY = [(-3300, -950), (-850, -950), (-850, 230), (1100, 230), (1100, 1600), (-3300, 1600)]


def _decide(action: str, **body: Any) -> Step:
    return step(AREA_CHIEF, action, AREA, **body)


def _join(incident: UUID, terms: str, *scores: int) -> list[Step]:
    sheet = dict(zip(("life", "property", "environment", "complexity"), scores, strict=True))
    return [
        _decide("area.invite", incident=str(incident), terms=terms),
        step(AIDE, "area.accept", incident),
        _decide("area.score", id=str(incident), scores=sheet),
    ]


def _ask(incident: UUID, kind: str, description: str, **body: Any) -> Step:
    return step(AIDE, "request.make", incident, kind=kind, description=description, **body)


SO_FAR = [
    *competing.RIDGE,
    *aviation.ARRIVED,
    *competing.RAILWAY,
    *medical.FIRST_FLIGHT,
    _decide(
        "area_command.open",
        name="West Alder Area Command",
        base="School yard",
        location=point(-620, 520),
        boundary=ground.area(*_BOUNDARY),
        executives="Mayor Ellery and County Chair Voss",
        terms="Life first, then homes, then the river. Spend up to $250,000 a day without asking.",
    ),
    *(
        _decide("agency.invite", agency=code, participation="jurisdictional")
        for code in ("PD", "HEALTH", "TCFD")
    ),
    _decide("area.staff", role="area_planning", officer="Capt. Sorensen"),
    _decide("area.staff", role="area_logistics", officer="Capt. Adeyemi"),
    _decide("area.mark_critical", kind="helicopter"),
    _decide("area.mark_critical", kind="hazmat"),
    *_join(RIDGE_FIRE, "Keep the fire west of Summit Avenue. No dozers in the creek.", 2, 4, 3, 3),
    *_join(DERAILMENT, "Evacuate as far as you see fit. Nothing goes into the river.", 3, 2, 4, 4),
    _decide("area.set_order", order=[str(DERAILMENT), str(RIDGE_FIRE)]),
    *(_decide("unit.check_in", call_sign=each, agency="TCFD") for each in ("Helicopter 6", "E35")),
    *(_decide("unit.check_in", call_sign=each) for each in ("E19", "L7")),
    *competing.APARTMENTS,
    *_join(APARTMENT_FIRE, "Get everyone out. Do not risk crews for the building.", 5, 3, 0, 2),
    _ask(RIDGE_FIRE, "helicopter", "Bucket drops on the head of the fire"),
    _ask(RIDGE_FIRE, "engine", "For the houses on Summit Avenue", type="3", quantity=2),
    _ask(APARTMENT_FIRE, "helicopter", "Six people are on the roof", priority="urgent"),
    _ask(APARTMENT_FIRE, "ladder", "For the rear balconies", priority="urgent"),
    *aviation.SO_FAR,
]

NEXT = [
    _ask(DERAILMENT, "tender", "To keep the fog streams going"),
    step(
        AIDE,
        "incident.open",
        SHED_FIRE,
        name="Laurel Street shed fire",
        type="structure_fire",
        address="1320 Laurel Street",
        location=point(800, 420),
    ),
    step(AIDE, "situation.report", DERAILMENT, trend="improving", size="9 cars, leak capped"),
    step(
        AIDE,
        "demobilization.write",
        DERAILMENT,
        units=[named("HM9")],
        remarks="The leak is capped.",
    ),
    step(AIDE, "situation.report", RIDGE_FIRE, size="210 acres", contained=15),
    *aviation.NEXT,
]


def answers() -> Iterator[Step]:
    """The new call agrees to come under the area, and each incident's crews answer their PAR."""
    if Membership.objects.filter(operation=SHED_FIRE, area=AREA, joined=False).exists():
        yield step(AIDE, "area.accept", SHED_FIRE)
    silent = ParCall.objects.filter(
        operation__in=_INCIDENTS, par__status=ParStatus.OPEN, answered_at=None
    ).exclude(unit__in=Mayday.objects.filter(outcome="", unit__isnull=False).values("unit"))
    if call := silent.order_by("unit__call_sign").first():
        body = {"id": str(call.par_id), "units": [str(call.unit_id)]}
        yield Step(AIDE, "par.answer", body, call.operation_id)


def arrivals(now: datetime) -> Iterator[Step]:
    """Whatever the visitor sends gets there."""
    coming = Commitment.objects.filter(
        operation__in=[AREA, *_INCIDENTS],
        status=UnitStatus.EN_ROUTE,
        since__lte=now - JOURNEY,
    )
    for unit in coming:
        known = {"call_sign": unit.call_sign, "agency": unit.agency_id, "home": unit.home}
        yield step(AIDE, "unit.check_in", unit.operation_id, **known)
