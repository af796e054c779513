"""Proposing what the commanders must agree on, and answering."""

from typing import Any

from incidents.command import officers
from incidents.organization.authority import COMMAND
from incidents.organization.models import Position
from incidents.resources.models import UnitStatus
from incidents.scene.models import INCIDENT
from incidents.unified import agreement, seats
from incidents.unified.models import WRITTEN, Proposal, ProposalStatus, Subject
from incidents.unified.voices import (
    KINDS_WITH_A_COMMANDER,
    HeardFields,
    Voice,
    VoiceFields,
    voice_of,
)
from macs.agencies.inputs import KnownAgency
from macs.agencies.models import Agency
from macs.api.inputs import Choice, Text
from macs.api.problems import Conflict, Forbidden, Invalid, Refusal
from macs.journal import oversight
from macs.journal.act import Act
from macs.journal.inputs import NewRecordInput, Reference
from macs.journal.registry import action


class ProposeInput(NewRecordInput, VoiceFields):
    subject = Choice([each.value for each in WRITTEN])
    text = Text(4000, multiline=True)


class ProposeChiefInput(NewRecordInput, HeardFields, officers.OfficerFields):
    proposer = KnownAgency(required=False, help_text="Whose word it is; yours unless given.")


class ProposeSingleCommandInput(NewRecordInput, VoiceFields):
    under = KnownAgency(help_text="The agency whose commander stays.")


class ProposalInput(HeardFields):
    id = Reference(Proposal, source="proposal")


class ConcurInput(ProposalInput, VoiceFields):
    pass


class ObjectInput(ConcurInput):
    reason = Text(1000)


class EditProposalInput(ConcurInput):
    text = Text(4000, multiline=True)


@action("proposal.make", input=ProposeInput, by=COMMAND, on=KINDS_WITH_A_COMMANDER)
def make_proposal(
    act: Act, *, agency: Agency | None = None, heard: bool = False, **fields: Any
) -> str:
    """Propose objectives, priorities or a plan. Under a single command they take effect at once."""
    return _put(act, Proposal(**fields), voice_of(act, agency, heard))


@action("proposal.name_chief", input=ProposeChiefInput, by=COMMAND, on=(INCIDENT,))
def propose_chief(
    act: Act, *, proposer: Agency | None = None, heard: bool = False, **fields: Any
) -> str:
    """Propose an Operations Chief, who takes the position once every commander concurs."""
    voice, officer = voice_of(act, proposer, heard), officers.named_in(act, fields)
    if officer.unit and officer.unit.status == UnitStatus.RELEASED:
        officers.bring_on_scene(act, officer.unit)
    proposal = Proposal(
        subject=Subject.OPERATIONS_CHIEF,
        text=str(officer),
        unit=officer.unit.unit if officer.unit else None,
        officer=officer.name,
        person=officer.person,
        **fields,
    )
    return _put(act, proposal, voice)


@action(
    "proposal.single_command",
    input=ProposeSingleCommandInput,
    by=COMMAND,
    on=KINDS_WITH_A_COMMANDER,
)
def propose_single_command(
    act: Act, *, under: Agency, agency: Agency | None = None, heard: bool = False, **fields: Any
) -> str:
    """Propose that every commander but one stands down."""
    voice = voice_of(act, agency, heard)
    if not agreement.is_unified(act):
        raise Refusal("no-seat", "Command is not unified.")
    seats.require_taken(act, under)
    text = f"{under.name} commands alone"
    return _put(
        act, Proposal(subject=Subject.SINGLE_COMMAND, text=text, under=under, **fields), voice
    )


