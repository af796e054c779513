"""The order of the incidents: the one that the scoring sheet proposes, and the one in force."""

from collections.abc import Sequence
from uuid import UUID

from django.db.models import F

from incidents.area.models import AreaCommand, AreaIncident, Membership, Stage
from incidents.scene.models import INCIDENT
from macs.journal.act import Act
from macs.journal.models import Oversight, Status
from macs.journal.words import ordinal


def ranked(area: UUID) -> list[AreaIncident]:
    """In the order in force, with any that has no rank yet at its foot.

    It does not go by `closed`, which the area's review copies a moment late.
    """
    joined = AreaIncident.objects.filter(operation=area, stage=Stage.JOINED)
    open_ = joined.filter(incident__status=Status.OPEN)
    return list(open_.order_by(F("rank").asc(nulls_last=True), "since", "id"))


def ranks_in(area: UUID) -> dict[UUID, int]:
    """Of every open incident under it. Part of a complex has its lead's, unless it has its own."""
    ranks = {entry.incident_id: rank for rank, entry in enumerate(ranked(area), 1)}
    parts = Oversight.objects.filter(overseer__in=ranks, kind=INCIDENT)
    return {part: ranks[lead] for part, lead in parts.values_list("operation", "overseer")} | ranks


def open_under(area: Act, incident: UUID) -> Act | None:
    """The act on one of its open incidents. It may have closed before its lock was taken."""
    there = area.elsewhere(incident) if incident in ranks_in(area.operation.id) else None
    return there if there and there.operation.status == Status.OPEN else None


def put_in_order(
    area: Act, order: Sequence[AreaIncident], why: str = "", quiet_in: Act | None = None
) -> None:
    """Each incident whose rank changes is told."""
    for rank, entry in enumerate(order, 1):
        if entry.rank == rank:
            continue
        area.update(entry, rank=rank)
        there = area.elsewhere(entry.incident_id)
        there.update(Membership.objects.get(operation=entry.incident_id), rank=rank)
        if there is not quiet_in:
            there.say(f"Ranked {ordinal(rank)} of {len(order)} by {area.operation.name}{why}")
    work_out(area)


def close_up(area: Act, quiet_in: Act | None = None) -> None:
    """After an incident has come or gone."""
    put_in_order(area, ranked(area.operation.id), quiet_in=quiet_in)


def work_out(area: Act) -> None:
    """A tie goes to the greater threat to life, and then leaves the order as it is."""
    weights, entries = (
        AreaCommand.objects.get(id=area.operation.id).weights,
        ranked(area.operation.id),
    )
    scores = {
        entry: sum(weights[factor] * score for factor, score in entry.scores.items())
        for entry in entries
    }
    entries.sort(key=lambda entry: (-scores[entry], -entry.scores.get("life", 0)))
    for rank, entry in enumerate(entries, 1):
        if (entry.score, entry.proposed_rank) != (scores[entry], rank):
            area.update(entry, score=scores[entry], proposed_rank=rank)
