"""Who owes the open PAR an answer because of what an action has just done to the board.

A PAR calls units, but it is for people: an answer covers only those whom the crew had then.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any
from uuid import UUID

from incidents.accountability import pars
from incidents.accountability.models import Member, Par, ParCall, Passport
from incidents.resources import commitments
from incidents.resources.models import AWAY, Commitment, UnitStatus
from macs.journal import snapshots
from macs.journal.act import Act
from macs.journal.models import Record
from macs.journal.records import type_of

Versions = Mapping[UUID, Mapping[str, Any]]


def follow(act: Act, par: Par) -> None:
    """A part that has rejoined, and a unit whose check-in was undone, are called no longer.

    A unit that has been released must still answer.
    """
    roll = _Roll(act, par)
    owing = {*roll.arrivals(), *roll.parts(), *roll.newcomers(), *roll.unvouched_for()}
    struck = {
        id_
        for id_, unit in act.changes_to(Commitment).items()
        if unit is None or (unit.part_of_id and unit.status == UnitStatus.RELEASED)
    }
    if act.touched(Par):  # An undo may bring back a PAR that called one of those.
        struck |= roll.called - commitments.ever_here(act)
    if struck:
        act.discard_all(list(ParCall.objects.filter(par=par, unit__in=struck)))
    if owing := owing - struck:
        pars.call(act, par, owing, max(par.started_at, act.occurred_at))


class _Roll:
    def __init__(self, act: Act, par: Par) -> None:
        self.act, self.par = act, par
        calls = dict(ParCall.objects.filter(par=par).values_list("unit", "answered_at"))
        self.called = set(calls)
        self.silent = {unit for unit, answered_at in calls.items() if answered_at is None}
        self.withdrawn = set()
        # An undo may have put back an answer, or removed a call, that its members still owe.
        for unit, was in self._before(ParCall).items():
            if was["par"] == str(par.id) and was["answered_at"] is None:
                self.silent.add(unit)
            elif was["par"] == str(par.id) and unit in self.silent:
                self.withdrawn.add(unit)
        self.units_before = self._before(Commitment)
        self.reopened = par.id in self._before(Par)

    def arrivals(self) -> Iterator[UUID]:
        """One that has answered, left and come back is called again."""
        for id_, unit in self.act.changes_to(Commitment).items():
            arrived = unit and unit.status not in AWAY and self._was_away(id_)
            if arrived and (self.par.whole or id_ in self.called):
                yield id_
        if self.act.touched(Par) and self.par.whole:
            yield from {each.unit_id for each in commitments.on_scene(self.act)} - self.called

    def parts(self) -> Iterator[UUID]:
        """A company with no head count has no members to follow through a split or a rejoin."""
        for id_, unit in self.act.changes_to(Commitment).items():
            if unit and unit.status != UnitStatus.RELEASED:
                if unit.part_of_id in self.silent and self._was_away(id_):
                    yield id_
            elif id_ in self.silent and (company := self.units_before[id_]["part_of"]):
                yield UUID(company)

    def newcomers(self) -> Iterator[UUID]:
        """Crews that have taken in someone whom nobody has answered for, or lost someone."""
        before, cards = self._before(Member), self.act.changes_to(Passport)
        for id_, member in self.act.changes_to(Member).items():
            if member is None:
                continue
            was, card = before.get(id_), cards.get(member.unit_id)
            stands_for_its_crew = was is None and card and card.uncounted
            if (member.lost and not (was and was["lost"])) or (
                not stands_for_its_crew and self._is_unanswered(member, was)
            ):
                yield member.unit_id

    def unvouched_for(self) -> Iterator[UUID]:
        """Crews that people joined on the strength of an answer that has now been undone."""
        if self.reopened:
            for member, was in self._members_since(("par", self.par.id)):
                if self._is_unanswered(member, was):
                    yield member.unit_id
        for unit in self.withdrawn:
            for member, was in self._members_since(("par_call", unit)):
                if was and UUID(was["unit"]) == unit != member.unit_id:
                    yield member.unit_id

    def _is_unanswered(self, member: Member, was: Mapping[str, Any] | None) -> bool:
        source = UUID(was["unit"]) if was else None
        if source == member.unit_id:
            return False
        return source in self.silent or (
            source not in self.called and member.unit_id in self.called
        )

    def _was_away(self, unit: UUID) -> bool:
        return unit not in self.units_before or self.units_before[unit]["status"] in AWAY

    def _before(self, model: type[Record]) -> Versions:
        ids = self.act.changes_to(model)
        versions = snapshots.latest_versions(self.act.operation.id, type_of(model).name, ids)
        return {UUID(each["id"]): each for each in versions}

    def _members_since(self, key: tuple[str, UUID]) -> Iterable[tuple[Member, Any]]:
        then = snapshots.versions_when_last_changed(self.act.operation.id, key, "crew_member")
        return [(each, then[each.id]) for each in Member.objects.filter(id__in=then)]
