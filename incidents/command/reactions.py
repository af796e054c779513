from datetime import datetime
from uuid import UUID

from django.db.models import Min

from incidents.command import advice, audiences, clocks, succession
from incidents.command.models import Benchmark, Command, Transfer, TransferStatus
from incidents.doctrine import engine
from incidents.doctrine.models import Notice
from incidents.doctrine.triggers import NOTICE_SETTLING
from incidents.organization import authority
from incidents.organization.models import Element, Position, Rank
from incidents.organization.triggers import ELEMENT_GOING, POSITION_GOING
from incidents.resources.models import Commitment
from incidents.scene.models import Incident
from incidents.scene.triggers import INCIDENT_CLOSING
from macs.journal.access import POSITION_HOLDERS
from macs.journal.act import Act
from macs.journal.models import Operation, Record
from macs.journal.triggers import ACTION_ENDING, UNDOING


def offered_a_position_since(person: UUID, operation: UUID) -> datetime | None:
    """Even an observer must be able to accept one."""
    offers = Transfer.objects.filter(
        operation=operation, person=person, status=TransferStatus.OFFERED
    )
    since: datetime | None = offers.aggregate(first=Min("offered_at"))["first"]
    return since


POSITION_HOLDERS.append(offered_a_position_since)


@ACTION_ENDING.reaction
def review_the_board(act: Act, operation: Operation) -> None:
    if operation.kind != "incident":
        return
    audiences.keep_in_step(act)
    if struck := [id_ for id_, unit in act.changes_to(Commitment).items() if unit is None]:
        offers = Transfer.objects.filter(operation=operation, status=TransferStatus.OFFERED)
        for offer in offers.filter(unit__in=struck):
            succession.withdraw_offer(act, offer.position)
    for position in filter(None, act.changes_to(Position).values()):
        if position.since is None:
            succession.withdraw_offer(act, position)
        elif position.rank == Rank.LEADER:
            engine.put_away(act, rule="unfilled-goes-up", subject=position.element_id)
    if act.touched(Command, Incident):
        for command in Command.objects.filter(id=operation.id):
            clocks.wind(act, command)
    if act.touched(Operation, Command, Element, Position, Commitment):
        advice.review(act)


@NOTICE_SETTLING.reaction
def ask_for_the_report_again_later(act: Act, notice: Notice) -> None:
    if notice.rule == "progress-report" and (command := clocks.command_of(act)):
        with act.in_passing():
            act.update(command, reported_at=max(command.reported_at, act.occurred_at))


@UNDOING.reaction
def require_a_say_over_its_element(act: Act, record: Record) -> None:
    if isinstance(record, Benchmark):
        authority.require_say_over(act, record.element)


@INCIDENT_CLOSING.reaction
def terminate_command(act: Act, incident: Incident) -> None:
    if command := clocks.command_of(act):
        succession.terminate(act, command)


@ELEMENT_GOING.reaction
def keep_its_benchmarks(act: Act, element: Element) -> None:
    for benchmark in Benchmark.objects.filter(element=element):
        act.update(benchmark, element=None, former_element=element.name)


@POSITION_GOING.reaction
def drop_its_transfers(act: Act, position: Position) -> None:
    for transfer in Transfer.objects.filter(position=position):
        act.discard(transfer)
