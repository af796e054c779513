"""What happens in the exercise. Every step is an ordinary action, by one of the cast."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle
from typing import Any
from uuid import NAMESPACE_URL, UUID, uuid5

from incidents.exercise.cast import AIDE, COMMANDER, HEALTH, POLICE, Part
from incidents.exercise.ground import area, line, point


def named(name: str) -> str:
    """The same id for the same name, so that steps can refer to each other's records."""
    return str(uuid5(NAMESPACE_URL, f"macs:exercise:{name}"))


MILL_FIRE, COLLISION = UUID(named("mill fire")), UUID(named("collision"))


@dataclass(frozen=True)
class Step:
    """An `element` in the body names the feature whose element is meant."""

    who: Part
    action: str
    body: dict[str, Any]
    operation: UUID = MILL_FIRE


def _step(who: Part, action: str, at: UUID = MILL_FIRE, **body: Any) -> Step:
    return Step(who, action, body, at)


def _place(who: Part, name: str, category: str, geometry: dict[str, Any], **body: Any) -> Step:
    return _step(who, "feature.add", id=named(name), category=category, geometry=geometry, **body)


def _arrive(who: Part, call_sign: str, kind: str, crew: int, to: str = "", **body: Any) -> Step:
    unit: dict[str, Any] = {
        "id": named(call_sign),
        "call_sign": call_sign,
        "kind": kind,
        "personnel": crew,
    }
    return _step(who, "unit.check_in", **unit, element=named(to) if to else None, **body)


def _assign(call_sign: str, to: str, who: Part = AIDE) -> Step:
    return _step(who, "unit.assign", id=named(call_sign), element=named(to))


def _only(agency: str) -> dict[str, Any]:
    return {"level": "agencies", "agencies": [agency]}


# Already done, some 40 seconds apart, when the visitor arrives.
SO_FAR = [
    _step(
        POLICE,
        "incident.open",
        COLLISION,
        name="Main Street Bridge collision",
        type="traffic_collision",
        address="Main Street Bridge",
        location=point(526, 0),
    ),
    _step(POLICE, "agency.invite", COLLISION, agency="FD"),
    _place(
        POLICE, "bridge", "road_closure", line((430, 0), (620, 0)), at=COLLISION, label="Bridge"
    ),
    _arrive(POLICE, "P7", "patrol", 1, at=COLLISION),
    _arrive(AIDE, "R4", "rescue", 3, at=COLLISION),
    _step(
        COMMANDER,
        "incident.open",
        name="Hartley Mill fire",
        type="structure_fire",
        address="712 Mill Street",
        description="Three-storey timber feed mill, fire on the second floor. Wind from the west.",
        location=point(70, -153),
    ),
    _arrive(AIDE, "BC1", "chief", 2),
    _place(COMMANDER, "post", "command_post", point(-70, -200), label="Mill Street Command"),
    _place(COMMANDER, "hot", "hot_zone", area((26, -184), (112, -184), (112, -116), (26, -122))),
    _place(COMMANDER, "A", "division", area((4, -188), (136, -188), (150, -246), (-10, -246))),
    _arrive(AIDE, "E11", "engine", 4, "A"),
    _arrive(AIDE, "L1", "ladder", 4, "A"),
    _place(COMMANDER, "B", "division", area((20, -184), (20, -118), (-44, -96), (-44, -180))),
    _arrive(AIDE, "E12", "engine", 3, "B"),
    _place(AIDE, "staging", "staging", point(-210, -128), label="Market Staging"),
    _step(COMMANDER, "agency.invite", agency="PD"),
    _step(COMMANDER, "agency.invite", agency="HEALTH"),
    _step(COMMANDER, "share_link.create", id=named("crews"), label="Crews", hours=720),
    _arrive(POLICE, "P21", "patrol", 2),
    _place(POLICE, "west", "road_closure", point(-140, -200), label="Mill at Cedar"),
    _place(
        POLICE,
        "witness",
        "hazard",
        point(196, -62),
        label="Person of interest",
        audience=_only("PD"),
    ),
    _arrive(AIDE, "E14", "engine", 4, "staging"),
    _place(
        AIDE, "H-1", "helispot", point(-196, 26), remarks="Ball field. Light poles to the north."
    ),
]

# Played while the visitor watches.
NEXT = [
    _arrive(HEALTH, "M3", "ambulance", 2, "staging"),
    _place(AIDE, "wires", "hazard", point(140, -176), label="Wires down"),
    _place(COMMANDER, "C", "division", area((24, -112), (118, -106), (150, -52), (-10, -52))),
    _assign("E14", "C"),
    _place(POLICE, "east", "road_closure", line((150, -200), (276, -200)), label="Mill Street"),
    _step(AIDE, "reminder.set", id=named("power"), text="Confirm that power is off", seconds=45),
    _step(COMMANDER, "agency.invite", agency="PW", participation="cooperating"),
    _arrive(AIDE, "E21", "engine", 3, "staging", agency="TCFD"),
    _step(
        HEALTH,
        "note.add",
        text="Two mill workers assessed for smoke inhalation",
        audience=_only("HEALTH"),
    ),
    _place(AIDE, "break", "division_break", point(0, -100)),
    _step(
        COMMANDER,
        "feature.edit",
        id=named("hot"),
        geometry=area((26, -184), (124, -184), (134, -150), (132, -110), (26, -122)),
    ),
    _place(AIDE, "dust", "hazard", point(120, -128), label="Grain dust"),
    _step(AIDE, "unit.move", COLLISION, id=named("R4"), to=str(MILL_FIRE)),
    _assign("R4", "A"),
    _step(
        POLICE, "note.add", text="Caretaker saw a van leave before the alarm", audience=_only("PD")
    ),
    _place(HEALTH, "H-2", "helispot", point(-236, -168), remarks="For the air ambulance."),
    _place(COMMANDER, "D", "division", area((146, -186), (206, -186), (206, -106), (146, -112))),
    _assign("E21", "D"),
    _arrive(AIDE, "L2", "ladder", 4, "staging"),
    _step(AIDE, "reminder.clear", id=named("power")),
    _place(COMMANDER, "base", "base", point(-350, -150), label="Birch Avenue Base"),
    _arrive(AIDE, "E15", "engine", 4, "staging"),
    _step(COMMANDER, "note.add", text="Fire held to the mill. Rotating crews through staging."),
]


def rotation() -> Iterator[Step]:
    """After the script, crews relieve each other for as long as anyone is watching."""
    resting = "E15"
    working = {"A": "E11", "B": "E12", "C": "E14", "D": "E21"}
    for division in cycle(list(working)):
        yield _assign(resting, division)
        resting, working[division] = working[division], resting
        yield _assign(resting, "staging")
