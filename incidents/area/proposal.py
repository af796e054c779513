"""Proposes who gets what, and says why. It changes nothing: a person decides."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cache
from uuid import UUID

from django.db.models import Exists, OuterRef, Q

from incidents.area import critical, ranking, solver
from incidents.area.models import AreaCommand, Demobilization, PlanStatus, Withdrawal
from incidents.places import travel
from incidents.requests import deliveries, words
from incidents.requests.models import Request, RequestStatus
from incidents.resources.commitments import committed
from incidents.resources.models import Commitment, UnitStatus
from incidents.roster.models import Unit, UnitKind
from incidents.scene.models import Incident
from macs.journal.access import participants_of
from macs.journal.words import counted, listed, ordinal, sentences, some
from mapping import geodesy
from mapping.geometry import outline
from mapping.words import distance_in_words

# A request that is needed later than this is not waiting yet, and holds nothing back from others.
LEAD_TIME = timedelta(hours=2)


@dataclass(frozen=True)
class Line:
    request: UUID
    to: UUID
    unit: UUID
    call_sign: str
    at: UUID | None
    minutes: int
    why: str


@dataclass(frozen=True)
class Shortfall:
    request: UUID
    to: UUID
    short: int
    why: str


@dataclass
class Proposal:
    lines: list[Line] = field(default_factory=list)
    shortfalls: list[Shortfall] = field(default_factory=list)


def held(area: UUID) -> list[Request]:
    """The incidents' requests that it can answer, whether it or a supplier has them."""
    here = Request.objects.filter(operation=area, held_in=area, status=RequestStatus.WAITING)
    return list(here.exclude(origin=area))


def is_due(request: Request, now: datetime) -> bool:
    return request.needed_at <= now + LEAD_TIME


def propose(area: UUID, now: datetime) -> Proposal:
    view, proposal = _View(area), Proposal()
    requests = [each for each in held(area) if each.origin_id in view.ranks]
    requests.sort(key=lambda each: (view.ranks[each.origin_id], deliveries.in_turn(each)))
    given: dict[UUID, list[Commitment]] = defaultdict(list)
    for kind in {each.kind for each in requests} - {UnitKind.OTHER}:
        due = [each for each in requests if each.kind == kind and is_due(each, now)]
        for request, unit in view.share_out(due, view.movable[kind]):
            given[request.request_id].append(unit)
    goes_to = {unit: each for each in requests for unit in given[each.request_id]}
    for request in requests:
        units = sorted(given[request.request_id], key=lambda each: each.call_sign)
        proposal.lines += [view.line(request, unit) for unit in units]
        if short := request.outstanding - len(units):
            why = sentences(*view.why_short(request, goes_to, now))
            proposal.shortfalls.append(Shortfall(request.request_id, request.origin_id, short, why))
    return proposal


