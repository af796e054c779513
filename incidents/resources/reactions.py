"""Keeps units, their teams and the positions that their officers hold in step."""

from collections.abc import Collection
from typing import Any
from uuid import UUID

from django.db.models import Exists, OuterRef, QuerySet

from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.organization import chart
from incidents.organization.models import TEAMS, Element, Position, Rank
from incidents.organization.triggers import ELEMENT_GOING, ELEMENT_MOVED
from incidents.resources import commitments, rules
from incidents.resources.models import AWAY, Commitment, UnitStatus
from incidents.scene.models import Incident
from incidents.scene.triggers import INCIDENT_CLOSED
from macs.api.problems import Conflict
from macs.journal.act import Act
from macs.journal.models import Operation, Status
from macs.journal.records import find
from macs.journal.triggers import ACTION_ENDING
from macs.prepared import prepared

ELEMENT_GOING.reaction(rules.element_staffed)


@ELEMENT_MOVED.reaction
def take_a_teams_units_along(act: Act, element: Element) -> None:
    if element.kind in TEAMS:
        for unit in Commitment.objects.filter(element=element).exclude(status__in=AWAY):
            commitments.post(act, unit, element)


@INCIDENT_CLOSED.reaction
def release_every_unit(act: Act, incident: Incident) -> None:
    """Or they could never check in anywhere else."""
    for unit in commitments.committed().filter(operation=act.operation).order_by("unit_id"):
        commitments.release(act, unit)


@ACTION_ENDING.reaction
def keep_units_and_positions_in_step(act: Act, operation: Operation) -> None:
    units = act.changes_to(Commitment)
    _vacate_what_was_left(act, units)
    _require_whole_companies(act, units)
    # A recall by a unit's own agency cannot be refused, even if it leaves a team with no leader.
    if act.standing:
        changed = [*units.values(), *act.changes_to(Position).values()]
        for team in {each.element for each in changed if each and each.element}:
            if team.kind in TEAMS:
                members = list(Commitment.objects.filter(element=team).order_by("since"))
                engine.apply(act, rules.team_makeup(team, chart.leader_of(team), members))


@prepared
def _held_by(operation: UUID, units: Collection[UUID]) -> QuerySet[Position]:
    return Position.objects.filter(operation=operation, unit__in=units)


@prepared
def _leading_from_below(operation: UUID) -> QuerySet[Position, Any]:
    """The units that could be carried out of the element that they lead by another's moving."""
    held = Position.objects.filter(operation=operation, element__isnull=False, unit__isnull=False)
    in_it = Commitment.objects.filter(element=OuterRef("element"), unit=OuterRef("unit"))
    return held.exclude(Exists(in_it)).values_list("unit")


def _require_whole_companies(act: Act, units: dict[UUID, Commitment | None]) -> None:
    companies = {id_ for id_, unit in units.items() if not unit or unit.status in AWAY}
    companies |= {unit.part_of_id for unit in units.values() if unit and unit.part_of_id}
    if companies:
        here = commitments.committed().filter(operation=act.operation)
        on_scene = here.filter(unit__in=companies).exclude(status__in=AWAY).values("unit")
        parts = here.filter(part_of__in=companies).exclude(part_of__in=on_scene)
        engine.apply(act, rules.company_leaves_whole(list(parts)))


def _vacate_what_was_left(act: Act, changed: dict[UUID, Commitment | None]) -> None:
    """An officer who leaves the scene, or the element that they lead, leaves the position."""
    others = {each.unit_id for each in act.changes_to(Position).values() if each and each.unit_id}
    if act.touched(Element):
        others |= {unit for (unit,) in _leading_from_below(act.operation.id)}
    units = {id_: find(Commitment, act.operation, id_) for id_ in others - changed.keys()} | changed
    left = []
    for position in _held_by(act.operation.id, units):
        unit = units.get(position.unit_id) if position.unit_id else None
        if unit is None or _has_left(position, unit):
            left.append(position)
        elif unit.call_sign != position.call_sign:
            act.update(position, call_sign=unit.call_sign)
    for position in left:
        if position.id in act.changes_to(Position) and position.unit_id not in changed:
            # Only an undo gives a position to a unit without putting the unit in its place.
            raise Conflict("overtaken", f"{position.call_sign} has gone elsewhere since.")
        if not position.commands:
            if position.rank == Rank.LEADER and act.operation.status == Status.OPEN:
                text = f"{position.holder} has left, so there is no {position.title}."
                engine.apply(act, Finding("unfilled-goes-up", text, position.element))
            chart.vacate(act, position)
        elif act.standing and act.operation.status == Status.OPEN:
            text = f"{position.holder} has command. Transfer or terminate it first."
            if position.agency:
                text = (
                    f"{position.holder} commands for {position.agency.name}, which must first "
                    "relieve them or leave unified command."
                )
            engine.apply(act, Finding("one-command", text))
        else:
            act.update(position, officer=position.holder, unit=None, call_sign="")
    if left:
        chart.realign(act)


def _has_left(position: Position, unit: Commitment) -> bool:
    if unit.status == UnitStatus.RELEASED:
        return True
    if position.element_id is None:
        return position.commands and unit.status == UnitStatus.EN_ROUTE
    if position.element_id == unit.element_id:
        return False
    return not unit.element or position.element not in unit.element.lineage()
