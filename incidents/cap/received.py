"""What reading CAP gives, or raises."""

from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256

from shapely.geometry.base import BaseGeometry

STATUSES = ("Actual", "Exercise", "System", "Test", "Draft")
KINDS = ("Alert", "Update", "Cancel", "Ack", "Error")
SCOPES = ("Public", "Restricted", "Private")


class UnreadableAlert(ValueError):
    """Says why, in a sentence for the person who sent it."""


@dataclass(frozen=True)
class Earlier:
    """A message that another refers to. Some senders give only its identifier."""

    sender: str
    identifier: str
    sent: datetime | None


@dataclass(frozen=True)
class Resource:
    name: str
    url: str  # Blank if it was embedded, or is not on the web.


@dataclass(frozen=True)
class Info:
    """What a message says in one language, or of one part of its area."""

    language: str
    event: str
    responses: list[str]
    urgency: str
    severity: str
    certainty: str
    begins: datetime | None
    expires: datetime | None
    # The US weather service says when the weather ends, which may be after its message expires.
    ends: datetime | None
    issuer: str
    headline: str
    description: str
    instruction: str
    web: str
    contact: str
    resources: list[Resource]
    area: str
    geocodes: list[str]
    outline: BaseGeometry | None  # Its polygons and circles as one, in longitude and latitude.
    points: list[tuple[float, float]]  # Its circles of no radius.


@dataclass(frozen=True)
class Message:
    sender: str
    identifier: str
    sent: datetime
    status: str
    kind: str
    scope: str
    restriction: str  # Who it is for, unless it is public.
    note: str
    references: list[Earlier]
    infos: list[Info]
    warnings: list[str]  # What was left out or assumed.

    @property
    def key(self) -> str:
        """The same however it arrives. Some senders use one identifier for every revision."""
        names = (self.sender, self.identifier, self.sent.isoformat(), self.kind, self.status)
        return sha256("\n".join(names).encode()).hexdigest()
