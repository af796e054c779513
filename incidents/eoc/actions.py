from uuid import UUID

from incidents.doctrine import engine
from incidents.organization.authority import COMMAND
from incidents.scene.actions import reopen
from incidents.scene.models import AREA_COMMAND, EOC, INCIDENT
from macs.api.inputs import Choice, Id
from macs.api.problems import Conflict
from macs.journal import oversight
from macs.journal.access import JURISDICTION
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, OpeningInput
from macs.journal.models import Status
from macs.journal.registry import action, opening

_BORROWED = (
    *("agency.invite", "agency.remove", "entry.undo", "note.add", "note.edit"),
    *("reminder.set", "reminder.clear", "notice.explain", "notice.dismiss"),
)


class OpenEocInput(OpeningInput):
    kind = Choice([EOC])


class LinkEocInput(ActionInput):
    eoc = Id(help_text="An open EOC that your agency is part of.")


@opening(EOC, input=OpenEocInput, borrows=_BORROWED)
def open_eoc(act: Act) -> str:
    engine.adopt(act)
    return f"{act.operation.name} activated"


@action("eoc.link", input=LinkEocInput, by=COMMAND, on=(INCIDENT, AREA_COMMAND))
def link_eoc(act: Act, *, eoc: UUID) -> str:
    """Let an EOC's agencies see this operation, so that it can take requests from here."""
    other = oversight.partner(act, eoc, EOC, "eoc")
    if linked := oversight.overseer_of(act.operation.id, EOC):
        raise Conflict("linked-already", f"{linked.name} supports this already.")
    oversight.begin(act, other.operation)
    return f"{other.operation.name} supports {act.operation.name}"


@action("eoc.unlink", input=ActionInput, by=COMMAND, on=(INCIDENT, AREA_COMMAND), when_closed=True)
def unlink_eoc(act: Act) -> str:
    """End an EOC's support. The requests that it held come back."""
    if not (linked := oversight.overseer_of(act.operation.id, EOC)):
        raise Conflict("not-linked", "No EOC supports this.")
    oversight.end(act, linked)
    return f"{linked.name} no longer supports {act.operation.name}"


@action("eoc.close", input=ActionInput, by=JURISDICTION, on=(EOC,))
def close_eoc(act: Act) -> str:
    """Stand the EOC down. Its links end, and the requests that it held go back."""
    act.edit(act.operation, status=Status.CLOSED, closed_at=act.occurred_at)
    for id_ in oversight.overseen_by(act.operation.id):
        there = act.elsewhere(id_)
        there.summary = f"{act.operation.name} has stood down"
        if linked := oversight.overseer_of(id_, EOC):
            oversight.end(there, linked)
    return f"{act.operation.name} stood down"


@action("eoc.reopen", input=ActionInput, by=JURISDICTION, on=(EOC,), when_closed=True)
def reopen_eoc(act: Act) -> str:
    """Activate it again. Each operation links to it afresh."""
    reopen(act)
    return f"{act.operation.name} activated again"
