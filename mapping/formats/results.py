"""What reading a map file gives, or raises."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from numpy.typing import NDArray


class UnreadableMap(ValueError):
    """The file as a whole cannot be used. Says why, in a sentence for the person who sent it."""


class NeedsCrs(UnreadableMap):
    """The file can be read once its coordinate system is named."""


@dataclass(frozen=True)
class Skipped:
    where: str  # Such as "Row 12" or "Placemark 3 (“DP-1”)".
    why: str


@dataclass(frozen=True)
class MapFile:
    format: str  # As people say it, such as "KMZ" or "Shapefile".
    # Flat shapely geometries in WGS 84, none empty: one for each placemark, row or track.
    geometries: "NDArray[Any]"
    names: list[str]  # Blank where a feature has none.
    columns: dict[str, list[Any]]  # Each has a value or None for every feature, fit for JSON.
    skipped: list[Skipped] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # What was assumed or mended.
