"""UTM zones and their latitude bands, on which USNG and MGRS are built."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from pyproj import Proj

from mapping.coordinates.position import Position

BANDS = "CDEFGHJKLMNPQRSTUVWX"
SOUTHMOST, NORTHMOST = -80, 84
# South-west Norway and Svalbard: each zone's west and east edges there. Three have no band X.
_WIDENED = {
    "V": {31: (0, 3), 32: (3, 12)},
    "X": {31: (0, 9), 32: (9, 9), 33: (9, 21), 34: (21, 21), 35: (21, 33), 36: (33, 33)}
    | {37: (33, 42)},
}


@dataclass(frozen=True)
class GridZone:
    """Such as 18S."""

    number: int
    band: str

    def __str__(self) -> str:
        return f"{self.number}{self.band}"

    @classmethod
    def at(cls, position: Position) -> "GridZone | None":
        """None near the poles, where UTM ends."""
        if not SOUTHMOST <= position.latitude <= NORTHMOST:
            return None
        band = BANDS[min(int((position.latitude - SOUTHMOST) // 8), len(BANDS) - 1)]
        for number, (west, east) in _WIDENED.get(band, {}).items():
            if west <= position.longitude < east:
                return cls(number, band)
        return cls(int((position.longitude + 180) // 6) % 60 + 1, band)

    @property
    def northern(self) -> bool:
        return self.band >= "N"

    @property
    def bounds(self) -> tuple[int, int, int, int]:
        usual = (6 * self.number - 186, 6 * self.number - 180)
        west, east = _WIDENED.get(self.band, {}).get(self.number, usual)
        south = SOUTHMOST + 8 * BANDS.index(self.band)
        return west, south, east, NORTHMOST if self.band == "X" else south + 8

    def project(self, longitude: Any, latitude: Any) -> Any:
        """Easting and northing, of numbers or of arrays."""
        return _projection(self.number, self.northern)(longitude, latitude)

    def unproject(self, easting: Any, northing: Any) -> Any:
        return _projection(self.number, self.northern)(easting, northing, inverse=True)

    def position(self, easting: float, northing: float) -> Position:
        longitude, latitude = self.unproject(easting, northing)
        return Position(latitude, longitude)

    def spans(self, latitude: float, slack: float) -> bool:
        """Whether its band holds this latitude, give or take `slack` degrees."""
        _, south, _, north = self.bounds
        return south - slack <= latitude <= north + slack


@cache
def _projection(number: int, northern: bool) -> Proj:
    return Proj(proj="utm", zone=number, south=not northern, ellps="WGS84")
