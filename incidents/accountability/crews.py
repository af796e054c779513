"""Who is in each crew. A unit's members always add up to its head count."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import count
from uuid import UUID

from django.db.models import QuerySet

from incidents.accountability.models import Member
from incidents.doctrine.engine import RULES
from incidents.resources.models import Commitment
from macs.api.problems import Invalid
from macs.journal.act import Act
from macs.journal.words import listed
from macs.prepared import prepared

LARGEST = 999


@prepared
def members_of(operation: UUID, units: Collection[UUID]) -> QuerySet[Member]:
    return Member.objects.filter(operation=operation, unit__in=units).order_by("number", "id")


def of(act: Act, unit: Commitment) -> list[Member]:
    """Its members, mustered now if it has only just arrived."""
    return muster(act, unit, members_of(act.operation.id, [unit.unit_id]))


def muster(act: Act, unit: Commitment, members: list[Member]) -> list[Member]:
    """Bring `members` to the unit's head count. A new crew has the roster's names if they fit."""
    _number_apart(act, members)
    if unit.personnel is None:
        return _uncounted(act, unit, members)
    if unit.personnel == len(members):
        return members
    if unit.personnel < len(members):
        return _without_the_surplus(act, unit, members, len(members) - unit.personnel)
    names = [] if members or len(unit.unit.crew) > unit.personnel else unit.unit.crew
    blanks = [""] * (unit.personnel - len(members) - len(names))
    return [*members, *enlist(act, unit, members, [*names, *blanks])]


def enlist(
    act: Act, unit: Commitment, members: Sequence[Member], names: Iterable[str]
) -> list[Member]:
    """Add members, who start outside. The caller keeps the head count."""
    numbered = zip(_free_numbers(members), names, strict=False)
    joining = [Member(unit_id=unit.unit_id, number=n, name=name[:150]) for n, name in numbered]
    with act.in_passing():
        act.save_all(joining)
    return joining


def transfer(act: Act, moving: Sequence[Member], to: Commitment) -> None:
    """Whoever is inside stays inside, with their time. The caller keeps the head counts."""
    crew = members_of(act.operation.id, [to.unit_id])
    for member in moving:
        if any(member.number == each.number for each in crew):
            member.number = next(_free_numbers([*crew, *moving]))
        member.unit_id = to.unit_id
    with act.in_passing():
        act.save_all(moving)


def set_head_count(act: Act, unit: Commitment, personnel: int) -> None:
    if personnel > LARGEST:
        raise Invalid({"id": f"A crew has at most {LARGEST} members."})
    if unit.personnel != personnel:
        act.update(unit, personnel=personnel)


def picked(
    unit: Commitment, among: Sequence[Member], ids: Collection[UUID], field: str = "members"
) -> list[Member]:
    chosen = [each for each in among if each.id in ids]
    if len(chosen) < len(ids):
        raise Invalid({field: f"Not all of these are in {unit.call_sign}'s crew."})
    return chosen


def any_of(unit: Commitment, among: Sequence[Member], number: int) -> list[Member]:
    """Where nobody has a name, one is as good as another. Otherwise MACS will not guess."""
    if number < len(among) and any(each.name for each in among):
        names = listed((each.label for each in sorted(among, key=lambda each: each.number)), "or")
        raise Invalid({"members": f"Say which {number} of {unit.call_sign}: {names}."})
    return list(among[:number])


def spare_first(crew: Iterable[Member]) -> list[Member]:
    """Those outside, and then those inside, so that a number alone never takes someone lost."""
    return sorted(crew, key=lambda each: (each.lost, each.is_inside, -each.number))


def require_out(unit: str, members: Iterable[Member]) -> None:
    """`everyone-out`, for members who are about to drop off the board."""
    for member in members:
        if member.lost or member.is_inside:
            where = "a member who is lost" if member.lost else "people inside"
            raise RULES["everyone-out"].refusal(f"{unit} has {where}. Account for them first.")


def _uncounted(act: Act, unit: Commitment, members: list[Member]) -> list[Member]:
    """A crew whose head count is withdrawn keeps one member, who stands for them all."""
    _require_nameless(unit, members)
    return _without_the_surplus(act, unit, members, len(members) - 1) if members[1:] else members


def _require_nameless(unit: Commitment, members: Iterable[Member]) -> None:
    if any(each.name for each in members):
        text = f"{unit.call_sign}'s crew is known by name. Change the crew, and say who has left."
        raise RULES["passport"].refusal(text)


def _without_the_surplus(
    act: Act, unit: Commitment, members: list[Member], surplus: int
) -> list[Member]:
    going = sorted(
        members, key=lambda each: (each.lost or each.is_inside, bool(each.name), -each.number)
    )[:surplus]
    require_out(unit.call_sign, going)
    if unit.personnel:
        _require_nameless(unit, going)
    act.discard_all(going)
    return [each for each in members if each not in going]


def _number_apart(act: Act, members: Sequence[Member]) -> None:
    """An undo may bring someone back to a number that has been given out again."""
    taken = set()
    for member in members:
        if member.number in taken:
            with act.in_passing():
                act.update(member, number=next(_free_numbers(members)))
        taken.add(member.number)


def _free_numbers(members: Iterable[Member]) -> Iterator[int]:
    taken = {each.number for each in members}
    return (number for number in count(1) if number not in taken)
