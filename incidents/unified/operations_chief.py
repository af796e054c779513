"""The one Operations Chief, whom the commanders choose together."""

from incidents.command import officers, succession
from incidents.command.models import Transfer, TransferStatus
from incidents.command.officers import Officer
from incidents.organization import chart
from incidents.organization.models import Element, Position, Rank
from incidents.resources.models import Commitment
from incidents.unified.models import Proposal, ProposalStatus, Subject
from macs.journal import snapshots
from macs.journal.act import Act
from macs.journal.records import find

_ROLE = "operations"


def appoint(act: Act, proposal: Proposal) -> None:
    """The section is opened if the chart lacks it. A chief who is relieved stays on as deputy."""
    catalogue = chart.catalogue_of(act)
    section = _section(act) or chart.establish(act, catalogue, catalogue.role(_ROLE))
    position = chart.leader_of(section)
    relieved = officers.behind(act, position) if position.since else None
    same = _who(position) == _who(proposal)
    unit = find(Commitment, act.operation, proposal.unit_id) if proposal.unit_id else None
    succession.withdraw_offer(act, position)
    officers.seat(act, position, Officer(unit, proposal.officer, proposal.person))
    if relieved and not same:
        act.sequels.append(succession.reassign(act, relieved, position))


def named_without_agreement(act: Act) -> bool:
    """Whether this action gives or offers the position to anyone but the officer agreed on.

    It looks at what has changed, since a fill, a transfer, a relief and an undo could each do so.
    """
    offers = filter(None, act.changes_to(Transfer).values())
    named = {
        _who(each)
        for each in offers
        if each.status == TransferStatus.OFFERED and _is_the_chiefs(each.position)
    }
    for position in filter(None, act.changes_to(Position).values()):
        if position.since and _is_the_chiefs(position):
            before = snapshots.latest_versions(act.operation.id, "position", [position.id])
            named |= {_who(position)} - {was["unit"] or was["officer"] for was in before}
    if not named:
        return False
    agreed = Proposal.objects.filter(
        operation=act.operation, subject=Subject.OPERATIONS_CHIEF, status=ProposalStatus.AGREED
    )
    return bool(named - {_who(each) for each in agreed})


def _section(act: Act) -> Element | None:
    return Element.objects.filter(operation=act.operation, role=_ROLE).order_by("name").first()


def _is_the_chiefs(position: Position) -> bool:
    return position.role == _ROLE and position.rank == Rank.LEADER


def _who(named: Position | Proposal | Transfer) -> str:
    return str(named.unit_id or named.officer)
