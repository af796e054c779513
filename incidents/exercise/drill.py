"""The Mayday drill's call. The cast then responds as it would to any Mayday: see `cues`."""

from collections.abc import Iterator

from incidents.accountability.models import Member
from incidents.alarms.models import Nature
from incidents.exercise.cast import AIDE, named
from incidents.exercise.script import SIDE_A
from incidents.exercise.steps import MILL_FIRE, Step, step


def steps() -> Iterator[Step]:
    """Play each before asking for the next, which depends on what came of it."""
    if _someone_inside() is None:
        yield step(AIDE, "crew.enter", id=named("L1"), point=named(SIDE_A))
    trapped = _someone_inside()
    yield step(
        AIDE,
        "mayday.declare",
        **({"members": [str(trapped.id)]} if trapped else {"call_sign": "L1"}),
        nature=Nature.TRAPPED,
        position="Second floor, under a fallen hopper",
        air=40,
        needs="Lifting bags and a spare cylinder",
    )


def _someone_inside() -> Member | None:
    inside = Member.objects.filter(operation=MILL_FIRE, point__isnull=False, lost=False)
    return inside.order_by("entered_at", "-number").first()
