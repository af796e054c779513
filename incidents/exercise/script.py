"""What happens at the mill fire."""

from collections.abc import Iterator
from itertools import cycle
from typing import Any

from incidents.exercise import tak
from incidents.exercise.cast import AIDE, COMMANDER, HEALTH, POLICE, SUPERVISOR, Part, named
from incidents.exercise.collision import TANKER
from incidents.exercise.ground import area, line, point
from incidents.exercise.steps import COLLISION, MILL_FIRE, Lane, Step, arrive, place, step


def _dispatch(*call_signs: str, **body: Any) -> list[Step]:
    return [step(AIDE, "unit.dispatch", call_sign=each, **body) for each in call_signs]


def _assign(call_sign: str, to: str, who: Part = AIDE, **body: Any) -> Step:
    return step(who, "unit.assign", id=named(call_sign), element=Lane(to), **body)


def _enter(call_sign: str, side: str) -> Step:
    return step(AIDE, "crew.enter", id=named(call_sign), point=named(side))


def _report(call_sign: str, **body: Any) -> Step:
    return step(AIDE, "crew.report", id=named(call_sign), **body)


def _exit(call_sign: str) -> Step:
    return step(AIDE, "crew.exit", id=named(call_sign))


def _brief(name: str, objective: str, leader: str, **body: Any) -> list[Step]:
    return [
        step(COMMANDER, "element.edit", id=Lane(name), objective=objective, channel="Tac 2"),
        step(COMMANDER, "position.fill", element=Lane(name), unit=named(leader), **body),
    ]


def _only(agency: str) -> dict[str, Any]:
    return {"level": "agencies", "agencies": [agency]}


A, B, C, D = (f"Division {letter}" for letter in "ABCD")
STAGING, SIDE_A, SIDE_C = "Market Staging", "Side A", "Side C"

_MILL = area((36, -176), (104, -176), (104, -120), (84, -120), (84, -130), (36, -130))


def _check(helispot: str, *items: str) -> list[Step]:
    return [step(AIDE, "helispot.check", id=named(helispot), item=item) for item in items]


def _searched(floor: str, search: str) -> Step:
    return step(AIDE, "search.mark", id=named(f"floor {floor}"), search=search)


# Already done, a few seconds apart, when the visitor arrives.
SO_FAR = [
    *TANKER,
    step(
        COMMANDER,
        "incident.open",
        name="Hartley Mill fire",
        type="structure_fire",
        address="712 Mill Street",
        description="Three-storey timber feed mill, fire on the second floor. Wind from the west.",
        location=point(70, -153),
    ),
    *_dispatch("E11", "E12", "L1", "E14", "E16", "BC1", "BC2"),
    *(step(COMMANDER, "agency.invite", agency=agency) for agency in ("PD", "HEALTH", "TCFD")),
    step(POLICE, "representative.add", phone="555-0142", radio="PD 2", authority="full"),
    step(HEALTH, "representative.add", authority="limited", limits="Two ambulances at most"),
    step(AIDE, "representative.add", agency="TCFD", name="Chief Noor Haddad", radio="Tac 2"),
    step(COMMANDER, "share_link.create", id=named("crews"), label="Crews", hours=720),
    step(
        AIDE,
        "command.establish",
        unit=named("E11"),
        officer="Capt. Varga",
        scene="three-story feed mill",
        conditions="a working fire on the second floor",
        actions="attacking and searching",
        water="own hydrant",
        strategy="offensive",
        mode="mobile",
        channel="Tac 1",
        accountability="side A",
    ),
    place(AIDE, "mill", "building", _MILL, label="Hartley Feed Mill"),
    step(AIDE, "building.describe", id=named("mill"), front=point(70, -190), floors=3, basements=1),
    *(
        place(AIDE, f"floor {floor}", "search_area", _MILL, label=f"Floor {floor}", floor=floor)
        for floor in "23"
    ),
    place(COMMANDER, "hot", "hot_zone", area((26, -184), (112, -184), (112, -116), (26, -122))),
    place(COMMANDER, "A", "division", area((4, -188), (136, -188), (150, -246), (-10, -246))),
    arrive("L1", A, task="Entry and search"),
    *_brief(A, "Hold the fire to the second floor", "L1"),
    step(AIDE, "entry_point.add", id=named(SIDE_A), name=SIDE_A, officer="Eng. Brandt"),
    _enter("E11", SIDE_A),
    arrive("E16", A),
    step(AIDE, "rit.assign", id=named("E16"), point=named(SIDE_A)),
    _enter("L1", SIDE_A),
    _report("E11", position="Second floor, by the sifters", air=85),
    place(COMMANDER, "B", "division", area((20, -184), (20, -118), (-44, -96), (-44, -180))),
    arrive("E12", B, task="Backup line"),
    *_brief(B, "Protect the grain elevator", "E12"),
    step(COMMANDER, "share_link.create", unit=named("E12"), hours=720),
    place(AIDE, "staging", "staging", point(-210, -128), label=STAGING),
    arrive("P21", who=POLICE, task="Traffic control"),
    place(POLICE, "west", "road_closure", point(-140, -200), label="Mill at Cedar"),
    place(
        POLICE,
        "witness",
        "hazard",
        point(196, -62),
        label="Person of interest",
        audience=_only("PD"),
    ),
    *tak.JOINS,
    arrive("E14", STAGING),
    place(
        AIDE, "H-1", "helispot", point(-196, 26), remarks="Ball field. Light poles to the north."
    ),
    *_check("H-1", "slope", "dust", "debris", "crash_rescue"),
]

