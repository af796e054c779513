"""Reads the part of the board that advice is worked out from.

Assigning a unit is the commonest action, and must cost the same however large the incident. So it
surveys only the elements that the unit left and joined, their supervisors, and Command.
"""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import Count, Exists, OuterRef, Q, QuerySet, Subquery

from incidents.organization.models import TACTICAL, TEAMS, WAITING, Element, Position, Rank
from incidents.resources.models import AWAY, NOT_COMPANIES, WORKING, Commitment, UnitStatus
from incidents.roster.models import UnitKind
from macs.journal.audiences import Audience, Level
from macs.prepared import prepared


class Member(NamedTuple):
    kind: str
    status: str
    holds_a_position: bool
    is_a_part: bool


@dataclass
class Box:
    """Command or an element, with those who answer to it."""

    element: Element | None
    led: bool = False
    led_by_a_company: bool = False
    # How many of each sort are on scene. For staging, its teams' too.
    units: Counter[Member] = field(default_factory=Counter)
    elements: int = 0  # Those at work that report to its leader.

    @property
    def is_working(self) -> bool:
        return bool(self.led or self.units)

    @property
    def companies(self) -> int:
        return sum(
            number
            for each, number in self.units.items()
            if each.kind not in NOT_COMPANIES and not each.is_a_part
        )

    @property
    def unit_reports(self) -> int:
        """Its own leaders and staff are not reports, except for a company that is also at work."""
        hands_on = self.element is not None and self.element.kind in TACTICAL | TEAMS
        return sum(
            number
            for each, number in self.units.items()
            if not each.holds_a_position or (hands_on and each.kind != UnitKind.CHIEF)
        )

    @property
    def available(self) -> int:
        return sum(n for each, n in self.units.items() if each.status == UnitStatus.AVAILABLE)


def survey(operation: UUID, around: Collection[UUID] | None) -> dict[UUID | None, Box]:
    """By element, with None for Command: all of them, or those `around` these."""
    elements = (
        Element.objects.filter(operation=operation) if around is None else _with_above(around)
    )
    ids = [each.id for each in elements]
    boxes: dict[UUID | None, Box] = {None: Box(None), **{each.id: Box(each) for each in elements}}

    teams = dict(_teams_in([each.id for each in elements if each.kind in WAITING]))
    for element, *sort, number in _members_of({*ids, *teams}) + _working_for_command(operation):
        for home in {element, teams.get(element, element)} & boxes.keys():
            boxes[home].units[Member(*sort)] += number
    for element, kind in _leaders_of(ids):
        boxes[element].led = True
        boxes[element].led_by_a_company = kind is not None and kind not in NOT_COMPANIES
    for supervisor, *subordinate in _reporting_to(ids) + _reporting_to_command(operation):
        boxes[supervisor].elements += _is_a_report(*subordinate)
    return boxes


def _with_above(ids: Collection[UUID]) -> Iterable[Element]:
    elements: list[Element] = _elements(ids)
    above = {each.reports_to_id for each in elements}
    above |= {each.parent_id for each in elements if each.kind in TEAMS}
    return elements + _elements([id_ for id_ in above if id_ and id_ not in ids])


def _is_a_report(kind: str, audience: Audience, led: bool, staffed: bool) -> bool:
    """A restricted element counts only once its units have shown that it exists."""
    if audience.level is Level.AGENCIES and not staffed:
        return False
    return led or (staffed and kind not in WAITING)


@prepared
def _elements(ids: Collection[UUID]) -> QuerySet[Element]:
    return Element.objects.filter(id__in=ids)


@prepared
def _teams_in(places: Collection[UUID]) -> QuerySet[Element, Any]:
    return Element.objects.filter(parent__in=places).values_list("id", "parent")


@prepared
def _members_of(elements: Collection[UUID]) -> QuerySet[Commitment, Any]:
    return _counted(Commitment.objects.filter(element__in=elements).exclude(status__in=AWAY))


@prepared
def _working_for_command(operation: UUID) -> QuerySet[Commitment, Any]:
    return _counted(
        Commitment.objects.filter(operation=operation, status__in=WORKING, element=None)
    )


def _counted(units: QuerySet[Commitment]) -> QuerySet[Commitment, Any]:
    """Rows of an element, a `Member`'s fields and a number."""
    held = Position.objects.filter(operation=OuterRef("operation"), unit=OuterRef("unit"))
    sorts = units.annotate(holds=Exists(held), is_a_part=Q(part_of__isnull=False))
    return sorts.values_list("element", "kind", "status", "holds", "is_a_part").annotate(
        Count("id")
    )


@prepared
def _leaders_of(elements: Collection[UUID]) -> QuerySet[Position, Any]:
    unit = Commitment.objects.filter(operation=OuterRef("operation"), unit=OuterRef("unit"))
    filled = Position.objects.filter(element__in=elements, rank=Rank.LEADER, since__isnull=False)
    return filled.values_list("element", Subquery(unit.values("kind")))


@prepared
def _reporting_to(elements: Collection[UUID]) -> QuerySet[Element, Any]:
    return _subordinates(Element.objects.filter(reports_to__in=elements))


@prepared
def _reporting_to_command(operation: UUID) -> QuerySet[Element, Any]:
    return _subordinates(Element.objects.filter(operation=operation, reports_to=None))


def _subordinates(elements: QuerySet[Element]) -> QuerySet[Element, Any]:
    """Rows of a supervisor and the arguments of `_is_a_report`. A team that waits is not one."""
    leader = Position.objects.filter(element=OuterRef("id"), rank=Rank.LEADER, since__isnull=False)
    on_scene = Commitment.objects.filter(element=OuterRef("id")).exclude(status__in=AWAY)
    return elements.exclude(kind__in=TEAMS, parent__kind__in=WAITING).values_list(
        "reports_to", "kind", "audience", Exists(leader), Exists(on_scene)
    )
