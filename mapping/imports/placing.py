"""Puts many features on the map at once, by the rules that `feature.add` applies to one."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count, dropwhile

from macs.api.problems import Conflict, Refusal
from macs.journal.act import Act
from macs.journal.audiences import Audience
from macs.journal.records import AudienceSerializer
from mapping.features import numbering
from mapping.features.models import Feature
from mapping.features.triggers import FEATURE_ADDED, FEATURE_UNLABELLED
from mapping.imports.drafts import Draft, cut
from mapping.imports.meaning import LONGEST_LABEL
from mapping.symbols import CATALOGUE, Symbol

# Each takes as long as an action of its own, and nobody could run a board with more.
MOST_WITH_LANES = 40


class Placing:
    def __init__(self, act: Act, audience: Audience) -> None:
        self.act, self.audience = act, audience
        self.relabelled = 0  # Those whose label was taken, and was given a number in brackets.
        self._with_lanes = 0
        self._same = {"agency": act.agency, "audience": AudienceSerializer(audience).data}

    def place(self, drafts: Sequence[Draft]) -> None:
        kinds: dict[str, list[Draft]] = defaultdict(list)
        for draft in drafts:
            feature = draft.feature
            feature.agency_id, feature.audience = self.act.agency, self.audience
            feature.label = draft.label
            kinds[feature.category].append(draft)
        for category, alike in kinds.items():
            # Those with a label come first, so that numbering passes over theirs.
            self._place_alike(CATALOGUE[category], sorted(alike, key=lambda each: not each.label))

    def _place_alike(self, symbol: Symbol, drafts: list[Draft]) -> None:
        """One at a time for as long as reactions make records of their own, as for a division."""
        labels = _Labels(self.act, symbol)
        waiting = iter(drafts)
        for draft in waiting:
            if not self._place_one(draft, labels):
                break
            self._with_lanes += 1
            if self._with_lanes > MOST_WITH_LANES:
                raise Refusal(
                    "import-too-many-lanes",
                    f"Each {symbol.name.lower()} gets a lane on the board, and one import adds at"
                    f" most {MOST_WITH_LANES}. Choose another category.",
                )
        rest = list(waiting)
        for draft in rest:
            self._label(draft, labels)
        labels.retire()
        self._add(rest)
        for draft in rest:
            FEATURE_ADDED.fire(self.act, draft.feature)
        self.relabelled += sum(each.label not in ("", each.feature.label) for each in drafts)

    def _place_one(self, draft: Draft, labels: "_Labels") -> bool:
        """Whether anything reacted to it."""
        before, feature = len(self.act.changed), draft.feature
        self._label(draft, labels)
        for other in _bracketed(draft.label or feature.label):
            try:
                with self.act.attempt():
                    self._add([draft])
                    FEATURE_ADDED.fire(self.act, feature)
            except Conflict as conflict:
                if conflict.members["conflict"] != "name-taken":
                    raise
                feature.label = other
            else:
                break
        labels.take(feature.label)
        return len(self.act.changed) > before + 1

    def _label(self, draft: Draft, labels: "_Labels") -> None:
        feature = draft.feature
        if not feature.label:
            FEATURE_UNLABELLED.fire(self.act, feature)
        if feature.symbol.numbered:
            feature.label = labels.free(feature.label) if feature.label else labels.next()

    def _add(self, drafts: Sequence[Draft]) -> None:
        rendered = [{**each.rendered, **self._same, "label": each.feature.label} for each in drafts]
        self.act.add_all(
            [each.feature for each in drafts], rendered, geometry=[each.geometry for each in drafts]
        )


class _Labels:
    """The labels of one numbered symbol, read once."""

    def __init__(self, act: Act, symbol: Symbol) -> None:
        self._act, self._symbol = act, symbol
        same_kind = Feature.objects.filter(operation=act.operation, category=symbol.category)
        known = list(same_kind.defer("geometry")) if symbol.numbered else []
        # A namesake that the caller may not see is let be, since a bracket would reveal it.
        self._seen = {each.label.casefold() for each in known if act.viewer.sees(each.readers)}
        self._all = {each.label.casefold() for each in known}
        self._repeats: dict[str, Iterator[str]] = {}
        self._given: list[str] = []
        self._series: Iterator[str] | None = None

    def take(self, label: str) -> str:
        self._seen.add(label.casefold())
        self._all.add(label.casefold())
        self._given.append(label)
        return label

    def free(self, label: str) -> str:
        others = self._repeats.setdefault(label.casefold(), _bracketed(label))
        while label.casefold() in self._seen:
            label = next(others)
        return self.take(label)

    def next(self) -> str:
        if self._series is None:
            self.retire()
            first = numbering.next_label(self._act.operation, self._symbol)
            self._series = dropwhile(
                lambda label: label != first, map(self._symbol.label, count(1))
            )
        return self.take(next(each for each in self._series if each.casefold() not in self._all))

    def retire(self) -> None:
        """Only the highest number matters."""
        if self._symbol.numbered and not self._symbol.reuse:
            pattern = re.escape(self._symbol.numbered).replace(
                re.escape("{number}"), "([0-9]{1,6})"
            )
            found = (re.match(f"{pattern}(?![0-9])", each, re.IGNORECASE) for each in self._given)
            if highest := max((int(each[1]) for each in found if each), default=0):
                numbering.retire(self._act.operation, self._symbol, self._symbol.label(highest))


def _bracketed(label: str) -> Iterator[str]:
    return (f"{cut(label, LONGEST_LABEL - 8)} ({number})" for number in count(2))
