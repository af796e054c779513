"""Keeps the seats and the proposals true, whichever action touches them."""

from collections.abc import Sequence

from incidents.command.officers import Officer
from incidents.command.triggers import COMMAND_UNREACHABLE
from incidents.doctrine import engine
from incidents.doctrine.engine import RULES, Finding
from incidents.organization import authority
from incidents.organization import rules as chart_rules
from incidents.organization.models import Position, Rank
from incidents.resources.models import Commitment, UnitStatus
from incidents.scene.models import INCIDENT
from incidents.unified import advice, agreement, operations_chief, seats
from incidents.unified.voices import KINDS_WITH_A_COMMANDER
from macs.journal import snapshots
from macs.journal.act import Act
from macs.journal.models import Change, Operation, Participant, Participation, Status
from macs.journal.triggers import (
    ACTION_ENDING,
    AGENCY_LEAVING,
    PARTICIPATION_CHANGED,
    UNDO_BEGINNING,
)


@ACTION_ENDING.reaction
def review_unified_command(act: Act, operation: Operation) -> None:
    if operation.kind not in KINDS_WITH_A_COMMANDER:
        return
    if _command_has_ended(act):
        agreement.withdraw_all(act)
        held = seats.all_of(act)
        for seat in held[1:]:
            if not (seat.since and held[0].since):
                seats.give_up(act, seat)
    if operation.kind == INCIDENT:
        _keep_the_chief_agreed(act)
        if advice.may_have_changed(act):
            advice.review(act)


@AGENCY_LEAVING.reaction
def take_its_seat_away(act: Act, participant: Participant) -> None:
    seat = seats.of_agency(act, participant.agency_id)
    if seat is None:
        return
    if seat.since is None:
        seats.give_up(act, seat)
    elif not agreement.is_unified(act):
        seats.leave_only(act, seat.agency_id)
    else:
        if not authority.speaks_for(act, participant.agency_id):
            text = f"{participant.agency.name} shares command, and must leave it first."
            engine.apply(act, Finding("agency-authority", text))
        agreement.go_on_without(act, seat)
        act.sequels.append(f"{participant.agency.name} leaves unified command")


@PARTICIPATION_CHANGED.reaction
def seat_only_those_with_jurisdiction(act: Act, participant: Participant) -> None:
    if participant.participation != Participation.JURISDICTIONAL:
        take_its_seat_away(act, participant)


@COMMAND_UNREACHABLE.reaction
def keep_a_seat_for_the_silent_agency(act: Act, silent: Officer) -> None:
    """A fellow commander who assumes command has left their own seat, and brings its agency."""
    gone = [id_ for id_, position in act.changes_to(Position).items() if position is None]
    for was in snapshots.latest_versions(act.operation.id, "position", gone):
        if was["rank"] == Rank.UNIFIED:
            leader = seats.require_leader(act)
            agency = str(leader.agency_id)
            act.update(leader, agency_id=was["agency"])
            seats.keep_for(act, leader, agency)
            if not agreement.is_unified(act):
                with act.in_passing():
                    agreement.withdraw_all(act)
            return


@UNDO_BEGINNING.reaction
def leave_other_agencies_seats_alone(act: Act, changes: Sequence[Change]) -> None:
    if ids := [change.record_id for change in changes if change.type == "position"]:
        for seat in Position.objects.filter(id__in=ids).exclude(agency=None):
            engine.apply(act, chart_rules.own_seat(act, seat))


def _command_has_ended(act: Act) -> bool:
    if act.touched(Operation) and act.operation.status == Status.CLOSED:
        return True
    positions = filter(None, act.changes_to(Position).values())
    return any(each.is_commander and not each.since for each in positions)


def _keep_the_chief_agreed(act: Act) -> None:
    if act.standing and operations_chief.named_without_agreement(act) and agreement.is_unified(act):
        raise RULES["unified-agreement"].refusal(
            "The commanders choose the Operations Chief together. Propose one for them to concur."
        )
    units = act.changes_to(Commitment).items()
    if gone := [id_ for id_, unit in units if not unit or unit.status == UnitStatus.RELEASED]:
        for proposal in agreement.still_open(act).filter(unit__in=gone):
            agreement.withdraw(act, proposal)