@action("proposal.edit", input=EditProposalInput, by=COMMAND, on=KINDS_WITH_A_COMMANDER)
def edit_proposal(act: Act, *, proposal: Proposal, text: str, **whose: Any) -> str:
    """Reword an open proposal. Every answer is cleared, and your agency concurs."""
    voice = voice_of(act, **whose)
    _require_open(act, proposal)
    what = proposal.get_subject_display()
    if proposal.subject not in WRITTEN:
        raise Invalid({"id": f"A proposal of {what} cannot be reworded. Make another."})
    if text == proposal.text:
        raise Invalid({"text": "These are its words already."})
    _require_a_part(act, voice)
    act.update(proposal, text=text, **voice.as_fields(act))
    agreement.ask_afresh(act, proposal, voice)
    return _with_outcome(act, proposal, voice.says(f"rewords {what}: {text}"))


@action("proposal.concur", input=ConcurInput, by=COMMAND, on=KINDS_WITH_A_COMMANDER)
def concur(act: Act, *, proposal: Proposal, **whose: Any) -> str:
    """Concur for your agency. With `meta.was.text`, it fails if the words have since changed."""
    voice = _answering(act, proposal, whose)
    agreement.answer(act, proposal, voice)
    return _with_outcome(act, proposal, voice.says(f"concurs on {proposal.get_subject_display()}"))


@action("proposal.object", input=ObjectInput, by=COMMAND, on=KINDS_WITH_A_COMMANDER)
def object_to(act: Act, *, proposal: Proposal, reason: str, **whose: Any) -> str:
    """Object for your agency. The proposal stays open, to be reworded or withdrawn."""
    voice = _answering(act, proposal, whose)
    agreement.answer(act, proposal, voice, reason)
    return voice.says(f"objects to {proposal.get_subject_display()}: {reason}")


@action("proposal.withdraw", input=ProposalInput, by=COMMAND, on=KINDS_WITH_A_COMMANDER)
def withdraw_proposal(act: Act, *, proposal: Proposal, heard: bool = False) -> str:
    """Withdraw your agency's open proposal, or that of an agency with no commander."""
    seat = seats.of_agency(act, proposal.agency_id)
    voice = voice_of(act, proposal.agency if seat and seat.since else None, heard)
    _require_open(act, proposal)
    agreement.withdraw(act, proposal)
    return voice.says(f"withdraws the proposal of {proposal.get_subject_display()}")


def _put(act: Act, proposal: Proposal, voice: Voice) -> str:
    _require_a_part(act, voice)
    agreement.put(act, proposal, voice)
    what = f"{proposal.get_subject_display()}: {proposal.text}"
    if proposal.status == ProposalStatus.AGREED:
        return voice.says(f"sets {what}")
    return _with_outcome(act, proposal, voice.says(f"proposes {what}"))


def _require_a_part(act: Act, voice: Voice) -> None:
    """The command team may propose from any agency, but only a commander is heard to."""
    if voice.agency.code != act.agency:
        seats.require_taken(act, voice.agency)


def _answering(act: Act, proposal: Proposal, whose: dict[str, Any]) -> Voice:
    voice = voice_of(act, **whose)
    _require_open(act, proposal)
    seats.require_taken(act, voice.agency)
    return voice


def _require_open(act: Act, proposal: Proposal) -> None:
    """Open to this caller, and worded as they last saw it."""
    if proposal.status != ProposalStatus.OPEN:
        raise Conflict("proposal-closed", f"This proposal has been {proposal.status}.")
    act.expect(proposal, ["text"])
    if proposal.subject == Subject.ORDER:
        _require_no_stake(act)


def _require_no_stake(act: Act) -> None:
    """An officer of one of the incidents has no voice in their order, whatever their agency."""
    held = Position.objects.filter(person=act.caller.id)
    below = held.filter(operation__in=oversight.overseen_by(act.operation.id)).first()
    if below and not held.filter(operation=act.operation).exists():
        raise Forbidden(
            f"You hold a position at {below.operation.name}, so the order is not yours to decide."
        )


def _with_outcome(act: Act, proposal: Proposal, said: str) -> str:
    return f"{said.removesuffix('.')}. {agreement.outcome(act, proposal)}"
