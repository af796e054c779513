"""A police officer who carries ATAK. Her events go to the gateway's intake, with no port open."""

from collections.abc import Callable
from dataclasses import dataclass
from uuid import UUID

from shapely import Point

from incidents.exercise.cast import AIDE, POLICE, named
from incidents.exercise.ground import point
from incidents.exercise.steps import Step, step
from incidents.tak.cot.messages import Addressed, Chat, Drawing, Whereabouts
from incidents.tak.intake.positions import Locator
from incidents.tak.intake.taking import take

NAME, _UID = "Ofc. Reyes", "exercise-reyes"
_CLIENT = UUID(named("tak client"))


@dataclass(frozen=True, kw_only=True)
class FromTak(Step):
    send: Callable[[], object]


def _sent(send: Callable[[], object]) -> Step:
    return FromTak(POLICE, "tak", {}, send=send)


def _at(x: float, y: float) -> Point:
    return Point(point(x, y)["coordinates"])


def walks_to(x: float, y: float) -> Step:
    where = Whereabouts(_UID, "a-f-G-U-C", NAME, _at(x, y), None, accuracy=8, is_device=True)
    return _sent(lambda: Locator(_CLIENT).take([where]))


def marks(label: str, x: float, y: float, remarks: str) -> Step:
    marker = Drawing(named(label), "b-m-p-s-m", label, remarks, _at(x, y), look="")
    return _sent(lambda: take(_CLIENT, marker))


def says(text: str) -> Step:
    return _sent(lambda: take(_CLIENT, Chat(named(text), _UID, NAME, text, Addressed())))


JOINS = [
    step(POLICE, "tak_client.add", id=str(_CLIENT), name=NAME, sees_as_agency=True, hours=720),
    walks_to(280, -200),
    marks("Onlookers", 250, -226, "About thirty, on the south pavement."),
    says("Crowd building at the east end of Mill Street. Do you want it moved back?"),
]
MOVES_THE_CROWD = [
    step(AIDE, "tak_chat.send", text="Yes, one block east. The smoke is drifting that way."),
    walks_to(350, -200),
    marks("Onlookers", 400, -214, "About thirty, on the south pavement."),
    says("Crowd is a block back."),
]
