"""Who may see a record. `Viewer.sees` is the one check that every reader of the journal uses."""

from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import Any, NamedTuple

from django.db import models


class Level(StrEnum):
    PUBLIC = "public"
    VIEWERS = "viewers"  # Participants, and the holders of a share link.
    PARTICIPANTS = "participants"
    AGENCIES = "agencies"  # Those participants that are named.


@dataclass(frozen=True)
class Audience:
    level: Level
    agencies: frozenset[str] = frozenset()

    def __str__(self) -> str:
        """The stored form: `viewers`, or `agencies:FD,PD`."""
        if self.level is Level.AGENCIES:
            return f"{self.level}:{','.join(sorted(self.agencies))}"
        return str(self.level)

    def including(self, agency: str) -> "Audience":
        if self.level is Level.AGENCIES:
            return Audience(self.level, self.agencies | {agency})
        return self

    def shared_with(self, other: "Audience") -> "Audience":
        """Those who are in both. They may be nobody: a list of no agencies."""
        if self.level is other.level is Level.AGENCIES:
            return Audience(Level.AGENCIES, self.agencies & other.agencies)
        return max(self, other, key=lambda each: list(Level).index(each.level))

    def takes_in(self, other: "Audience") -> bool:
        """Whether everyone in `other` is in this one too."""
        return self.shared_with(other) == other

    def in_words(self) -> str:
        if self.level is Level.AGENCIES:
            return f"{', '.join(sorted(self.agencies))} only"
        return _WORDS[self.level]


_WORDS = {
    Level.PUBLIC: "the public",
    Level.VIEWERS: "all agencies and share links",
    Level.PARTICIPANTS: "participating agencies",
}
PUBLIC = Audience(Level.PUBLIC)
VIEWERS = Audience(Level.VIEWERS)
PARTICIPANTS = Audience(Level.PARTICIPANTS)
NOBODY = Audience(Level.AGENCIES)


@lru_cache(maxsize=4096)
def parse(stored: str) -> Audience:
    level, _, agencies = stored.partition(":")
    return Audience(Level(level), frozenset(filter(None, agencies.split(","))))


class Viewer(NamedTuple):
    """How far into one operation someone sees. Equal viewers see exactly the same."""

    level: Level  # PUBLIC, VIEWERS or PARTICIPANTS.
    agencies: frozenset[str] = frozenset()
    sees_all: bool = False  # Only MACS itself, when a timer fires.

    def sees(self, readers: Audience | str | None) -> bool:
        """None stands for a record that does not exist, which nobody sees."""
        if readers is None:
            return False
        audience = parse(readers) if isinstance(readers, str) else readers
        if self.sees_all or audience.level is Level.PUBLIC:
            return True
        if audience.level is Level.VIEWERS:
            return self.level is not Level.PUBLIC
        if audience.level is Level.PARTICIPANTS:
            return self.level is Level.PARTICIPANTS
        return not self.agencies.isdisjoint(audience.agencies)


SEES_ALL = Viewer(Level.PARTICIPANTS, sees_all=True)
EVERY_PARTICIPANT = Viewer(Level.PARTICIPANTS)  # Sees only what is restricted to no agency.


class AudienceField(models.Field):
    def get_internal_type(self) -> str:
        return "TextField"

    def from_db_value(self, value: str | None, *_: object) -> Audience | None:
        return None if value is None else parse(value)  # Null comes of an outer join.

    def to_python(self, value: Any) -> Any:
        return parse(value) if isinstance(value, str) else value

    def get_prep_value(self, value: Any) -> str:
        return str(value)
