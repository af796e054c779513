"""Transfer of command or of any other position, and delegation of authority."""

from typing import Any

from incidents.command import briefing as briefings
from incidents.command import officers, rules, succession
from incidents.command.actions.staffing import require_say_over
from incidents.command.briefing import BriefingInput
from incidents.command.models import Delegation, Transfer, TransferStatus
from incidents.command.officers import Officer
from incidents.command.triggers import COMMAND_UNREACHABLE
from incidents.doctrine import engine
from incidents.doctrine.catalogue import STAFF
from incidents.doctrine.engine import Finding
from incidents.organization import authority, chart
from incidents.organization.authority import COMMAND, LEADERS
from incidents.organization.models import COMMANDER, Element, Position
from macs.api.inputs import Choice, Flag, Text
from macs.api.problems import Conflict, Forbidden, Invalid
from macs.journal.access import ANY_MEMBER, JURISDICTION
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference
from macs.journal.registry import action


class ArrivingOfficerFields(officers.OfficerFields):
    arrived = Flag(required=False, help_text="They are on scene, whatever the board says.")


class ReliefFields(ActionInput):
    relieved_to = Reference(Element, required=False, help_text="Where the relieved officer goes.")
    relieved_leads = Flag(required=False, help_text="They become that element's leader.")
    relieved_role = Choice(
        [role for role in STAFF if role != COMMANDER],
        required=False,
        help_text="Or a staff position.",
    )


class OfferInput(NewRecordInput, ArrivingOfficerFields, ReliefFields):
    position = Reference(Position, required=False, help_text="The commander's unless given.")
    briefing = BriefingInput(required=False)
    team = Text(120, required=False, allow_blank=True, help_text="An outside management team.")
    accepted = Flag(required=False, help_text="Both officers have confirmed it already.")


class TransferInput(ActionInput):
    id = Reference(Transfer, source="transfer")


class AcceptInput(TransferInput, ReliefFields):
    pass


class WriteDelegationInput(NewRecordInput):
    team = Text(120)
    terms = Text(4000, multiline=True, help_text="Its priorities, limits and spending authority.")


class SignDelegationInput(ActionInput):
    id = Reference(Delegation, source="delegation")
    side = Choice(["agency", "team"])
    name = Text(150, help_text="Who signed.")


@action("transfer.offer", input=OfferInput, by=LEADERS)
def offer_transfer(
    act: Act,
    *,
    position: Position | None = None,
    briefing: dict[str, str] | None = None,
    arrived: bool = False,
    accepted: bool = False,
    **fields: Any,
) -> str:
    """Brief an officer who is on scene, and offer them command or another position.

    Its holder stays in charge until it is accepted. With `arrived` and `accepted`, "arrived,
    taking command" is one step.
    """
    if position is None or position.is_commander:
        succession.require_command(act)
    position = position or chart.open_staff_position(act, COMMANDER)
    require_say_over(act, position)
    recipient = officers.named_in(act, fields)
    relief = {name: fields.pop(name) for name in list(fields) if name.startswith("relieved_")}
    if position.since is None:
        raise Invalid({"position": "Nobody holds this position. Fill it instead."})
    if relief and not accepted:
        raise Invalid({min(relief): "The new assignment is given when the transfer is accepted."})
    officers.require_another(position, recipient)
    engine.apply(act, rules.own_officer(position, recipient))
    engine.apply(act, rules.transfer_on_scene(act, recipient, arrived=arrived))
    if recipient.unit and not accepted:
        officers.bring_on_scene(act, recipient.unit)
    said = {**briefings.from_the_board(act.operation, position.element), **(briefing or {})}
    engine.apply(act, rules.transfer_briefing(position, said))

    transfer = Transfer(
        position=position,
        status=TransferStatus.OFFERED,
        relieved=position.holder,
        briefing=said,
        offered_at=act.occurred_at,
        audience=engine.audience_about(position.element),
        **recipient.as_fields(),
        **fields,
    )
    with act.in_passing():
        succession.withdraw_offer(act, position)
        act.add(transfer)
    if accepted:
        return _accept(act, transfer, recipient, relief)
    meanwhile = f"{position.holder} holds it until they accept"
    return f"{_what(act, position)} offered to {recipient}. {meanwhile}"


