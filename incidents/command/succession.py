"""How a position changes hands, and how command ends."""

from incidents.command import clocks, officers, rules
from incidents.command.models import Command, Delegation, Transfer, TransferStatus
from incidents.command.officers import Officer
from incidents.command.triggers import COMMAND_TERMINATED
from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.doctrine.profiles import Mode
from incidents.organization import authority, chart
from incidents.organization import rules as chart_rules
from incidents.organization.models import TEAMS, Element, Position, Rank
from incidents.resources import commitments
from macs.api.problems import Invalid, Refusal
from macs.journal.act import Act


def require_command(act: Act) -> Command:
    if command := clocks.command_of(act):
        return command
    raise Refusal("no-command", "Nobody has command. Establish it first.")


def withdraw_offer(act: Act, position: Position) -> None:
    for offer in Transfer.objects.filter(position=position, status=TransferStatus.OFFERED):
        act.update(offer, status=TransferStatus.CANCELLED, decided_at=act.occurred_at)


def complete(act: Act, transfer: Transfer, recipient: Officer) -> Officer:
    """Seat the recipient, announce it, and return the officer who was relieved."""
    position = transfer.position
    relieved = officers.behind(act, position)
    if position.is_commander:
        doctrine = engine.doctrine_of(act)
        transfer.between_companies = relieved.leads_a_company and recipient.leads_a_company
        transfer.delegation = _signed_delegation(act, transfer.team)
        engine.apply(act, rules.transfer_delegation(doctrine, transfer.team, transfer.delegation))
        engine.apply(act, rules.transfer_company_level(doctrine, transfer))
        command = take_command(act, position, recipient)
        news = Finding("transfer-confirmed", f"{recipient} is now {command.name}.")
    else:
        officers.seat(act, position, recipient)
        news = Finding(
            "transfer-confirmed", f"{recipient} is now {position.title}.", position.element
        )
    with act.in_passing():
        act.update(transfer, status=TransferStatus.ACCEPTED, decided_at=act.occurred_at)
        if position.element:
            engine.put_away(act, rule="transfer-confirmed", subject=position.element_id)
    engine.apply(act, news)
    return relieved


def take_command(act: Act, position: Position, officer: Officer) -> Command:
    """A chief commands from a post, and leaves any other position to do so."""
    command = require_command(act)
    with act.in_passing():
        engine.put_away(act, rule="transfer-confirmed", subject=None)
        for other in officers.other_positions(position, officer):
            chart.vacate(act, other)
    officers.seat(act, position, officer)
    mode = command.mode if officer.leads_a_company else Mode.STATIONARY
    return act.update(command, mode=mode, mode_since=act.occurred_at)


def reassign(
    act: Act,
    relieved: Officer,
    left: Position,
    *,
    relieved_to: Element | None = None,
    relieved_leads: bool = False,
    relieved_role: str = "",
) -> str:
    """Give the relieved officer a new assignment, and say what it is.

    Unless told otherwise, a company officer returns to the crew and a chief stays on in support.
    """
    if relieved_leads and not relieved_to:
        raise Invalid({"relieved_to": "Name the element that the relieved officer is to lead."})
    if relieved_to and relieved_role:
        raise Invalid({"relieved_role": "Give `relieved_to` or `relieved_role`, not both."})
    if relieved_to or relieved_role:
        authority.require_say_over(act, relieved_to)
    if relieved_role:
        post = chart.open_staff_position(act, relieved_role)
    elif relieved_to and (relieved_leads or not relieved.unit):
        post = chart.leader_of(relieved_to)
    elif relieved_to and relieved.unit:
        commitments.post(
            act, relieved.unit, relieved_to, commitments.task_kept(relieved.unit, relieved_to)
        )
        return f"{relieved} is {commitments.whereabouts(relieved.unit)}"
    elif relieved.leads_a_company:
        return f"{relieved} returns to the crew"
    else:
        support = chart.open_staff_position(act, "support_officer") if left.is_commander else None
        post = support if support and not support.since else second(act, left, Rank.DEPUTY)
    engine.apply(act, chart_rules.one_holder(post))
    officers.seat(act, post, relieved)
    return f"{relieved} becomes {post.full_title}"


def second(act: Act, leader: Position, rank: str) -> Position:
    """A new, empty place for a deputy or an assistant."""
    title = f"{Rank(rank).label} {leader.title}"
    return act.save(
        Position(
            element=leader.element,
            role=leader.role,
            rank=rank,
            title=title,
            audience=leader.audience,
        )
    )


def terminate(act: Act, command: Command) -> None:
    """Every position ends with it, and so does the authority that each gave."""
    engine.apply(act, rules.terminate_clear(act))
    act.update(command, terminated_at=act.occurred_at, report_owed="")
    filled = Position.objects.filter(operation=act.operation, since__isnull=False)
    with act.in_passing():
        # A team keeps its leader for as long as it is a team.
        for position in filled.exclude(element__kind__in=TEAMS):
            unit = officers.behind(act, position).unit
            chart.vacate(act, position)
            if unit:
                officers.stand_down(act, unit)
        engine.put_away(act)
        COMMAND_TERMINATED.fire(act, command)


def _signed_delegation(act: Act, team: str) -> Delegation | None:
    signed = Delegation.objects.filter(
        operation=act.operation, agency_signed_at__isnull=False, team_signed_at__isnull=False
    )
    return next((each for each in signed if team and each.team.casefold() == team.casefold()), None)