# Played while the visitor watches.
NEXT = [
    arrive("M3", STAGING, HEALTH),
    place(AIDE, "wires", "hazard", point(140, -176), label="Wires down"),
    step(
        AIDE,
        "transfer.offer",
        id=named("transfer"),
        unit=named("BC1"),
        person=COMMANDER,
        arrived=True,
        briefing={"needs": "A second alarm"},
    ),
    place(COMMANDER, "post", "command_post", point(-70, -200), label="Mill Street Command"),
    step(COMMANDER, "transfer.accept", id=named("transfer"), relieved_to=Lane(A)),
    step(COMMANDER, "command.set_alarm", alarm=2),
    *_dispatch("E21", agency="TCFD"),
    step(COMMANDER, "position.fill", role="information_officer", officer="Lt. Quill"),
    place(COMMANDER, "C", "division", area((24, -112), (118, -106), (150, -52), (-10, -52))),
    _assign("E14", C),
    arrive("BC20", agency="TCFD"),
    *_brief(C, "Keep the fire from the loading dock", "BC20", person=SUPERVISOR),
    step(SUPERVISOR, "unit.set_task", id=named("E14"), task="Exposures"),
    step(AIDE, "entry_point.add", id=named(SIDE_C), name=SIDE_C, officer="Eng. Kowal"),
    _enter("E14", SIDE_C),
    step(AIDE, "unit.move", COLLISION, id=named("R4"), to=str(MILL_FIRE)),
    step(AIDE, "rit.assign", id=named("R4"), point=named(SIDE_C)),
    # The sixth to report to Command, which raises the span-of-control notice.
    arrive("L2", task="Ventilation"),
    place(POLICE, "east", "road_closure", line((150, -200), (276, -200)), label="Mill Street"),
    *tak.MOVES_THE_CROWD,
    step(AIDE, "reminder.set", id=named("power"), text="Confirm that power is off", seconds=45),
    step(COMMANDER, "agency.invite", agency="PW", participation="cooperating"),
    step(
        HEALTH,
        "note.add",
        text="Two mill workers assessed for smoke inhalation",
        audience=_only("HEALTH"),
    ),
    place(AIDE, "break", "division_break", point(0, -100)),
    step(COMMANDER, "element.add", role="operations"),
    step(COMMANDER, "position.fill", element=Lane("Operations Section"), unit=named("BC2")),
    _searched("2", "primary"),
    _report("L1", position="Third floor", air=55),
    step(AIDE, "benchmark.mark", kind="all_clear", element=Lane(A)),
    step(
        COMMANDER,
        "feature.edit",
        id=named("hot"),
        geometry=area((26, -184), (124, -184), (134, -150), (132, -110), (26, -122)),
    ),
    place(AIDE, "dust", "hazard", point(120, -128), label="Grain dust"),
    step(COMMANDER, "position.fill", role="safety_officer", call_sign="BC3", officer="Chief Ito"),
    step(COMMANDER, "safety.set_message", message="Grain dust on every floor. Use fog, not a jet."),
    place(AIDE, "wall", "collapse_zone", area((114, -178), (142, -178), (142, -156), (114, -156))),
    step(
        POLICE, "note.add", text="Caretaker saw a van leave before the alarm", audience=_only("PD")
    ),
    place(HEALTH, "H-2", "helispot", point(-236, -168), remarks="For the air ambulance."),
    place(COMMANDER, "D", "division", area((146, -186), (206, -186), (206, -106), (146, -112))),
    _assign("E21", D),
    *_brief(D, "Protect the houses on Foundry Avenue", "E21"),
    step(AIDE, "reminder.clear", id=named("power")),
    place(COMMANDER, "rehab", "rehab", point(-100, -128)),
    arrive("E15", STAGING),
    step(COMMANDER, "element.edit", id=Lane(STAGING), minimum=1),
    *_check("H-2", "slope", "dust", "debris", "crash_rescue"),
    _searched("3", "primary"),
    _report("L1", air=30),
    _exit("L1"),
    step(AIDE, "benchmark.mark", kind="all_clear"),
    step(AIDE, "event.pass_up", text="All clear at the mill, and the fire is held to it"),
    step(COMMANDER, "command.report_progress", conditions="Fire is held to the mill", needs="None"),
]


def rotation() -> Iterator[Step]:
    """After the script, crews relieve each other for as long as anyone is watching."""
    resting = "E15"
    working = {A: "E11", C: "E14"}
    for division in cycle(list(working)):
        yield _assign(resting, division, task="Overhaul")
        yield _enter(resting, SIDE_A if division == A else SIDE_C)
        resting, working[division] = working[division], resting
        yield _exit(resting)
        yield _assign(resting, "Rehab")
        yield _assign(resting, STAGING)
