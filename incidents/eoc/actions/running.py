"""The EOC itself: its activation, its links and its end."""

from typing import Any
from uuid import UUID

from incidents.centers import desks, links
from incidents.centers.models import DIRECTOR
from incidents.doctrine import engine
from incidents.eoc.models import LEVELS, Eoc, Lifeline, LifelineName
from incidents.organization.authority import COMMAND
from incidents.scene.actions import reopen
from incidents.scene.models import AREA_COMMAND, EOC, INCIDENT
from macs.api.inputs import Choice, Flag, Id, Text, Whole
from macs.api.problems import Conflict
from macs.journal import oversight
from macs.journal.access import JURISDICTION
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, OpeningInput, require_a_change
from macs.journal.registry import action, opening
from macs.journal.words import what_changed
from mapping.geometry import PointField

HERE, SUPPORTED = (EOC,), (INCIDENT, AREA_COMMAND, EOC)
_BORROWED = (
    *links.BORROWED,
    *("feature.add", "feature.edit", "feature.remove", "feature.import"),
    *("layer.edit", "layer.remove"),
)


def _level(**options: Any) -> Whole:
    help_text = "1 is full activation, 2 partial and 3 steady state."
    return Whole(min_value=1, max_value=3, help_text=help_text, **options)


class OpenEocInput(OpeningInput):
    kind = Choice(HERE)
    location = PointField(help_text="Where it sits. Its map starts there.")
    level = _level(required=False)
    department = Flag(required=False, help_text="It is one department's operations center.")


class DescribeEocInput(ActionInput):
    name = Text(200, required=False)
    location = PointField(required=False)


class SetLevelInput(ActionInput):
    level = _level()
    reason = Text(1000, required=False, allow_blank=True)


class LinkEocInput(ActionInput):
    eoc = Id(help_text="An open EOC that your agency is part of.")


@opening(EOC, input=OpenEocInput, borrows=_BORROWED)
def open_eoc(act: Act, **fields: Any) -> str:
    engine.adopt(act)
    eoc = act.save(Eoc(id=act.operation.id, level_since=act.occurred_at, **fields))
    desks.seat_the_caller(act, DIRECTOR)
    act.save_all([Lifeline(name=name) for name in LifelineName.values])
    return f"{act.operation.name} activated at level {eoc.level}, {LEVELS[eoc.level]}"


@action("eoc.describe", input=DescribeEocInput, by=COMMAND, on=HERE)
def describe_eoc(act: Act, **fields: Any) -> str:
    """Rename the EOC, or say that it has moved."""
    require_a_change(fields, "name or location")
    was = act.operation.name
    changed = act.edit(act.operation, name=fields.pop("name")) if "name" in fields else set()
    changed |= act.edit(act.get(Eoc, act.operation.id), **fields) if fields else set()
    if "name" in changed:
        oversight.rename(act, was)
    phrases = {"name": f"renamed {act.operation.name}", "location": "moved"}
    return f"{was} {what_changed(phrases, changed)}"


@action("eoc.set_level", input=SetLevelInput, by=COMMAND, undoable=True, on=HERE)
def set_level(act: Act, *, level: int, reason: str = "") -> str:
    """Raise or lower the level of activation."""
    eoc = act.get(Eoc, act.operation.id)
    if act.edit(eoc, level=level):
        act.update(eoc, level_since=act.occurred_at)
    return f"{act.operation.name} is at level {level}, {LEVELS[level]}{reason and f': {reason}'}"


@action("eoc.link", input=LinkEocInput, by=COMMAND, on=SUPPORTED)
def link_eoc(act: Act, *, eoc: UUID) -> str:
    """Let an EOC's agencies see this operation, so that it can take requests and events from here.

    The incidents of an area command or a complex are linked with it. An EOC links to a higher one.
    """
    return links.link(act, oversight.partner(act, eoc, EOC, "eoc").operation)


@action("eoc.unlink", input=ActionInput, by=COMMAND, on=SUPPORTED, when_closed=True)
def unlink_eoc(act: Act) -> str:
    """End an EOC's support of this operation. The requests that it held come back."""
    if not (linked := oversight.overseer_of(act.operation.id, EOC)):
        raise Conflict("not-linked", "No EOC supports this.")
    return links.unlink(act, linked)


@action("eoc.close", input=ActionInput, by=JURISDICTION, on=HERE)
def close_eoc(act: Act) -> str:
    """Stand the EOC down. Its links end, and the requests that it held go back."""
    if higher := oversight.overseer_of(act.operation.id, EOC):
        oversight.end(act, higher)
    return links.stand_down(act)


@action("eoc.reopen", input=ActionInput, by=JURISDICTION, on=HERE, when_closed=True)
def reopen_eoc(act: Act) -> str:
    """Activate it again. You are its director, and each operation links to it afresh."""
    reopen(act)
    desks.seat_the_caller(act, DIRECTOR)
    return f"{act.operation.name} activated again"
