"""The sides, corners, quadrants and wings of a footprint, given the way that its front faces.

Alpha is the address side, and the rest follow clockwise seen from above. The work is done with the
building turned so that its front is at the bottom, which puts Bravo on the left.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString, Point, Polygon
from shapely.affinity import rotate
from shapely.geometry.base import BaseGeometry

from mapping import geodesy

SIDES, CORNERS = "ABCD", ("AB", "BC", "CD", "AD")
WINGS = {"north": 0, "east": 90, "south": 180, "west": 270}
_OUTWARD = {"A": (0, -1), "B": (-1, 0), "C": (0, 1), "D": (1, 0)}
# Clockwise from the left front, for the quadrants and the corners alike.
_DIAGONALS = ((-1, -1), (-1, 1), (1, 1), (1, -1))
_LABEL_METRES, _YARD_METRES, _FAR = 2.0, 12.0, 10_000.0
# Below this share of its walls running square to each other, a building is taken to be round.
_SQUARENESS = 0.2


def facing_of(footprint: BaseGeometry, front: Point) -> float:
    """The bearing in which the wall nearest to `front` faces, square to the building's walls."""
    plane = geodesy.Plane(footprint)
    shape, tap = plane.flat(footprint), plane.flat(front)
    # A tap on the wall itself has no direction from it, so an inside one looks to a wider outline.
    inside = shape.distance(tap) < 0.2
    shells = shapely.union_all([part.exterior for part in _polygons(shape.buffer(0.5 * inside))])
    (x, y), (to_x, to_y) = shapely.shortest_line(tap, shells).coords
    outward = math.degrees(math.atan2(to_x - x, to_y - y)) + (0 if inside else 180)

    walls = np.vstack([np.diff(ring, axis=0) for ring in _rings(shape)])
    lengths = np.hypot(*walls.T)
    # Four times a wall's bearing is the same for all four sides of a rectangle.
    agreement = (lengths * np.exp(4j * np.arctan2(*walls.T))).sum() / lengths.sum()
    if abs(agreement) >= _SQUARENESS:
        axis = math.degrees(np.angle(agreement)) / 4
        outward = axis + 90 * round((outward - axis) / 90)
    return round(outward % 360, 2) % 360


def compass_names(facing: float) -> list[str]:
    """Of sides A to D, each different even where the building stands at 45°."""
    first = int((facing + 45) // 90)
    return [list(WINGS)[(first + turn) % 4].title() for turn in range(4)]


def wing_of(footprint: BaseGeometry, wing: str) -> BaseGeometry:
    """Its northern, eastern, southern or western half, cut square to its walls."""
    middle = geodesy.centre(footprint)
    lon, lat, _ = geodesy.EARTH.fwd(middle.x, middle.y, WINGS[wing], _FAR)
    return Building(footprint, facing_of(footprint, Point(lon, lat))).front_half()


class Building:
    def __init__(self, footprint: BaseGeometry, facing: float) -> None:
        self._plane, self._turn = geodesy.Plane(footprint), facing - 180
        self._shape = self._upright(footprint)
        self._left, self._front, self._right, self._rear = self._shape.bounds
        self._middle = ((self._left + self._right) / 2, (self._front + self._rear) / 2)

    def side(self, letter: str) -> BaseGeometry:
        """A point just outside the middle of its longest wall."""
        outward = np.array(_OUTWARD[letter])
        rings = _rings(self._shape.simplify(0.3))
        steps = np.vstack([np.diff(ring, axis=0) for ring in rings])
        middles = np.vstack([ring[:-1] for ring in rings]) + steps / 2
        # Rings run anticlockwise, so a wall faces to the right of its direction.
        frontage = np.column_stack([steps[:, 1], -steps[:, 0]]) @ outward
        longest = np.flatnonzero(frontage >= 0.75 * frontage.max())
        best = longest[(middles[longest] @ outward).argmax()]
        return self._placed(Point(middles[best] + _LABEL_METRES * outward))

    def yard(self, letter: str) -> BaseGeometry:
        """The ground outside one side, out to the diagonals from its corners."""
        around = self._shape.buffer(_YARD_METRES, join_style="mitre", mitre_limit=1.5)
        filled = shapely.union_all([Polygon(part.exterior) for part in _polygons(self._shape)])
        return self._placed(_area(self._sectors[letter].intersection(around.difference(filled))))

    def corner(self, name: str) -> BaseGeometry:
        diagonal = np.array(_DIAGONALS[CORNERS.index(name)])
        points = shapely.get_coordinates(self._shape)
        furthest = points[(points @ diagonal).argmax()]
        return self._placed(Point(furthest + _LABEL_METRES * diagonal))

    def quadrant(self, letter: str) -> BaseGeometry | None:
        """None for the one that an L-shaped building lacks."""
        (x, y), (across, up) = self._middle, _DIAGONALS[SIDES.index(letter)]
        part = self._shape.intersection(shapely.box(x, y, x + across * _FAR, y + up * _FAR))
        return self._placed(_area(part)) if part.area > 0.01 * self._shape.area else None

    def quadrant_lines(self) -> BaseGeometry:
        x, y = self._middle
        cross = [LineString([(x, -_FAR), (x, _FAR)]), LineString([(-_FAR, y), (_FAR, y)])]
        inside = [part for line in cross for part in geodesy.parts(line & self._shape)]
        return self._placed(
            shapely.MultiLineString([each for each in inside if isinstance(each, LineString)])
        )

    def front_half(self) -> BaseGeometry:
        return self._placed(_area(self._shape & shapely.box(-_FAR, -_FAR, _FAR, self._middle[1])))

    def exposures(self, neighbours: Sequence[Point]) -> Iterator[tuple[str, Point]]:
        """Each takes its side's letter, and those beyond the first are numbered outwards: B, B2."""
        counts = dict.fromkeys(SIDES, 0)
        placed = [(self._upright(point), point) for point in neighbours]
        for here, point in sorted(placed, key=lambda pair: pair[0].distance(self._shape)):
            letter = min(SIDES, key=lambda each: self._sectors[each].distance(here))
            counts[letter] += 1
            yield letter + (str(counts[letter]) if counts[letter] > 1 else ""), point

    @cached_property
    def _sectors(self) -> dict[str, Polygon]:
        """The plane divided like a hipped roof, so that every spot belongs to its nearest side."""
        inset = min(self._right - self._left, self._rear - self._front) / 2
        xs, ys = {-1: self._left, 1: self._right}, {-1: self._front, 1: self._rear}
        hips = [
            [(xs[x] + x * reach, ys[y] + y * reach) for reach in (-inset, _FAR)]
            for x, y in _DIAGONALS
        ]
        return {
            letter: Polygon([*hips[place - 1], *reversed(hips[place])]).buffer(0)
            for place, letter in enumerate(SIDES)
        }

    def _upright(self, shape: BaseGeometry) -> BaseGeometry:
        return rotate(self._plane.flat(shape), self._turn, origin=(0, 0))

    def _placed(self, shape: BaseGeometry) -> BaseGeometry:
        return self._plane.earth(rotate(shape, -self._turn, origin=(0, 0)))


def _polygons(shape: BaseGeometry) -> list[Polygon]:
    return [part for part in geodesy.parts(shape) if isinstance(part, Polygon)]


def _area(shape: BaseGeometry) -> BaseGeometry:
    return geodesy.area_of(shape) or shape


def _rings(shape: BaseGeometry) -> list[geodesy.Coordinates]:
    """Its outer walls, anticlockwise."""
    oriented = shapely.orient_polygons(shape)
    return [shapely.get_coordinates(part.exterior) for part in _polygons(oriented)]
