"""The rules of safety that advise, each a function of the state."""

from collections.abc import Iterator, Sequence
from uuid import UUID

from django.db.models import Q, QuerySet

from incidents.accountability import pars, passports
from incidents.accountability.models import EntryPoint, Passport, Rit
from incidents.command.models import Command
from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Remedy
from incidents.doctrine.profiles import Strategy
from incidents.organization import chart
from incidents.organization.models import SAFETY_OFFICER
from incidents.resources import commitments
from incidents.resources.models import Commitment
from incidents.safety.models import Safety
from incidents.scene.models import Incident, IncidentType
from macs.journal.access import participants_of
from macs.journal.act import Act
from macs.journal.models import Status
from macs.journal.records import find
from macs.journal.words import counted, ordinal
from macs.prepared import prepared


def review_crews(act: Act) -> None:
    cards = _cards_of_note(act.operation.id)
    findings = [*rit_in_place(act, cards), *rehab_due(act, cards), par_before_defensive(act, cards)]
    engine.review(act, findings, rules=["rit-in-place", "rehab-due", "par-before-defensive"])


def review_staffing(act: Act) -> None:
    engine.review(act, [safety_officer(act)], rules=["safety-officer"])


def rit_in_place(act: Act, cards: Sequence[Passport]) -> Iterator[Finding]:
    """One person is not a team. A team with no point of its own covers any one of them."""
    committed = any(card.rit == Rit.COMMITTED for card in cards)
    if not (committed or any(card.inside for card in cards)):
        return
    ready = [card for card in cards if card.rit == Rit.READY and card.is_a_team]
    if committed and not ready:
        text = "The rapid intervention team has been committed, and not replaced."
        yield Finding("rit-in-place", text, urgent=True, remedy=Remedy.ASSIGN_RIT)
    elif engine.doctrine_of(act)["rit_for"] == "each_point_of_entry":
        posts = [card.rit_point_id for card in ready]
        in_use = EntryPoint.objects.filter(id__in=passports.inside(act).values("point"))
        uncovered = [point for point in in_use.order_by("since", "name") if point.id not in posts]
        for point in uncovered[posts.count(None) :]:
            text = "Has crews inside, and no rapid intervention team of its own."
            yield Finding("rit-in-place", text, point, remedy=Remedy.ASSIGN_RIT)
    elif not ready:
        text = "Crews are inside, and no rapid intervention team is standing by."
        yield Finding("rit-in-place", text, remedy=Remedy.ASSIGN_RIT)


def rehab_due(act: Act, cards: Sequence[Passport]) -> Iterator[Finding]:
    left_behind = _left_behind(act, {card.unit_id for card in cards if card.resting})
    for card in cards:
        remedy = "" if card.resting else Remedy.SEND_TO_REHAB
        if card.low_air:
            text = "Is low on air. Bring it out." if card.inside else "Is low on air."
        elif card.resting and card.inside:
            text = f"Was sent to rehab, but has {counted(card.inside, 'member')} still inside."
        elif card.overworked:
            text = "Has worked past the limit, and is due for rehab."
        else:
            continue
        left_behind.pop(card.unit_id, None)
        yield Finding(
            "rehab-due", text, card, urgent=card.low_air and card.inside > 0, remedy=remedy
        )
    for unit in left_behind.values():
        text = "The rest of its company is in rehab. A crew goes whole."
        yield Finding("rehab-due", text, unit, remedy=Remedy.SEND_TO_REHAB)


def par_before_defensive(act: Act, cards: Sequence[Passport]) -> Finding | None:
    par, command = pars.open_par(act), find(Command, act.operation, act.operation.id)
    if par and par.holds_streams:
        text = "Hold master streams until the PAR is complete."
    elif command and command.strategy == Strategy.DEFENSIVE and any(each.inside for each in cards):
        text = "Hold master streams: the strategy is defensive, and people are still inside."
    else:
        return None
    return Finding("par-before-defensive", text, urgent=True)


def safety_officer(act: Act) -> Finding | None:
    """Until there is a command, there is nobody to name one."""
    id_ = act.operation.id
    command, post = find(Command, act.operation, id_), chart.staff_position(act, SAFETY_OFFICER)
    closed = act.operation.status == Status.CLOSED
    if closed or not command or command.terminated_at or (post and post.since):
        return None
    incident, safety = Incident.objects.get(id=id_), find(Safety, act.operation, id_)
    reasons = {
        "a high-risk incident": safety and safety.high_risk,
        f"a {ordinal(incident.alarm)} alarm": incident.alarm > 1,
        "a technical rescue": incident.type == IncidentType.TECHNICAL_RESCUE,
        "a hazmat incident": incident.type == IncidentType.HAZMAT,
        "a multi-agency incident": len(participants_of([id_])[id_]) > 1,
    }
    for reason in (reason for reason, applies in reasons.items() if applies):
        text = f"This is {reason}, and it has no Safety Officer."
        return Finding("safety-officer", text, remedy=Remedy.NAME_SAFETY_OFFICER)
    return None


def _left_behind(act: Act, resting: set[UUID]) -> dict[UUID, Commitment]:
    """The parts of split companies that are not in rehab while another part is."""
    if not resting:
        return {}
    here = commitments.on_scene(act)
    parts = list(here.filter(part_of__isnull=False))
    companies = {
        each.part_of_id for each in parts if each.unit_id in resting or each.part_of_id in resting
    }
    families = here.filter(Q(unit__in=companies) | Q(part_of__in=companies))
    return {each.unit_id: each for each in families if each.unit_id not in resting}


@prepared
def _cards_of_note(operation: UUID) -> QuerySet[Passport]:
    of_note = Q(inside__gt=0) | ~Q(rit="") | Q(low_air=True) | Q(overworked=True) | Q(resting=True)
    return Passport.objects.filter(of_note, operation=operation)
