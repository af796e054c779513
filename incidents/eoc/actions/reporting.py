"""Situation reports: drafted from the picture, approved, and issued."""

from typing import Any

from incidents.centers import desks
from incidents.centers.models import DIRECTOR, Desk
from incidents.eoc import situation
from incidents.eoc.actions.running import HERE
from incidents.eoc.models import Sitrep, SitrepStatus
from incidents.organization.authority import COMMAND
from macs.api.inputs import Flag, Text, Whole
from macs.api.problems import Conflict, Forbidden, Refusal
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference, require_a_change
from macs.journal.registry import action


class SitrepFields(ActionInput):
    summary = Text(8000, multiline=True, required=False, allow_blank=True)
    outlook = Text(8000, multiline=True, required=False, allow_blank=True)


class DraftSitrepInput(NewRecordInput, SitrepFields):
    pass


class SitrepInput(ActionInput):
    id = Reference(Sitrep, source="sitrep")


class EditSitrepInput(SitrepInput, SitrepFields):
    refresh = Flag(required=False, help_text="Read its sections from the picture again.")


class ApproveSitrepInput(SitrepInput):
    revision = Whole(min_value=1, max_value=2**31, help_text="The one that was read.")
    heard = Flag(required=False, help_text="The director said so, and you are recording it.")


@action("sitrep.draft", input=DraftSitrepInput, by=ANY_MEMBER, on=HERE)
def draft_sitrep(act: Act, **fields: Any) -> str:
    """Start the next report, from what every agency may see here and in the linked operations."""
    last = Sitrep.objects.filter(operation=act.operation).order_by("number").last()
    if last and last.status != SitrepStatus.ISSUED:
        raise Conflict("draft-open", f"Situation report {last.number} has yet to be issued.")
    since = last.as_of if last else act.operation.opened_at
    picture = situation.Situation(act, last)
    suggested = picture.in_brief()
    sitrep = Sitrep(
        number=last.number + 1 if last else 1,
        status=SitrepStatus.DRAFT,
        issuer=act.operation.name,
        since=since,
        as_of=act.now,
        sections=picture.sections(),
        prepared_by=act.speaker,
        suggested=suggested,
        **{"summary": suggested, **fields},
    )
    return f"Situation report {act.add(sitrep).number} drafted"


@action("sitrep.edit", input=EditSitrepInput, by=ANY_MEMBER, on=HERE)
def edit_sitrep(act: Act, *, sitrep: Sitrep, refresh: bool = False, **fields: Any) -> str:
    """Change a report that has not been issued. Any approval is cleared."""
    _require_in_hand(sitrep)
    if refresh:
        last = Sitrep.objects.filter(operation=act.operation, number=sitrep.number - 1).first()
        picture = situation.Situation(act, last)
        suggested = picture.in_brief()
        fields = {
            "summary": sitrep.summary.replace(sitrep.suggested, suggested),
            "suggested": suggested,
            "sections": picture.sections(),
            "as_of": act.now,
            "issuer": act.operation.name,
            **fields,
        }
    require_a_change(fields, "summary, outlook or refresh")
    cleared = ", which clears its approval" if sitrep.approved_at else ""
    act.edit(sitrep, **fields)
    unapproved = {"status": SitrepStatus.DRAFT, "approved_by": "", "approved_at": None}
    act.update(sitrep, revision=sitrep.revision + 1, **unapproved)
    done = "brought up to date" if refresh else "edited"
    return f"Situation report {sitrep.number} {done}{cleared}"


@action("sitrep.approve", input=ApproveSitrepInput, by=COMMAND, on=HERE)
def approve_sitrep(act: Act, *, sitrep: Sitrep, revision: int, heard: bool = False) -> str:
    """The director's approval, or the deputy's."""
    _require_in_hand(sitrep)
    if revision != sitrep.revision:
        raise Conflict("edited", "It has been edited since you read it. Read it again.")
    by = act.caller.name
    if not any(desk.does.approves for desk in desks.held_by_caller(act)):
        director = Desk.objects.filter(operation=act.operation, function=DIRECTOR).first()
        if not (heard and director and director.since):
            raise Forbidden(
                "Only the director or the deputy may approve it. "
                "If the director has told you so, record it as heard."
            )
        by = f"{director.holder} (recorded by {by})"
    act.update(sitrep, status=SitrepStatus.APPROVED, approved_by=by, approved_at=act.occurred_at)
    return f"Situation report {sitrep.number} approved by {by}"


@action("sitrep.issue", input=SitrepInput, by=ANY_MEMBER, on=HERE)
def issue_sitrep(act: Act, *, sitrep: Sitrep) -> str:
    """Freeze an approved report. Its PDF is at `sitreps/{number}.pdf`."""
    _require_in_hand(sitrep)
    if sitrep.status != SitrepStatus.APPROVED:
        raise Refusal("sitrep-approved", "The director has yet to approve it.")
    act.update(sitrep, status=SitrepStatus.ISSUED, issued_at=act.occurred_at)
    return f"Situation report {sitrep.number} issued"


@action("sitrep.discard", input=SitrepInput, by=COMMAND, on=HERE)
def discard_sitrep(act: Act, *, sitrep: Sitrep) -> str:
    """Throw a draft away. The next one takes its number."""
    _require_in_hand(sitrep)
    act.remove(sitrep)
    return f"The draft of situation report {sitrep.number} was discarded"


def _require_in_hand(sitrep: Sitrep) -> None:
    if sitrep.status == SitrepStatus.ISSUED:
        text = f"Situation report {sitrep.number} has been issued. Correct it in the next."
        raise Conflict("issued-already", text)
