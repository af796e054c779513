"""Keeping the two ends of a link alike, and ending it."""

from typing import Any
from uuid import UUID

from incidents.complexes import agencies
from incidents.complexes.models import LEAD, Part
from incidents.organization import chart
from incidents.organization.models import COMMANDER, TEAMS, Element, Position, Rank
from incidents.resources.models import Commitment
from macs.journal import oversight
from macs.journal.act import Act, Summary

_TITLE_LENGTH = 80


def parts_of(lead: Act) -> list[Part]:
    parts = Part.objects.filter(operation=lead.operation).select_related("element", "incident")
    return list(parts.order_by("since"))


def link_of(part: Act) -> Part | None:
    parts = Part.objects.filter(incident=part.operation)
    return parts.select_related("element", "operation").first()


def reach(act: Act, operation: UUID, entry: str) -> Act:
    """The other end. Its entry is named for what happens there, and not for what caused it."""
    fresh = operation not in act.family
    there = act.elsewhere(operation)
    if fresh:
        there.name = entry
    return there


def commander_of(link: Part) -> Position:
    staff = Position.objects.filter(operation=link.incident_id, element=None)
    return staff.get(role=COMMANDER, rank=Rank.LEADER)


def retitle(part: Act, title: str) -> None:
    """Each of its commanders, should it be under unified command."""
    staff = Position.objects.filter(operation=part.operation, element=None, role=COMMANDER)
    for position in staff.exclude(title=title):
        if position.commands:
            part.update(position, title=title)


def title_for(link: Part) -> str:
    return chart.leader_of(link.element).full_title[:_TITLE_LENGTH]


def is_led_by_its_commander(link: Part) -> bool:
    leader = chart.leader_of(link.element)
    return bool(leader.since) and _holder(leader) == _holder(commander_of(link))


def seat_its_commander(lead: Act, link: Part) -> Position:
    """The officer's unit stays on the part's board, so the lead's chart has only its call sign."""
    leader, holder = chart.leader_of(link.element), _holder(commander_of(link))
    return lead.update(leader, unit=None, since=lead.occurred_at, **holder)


def end(lead: Act, part: Act, link: Part) -> Position:
    """Returns the part's commander, who has held that position throughout."""
    element = link.element
    with part.in_passing():
        retitle(part, chart.catalogue_of(part).role(COMMANDER).title)
        for agency in list(link.lent):
            agencies.take_back(link, part, agency)
        if sight := oversight.overseer_of(part.operation.id, LEAD):
            oversight.end(part, sight)
    with lead.in_passing():
        lead.discard(link)
        if _is_in_use(element):
            chart.vacate(lead, chart.leader_of(element))
        else:
            chart.dissolve(lead, element)
    return commander_of(link)


def news_of(lead: Act, part: Act, how: str) -> Summary:
    """For the lead's journal."""
    name = oversight.name_another(lead, part.operation)
    return Summary(f"{name} {how}", f"An incident {how}")


def on_its_own(lead: Act, part: Act, commander: Position, how: str) -> Summary:
    """For the part's journal. `how` comes before the lead's name."""
    name = oversight.name_another(part, lead.operation)
    now = f"{commander.holder} is {commander.title}"
    return Summary(f"{how} {name}. {now}", f"{how} the complex. {now}")


def _holder(position: Position) -> dict[str, Any]:
    return {name: getattr(position, name) for name in ("call_sign", "officer", "person_id")}


def _is_in_use(element: Element) -> bool:
    """With the lead's own units in it, or drawn on the lead's map, it outlasts the link."""
    teams = Element.objects.filter(parent=element, kind__in=TEAMS)
    staffed = Commitment.objects.filter(element__in=[element, *teams]).exists()
    return staffed or bool(element.feature_id)
