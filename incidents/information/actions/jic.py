"""A Joint Information Center: its opening, its links and its end."""

from uuid import UUID

from incidents.centers import desks, links
from incidents.centers.models import LEAD_PIO
from incidents.doctrine import engine
from incidents.organization.authority import COMMAND
from incidents.scene.actions import reopen
from incidents.scene.models import AREA_COMMAND, EOC, INCIDENT, JIC
from macs.api.inputs import Choice, Id
from macs.api.problems import Conflict
from macs.journal import oversight
from macs.journal.access import JURISDICTION
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, OpeningInput
from macs.journal.registry import action, opening

SPOKEN_FOR = (INCIDENT, AREA_COMMAND, EOC)


class OpenJicInput(OpeningInput):
    kind = Choice([JIC])


class LinkJicInput(ActionInput):
    jic = Id(help_text="An open JIC that your agency is part of.")


class UnlinkJicInput(ActionInput):
    jic = Id()


@opening(JIC, input=OpenJicInput, borrows=links.BORROWED)
def open_jic(act: Act) -> str:
    engine.adopt(act)
    desks.seat_the_caller(act, LEAD_PIO)
    return f"{act.operation.name} opened"


@action("jic.link", input=LinkJicInput, by=COMMAND, on=SPOKEN_FOR)
def link_jic(act: Act, *, jic: UUID) -> str:
    """Let a JIC's agencies see this operation, and draft releases about it for approval here.

    The incidents of an area command or a complex are linked with it.
    """
    return links.link(act, oversight.partner(act, jic, JIC, "jic").operation)


@action("jic.unlink", input=UnlinkJicInput, by=COMMAND, on=SPOKEN_FOR, when_closed=True)
def unlink_jic(act: Act, *, jic: UUID) -> str:
    """End a JIC's sight. Its releases about this operation pass to all that they are about."""
    for linked in oversight.overseers_of(act.operation.id):
        if (linked.kind, linked.overseer_id) == (JIC, jic):
            return links.unlink(act, linked)
    raise Conflict("not-linked", "That JIC does not support this.")


@action("jic.close", input=ActionInput, by=JURISDICTION, on=(JIC,))
def close_jic(act: Act) -> str:
    """Stand the JIC down. What it published stays public, and passes to those it is about."""
    return links.stand_down(act)


@action("jic.reopen", input=ActionInput, by=JURISDICTION, on=(JIC,), when_closed=True)
def reopen_jic(act: Act) -> str:
    """Open it again. Each operation links to it afresh."""
    reopen(act)
    desks.seat_the_caller(act, LEAD_PIO)
    return f"{act.operation.name} reopened"
