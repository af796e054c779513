"""How a proposal is made, answered and brought into effect."""

from typing import Any

from django.db.models import QuerySet

from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.organization import authority
from incidents.organization.models import Position
from incidents.unified import operations_chief, seats
from incidents.unified.models import Answer, Proposal, ProposalStatus, Subject
from incidents.unified.triggers import PROPOSAL_AGREED
from incidents.unified.voices import Voice
from macs.agencies.models import Agency
from macs.journal.act import Act
from macs.journal.words import listed


def is_unified(act: Act) -> bool:
    """An agency that has only been invited does not count."""
    return len(seats.taken(act)) > 1


def propose(act: Act, subject: str, text: str, content: dict[str, Any] | None = None) -> Proposal:
    """Propose it for the caller's agency. Under a single command it is agreed on return.

    The caller's authority to propose is taken as checked.
    """
    voice = Voice(Agency.objects.get(code=act.first.agency))
    return put(act, Proposal(subject=subject, text=text, content=content or {}), voice)


def put(act: Act, proposal: Proposal, voice: Voice) -> Proposal:
    """It takes the place of any that is open on its subject."""
    seats.require_leader(act)
    for earlier in still_open(act).filter(subject=proposal.subject):
        withdraw(act, earlier)
    for name, value in voice.as_fields(act).items():
        setattr(proposal, name, value)
    act.add(proposal)
    if is_unified(act):
        ask_afresh(act, proposal, voice)
    else:
        _bring_into_effect(act, proposal)
    return proposal


def ask_afresh(act: Act, proposal: Proposal, voice: Voice) -> None:
    """Earlier answers were to other words. An agency with a commander concurs with its own."""
    act.discard_all(list(Answer.objects.filter(proposal=proposal)))
    seat = seats.of_agency(act, voice.agency.code)
    if seat and seat.since and (voice.heard or authority.speaks_for(act, voice.agency.code)):
        answer(act, proposal, voice)


def answer(act: Act, proposal: Proposal, voice: Voice, objection: str = "") -> None:
    """In place of any earlier answer of that agency's."""
    earlier = Answer.objects.filter(proposal=proposal, agency=voice.agency).first()
    fields = {"concurs": not objection, "reason": objection, **voice.as_fields(act)}
    act.update(earlier or Answer(proposal=proposal), **fields)
    if not awaited(act, proposal):
        _agree(act, proposal)


def awaited(act: Act, proposal: Proposal) -> list[Agency]:
    """The commanders' agencies that have yet to concur, whether or not they have objected."""
    concurring = Answer.objects.filter(proposal=proposal, concurs=True)
    codes = set(concurring.values_list("agency", flat=True))
    return [seat.agency for seat in seats.taken(act) if seat.agency and seat.agency_id not in codes]


def outcome(act: Act, proposal: Proposal) -> str:
    """A sentence for a summary."""
    if proposal.status == ProposalStatus.AGREED:
        return "Now in effect"
    return f"Awaiting {listed(each.name for each in awaited(act, proposal))}"


def still_open(act: Act) -> QuerySet[Proposal]:
    found = Proposal.objects.filter(operation=act.operation, status=ProposalStatus.OPEN)
    return found.order_by("at")


def withdraw(act: Act, proposal: Proposal) -> None:
    act.update(proposal, status=ProposalStatus.WITHDRAWN, decided_at=act.occurred_at)


def go_on_without(act: Act, seat: Position) -> None:
    """Take a commander out. What waited only for them takes effect."""
    agency = seat.agency_id
    staying = {each.agency_id for each in seats.taken(act)} - {agency}
    seats.give_up(act, seat)
    with act.in_passing():
        for proposal in still_open(act):
            answers = Answer.objects.filter(proposal=proposal)
            act.discard_all(list(answers.filter(agency=agency)))
            proposal.refresh_from_db()  # Agreeing on a single command withdraws the rest.
            if proposal.status != ProposalStatus.OPEN:
                continue
            if proposal.under_id == agency:
                withdraw(act, proposal)
            elif staying <= {each.agency_id for each in answers if each.concurs}:
                _agree(act, proposal)
                act.sequels.append(f"Agreement on {proposal.get_subject_display()} is complete")
        if not is_unified(act):
            withdraw_all(act)


def withdraw_all(act: Act) -> None:
    for proposal in still_open(act):
        withdraw(act, proposal)


def _agree(act: Act, proposal: Proposal) -> None:
    _bring_into_effect(act, proposal)
    named = proposal.subject in (Subject.OPERATIONS_CHIEF, Subject.SINGLE_COMMAND)
    what = proposal.get_subject_display() + (f": {proposal.text}" if named else "")
    with act.in_passing():
        engine.put_away(act, rule="unified-agreement")
    engine.apply(act, Finding("unified-agreement", f"The commanders agree on {what}."))


def _bring_into_effect(act: Act, proposal: Proposal) -> None:
    in_effect = Proposal.objects.filter(
        operation=act.operation, subject=proposal.subject, status=ProposalStatus.AGREED
    )
    for earlier in in_effect:
        act.update(earlier, status=ProposalStatus.SUPERSEDED)
    act.update(proposal, status=ProposalStatus.AGREED, decided_at=act.occurred_at)
    if proposal.subject == Subject.OPERATIONS_CHIEF:
        operations_chief.appoint(act, proposal)
    elif proposal.subject == Subject.SINGLE_COMMAND:
        if is_unified(act):
            seats.leave_only(act, proposal.under_id)
        withdraw_all(act)
    PROPOSAL_AGREED.fire(act, proposal)
