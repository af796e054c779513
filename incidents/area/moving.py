"""Moves a unit between the base and the incidents, and tells everyone concerned why."""

from dataclasses import dataclass
from uuid import UUID

from django.db.models import Q

from incidents.accountability.models import Member
from incidents.alarms import maydays
from incidents.area import critical, decisions, ranking, rules
from incidents.area.models import Topic, Withdrawal
from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.organization.models import COMMANDER, Position, Rank
from incidents.requests import copies, deliveries
from incidents.requests.models import Delivery, DeliveryStatus, Request, RequestStatus
from incidents.resources import arrivals, commitments
from incidents.resources.models import Commitment
from incidents.roster.models import Unit
from macs.api.problems import Conflict
from macs.journal import oversight
from macs.journal.access import participants_of
from macs.journal.act import Act, Summary
from macs.journal.actions.participants import bring_in
from macs.journal.models import Participation
from macs.journal.words import ordinal


def held_back_by(act: Act, unit: Commitment) -> str:
    """What must happen before a unit can leave its incident. Blank if nothing."""
    parts = list(
        commitments.committed().filter(part_of=unit.unit_id).values_list("unit", flat=True)
    )
    whole = [unit.unit_id, *parts]
    crew = Member.objects.filter(operation=act.operation, unit__in=whole)
    posts = Position.objects.filter(operation=act.operation, unit=unit.unit_id, role=COMMANDER)
    if any(mayday.unit_id in whole for mayday in maydays.open_maydays(act)):
        return "its Mayday to end"
    if crew.filter(Q(point__isnull=False) | Q(lost=True)).exists():
        return "its crew to come out of the hazard zone"
    if parts:
        return "its company to rejoin"
    if posts.exclude(rank__in=[Rank.DEPUTY, Rank.ASSISTANT]).exists():
        return "its officer to hand over command"
    return ""


def set_off(area: Act, unit: Unit, held: Commitment | None, to: Act) -> Commitment:
    """Its agency comes along, so that it can still account for it."""
    if to is not area and unit.agency_id in participants_of([area.operation.id])[area.operation.id]:
        with to.in_passing():
            bring_in(to, unit.agency_id, Participation.ASSISTING)
    if held is None:
        return arrivals.send(to, unit)
    losing = area.elsewhere(held.operation_id)
    sent = arrivals.send_on(losing, held, to)
    deliveries.follow(losing)
    return sent


