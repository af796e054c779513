"""The scoring sheet, the order of the incidents, and the reports that they are judged by."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from incidents.area import decisions, ranking
from incidents.area.actions.joining import AreaIncidentInput
from incidents.area.actions.running import AREA
from incidents.area.authority import AREA_STAFF
from incidents.area.models import FACTORS, AreaCommand, AreaIncident, Situation, Topic, Trend
from incidents.area.records import Scores, Weights
from incidents.organization.authority import COMMAND
from incidents.scene.models import INCIDENT
from incidents.unified import agreement
from incidents.unified.models import Proposal
from incidents.unified.triggers import PROPOSAL_AGREED
from macs.api.inputs import Choice, Id, Many, Text, Whole
from macs.api.problems import Conflict, Invalid
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, require_a_change
from macs.journal.records import find
from macs.journal.registry import action
from macs.journal.words import listed


class ScoreInput(AreaIncidentInput):
    scores = Scores(help_text="From 0 to 5. Name only those that change.")


class WeighInput(ActionInput):
    weights = Weights(help_text="Name only those that change.")


class OrderInput(ActionInput):
    order = Many(child=Id(), max_length=500, help_text="Every open incident, the first first.")
    reason = Text(
        1000, required=False, allow_blank=True, help_text="Needed if the sheet proposes another."
    )


class ReportSituationInput(ActionInput):
    trend = Choice(Trend.values, required=False)
    size = Text(80, required=False, allow_blank=True, help_text="Such as `40 acres` or `3 floors`.")
    contained = Whole(min_value=0, max_value=100, required=False, allow_null=True)


@action("area.score", input=ScoreInput, by=AREA_STAFF, on=AREA)
def score_incident(act: Act, *, entry: AreaIncident, scores: dict[str, int]) -> str:
    """Score an incident on the sheet. That proposes an order, and changes no rank."""
    require_a_change(scores, listed(FACTORS, "or"))
    act.update(entry, scores={**entry.scores, **scores})
    ranking.work_out(act)
    return f"{entry.name} scored {listed(f'{n} for {factor}' for factor, n in scores.items())}"


@action("area.weigh", input=WeighInput, by=AREA_STAFF, on=AREA)
def weigh_factors(act: Act, *, weights: dict[str, int]) -> str:
    """Change what each factor counts for."""
    require_a_change(weights, listed(FACTORS, "or"))
    area = act.get(AreaCommand, act.operation.id)
    act.update(area, weights={**area.weights, **weights})
    ranking.work_out(act)
    now = listed(f"{factor} {area.weights[factor]}" for factor in FACTORS)
    return decisions.log(act, Topic.PRIORITIES, f"Weights are now {now}")


@action("area.set_order", input=OrderInput, by=AREA_STAFF, on=AREA)
def set_order(act: Act, *, order: list[UUID], reason: str = "") -> str:
    """Rank the incidents. Under a unified area command it takes effect once all concur."""
    entries = {entry.incident_id: entry for entry in ranking.ranked(act.operation.id)}
    if not entries or set(order) != entries.keys():
        text = "Name each open incident of the area once. One may have just joined or left."
        raise Conflict("order-outdated", text, current={"order": list(entries)})
    chosen, reason = [entries[id_] for id_ in order], reason or act.meta.get("reason", "")
    if not reason and any(entry.proposed_rank != n for n, entry in enumerate(chosen, 1)):
        raise Invalid({"reason": "This is not the order that the sheet proposes. Say why."})
    if not agreement.is_unified(act):
        return _put_into_effect(act, chosen, reason)
    text = decisions.with_reason(_in_words(chosen), reason)
    proposal = agreement.propose(
        act, "order", text, {"order": list(map(str, order)), "reason": reason}
    )
    return f"Proposed: {text.removesuffix('.')}. {agreement.outcome(act, proposal)}"


@PROPOSAL_AGREED.reaction
def rank_as_agreed(act: Act, proposal: Proposal) -> None:
    """One that joined while it was debated stays at the foot."""
    if proposal.subject == "order" and (entries := ranking.ranked(act.operation.id)):
        places = {UUID(id_): n for n, id_ in enumerate(proposal.content["order"])}
        entries.sort(key=lambda entry: places.get(entry.incident_id, len(places)))
        _put_into_effect(act, entries, proposal.content["reason"])


@action("situation.report", input=ReportSituationInput, by=COMMAND, on=(INCIDENT,))
def report_situation(act: Act, **fields: Any) -> str:
    """Say how the incident stands. With no field, it says that nothing has changed."""
    situation = find(Situation, act.operation, act.operation.id) or Situation(id=act.operation.id)
    latest = max(filter(None, [situation.reported_at, act.occurred_at]))
    act.update(situation, reported_at=latest, **fields)
    contained = "" if situation.contained is None else f"{situation.contained}% contained"
    parts = filter(None, [situation.trend, situation.size, contained])
    return f"Situation: {', '.join(parts) or 'no change'}"


def _put_into_effect(act: Act, order: Sequence[AreaIncident], reason: str) -> str:
    ranking.put_in_order(act, order, decisions.with_reason("", reason))
    return decisions.log(act, Topic.PRIORITIES, _in_words(order), reason)


def _in_words(order: Sequence[AreaIncident]) -> str:
    return "Order of priority: " + ", ".join(f"{n}. {e.name}" for n, e in enumerate(order, 1))
