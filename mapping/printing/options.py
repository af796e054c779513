"""What a caller may choose about a printed map."""

from dataclasses import dataclass
from uuid import UUID

from shapely import Point

from mapping.geodesy import Bounds

CLOSEST_SCALE, FURTHEST_SCALE = 200, 2_000_000


@dataclass(frozen=True)
class Options:
    paper: str = "letter"
    orientation: str = "landscape"
    scale: int | None = None  # Otherwise the closest round one that fits.
    centre: Point | None = None
    bbox: Bounds | None = None  # With neither this nor a centre, the whole incident.
    title: str = "Incident map"
    period: str = ""
    basemap: str | None = None  # Otherwise the best that covers the sheet's centre.
    layers: list[UUID] | None = None  # Otherwise those that are usually shown.
    floor: str = ""  # Otherwise every floor.
    audience: str | None = None  # Otherwise all that the caller sees.
    colour: str = "colour"
