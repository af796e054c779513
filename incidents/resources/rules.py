from collections.abc import Sequence

from incidents.doctrine.engine import RULES, Finding
from incidents.organization.models import TEAMS, Element, ElementKind, Position
from incidents.resources.commitments import committed
from incidents.resources.models import Commitment
from incidents.roster.models import Unit
from macs.api.problems import Refusal
from macs.journal.access import operations_open_to
from macs.journal.act import Act
from macs.journal.words import listed

ONE_PLACE = RULES["unit-in-one-place"]


def unit_in_one_place(act: Act, unit: Unit) -> None:
    """The refusal says where the unit is, so that it can be moved, if the caller may know."""
    held = committed().filter(unit=unit).first()
    if held is None:
        return
    if other := operations_open_to(act.caller).filter(id=held.operation_id).first():
        raise ONE_PLACE.refusal(
            f"{unit.call_sign} is committed to {other.name}. Move it from there.",
            current={"unit": unit.id, "operation": other.id},
        )
    raise ONE_PLACE.refusal(f"{unit.call_sign} is committed to another incident.")


def company_leaves_whole(parts: Sequence[Commitment]) -> Finding | None:
    """Given the parts still here of a company that has gone."""
    if not parts:
        return None
    names = listed(part.call_sign for part in parts)
    return Finding(ONE_PLACE.name, f"{names} must rejoin the company before it leaves.")


def team_makeup(team: Element, leader: Position, members: Sequence[Commitment]) -> Finding | None:
    if members and leader.since is None:
        text = f"{team.name} must have a leader. Name one, hand the position over, or disband it."
        return Finding("team-makeup", text)
    # The leader may ride in a vehicle of their own.
    units = [each for each in members if each.is_company or each.unit_id != leader.unit_id]
    odd = next((each for each in units if _capability(each) != _capability(units[0])), None)
    if team.kind != ElementKind.STRIKE_TEAM or odd is None:
        return None
    unlike = listed(f"{each.call_sign} is {_capability(each)}" for each in (units[0], odd))
    text = f"A strike team is of one kind and type, but {unlike}. A task force may mix them."
    return Finding("team-makeup", text)


def element_staffed(act: Act, element: Element) -> None:
    """No crew may drop off the board because its division did."""
    teams = Element.objects.filter(parent=element, kind__in=TEAMS)
    units = list(Commitment.objects.filter(element__in=[element, *teams]).order_by("call_sign"))
    if units:
        names = ", ".join(unit.call_sign for unit in units)
        raise Refusal("element-staffed", f"{element.name} still has {names}. Reassign them first.")


def _capability(unit: Commitment) -> str:
    return f"a type {unit.type} {unit.kind}" if unit.type else f"an untyped {unit.kind}"
