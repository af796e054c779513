"""The steps by which the chart grows, shrinks and stays consistent."""

from collections.abc import Callable, Iterable
from itertools import count
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from incidents.doctrine.catalogue import Catalogue, Role
from incidents.doctrine.engine import doctrine_of
from incidents.organization.models import LEVELS, Element, ElementKind, Position, Rank
from incidents.organization.triggers import ELEMENT_GOING, POSITION_GOING
from macs.api.problems import Conflict
from macs.journal.act import Act
from macs.journal.audiences import Level
from macs.prepared import prepared
from mapping.symbols import letters


def catalogue_of(act: Act) -> Catalogue:
    return Catalogue(doctrine_of(act))


def elements_of(act: Act) -> list[Element]:
    return list(Element.objects.filter(operation=act.operation))


def with_those_under(act: Act, element: Element) -> set[UUID]:
    """The ids of an element and of every element below it."""
    parents = dict(Element.objects.filter(operation=act.operation).values_list("id", "parent"))
    found = {element.id}
    while below := {id_ for id_, parent in parents.items() if parent in found} - found:
        found |= below
    return found


def usual_parent(act: Act, role: Role) -> Element | None:
    """The first element that the role reports to and that is on the chart, or Command."""
    found = Element.objects.filter(operation=act.operation, role__in=role.under).order_by("name")
    seen = (element for element in found if act.viewer.sees(element.readers))
    return min(seen, key=lambda element: role.under.index(element.role), default=None)


def free_name(catalogue: Catalogue, kind: str, taken: Iterable[str]) -> str:
    """The first of "Division A", "Branch 1" and their like that is not taken."""
    doctrine = catalogue.doctrine
    patterns: dict[str, Callable[[int], str]] = {
        ElementKind.DIVISION: lambda n: f"{doctrine['division_word']} {letters(n)}",
        ElementKind.GROUP: lambda n: f"{doctrine['group_word']} {n}",
        ElementKind.BASE: lambda n: f"Base {n}" if n > 1 else "Base",
        ElementKind.REHAB: lambda n: f"Rehab {n}" if n > 1 else "Rehab",
        ElementKind.ICS_UNIT: lambda n: f"Unit {n}",
    }
    pattern = patterns.get(kind, lambda n: f"{ElementKind(kind).label.title()} {n}")
    used = {name.casefold() for name in taken}
    return next(name for name in map(pattern, count(1)) if name.casefold() not in used)


def establish(act: Act, catalogue: Catalogue, role: Role, name: str = "", **fields: Any) -> Element:
    """Add an element with its leader's position, and gather under it what belongs there."""
    named = name or role.name
    name = named or free_name(catalogue, role.kind, (each.name for each in elements_of(act)))
    if "parent" not in fields:
        fields["parent"] = usual_parent(act, role)
    # A group is known on the radio by its function, which a number does not tell.
    fields.setdefault("designation", name if named or role.kind != ElementKind.GROUP else "")
    fields.setdefault("agency_id", act.agency)
    element = act.add(Element(kind=role.kind, role=role.key, name=name, **fields))
    claim_name(act, element)
    act.save(Position(element=element, role=role.key, title=role.title, audience=element.readers))
    if role.name:
        _gather(act, catalogue, element)
    return element


def claim_name(act: Act, element: Element) -> None:
    """A namesake that the caller may not see is let be, since a refusal would reveal it."""
    for other in element.namesakes():
        if act.viewer.sees(other.readers):
            raise Conflict(
                "name-taken", f"{other.name} is already on the board.", current={"id": other.id}
            )


def renaming(element: Element, name: str) -> dict[str, str]:
    """Its designation follows its name, unless it was given one of its own."""
    follows = element.designation in ("", element.name)
    return {"name": name, "designation": name} if follows else {"name": name}


def dissolve(act: Act, element: Element) -> None:
    """Whatever reported to it moves up one place."""
    with act.in_passing():
        ELEMENT_GOING.fire(act, element)
        for child in Element.objects.filter(parent=element):
            act.update(child, parent=element.parent)
        for position in Position.objects.filter(element=element):
            abolish(act, position)
    act.discard(element)


def abolish(act: Act, position: Position) -> None:
    with act.in_passing():
        POSITION_GOING.fire(act, position)
    act.discard(position)


def vacate(act: Act, position: Position) -> None:
    """A leader's position stays on the chart, empty. A deputy's or an assistant's goes."""
    if position.rank == Rank.LEADER:
        nobody = dict.fromkeys(("unit", "person", "agency", "since"))
        act.update(position, call_sign="", officer="", heard_by="", **nobody)
    else:
        abolish(act, position)


def leader_of(element: Element) -> Position:
    return Position.objects.get(element=element, rank=Rank.LEADER)


def staff_position(act: Act, role: str) -> Position | None:
    return next(iter(_staff(act.operation.id, role)), None)


@prepared
def _staff(operation: UUID, role: str) -> QuerySet[Position]:
    staff = Position.objects.filter(operation=operation, element=None, rank=Rank.LEADER)
    return staff.filter(role=role).order_by("id")


def open_staff_position(act: Act, role: str) -> Position:
    """The one position of that role, made now if the chart lacks it."""
    title = catalogue_of(act).role(role).title
    return staff_position(act, role) or act.save(Position(role=role, title=title))


def supervisor_of(element: Element) -> Element | None:
    """The nearest element above that has a leader. None stands for Command."""
    return next((each for each in element.lineage()[1:] if leader_of(each).since), None)


def realign(act: Act) -> None:
    """`unfilled-goes-up`: point each element at the nearest one above it that has a leader."""
    filled = Position.objects.filter(operation=act.operation, rank=Rank.LEADER, since__isnull=False)
    led = set(filled.values_list("element", flat=True))
    rows = Element.objects.filter(operation=act.operation).values_list("id", "parent", "reports_to")
    parents: dict[UUID, UUID | None] = {id_: parent for id_, parent, _ in rows}
    for id_, _, reports_to in rows:
        above = parents[id_]
        while above and above not in led:
            above = parents[above]
        if above != reports_to:
            act.update(Element.objects.get(id=id_), reports_to_id=above)


def _gather(act: Act, catalogue: Catalogue, newcomer: Element) -> None:
    """Only elements that sit where they do for want of the newcomer are moved."""
    for other in elements_of(act):
        under = catalogue.role(other.role).under
        if newcomer.role not in under or other.readers.level is Level.AGENCIES:
            continue
        fallbacks = under[under.index(newcomer.role) + 1 :]
        waiting = other.parent is None or other.parent.role in fallbacks
        if waiting and LEVELS[other.kind] > LEVELS[newcomer.kind]:
            act.update(other, parent=newcomer)
