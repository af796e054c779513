"""Forming a unified command, changing its commanders, and leaving it."""

from typing import Any

from incidents.command import officers, rules, succession
from incidents.command.officers import Officer
from incidents.doctrine import engine
from incidents.organization import chart
from incidents.organization.models import Position
from incidents.resources import commitments
from incidents.resources.models import UnitStatus
from incidents.scene.models import INCIDENT
from incidents.unified import agreement, seats
from incidents.unified.voices import (
    KINDS_WITH_A_COMMANDER,
    HeardFields,
    Voice,
    VoiceFields,
    voice_of,
)
from macs.agencies.inputs import KnownAgency
from macs.agencies.models import Agency
from macs.api.inputs import Flag
from macs.api.problems import Conflict, Refusal
from macs.journal.access import ANY_MEMBER, JURISDICTION
from macs.journal.act import Act
from macs.journal.actions.participants import bring_in
from macs.journal.models import Participant, Participation
from macs.journal.registry import action


class UnifiedInviteInput(HeardFields):
    agency = KnownAgency(help_text="The agency that is invited.")


class UnifiedJoinInput(VoiceFields, officers.OfficerFields):
    pass


class UnifiedRelieveInput(UnifiedJoinInput):
    arrived = Flag(required=False, help_text="They are on scene, whatever the board says.")


@action("unified.invite", input=UnifiedInviteInput, by=JURISDICTION, on=KINDS_WITH_A_COMMANDER)
def invite(act: Act, *, agency: Agency, heard: bool = False) -> str:
    """Keep a commander's seat for an agency, which has jurisdiction from now on."""
    leader, voice = seats.require_leader(act), voice_of(act, heard=heard)
    if leader.agency is None:
        act.update(leader, agency=seats.agency_in_command(act, leader))
    if seat := seats.of_agency(act, agency.code):
        has = f"has its commander, {seat.holder}" if seat.since else "is invited"
        raise Conflict("seat-taken", f"{agency.name} already {has}.")
    if not bring_in(act, agency.code, Participation.JURISDICTIONAL):
        participant = Participant.objects.get(operation=act.operation, agency=agency)
        act.update(participant, participation=Participation.JURISDICTIONAL)
    seats.keep_for(act, leader, agency.code, voice.heard_by(act))
    if agency == voice.agency:
        return voice.says("is to join unified command")
    return voice.says(f"invites {agency.name} into unified command")


@action("unified.withdraw", input=UnifiedInviteInput, by=JURISDICTION, on=KINDS_WITH_A_COMMANDER)
def withdraw_invitation(act: Act, *, agency: Agency, heard: bool = False) -> str:
    """Withdraw an invitation. The agency keeps its jurisdiction."""
    seats.give_up(act, _awaited(act, agency))
    return voice_of(act, heard=heard).says(f"withdraws the invitation to {agency.name}")


@action("unified.decline", input=VoiceFields, by=ANY_MEMBER, on=KINDS_WITH_A_COMMANDER)
def decline_invitation(act: Act, **whose: Any) -> str:
    """Turn down the seat that is kept for your agency."""
    voice = voice_of(act, **whose)
    seats.give_up(act, _awaited(act, voice.agency))
    return voice.says("declines to join unified command")


@action("unified.join", input=UnifiedJoinInput, by=ANY_MEMBER, on=KINDS_WITH_A_COMMANDER)
def join(act: Act, *, agency: Agency | None = None, heard: bool = False, **fields: Any) -> str:
    """Seat your agency's commander, who has arrived. Open proposals now await them too."""
    voice = voice_of(act, agency, heard)
    seat = _awaited(act, voice.agency)
    _seat(act, seat, _officer_of(act, voice, fields), voice)
    return voice.says(f"joins unified command, with {seat.holder} as its commander")


@action("unified.relieve", input=UnifiedRelieveInput, by=ANY_MEMBER, on=KINDS_WITH_A_COMMANDER)
def relieve(
    act: Act,
    *,
    agency: Agency | None = None,
    heard: bool = False,
    arrived: bool = False,
    **fields: Any,
) -> str:
    """Replace your agency's commander, in one step. The answers that it has given stand."""
    voice = voice_of(act, agency, heard)
    seat = seats.require_taken(act, voice.agency)
    relieved, officer = officers.behind(act, seat), _officer_of(act, voice, fields)
    officers.require_another(seat, officer)
    if officer.unit and officer.unit.status == UnitStatus.EN_ROUTE:
        engine.apply(act, rules.transfer_on_scene(act, officer, arrived=arrived))
    _seat(act, seat, officer, voice)
    if relieved.unit:
        officers.stand_down(act, relieved.unit)
    return voice.says(f"relieves {relieved}. {officer} is its commander")


@action("unified.leave", input=VoiceFields, by=ANY_MEMBER, on=KINDS_WITH_A_COMMANDER)
def leave(act: Act, **whose: Any) -> str:
    """Give up your agency's seat. With one commander left, it is a single command again."""
    voice = voice_of(act, **whose)
    agreement.go_on_without(act, seats.require_taken(act, voice.agency))
    said = voice.says("leaves unified command")
    if agreement.is_unified(act):
        return said
    return f"{said}. {seats.require_leader(act).holder} has single command"


def _awaited(act: Act, agency: Agency) -> Position:
    seat = seats.of_agency(act, agency.code)
    if seat is None:
        raise Refusal("no-seat", f"{agency.name} has no invitation to unified command.")
    if seat.since:
        raise Conflict("seat-taken", f"{agency.name} already has its commander, {seat.holder}.")
    return seat


def _officer_of(act: Act, voice: Voice, fields: dict[str, Any]) -> Officer:
    """A call sign is taken to be one of that agency's."""
    whose = {"agency": voice.agency} if "call_sign" in fields else {}
    return officers.named_in(act, {**fields, **whose})


def _seat(act: Act, seat: Position, officer: Officer, voice: Voice) -> None:
    engine.apply(act, rules.own_officer(seat, officer))
    with act.in_passing():
        succession.withdraw_offer(act, seat)
    if seat.is_commander and act.operation.kind == INCIDENT:
        succession.take_command(act, seat, officer)
    else:
        for other in officers.other_positions(seat, officer):
            with act.in_passing():
                chart.vacate(act, other)
        officers.seat(act, seat, officer)
    if officer.unit and officer.unit.status == UnitStatus.AVAILABLE:
        # Whatever its kind, it is not there to be given other work.
        commitments.post(act, officer.unit, None, status=UnitStatus.ASSIGNED)
    seats.announce(act, act.update(seat, heard_by=voice.heard_by(act)))