@action("transfer.accept", input=AcceptInput, by=ANY_MEMBER)
def accept_transfer(act: Act, *, transfer: Transfer, **relief: Any) -> str:
    """Confirm a transfer, as its recipient or as whoever heard them accept it."""
    recipient = _party_to(act, transfer)
    engine.apply(act, rules.own_officer(transfer.position, recipient))
    engine.apply(act, rules.transfer_on_scene(act, recipient, arrived=transfer.unit is None))
    return _accept(act, transfer, recipient, relief)


@action("transfer.cancel", input=TransferInput, by=ANY_MEMBER)
def cancel_transfer(act: Act, *, transfer: Transfer) -> str:
    """Withdraw an offer, or decline it."""
    recipient = _party_to(act, transfer)
    succession.withdraw_offer(act, transfer.position)
    return f"{_what(act, transfer.position)} does not pass to {recipient}"


@action("command.assume", input=ArrivingOfficerFields, by=COMMAND)
def assume_command(act: Act, *, arrived: bool = False, **fields: Any) -> str:
    """Take command because Command does not answer. A PAR starts, and a reason is asked for."""
    succession.require_command(act)
    position, officer = chart.open_staff_position(act, COMMANDER), officers.named_in(act, fields)
    officers.require_another(position, officer)
    engine.apply(act, rules.transfer_on_scene(act, officer, arrived=arrived))
    silent = officers.behind(act, position)
    with act.in_passing():
        succession.withdraw_offer(act, position)
    command = succession.take_command(act, position, officer)
    said = f"{officer} took {command.name} because {silent} could not be raised"
    engine.apply(act, Finding("command-unreachable", f"{said}.", urgent=True))
    COMMAND_UNREACHABLE.fire(act, silent)
    return said


@action("delegation.write", input=WriteDelegationInput, by=JURISDICTION, undoable=True)
def write_delegation(act: Act, **fields: Any) -> str:
    """Set down the authority that an outside team is to have. To change it, write another."""
    return f"Delegation of authority to {act.add(Delegation(**fields)).team} written"


@action("delegation.sign", input=SignDelegationInput, by=ANY_MEMBER, undoable=True)
def sign_delegation(act: Act, *, delegation: Delegation, side: str, name: str) -> str:
    """Record a signature. Only an agency with jurisdiction records the agency's."""
    if side == "agency" and not (act.standing and act.standing.has_jurisdiction):
        raise Forbidden(f"Only {JURISDICTION.who} may do this.")
    if not act.acts_for(act.agency):
        authority.require_say_over(act, None)
    if signatory := getattr(delegation, f"{side}_signatory"):
        raise Conflict("already-signed", f"{signatory} has signed for the {side}.")
    act.edit(delegation, **{f"{side}_signatory": name, f"{side}_signed_at": act.occurred_at})
    return f"Delegation of authority to {delegation.team} signed for the {side} by {name}"


def _accept(act: Act, transfer: Transfer, recipient: Officer, relief: dict[str, Any]) -> str:
    position = transfer.position
    relieved = succession.complete(act, transfer, recipient)
    next_up = succession.reassign(act, relieved, position, **relief)
    return f"{_what(act, position)} transferred from {relieved} to {recipient}. {next_up}"


def _party_to(act: Act, transfer: Transfer) -> Officer:
    """Its recipient, once the caller proves to be them, their agency or the other side."""
    recipient = officers.behind(act, transfer)
    own_unit = recipient.unit and act.acts_for(recipient.unit.agency_id)
    if not (own_unit or transfer.person_id == act.caller.id):
        require_say_over(act, transfer.position)
    elif transfer.position.element:
        act.cite(transfer.position.element)
    if transfer.status != TransferStatus.OFFERED:
        raise Conflict("offer-closed", "This offer no longer stands.")
    return recipient


def _what(act: Act, position: Position) -> str:
    return succession.require_command(act).name if position.is_commander else position.full_title
