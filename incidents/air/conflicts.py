"""`airspace-conflict`: restrictions that share ground, height and time, on any two incidents.

An incident's own action takes no other's lock. It sets a timer, which runs once the change is
stored and has every operation concerned look again.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from uuid import UUID

from shapely.geometry.base import BaseGeometry

from incidents.air import restrictions
from incidents.air.models import Restriction, RestrictionStatus
from incidents.area import members
from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Notice, Remedy
from incidents.scene.models import AREA_COMMAND
from macs.journal import oversight
from macs.journal.access import audience_of
from macs.journal.act import Act
from macs.journal.audiences import NOBODY, PARTICIPANTS, Audience, Level
from macs.journal.words import listed, sentences

RULE = "airspace-conflict"
_OURS, _THEIRS = "another restriction of this incident", "another incident's restriction"
_UNLIKE = "One height is above the ground and the other above sea level, so check the terrain."


def review(act: Act) -> None:
    at_an_area = act.operation.kind == AREA_COMMAND
    engine.review(act, _for_an_area(act) if at_an_area else _for_an_incident(act), rules=[RULE])


def concerned() -> set[UUID]:
    """Every operation that has a conflict, or could have one."""
    incidents = set(restrictions.live().values_list("operation", flat=True))
    areas = {area for id_ in incidents if (area := members.area_over(id_))}
    return (
        incidents
        | areas
        | set(Notice.objects.filter(rule=RULE).values_list("operation", flat=True))
    )


def overlap(one: Restriction, other: Restriction) -> bool | None:
    """None if that depends on the height of the ground, which MACS does not know."""
    pairs = [(one, other), (other, one)]
    if any(first.ends_at and first.ends_at <= second.starts_at for first, second in pairs):
        return False
    mine, theirs = _ground(one), _ground(other)
    if not mine.intersects(theirs) or mine.touches(theirs):
        return False
    below = [_lies_below(*pair) for pair in pairs]
    return False if any(below) else None if None in below else True


def _lies_below(low: Restriction, high: Restriction) -> bool | None:
    if not high.floor:
        return False
    return low.ceiling <= high.floor if low.ceiling_datum == high.floor_datum else None


def _ground(restriction: Restriction) -> BaseGeometry:
    """An outline that was drawn as a line stands for all that it encloses."""
    assert restriction.feature
    shape = restriction.feature.shape
    return shape if shape.area else shape.convex_hull


def _for_an_incident(act: Act) -> Iterator[Finding]:
    everyones = list(restrictions.live().filter(operation__exercise=act.operation.exercise))
    for ours in (each for each in everyones if each.operation_id == act.operation.id):
        rivals: dict[Audience, list[tuple[str, bool | None]]] = defaultdict(list)
        for other in everyones:
            if other is not ours and (sure := overlap(ours, other)) is not False:
                whose = _OURS if other.operation_id == ours.operation_id else _THEIRS
                rivals[_may_know_of(act, other)].append((whose, sure))
        for readers, found in rivals.items():
            if readers.shared_with(ours.readers) != NOBODY:
                text, remedy = _in_words(found), Remedy.SHOW_AIRSPACE
                yield Finding(RULE, text, ours.feature, remedy=remedy, cause_readers=readers)


def _in_words(rivals: list[tuple[str, bool | None]]) -> str:
    certain = {whose for whose, sure in rivals if sure}
    possible = {whose for whose, _ in rivals} - certain
    return sentences(
        f"Overlaps {listed(sorted(certain))}" if certain else "",
        f"May overlap {listed(sorted(possible))}. {_UNLIKE}" if possible else "",
    )


def _may_know_of(act: Act, other: Restriction) -> Audience:
    """One in effect has been published, and an area's incidents hear of each other's requests."""
    here, there = act.operation.id, other.operation_id
    if here == there:
        return other.readers
    area = members.area_over(here)
    known = other.status == RestrictionStatus.IN_EFFECT or (
        area and area == members.area_over(there)
    )
    if known and other.readers.level is not Level.AGENCIES:
        return PARTICIPANTS
    return other.readers.shared_with(
        Audience(Level.AGENCIES, frozenset(audience_of([there])[there]))
    )


def _for_an_area(act: Act) -> Iterator[Finding]:
    below = restrictions.live().filter(operation__in=oversight.overseen_by(act.operation.id))
    said: dict[Audience, set[str]] = defaultdict(set)
    for one, other in combinations(below, 2):
        readers = one.readers.shared_with(other.readers)
        if readers != NOBODY and (sure := overlap(one, other)) is not False:
            names = listed(sorted({each.operation.name for each in (one, other)}))
            said[readers].add(
                f"Flight restrictions of {names} {'overlap' if sure else 'may overlap'}."
            )
    for readers, pairs in said.items():
        text = " ".join(sorted(pairs))
        yield Finding(RULE, text, remedy=Remedy.SHOW_AIRSPACE, cause_readers=readers)
