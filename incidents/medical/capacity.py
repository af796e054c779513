"""How many of a hospital's places are taken, by the patients of every incident."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any
from uuid import UUID

from django.contrib.gis.geos import Point
from django.db.models import Case, Count, Q, When

from incidents.hospitals.models import Hospital
from incidents.medical.models import LIVING, Patient, Place, Receiving
from macs.api.problems import Invalid
from macs.journal.act import Act
from macs.journal.models import Operation, Status
from macs.journal.records import find

RECOUNT = "hospital.recount"
_COPIED = ("name", "phone", "trauma_level", "burn", "pediatric", "helipad")


def _none() -> dict[str, int]:
    return dict.fromkeys(LIVING, 0)


@dataclass
class Load:
    """The derived fields of a `Receiving`."""

    on_the_way: dict[str, int] = field(default_factory=_none)
    arrived: dict[str, int] = field(default_factory=_none)
    taken: dict[str, int] = field(default_factory=_none)
    taken_on_the_way: dict[str, int] = field(default_factory=_none)
    taken_by_others: dict[str, int] = field(default_factory=_none)


def facts_of(hospital: Hospital) -> dict[str, Any]:
    place = Point(hospital.longitude, hospital.latitude, srid=4326)
    return {"location": place, **{name: getattr(hospital, name) for name in _COPIED}}


def receiving(act: Act, id_: UUID, field_name: str = "hospital") -> Receiving:
    """This incident's record of a hospital, which is unsaved if it has had none."""
    if known := find(Receiving, act.operation, id_):
        return known
    if hospital := Hospital.objects.filter(id=id_, listed=True).first():
        return Receiving(hospital=hospital, **facts_of(hospital), **vars(Load()))
    raise Invalid({field_name: "The region's list has no such hospital."})


def lock(act: Act, *others: UUID) -> None:
    """Every hospital that this incident draws on, at once and in id order, against deadlock."""
    own = Receiving.objects.filter(operation=act.operation).values("hospital")
    rows = Hospital.objects.filter(Q(id__in=own) | Q(id__in=others)).order_by("id")
    list(rows.select_for_update(no_key=True).values_list("id"))


def loads(
    operation: Operation,
    reported: Mapping[UUID, datetime | None],
    leaving_out: Collection[UUID] = (),
) -> dict[UUID, Load]:
    """`reported` gives each hospital, with the time of its figure if it has one.

    A figure allows for those who had arrived by then. An exercise and a real incident do not count
    against each other. A closed incident's ambulances count only until the next figure.
    """
    since = Q(pk=None)
    for hospital, at in reported.items():
        if at:
            since |= Q(hospital=hospital, since__gt=at)
    travelling = Q(place=Place.AMBULANCE, operation__status=Status.OPEN)
    counted = travelling | since
    rows = (
        Patient.objects.filter(counted | Q(operation=operation), hospital__in=reported)
        .filter(category__in=LIVING, operation__exercise=operation.exercise)
        .exclude(id__in=leaving_out)
        .annotate(counts=Case(When(counted, then=True), default=False))
        .values_list("hospital", "operation", "place", "category", "counts")
        .annotate(Count("id"))
    )
    found: dict[UUID, Load] = defaultdict(Load)
    for hospital, incident, place, category, counts, number in rows:
        load = found[hospital]
        load.taken[category] += number * counts
        load.taken_on_the_way[category] += number * (counts and place == Place.AMBULANCE)
        if incident != operation.id:
            load.taken_by_others[category] += number
        else:
            (load.on_the_way if place == Place.AMBULANCE else load.arrived)[category] += number
    return found


def recount(act: Act) -> list[Receiving]:
    """Bring this incident's hospitals up to date, and return those whose counts changed."""
    known = list(Receiving.objects.filter(operation=act.operation))
    if not known:
        return []
    lock(act)
    now = loads(act.operation, {each.hospital_id: each.reported_at for each in known})
    changed = []
    for each in known:
        fields = vars(now[each.hospital_id])
        if any(getattr(each, name) != value for name, value in fields.items()):
            changed.append(act.update(each, **fields))
    return changed


def tell_other_incidents(act: Act, hospitals: Iterable[UUID]) -> None:
    """By a timer on each, so that no incident's work waits on another's lock."""
    sharing = Receiving.objects.filter(
        hospital__in=hospitals,
        operation__status=Status.OPEN,
        operation__exercise=act.operation.exercise,
    ).exclude(operation=act.operation)
    act.prompt(RECOUNT, set(sharing.values_list("operation", flat=True)))
