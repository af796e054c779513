from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from datetime import datetime
from itertools import takewhile
from uuid import UUID

from incidents.casualties.models import Group
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Remedy
from incidents.medical import capacity, tallies
from incidents.medical.models import (
    LIVING,
    WAITING,
    Category,
    Patient,
    Place,
    QuickCount,
    Receiving,
    Tally,
    Transport,
)
from incidents.resources.models import Commitment
from macs.journal.act import Act
from macs.journal.records import find
from macs.journal.words import counted, listed


def hospital_capacity(
    act: Act, trip: Transport, hospital: Receiving, patients: Collection[Patient]
) -> Finding | None:
    """For patients who have just been sent there, and so are among those that it counts."""
    if not hospital.capacity:
        return None
    id_ = hospital.hospital_id
    taken = capacity.loads(act.operation, {id_: hospital.reported_at})[id_].taken
    sent = Counter(each.category for each in patients)
    over = [
        f"{min(sent[each], taken[each] - hospital.capacity[each])} {each}"
        for each in LIVING
        if sent[each] and taken[each] > hospital.capacity[each]
    ]
    if not over:
        return None
    text = f"Takes {listed(over)} more than {hospital.name} has room for."
    unit = find(Commitment, act.operation, trip.unit_id)
    return Finding("hospital-capacity", text, unit, remedy=Remedy.SHOW_TRANSPORT)


def transport_order(act: Act) -> Iterator[Finding]:
    """Only for civilians, since the Medical Unit has its own ambulance for responders.

    A trip is not faulted for one who became immediate after it had left, or for a spare seat.
    """
    tally = Tally.objects.filter(operation=act.operation, group=Group.CIVILIAN).first()
    if not (tally and any(tally.places[Place.AMBULANCE][each] for each in LIVING[1:])):
        return
    civilians = Patient.objects.filter(operation=act.operation, group=Group.CIVILIAN)
    urgent = civilians.filter(category=Category.IMMEDIATE, place__in=WAITING)
    waiting_since = [_immediate_since(each) for each in urgent.values_list("triages", flat=True)]
    if untagged := tally.untagged[Category.IMMEDIATE]:
        waiting_since += [QuickCount.objects.get(id=act.operation.id).counted_at] * untagged
    if not waiting_since:
        return
    aboard: dict[tuple[UUID, datetime | None], Counter[str]] = defaultdict(Counter)
    columns = ("transport__unit", "transport__departed_at", "category")
    for unit_id, left, category in civilians.filter(place=Place.AMBULANCE).values_list(*columns):
        aboard[unit_id, left][category] += 1
    units = Commitment.objects.filter(operation=act.operation, unit__in=[id_ for id_, _ in aboard])
    by_id = {each.unit_id: each for each in units}
    for (unit_id, left), categories in aboard.items():
        passed_over = sum(not left or at <= left for at in waiting_since)
        lesser = tallies.in_words({each: categories[each] for each in LIVING[1:]})
        if passed_over and lesser and not categories[Category.IMMEDIATE] and unit_id in by_id:
            text = (
                f"{'Left with' if left else 'Is loading'} {lesser}, while "
                f"{counted(passed_over, 'immediate patient waits', 'immediate patients wait')}."
            )
            yield Finding("transport-order", text, by_id[unit_id], remedy=Remedy.SHOW_TRANSPORT)


def _immediate_since(triages: list[dict[str, str]]) -> datetime:
    *_, first = takewhile(lambda each: each["category"] == Category.IMMEDIATE, reversed(triages))
    return datetime.fromisoformat(first["at"])