class _View:
    """The area as it stands, read in a fixed number of queries."""

    def __init__(self, area: UUID) -> None:
        self.area, self.ranks = area, ranking.ranks_in(area)
        incidents = Incident.objects.filter(id__in=self.ranks).select_related("operation")
        self.names = {each.id: each.operation.name for each in incidents}
        self.places = {each.id: outline(each.location) for each in incidents}
        self.places[area] = outline(AreaCommand.objects.get(id=area).location)
        self.metres = cache(lambda a, b: geodesy.distance(self.places[a], self.places[b]))

        plans = Demobilization.objects.filter(operation__in=self.ranks)
        self.surplus = {
            (plan.operation_id, UUID(id_))
            for plan in plans.exclude(status=PlanStatus.RETURNED)
            for id_ in plan.units
        }
        marks = critical.marks_of(area)
        named = {unit for _, unit in self.surplus} | {m.unit_id for m in marks if m.unit_id}
        likely = Q(operation=area) | Q(unit__in=named) | Q(kind__in={mark.kind for mark in marks})
        units = committed().filter(likely, operation__in=[area, *self.ranks], part_of=None)
        units = units.exclude(unit__in=Withdrawal.objects.values("unit"))
        self.movable: dict[str, list[Commitment]] = defaultdict(list)
        for unit in units.exclude(status=UnitStatus.OUT_OF_SERVICE).order_by("since", "call_sign"):
            if self.is_free(unit) or critical.covers(marks, unit):
                self.movable[unit.kind].append(unit)
        rostered = Unit.objects.filter(agency__in=participants_of([area])[area], listed=True)
        at_home = rostered.exclude(Exists(committed().filter(unit=OuterRef("id"))))
        self.in_quarters = Counter(at_home.values_list("kind", "type"))

    def is_free(self, unit: Commitment) -> bool:
        return unit.operation_id == self.area or (unit.operation_id, unit.unit_id) in self.surplus

    def share_out(
        self, requests: list[Request], units: list[Commitment]
    ) -> Iterator[tuple[Request, Commitment]]:
        """Keeping a unit is a need too, at the rank of the incident that has it."""
        needs: list[Request | Commitment] = [each for each in units if not self.is_free(each)]
        needs += [each for each in requests for _ in range(min(each.outstanding, len(units)))]
        needs.sort(
            key=lambda n: self.ranks[n.origin_id if isinstance(n, Request) else n.operation_id]
        )
        for at, which in solver.match(needs, units, self.minutes).items():
            if isinstance(need := needs[at], Request):
                yield need, units[which]

    def minutes(self, need: Request | Commitment, unit: Commitment) -> float | None:
        if isinstance(need, Commitment):
            return 0 if need is unit else None
        if unit.operation_id == need.origin_id or not deliveries.suits(need, unit.kind, unit.type):
            return None
        metres = self.metres(unit.operation_id, need.origin_id)
        return travel.minutes(metres, by_air=unit.kind == UnitKind.HELICOPTER)

    def ranked(self, incident: UUID) -> str:
        return f"{self.names[incident]} (ranked {ordinal(self.ranks[incident])})"

    def line(self, request: Request, unit: Commitment) -> Line:
        at, minutes = unit.operation_id, max(1, round(self.minutes(request, unit) or 0))
        if at == self.area:
            where = "is on its way to the base" if unit.status == "en_route" else "is at the base"
        elif self.is_free(unit):
            where = f"is no longer needed at {self.names[at]}"
        else:
            where = f"is taken from {self.ranked(at)}, since no free one is left"
        away = distance_in_words(self.metres(at, request.origin_id))
        why = sentences(
            f"{unit.call_sign} {where}",
            f"{self.ranked(request.origin_id)} is next in turn, {away} or about {minutes} min away",
        )
        origin = None if at == self.area else at
        return Line(
            request.request_id,
            request.origin_id,
            unit.unit_id,
            unit.call_sign,
            origin,
            minutes,
            why,
        )

    def why_short(
        self, request: Request, goes_to: dict[Commitment, Request], now: datetime
    ) -> Iterator[str]:
        if request.kind == UnitKind.OTHER:
            yield "This is not for a kind of unit, so it is filled by hand or passed on"
            return
        if not is_due(request, now):
            hours = round((request.needed_at - now) / timedelta(hours=1))
            yield f"Not needed for {counted(hours, 'hour')}, so nothing is held back for it yet"
            return
        fates: dict[tuple[str, UUID], list[str]] = defaultdict(list)
        for unit in self.movable[request.kind]:
            other = goes_to.get(unit)
            if other is not request and self.minutes(request, unit) is not None:
                at = other.origin_id if other else unit.operation_id
                fate = ("proposed for" if other else "staying at", at)
                fates[fate].append(unit.call_sign)
        what = words.noun(request.kind, request.type)
        if not fates:
            yield f"No {'other ' * (request in goes_to.values())}{what} is at the base, or spare"
        else:
            yield listed(
                f"{some(names, what, 4)} {'are' if names[1:] else 'is'} {verb} {self.ranked(at)}"
                for (verb, at), names in fates.items()
            )
        home = sum(n for unit, n in self.in_quarters.items() if deliveries.suits(request, *unit))
        yield (
            f"{counted(home, what)} on the roster could be called from quarters"
            if home
            else "None is left in quarters, so pass it on"
        )
