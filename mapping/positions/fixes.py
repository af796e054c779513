"""One report of where something is, from whatever source."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any
from uuid import UUID

from macs.api.rendering import timestamp
from macs.journal.audiences import VIEWERS, Audience

# The least and the most that each of a fix's measures may be.
MEASURES = {
    "accuracy": (0, 10_000_000),
    "speed": (0, 1000),
    "course": (0, 360),
    "altitude": (-20_000, 100_000),
}


class Source(StrEnum):
    PHONE = "phone"
    VEHICLE = "vehicle"
    TAK = "tak"


@dataclass(frozen=True, slots=True, kw_only=True)
class Fix:
    """Whoever makes one has checked its numbers, and that its mover belongs in the operation."""

    operation_id: UUID
    id: UUID  # The unit's, or a lasting one for a device that stands for no unit.
    name: str
    source: Source
    at: datetime
    latitude: float
    longitude: float
    accuracy: float | None = None  # Metres.
    speed: float | None = None  # Metres a second.
    course: float | None = None  # Degrees from true north.
    altitude: float | None = None  # Metres.
    readers: Audience = VIEWERS

    def shown(self) -> dict[str, Any]:
        """What is not known is left out, since thousands of these go to phones each minute."""
        measured = {
            "accuracy": self.accuracy,
            "speed": self.speed,
            "course": self.course,
            "altitude": self.altitude,
        }
        return {
            "id": self.id,
            "name": self.name,
            "source": self.source,
            "at": timestamp(self.at),
            "latitude": round(self.latitude, 6),
            "longitude": round(self.longitude, 6),
            **{name: round(value, 1) for name, value in measured.items() if value is not None},
        }
