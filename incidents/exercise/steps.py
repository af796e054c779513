"""A step of the exercise: an ordinary action, by one of the cast."""

from dataclasses import dataclass
from typing import Any
from uuid import UUID

from incidents.exercise.cast import AIDE, Part, named

MILL_FIRE, COLLISION = UUID(named("mill fire")), UUID(named("collision"))
AREA, RIDGE_FIRE = UUID(named("area command")), UUID(named("ridge fire"))
APARTMENT_FIRE, DERAILMENT = UUID(named("apartment fire")), UUID(named("derailment"))
EOC, JIC = UUID(named("eoc")), UUID(named("jic"))


@dataclass(frozen=True)
class Lane:
    name: str


@dataclass(frozen=True)
class Step:
    """A `Lane` in the body stands for that element's id, and a `Part` for that person's.

    A `timedelta` stands for the time that long after the step is played, and a function for what
    it returns then.
    """

    who: Part
    action: str
    body: dict[str, Any]
    operation: UUID = MILL_FIRE


def step(who: Part, action: str, at: UUID = MILL_FIRE, **body: Any) -> Step:
    return Step(who, action, body, at)


def place(who: Part, name: str, category: str, geometry: dict[str, Any], **body: Any) -> Step:
    return step(who, "feature.add", id=named(name), category=category, geometry=geometry, **body)


def arrive(call_sign: str, to: str = "", who: Part = AIDE, **body: Any) -> Step:
    return step(who, "unit.check_in", call_sign=call_sign, element=Lane(to) if to else None, **body)
