from dataclasses import dataclass, field

from shapely import Point

from mapping import geodesy


class NotAPosition(ValueError):
    """Says why, in a sentence."""


class NoNotation(NotAPosition):
    """The text does not even look like a position, so it may be an address or a name."""


@dataclass(frozen=True)
class Position:
    latitude: float
    longitude: float
    # How it was written, and anything that was assumed in reading it.
    notation: str = field(default="", compare=False)
    note: str = field(default="", compare=False)

    @classmethod
    def of(cls, point: Point) -> "Position":
        return cls(point.y, point.x)

    @property
    def point(self) -> Point:
        return Point(self.longitude, self.latitude)

    def metres_to(self, other: "Position") -> float:
        return geodesy.distance(self.point, other.point)