@dataclass
class Move:
    """One order. `unit` is locked, and `held` is where it is now, unless it is in quarters."""

    area: Act
    unit: Unit
    held: Commitment | None
    to: Act  # The area's own, for its base.
    reason: str
    request: Request | None = None
    emergency: bool = False

    def __post_init__(self) -> None:
        at = self.held.operation_id if self.held else self.area.operation.id
        self.losing = self.area.elsewhere(at)
        self.call_sign = (self.held or self.unit).call_sign
        self.ranks = ranking.ranks_in(self.area.operation.id)
        self.waits_for = ""

    def carry_out(self) -> Summary:
        """Returns the summary for the caller's own operation."""
        area, held, to = self.area, self.held, self.to
        if self.losing is to and (held or to is not area):
            raise Conflict("there-already", f"{self.call_sign} is there already.")
        if Withdrawal.objects.filter(unit=self.unit).exists():
            raise Conflict(
                "moving-already", f"{self.call_sign} has been ordered elsewhere already."
            )
        if held and held.part_of:
            text = f"{held.call_sign} is part of {held.part_of.call_sign}. Move that instead."
            raise Conflict("part-of-a-company", text)
        if held and self.losing is not area:
            self.waits_for = held_back_by(self.losing, held)
        if held and self.waits_for:
            order = {
                "area": area.operation,
                "destination": to.operation,
                "ordered_at": to.occurred_at,
            }
            self.losing.save(Withdrawal(unit=self.unit, waits_for=self.waits_for, **order))
        moved = held if held and self.waits_for else set_off(area, self.unit, held, to)

        told = {each.operation.id: each for each in (area, self.losing, to)}
        if to is not area:
            self._answer_a_request(moved, list(told))
            if not self.emergency:
                engine.apply(area, rules.priority_order(area, moved, to.operation.id))
            self._tell_those_left_waiting(moved, list(told))
        for act in told.values():
            act.summary = self._tell(act)
        return Summary(said) if isinstance(said := area.first.summary, str) else said

    def _answer_a_request(self, unit: Commitment, quiet_in: list[UUID]) -> None:
        """Unless one was named, the first in turn that the unit suits."""
        waiting = Request.objects.filter(
            operation=self.area.operation, origin=self.to.operation, status=RequestStatus.WAITING
        )
        suited = (each for each in waiting if deliveries.suits(each, unit.kind, unit.type))
        if request := self.request or min(suited, key=deliveries.in_turn, default=None):
            promised = {"status": DeliveryStatus.PROMISED, "sent_at": self.to.occurred_at}
            deliveries.add(request, unit, **(promised if self.waits_for else {}))
            how = "diverted in an emergency" if self.emergency else "allocated"
            deliveries.recount(self.area, request, f"{self.call_sign} {how}", quiet_in=quiet_in)

    def _tell_those_left_waiting(self, unit: Commitment, quiet_in: list[UUID]) -> None:
        """Of an ordinary unit, only those who had the better claim."""
        scarce, served = critical.is_critical(self.area.operation.id, unit), self.to.operation.id
        for request in rules.also_waiting(self.area, unit, served):
            origin = request.origin_id
            if not (scarce or self.ranks[origin] < self.ranks[served]):
                continue
            step = f"still waits: {self.call_sign} went to {self._place(None, self.to)}"
            copies.change(self.area, request, step, quiet_in=[*quiet_in, origin])
            if origin not in quiet_in:
                there = self.area.elsewhere(origin)
                rank = f"{request.title} still waits, at rank {self.ranks[origin]}"
                there.cite(request)
                there.summary = Summary(
                    *(f"{rank}. {self._why(reader)}" for reader in (there, None))
                )

    def _tell(self, act: Act) -> Summary | str:
        if act is self.area:
            if self.emergency:
                engine.announce(act, Finding(critical.RULE.name, f"{self._why(act)}.", urgent=True))
            return decisions.log(act, Topic.RESOURCES, self._what(act), self.reason)
        # Anyone there may read the notice, so it names no other incident.
        subject = commitments.committed().filter(operation=act.operation, unit=self.unit).first()
        rule = critical.RULE.name if self.emergency else "area-routing"
        with act.in_passing():
            engine.put_away(act, rule=rule, subject=self.unit.id)
        text = f"{self._why(None, act).removesuffix('.')}."
        urgent = act is self.losing
        act.cite(engine.announce(act, Finding(rule, text, subject or self.held, urgent)))
        return Summary(self._why(act), otherwise=self._what(None, act))

    def _why(self, reader: Act | None, here: Act | None = None) -> str:
        return decisions.with_reason(self._what(reader, here), self.reason)

    def _what(self, reader: Act | None, here: Act | None = None) -> str:
        """With no `reader`, it names no incident but the one that it is said `here` in."""
        source = self._place(reader, self.losing, here) if self.held else "quarters"
        route = f"{self.call_sign} from {source} to {self._place(reader, self.to, here)}"
        if self.emergency:
            said = f"Emergency diversion of {route}"
        else:
            said = f"{self.area.operation.name} {'orders' if self.waits_for else 'sends'} {route}"
        return f"{said}. It waits for {self.waits_for}" if self.waits_for else said

    def _place(self, reader: Act | None, place: Act, here: Act | None = None) -> str:
        if place is self.area:
            return "the base"
        rank = f"ranked {ordinal(self.ranks[place.operation.id])}"
        if reader is self.area or reader is place or here is place:
            return f"{place.operation.name} ({rank})"
        if reader is None:
            return f"the incident {rank}"
        return f"{oversight.name_another(reader, place.operation)} ({rank})"


def complete(incident: Act, withdrawal: Withdrawal, held: Commitment) -> str:
    """Send on a unit that is free at last: to the base, if its destination has gone."""
    area = incident.elsewhere(withdrawal.area_id)
    to = ranking.open_under(area, withdrawal.destination_id) or area
    incident.discard(withdrawal)
    sent = set_off(area, commitments.lock(held), held, to)
    to.summary = f"{held.call_sign} is free, and on its way"
    _settle_promise(incident, withdrawal, sent if to is not area else None)
    with incident.in_passing():
        engine.put_away(incident, subject=held.unit_id)
    return f"{held.call_sign} has left, as {area.operation.name} ordered"


def call_off(incident: Act, withdrawal: Withdrawal) -> None:
    incident.discard(withdrawal)
    _settle_promise(incident, withdrawal, None)
    with incident.in_passing():
        engine.put_away(incident, subject=withdrawal.unit_id)


def turn_to_the_base(leaving: Act, withdrawal: Withdrawal) -> None:
    """The incident that the unit was promised to is leaving the area."""
    losing = leaving.elsewhere(withdrawal.operation_id)
    losing.update(withdrawal, destination=withdrawal.area)
    name = "".join(commitments.call_signs_of(losing, [withdrawal.unit_id])) or "A unit"
    losing.say(f"{name} is to go to the base of {withdrawal.area.name} instead")
    _settle_promise(leaving, withdrawal, None)


def _settle_promise(act: Act, withdrawal: Withdrawal, sent: Commitment | None) -> None:
    for promise in Delivery.objects.filter(unit=withdrawal.unit_id, status=DeliveryStatus.PROMISED):
        promise.status = DeliveryStatus.SENT if sent else DeliveryStatus.LAPSED
        promise.sent_at = (sent and sent.dispatched_at) or promise.sent_at
        promise.save()
        step = f"{promise.name} {'is on its way' if sent else 'is no longer coming'}"
        quiet = [act.operation.id, *([sent.operation_id] if sent else [])]
        deliveries.recount(act, promise.request, step, quiet_in=quiet)
