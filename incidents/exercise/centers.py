"""The county's EOC and JIC. One release waits for its last commander, and one is the visitor's."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.utils import timezone
from shapely.geometry import shape

from incidents.cap import writing
from incidents.exercise.cast import (
    AIDE,
    AREA_CHIEF,
    COMMANDER,
    DIRECTOR,
    HEALTH,
    PARTS,
    PIO,
    POLICE,
    Part,
    named,
)
from incidents.exercise.ground import area, line, point
from incidents.exercise.steps import (
    APARTMENT_FIRE,
    AREA,
    DERAILMENT,
    EOC,
    JIC,
    MILL_FIRE,
    RIDGE_FIRE,
    Step,
    place,
    step,
)
from incidents.information.models import Release, ReleaseStatus
from incidents.liaison.models import Message
from macs.agencies.models import Person

_ZONE = area((-1560, -300), (-900, -480), (-980, -860), (-1640, -680))
_SUMMIT = area((-1480, 420), (-1020, 420), (-1020, 1120), (-1480, 1120))
_HILLS = area((-3400, -60), (-1000, 120), (-860, 1500), (-3200, 1650))
_SPEAKS_FOR = {"FD": AIDE, "TCFD": AIDE, "PD": POLICE, "HEALTH": HEALTH, "EM": DIRECTOR}
_ORDER = named("evacuation release")


def _direct(action: str, who: Part = DIRECTOR, **body: Any) -> Step:
    return step(who, action, EOC, **body)


def _inform(action: str, **body: Any) -> Step:
    return Step(PIO, action, body, JIC)


def _lifeline(name: str, impact: str, summary: str = "", who: Part = DIRECTOR) -> Step:
    return _direct("lifeline.report", who, name=name, impact=impact, summary=summary)


def _red_flag() -> str:
    now = timezone.now()
    words = writing.Words(
        "en-US",
        "Red Flag Warning for the hills west of Alder Bend",
        "West wind of 25 to 35 mph, and humidity of 9 per cent.",
        "Any fire will spread quickly.",
    )
    warning = writing.Message(
        writing.Sent("weather.example", "red-flag-1", now),
        now + timedelta(hours=8),
        event="Red Flag Warning",
        category="Met",
        response="Prepare",
        urgency="Expected",
        severity="Severe",
        certainty="Likely",
        sender_name="Tamarack Weather Office",
        words=[words],
        area="The western hills",
        zones=[shape(_HILLS)],
        exercise=True,
    )
    return writing.write(warning).decode()


def _minutes(number: int) -> timedelta:
    return timedelta(minutes=number)


_EOC = [
    _direct("eoc.open", name="Tamarack County EOC", location=point(70, 135), level=2),
    *(_direct("agency.invite", agency=code) for code in ("FD", "PD", "HEALTH", "PW")),
    step(AREA_CHIEF, "eoc.link", AREA, eoc=str(EOC)),
    step(COMMANDER, "eoc.link", eoc=str(EOC)),
    _direct("desk.staff", function="logistics", holder="Wen Castillo", id=named("logistics")),
    _direct("desk.staff", HEALTH, function="esf_8", id=named("esf 8")),
    _direct("desk.staff", POLICE, function="esf_13"),
    _direct(
        "eoc.set_priorities",
        order=[str(each) for each in (APARTMENT_FIRE, DERAILMENT, RIDGE_FIRE, MILL_FIRE)],
        reason="People on a roof, then the ammonia",
    ),
    _lifeline("hazardous_materials", "significant", "Ammonia is leaking at Quarry Spur."),
    _lifeline("safety", "moderate", "Four working incidents. Two engines cover the town."),
    _lifeline("transportation", "moderate", "The railway and Quarry Road are closed."),
    _lifeline("health", "moderate", "Hospitals have room for all from the derailment.", HEALTH),
    _lifeline("food", "minimal", "One shelter is open."),
    _lifeline("communications", "minimal"),
    _lifeline("water", "minimal"),
    _direct(
        "shelter.add",
        id=named("shelter"),
        name="Grange Hall",
        location=point(520, 330),
        address="210 Church Street",
        capacity=150,
        occupancy=84,
        pets=True,
        accessible=True,
    ),
    _direct("alert.add", xml=_red_flag, name="Weather office"),
    _direct("policy.record", text="A local emergency is declared", made_by="County Chair Voss"),
    _direct("task.add", text="Find a second shelter", desk=named("logistics"), due_at=_minutes(45)),
    _direct("task.add", text="Check on the care home", desk=named("esf 8"), due_at=_minutes(20)),
    place(AIDE, "zone", "evacuation_order", _ZONE, at=DERAILMENT, label="South of Quarry Spur"),
    place(AIDE, "summit", "evacuation_warning", _SUMMIT, at=RIDGE_FIRE, label="Summit Avenue"),
    place(
        POLICE,
        "quarry road",
        "road_closure",
        line((-1780, -230), (-1200, -230)),
        at=DERAILMENT,
        label="Quarry Road",
    ),
    step(AIDE, "event.pass_up", DERAILMENT, text="Evacuating 40 homes downwind of the leak"),
    step(AIDE, "event.pass_up", APARTMENT_FIRE, text="Six people are on the roof, and need a lift"),
    step(
        AIDE,
        "request.make",
        id=named("lights"),
        kind="other",
        description="Light towers",
        quantity=2,
        approved=False,
    ),
    step(AIDE, "request.pass", id=named("lights"), to="eoc"),
    _direct(
        "message.send",
        to_agency="PD",
        subject="An officer for Grange Hall",
        text="The shelter has 84 people, and more are coming. Can you post an officer at its door?",
        reply_wanted=True,
    ),
]

_JIC = [
    _inform("jic.open", name="Tamarack County Joint Information Center"),
    *(_inform("agency.invite", agency=code) for code in ("FD", "PD", "HEALTH")),
    *(step(AIDE, "jic.link", each, jic=str(JIC)) for each in (DERAILMENT, RIDGE_FIRE, MILL_FIRE)),
    step(DIRECTOR, "jic.link", EOC, jic=str(JIC)),
    _inform("desk.staff", function="pio", holder="Capt. Ingram", agency="FD"),
    _inform("desk.staff", function="pio", holder="Officer Bakshi", agency="PD"),
    step(AIDE, "position.fill", DERAILMENT, role="information_officer", officer="Capt. Ingram"),
    step(AIDE, "facts.record", DERAILMENT, homes_evacuated=40, under_investigation=True),
    step(AIDE, "facts.clear", DERAILMENT, facts=["what", "place", "evacuated", "casualties"]),
    step(AIDE, "facts.clear", RIDGE_FIRE, facts=["what", "place", "size", "response"]),
    _inform(
        "release.draft",
        id=_ORDER,
        about=[str(DERAILMENT)],
        life_safety=True,
        headline="Leave now if you are south of Quarry Spur",
        body="A rail car is leaking ammonia, and the wind is carrying it to the south-east.",
        instruction="Go north, to Grange Hall at 210 Church Street. Do not use Quarry Road.",
        short_text="Ammonia leak. Leave the area south of Quarry Spur now. Go north.",
        places=[named("zone"), named("quarry road"), named("shelter")],
        alert={
            "event": "Evacuation order",
            "category": "CBRNE",
            "response": "Evacuate",
            "urgency": "Immediate",
            "severity": "Extreme",
            "certainty": "Observed",
            "area": "South of Quarry Spur",
            "hours": 6,
            "event_code": "EVI",
        },
    ),
    _inform(
        "release.translate",
        id=_ORDER,
        language="es",
        headline="Salga ahora si está al sur de Quarry Spur",
        body="Un vagón tiene una fuga de amoníaco, y el viento la lleva hacia el sureste.",
        instruction="Vaya al norte, a Grange Hall, 210 Church Street. No use Quarry Road.",
        short_text="Fuga de amoníaco. Salga ya de la zona al sur de Quarry Spur. Vaya al norte.",
        submit=True,
    ),
    step(AIDE, "release.approve", DERAILMENT, id=_ORDER, revision=2, heard=True),
    _inform("release.publish", id=_ORDER),
    _inform("release.draft", id=named("statement"), about=[str(DERAILMENT)], submit=True),
    step(AIDE, "release.approve", DERAILMENT, id=named("statement"), revision=1, heard=True),
    step(HEALTH, "release.approve", DERAILMENT, id=named("statement"), revision=1, heard=True),
    _inform("talking_point.add", text="Tap water is safe. Nothing has reached the river."),
    _inform(
        "inquiry.log",
        kind="media",
        source="Tamarack Courier",
        text="Is the ridge fire a danger to Summit Avenue?",
        due_at=_minutes(25),
    ),
    _inform("inquiry.log", kind="rumour", source="Social media", text="A second car has exploded"),
    _inform("briefing.schedule", at=_minutes(60), place="Town hall steps", speakers="Chair Voss"),
]

SO_FAR = [*_EOC, *_JIC, _direct("sitrep.draft")]

NEXT = [
    _direct("shelter.edit", HEALTH, id=named("shelter"), occupancy=112),
    _lifeline("energy", "moderate", "Power is off to 300 homes below the ridge."),
    step(AIDE, "event.pass_up", RIDGE_FIRE, text="A spot fire is within 400 m of Summit Avenue"),
    _direct("shelter.edit", HEALTH, id=named("shelter"), occupancy=139),
]


def answers() -> Iterator[Step]:
    """Commanders approve what they are sent, and messages are acknowledged."""
    accounts = dict(Person.objects.values_list("username", "id"))
    by_account = {str(accounts[part.username]): part for part in PARTS}
    for release in Release.objects.filter(status=ReleaseStatus.REVIEW).order_by("edited_at"):
        for asked in release.approvals:
            own = by_account.get(asked["person"])
            who = own or _SPEAKS_FOR.get(asked["agency"])
            if who and UUID(asked["operation"]) == release.operation_id and not asked["given_at"]:
                body = {"revision": release.revision, "agency": asked["agency"], "heard": not own}
                id_ = str(release.release_id)
                yield step(who, "release.approve", release.operation_id, id=id_, **body)
    for message in Message.objects.filter(acknowledged_at=None, reply_wanted=False):
        if who := _SPEAKS_FOR.get(message.to_agency_id or ""):
            yield step(
                who, "message.acknowledge", message.destination_id, id=str(message.message_id)
            )
