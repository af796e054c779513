"""The rules about what an area command does. Those about its incidents' state are in `clashes`."""

from uuid import UUID

from incidents.area import proposal, ranking
from incidents.doctrine.engine import Finding
from incidents.requests import deliveries
from incidents.requests.models import Request
from incidents.resources.models import Commitment
from macs.journal.act import Act
from macs.journal.words import listed, ordinal


def also_waiting(area: Act, unit: Commitment, served: UUID) -> list[Request]:
    """The other incidents' requests that the unit could have answered, highest rank first."""
    ranks = ranking.ranks_in(area.operation.id)
    waiting = [
        each
        for each in proposal.held(area.operation.id)
        if each.origin_id in ranks.keys() - {served}
        and proposal.is_due(each, area.now)
        and deliveries.suits(each, unit.kind, unit.type)
    ]
    return sorted(waiting, key=lambda each: ranks[each.origin_id])


def priority_order(area: Act, unit: Commitment, served: UUID) -> Finding | None:
    ranks = ranking.ranks_in(area.operation.id)
    if served not in ranks:
        return None
    above = {
        f"{each.origin_name} ({ordinal(ranks[each.origin_id])})": None
        for each in also_waiting(area, unit, served)
        if ranks[each.origin_id] < ranks[served]
    }
    if not above:
        return None
    went = f"{unit.call_sign} went to the incident ranked {ordinal(ranks[served])}"
    return Finding("priority-order", f"{went}, while {listed(above)} waited for one.")
