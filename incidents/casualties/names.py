"""Finds, in words meant for the public, the name of anyone whose next of kin have not been told."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from uuid import UUID

from incidents.alarms.models import Mayday, Outcome
from incidents.casualties.models import Group, Identity
from incidents.scene.models import INCIDENT
from macs.journal import oversight
from macs.journal.models import Oversight

_WORD = re.compile(r"[^\W\d_]+")
_NEVER_LOST = (Outcome.FALSE_ALARM, Outcome.ACCOUNTED_FOR, Outcome.SELF_RESCUED)
_TITLES = frozenset(
    """mr mrs ms miss mx dr sr sra srta capt captain lt lieutenant sgt sergeant chief ff firefighter
    officer deputy trooper medic paramedic emt engineer bombero""".split()  # noqa: SIM905
)
# These may stand in a name, or in a Mayday's few words on who is lost, and identify nobody.
_OF_NO_ONE = _TITLES | frozenset(
    """jr ii iii de del la las los van von der den da di bin al el the of and from on in one two
    unknown male female man woman child engine ladder truck rescue squad crew nozzle""".split()  # noqa: SIM905
)
_PLACES = frozenset(
    """street st avenue ave road rd boulevard blvd drive lane way court place highway parkway trail
    creek river lake canyon ridge valley park bridge county township school elementary middle high
    hall center centre church hospital""".split()  # noqa: SIM905
)


@dataclass(frozen=True)
class Mention:
    words: str  # As they stand in the text.
    certain: bool  # False for one word alone, which may be an ordinary one.


class Withheld:
    """The names withheld at some operations, at the complexes that they are in, and below."""

    def __init__(self, operations: Iterable[UUID]) -> None:
        own = set(operations)
        leads = Oversight.objects.filter(operation__in=own, kind=INCIDENT)
        reach = oversight.at_or_below([*own, *leads.values_list("overseer", flat=True)])
        # The name of one who has been found is withheld as the patient's.
        identities = Identity.objects.filter(casualty__operation__in=reach, casualty__found=False)
        columns = ("name", "casualty__kin_told_at", "casualty__group")
        known = [
            (_parts(name), bool(told), group)
            for name, told, group in identities.values_list(*columns)
        ]
        responders = [parts for parts, told, group in known if told and group == Group.RESPONDER]
        lost = [
            parts
            for parts in map(_parts, _lost_responders(reach))
            if not any(parts <= each for each in responders)
        ]
        self._released = [parts for parts, told, _ in known if told]
        self._names = [*(parts for parts, told, _ in known if not told), *lost]

    def mention_in(
        self, text: str, not_people: Collection[str] = (), *, warning: bool = False
    ) -> Mention | None:
        """A certain one if there is any. Any other is passed over if its words are `not_people`.

        In a `warning`, a whole name that may be a street's or part of another word is not certain.
        """
        text, waived = _visible(text), _words(" ".join(not_people))
        found = (each for name in self._names for each in self._mentions(name, text, warning))
        standing = [each for each in found if each.certain or not _words(each.words) <= waived]
        return max(standing, key=lambda each: each.certain, default=None)

    def _mentions(self, name: frozenset[str], text: str, warning: bool) -> Iterator[Mention]:
        # A script with no capitals may have no spaces either.
        uncased = (part for part in name if not part.islower() and part in text)
        yield from (Mention(part, not warning) for part in uncased)
        words = [each for each in _WORD.finditer(text) if len(each[0]) > 1]  # Initials aside.
        folded = ["", *(_folded(each[0]) for each in words), ""]
        for (first, second), after in zip(pairwise(words), folded[3:], strict=False):
            one, other = _folded(first[0]), _folded(second[0])
            titled = one in _TITLES and other in name and second[0][0].isupper()
            if titled or (one != other and {one, other} <= name):
                a_street = warning and not _PLACES.isdisjoint([other, after])
                yield Mention(text[first.start() : second.end()], not a_street)
        for word, before, this, after in zip(words, folded, folded[1:], folded[2:], strict=False):
            if this not in name or not word[0][0].isupper():
                continue
            a_place = after in _PLACES and re.match(r" [^\W\da-z]", text[word.end() :])
            of_another = any(
                {this, beside} <= each
                for each in self._released
                for beside in {before, after} - {this}
            )
            if not (a_place or of_another):
                yield Mention(word[0], False)


def _lost_responders(operations: Collection[UUID]) -> Iterator[str]:
    maydays = Mayday.objects.filter(operation__in=operations).exclude(outcome__in=_NEVER_LOST)
    for mayday in maydays.exclude(merged_into__outcome__in=_NEVER_LOST):
        yield from mayday.names
        heard = mayday.who.split()
        yield " ".join([word for word in heard if word[0].isupper()] or heard[:3])


def _parts(name: str) -> frozenset[str]:
    return _words(name) - _OF_NO_ONE


def _words(text: str) -> frozenset[str]:
    """Initials aside."""
    return frozenset(_folded(word) for word in _WORD.findall(_visible(text)) if len(word) > 1)


def _visible(text: str) -> str:
    """Pasted text may hold soft hyphens and the like, and accents apart from their letters."""
    whole = unicodedata.normalize("NFKC", text)
    return "".join(each for each in whole if unicodedata.category(each) != "Cf")


def _folded(word: str) -> str:
    if not word.lower().islower():
        return word
    apart = unicodedata.normalize("NFKD", word.casefold())
    return "".join(each for each in apart if not unicodedata.combining(each))
