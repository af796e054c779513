"""Applies a rule at its strength. Each capability's `rules.py` says when a rule applies."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from incidents.doctrine import data
from incidents.doctrine.models import AgencyProfile, Doctrine, Notice, Strength
from macs.api.problems import Refusal
from macs.journal.act import Act
from macs.journal.audiences import PARTICIPANTS, Audience, Level
from macs.journal.models import Record
from macs.journal.records import find
from macs.prepared import prepared


@dataclass(frozen=True)
class Rule:
    name: str
    title: str
    strength: str
    says: str

    def refusal(self, text: str, **members: Any) -> Refusal:
        return Refusal(self.name, text, **members)


RULES = {name: Rule(name, **fields) for name, fields in data.read("rules").items()}


@dataclass(frozen=True)
class Finding:
    """That a rule applies, here and now."""

    rule: str
    text: str
    subject: Record | None = None  # The element, unit, point of entry or feature it is about.
    urgent: bool = False
    remedy: str = ""
    suggestion: str = ""
    cause_readers: Audience = PARTICIPANTS  # Where it draws on more than its subject.

    def as_fields(self) -> dict[str, Any]:
        return {
            "rule": self.rule,
            "strength": RULES[self.rule].strength,
            "subject": self.subject.record_id if self.subject else None,
            "audience": audience_about(self.subject).shared_with(self.cause_readers),
            "cause_readers": self.cause_readers,
            "text": self.text,
            "urgent": self.urgent,
            "remedy": self.remedy,
            "suggestion": self.suggestion,
        }


def adopt(act: Act, profile: str = "") -> None:
    """Give a new operation its copy of a profile: its agency's own, unless another is named."""
    own = AgencyProfile.of(act.agency)
    chosen = own if profile in ("", own.profile) else AgencyProfile(profile=profile)
    act.save(Doctrine(id=act.operation.id, profile=chosen.profile, settings=chosen.settings))


def doctrine_of(act: Act) -> Doctrine:
    doctrine = find(Doctrine, act.operation, act.operation.id)
    assert doctrine, "Every operation opens with its doctrine"
    return doctrine


def audience_about(subject: Record | None) -> Audience:
    restricted = subject and subject.readers.level is Level.AGENCIES
    return subject.readers if subject and restricted else PARTICIPANTS


def apply(act: Act, finding: Finding | None) -> None:
    """For a rule about what is being done: refuse it, flag it for a reason, or announce it."""
    if finding is None:
        return
    rule = RULES[finding.rule]
    assert rule.strength != Strength.ADVISE, "Advice is about the state, and comes from `review`"
    if rule.strength == Strength.REFUSE:
        raise rule.refusal(finding.text)
    notice = Notice(raised_at=act.occurred_at, **finding.as_fields())
    if rule.strength == Strength.REASON and act.meta.get("reason"):
        notice.reason, notice.settled_at = act.meta["reason"], act.occurred_at
    with act.in_passing():
        act.save(notice)


def announce(act: Act, finding: Finding) -> Notice:
    """For an exception that a rule allows, and that everyone is to hear of."""
    fields = {**finding.as_fields(), "strength": Strength.DO}
    with act.in_passing():
        return act.save(Notice(raised_at=act.occurred_at, **fields))


def put_away(act: Act, **which: Any) -> None:
    """Settle these announcements, which have stopped being true."""
    announced = Notice.objects.filter(
        operation=act.operation, strength=Strength.DO, settled_at=None
    )
    for notice in announced.filter(**which):
        act.update(notice, settled_at=act.occurred_at)


def review(
    act: Act,
    findings: Iterable[Finding | None],
    *,
    rules: Collection[str],
    subjects: Collection[UUID] | None = None,
) -> None:
    """For rules about the state: make the advice under `rules` match `findings`.

    With `subjects`, advice on other elements is left as it is. Dismissed advice stays dismissed
    until its cause has gone, or it turns urgent.
    """
    id_ = act.operation.id
    standing = _advice(id_) if subjects is None else _advice_about(id_, subjects)
    stale = {
        (each.rule, each.subject, each.cause_readers): each
        for each in standing
        if each.rule in rules
    }
    for finding in filter(None, findings):
        if RULES[finding.rule].strength != Strength.ADVISE:
            apply(act, finding)
            continue
        fields = finding.as_fields()
        notice = stale.pop((finding.rule, fields["subject"], finding.cause_readers), None)
        if notice is None:
            act.save(Notice(raised_at=act.now, **fields))
        elif changed := _differences(notice, fields):
            if changed.get("urgent"):
                notice.settled_at = None
            act.update(notice, **changed)
    for notice in stale.values():
        act.discard(notice)


def _advice(operation: UUID) -> QuerySet[Notice]:
    return Notice.objects.filter(operation=operation, strength=Strength.ADVISE)


@prepared
def _advice_about(operation: UUID, subjects: Collection[UUID]) -> QuerySet[Notice]:
    """A union, since for an OR the database would read all of the incident's."""
    advice = _advice(operation)
    return advice.filter(subject=None).union(advice.filter(subject__in=subjects), all=True)


def _differences(notice: Notice, fields: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if getattr(notice, name) != value}
