"""Ranks hospitals for some patients, and says why. The Transportation Group decides."""

import math
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from uuid import UUID

from shapely import Point

from incidents.hospitals.models import Hospital
from incidents.medical import capacity, tallies
from incidents.medical.models import LIVING, Category, Need, Patient, Receiving
from incidents.places import travel
from incidents.scene.models import Incident
from macs.journal.models import Operation
from mapping import geodesy
from mapping.geometry import outline
from mapping.words import distance_in_words

# How many more minutes of travel it is worth to avoid each. They are ours, and no standard's.
_NO_TRAUMA_CENTER, _LESSER_TRAUMA_CENTER, _NO_SUCH_CARE = 45, 20, 30
_SPENDS_A_TRAUMA_PLACE: dict[str, int] = {Category.DELAYED: 5, Category.MINOR: 20}
_NO_FIGURE = 15
# No travel is worth these, so they rank last whatever the distance.
_FULL, _NO_HELIPAD = 10**6, 10**7
_NUMERALS = ["", "I", "II", "III", "IV", "V"]


@dataclass(frozen=True)
class Reason:
    text: str
    against: bool = False
    cost: int = 0


@dataclass(frozen=True)
class Destination:
    hospital: UUID
    name: str
    minutes: int
    distance: str
    reasons: list[Reason]
    full: bool


def ranked(
    operation: Operation, patients: Collection[Patient], *, by_air: bool
) -> list[Destination]:
    scene = outline(Incident.objects.get(id=operation.id).location)
    figures = {each.hospital_id: each for each in Receiving.objects.filter(operation=operation)}
    reported = {id_: each.reported_at for id_, each in figures.items()}
    loads = capacity.loads(operation, reported, leaving_out=[each.id for each in patients])
    wanted = Counter(each.category for each in patients if each.category in LIVING)
    needs = {need for each in patients for need in each.needs}
    scored = []
    for hospital in Hospital.objects.filter(listed=True).order_by("name"):
        places = figures[hospital.id].capacity if hospital.id in figures else None
        room = _room(places, loads[hospital.id].taken, wanted)
        reasons = [room, *_care(hospital, wanted, needs)]
        if by_air:
            lands = (
                Reason("Helipad") if hospital.helipad else Reason("No helipad", True, _NO_HELIPAD)
            )
            reasons.append(lands)
        metres = geodesy.distance(scene, Point(hospital.longitude, hospital.latitude))
        minutes = travel.minutes(metres, by_air=by_air)
        facts = (hospital.id, hospital.name, max(1, math.ceil(minutes)), distance_in_words(metres))
        score = minutes + sum(each.cost for each in reasons)
        scored.append((score, Destination(*facts, reasons, room.cost == _FULL)))
    return [destination for _, destination in sorted(scored, key=lambda each: each[0])]


def _room(places: dict[str, int] | None, taken: dict[str, int], wanted: Counter[str]) -> Reason:
    if places is None:
        return Reason("Has not said what it can take", True, _NO_FIGURE)
    left = {each: max(0, places[each] - taken[each]) for each in wanted}
    if short := [each for each in LIVING if wanted[each] > left.get(each, 0)]:
        only = tallies.in_words({each: left[each] for each in short})
        said = f"Room for only {only}" if only else f"No room for {' or '.join(short)}"
        return Reason(said, True, _FULL)
    return Reason(f"Room for {tallies.in_words(left)}" if left else "Needs no place")


def _care(hospital: Hospital, wanted: Counter[str], needs: Collection[str]) -> Iterator[Reason]:
    level, worst = hospital.trauma_level, next((each for each in LIVING if wanted[each]), "")
    center = f"Level {_NUMERALS[level or 0]} trauma center"
    if worst == Category.IMMEDIATE:
        if not level:
            yield Reason("Not a trauma center", True, _NO_TRAUMA_CENTER)
        else:
            yield Reason(center, cost=_LESSER_TRAUMA_CENTER * (level > 2))
    elif worst and level in (1, 2):
        yield Reason(f"{center}, best kept for the worst", True, _SPENDS_A_TRAUMA_PLACE[worst])
    for need in (each for each in Need.values if each in needs):
        has = getattr(hospital, need)
        yield (
            Reason(f"{need.title()} care")
            if has
            else Reason(f"No {need} care", True, _NO_SUCH_CARE)
        )
