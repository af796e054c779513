"""What a client's event can mean to MACS."""

from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256
from typing import NamedTuple

from shapely import Point
from shapely.geometry.base import BaseGeometry

EVERYONE = "All Chat Rooms"
# The uid of MACS as a contact. That of everything else that it makes begins with `OURS`.
MACS, OURS = "MACS", "MACS-"
EXERCISE = "EXERCISE."


def is_ours(uid: str) -> bool:
    return uid == MACS or uid.startswith(OURS)


def digest(geometry: BaseGeometry) -> str:
    return sha256(geometry.wkb).hexdigest()


@dataclass(frozen=True)
class Ping:
    pass


@dataclass(frozen=True)
class Ignored:
    """Nothing is lost by passing it over."""

    why: str


@dataclass(frozen=True)
class Unusable:
    """Somebody meant it to be seen, so its sender is told."""

    why: str


@dataclass(frozen=True)
class Addressed:
    """The contacts that it was sent to. None at all means everyone."""

    uids: frozenset[str] = frozenset()
    call_signs: frozenset[str] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.uids or self.call_signs)

    @property
    def includes_macs(self) -> bool:
        return MACS in self.uids | self.call_signs


@dataclass(frozen=True)
class Whereabouts:
    uid: str
    type: str
    call_sign: str
    point: Point | None  # None until it has a fix.
    at: datetime | None
    accuracy: float | None = None  # Metres.
    course: float | None = None
    speed: float | None = None  # Metres a second.
    app: str = ""
    team: str = ""  # The colour that TAK draws it in.
    is_device: bool = False  # An app with somebody behind it, rather than a track.


class Gist(NamedTuple):
    """Enough of a drawing to tell whether it has been sent before."""

    type: str
    label: str
    remarks: str
    outline: str


@dataclass(frozen=True)
class Drawing:
    """A marker or a shape."""

    uid: str
    type: str
    label: str
    remarks: str
    geometry: BaseGeometry
    # The event with only what draws it, by which a circle goes back to TAK as a circle.
    look: str
    to: Addressed = Addressed()

    @property
    def gist(self) -> Gist:
        return Gist(self.type, self.label, self.remarks, digest(self.geometry))


@dataclass(frozen=True)
class Deletion:
    uid: str


@dataclass(frozen=True)
class Chat:
    id: str
    sender_uid: str
    call_sign: str
    text: str
    to: Addressed


@dataclass(frozen=True)
class Emergency:
    uid: str
    kind: str  # In words.
    call_sign: str
    point: Point | None
    at: datetime | None
    is_geofence: bool = False


@dataclass(frozen=True)
class Cancellation:
    uids: tuple[str, ...]  # One of them is the emergency's.
    at: datetime | None


Message = (
    Ping | Ignored | Unusable | Whereabouts | Drawing | Deletion | Chat | Emergency | Cancellation
)
