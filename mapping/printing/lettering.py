"""Finds room for words on the map, so that none lies on another or on a symbol."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from itertools import product
from math import atan2, cos, degrees, dist, radians, sin
from pathlib import Path
from typing import Any
from unicodedata import east_asian_width

import shapely
from PIL import ImageFont
from shapely import LineString, Point, affinity
from shapely.geometry.base import BaseGeometry

from mapping.printing import drawing

FONTS = Path(str(files("font_source_sans_pro"))) / "files"
INK = "#161c24"
_LEADING = 1.08
_WIDEST = 11  # In ems.
_CELL = 32
_BEARINGS = (90, 270, 0, 180, 45, 135, 315, 225)  # Below first, as on the screen.
_LEADERS = (10, 22, 38, 58)
_SHIFTS = sorted(product(range(-36, 37, 12), range(-24, 25, 6)), key=lambda at: dist(at, (0, 0)))


@dataclass(frozen=True)
class Style:
    size: float
    colour: str = INK
    bold: bool = False


class Lettering:
    """First come, first served: so place what matters most first."""

    def __init__(self, width: float, height: float) -> None:
        self.labels: list[dict[str, Any]] = []
        self.leaders: list[LineString] = []
        self._within = shapely.box(1, 1, width - 1, height - 1)
        self._taken: dict[tuple[int, int], list[BaseGeometry]] = defaultdict(list)
        self._avoided: dict[tuple[int, int], list[BaseGeometry]] = defaultdict(list)
        self._insisting = False

    def reserve(self, room: BaseGeometry, firmly: bool = True) -> None:
        for cell in _cells(room):
            (self._taken if firmly else self._avoided)[cell].append(room)

    @contextmanager
    def insisting(self) -> Iterator[None]:
        """Meanwhile, words may cover what was not reserved firmly."""
        self._insisting = True
        yield
        self._insisting = False

    def is_free(self, room: BaseGeometry) -> bool:
        return self._within.contains(room) and not any(
            shapely.intersects(room, claims[cell]).any()
            for cell in _cells(room)
            for claims in ([self._taken] if self._insisting else [self._taken, self._avoided])
            if cell in claims
        )

    def at(self, spot: Point, text: str, style: Style, margin: float = 0) -> bool:
        """Centred there, or not at all."""
        lines = _wrapped(text, style)
        room = _room(spot.x, spot.y, *_size(lines, style))
        return self.is_free(room.buffer(margin, 1)) and self._put(room, lines, style)

    def over(self, ground: BaseGeometry, spot: Point, text: str, style: Style) -> bool:
        """Near the spot, where most of it lies on that ground."""
        lines = _wrapped(text, style)
        width, height = _size(lines, style)
        for right, down in _SHIFTS:
            room = _room(spot.x + right, spot.y + down, width, height)
            if self.is_free(room) and room.intersection(ground).area > 0.6 * room.area:
                return self._put(room, lines, style)
        return False

    def beside(
        self, spot: Point, text: str, style: Style, clear: float, leader: bool = False
    ) -> bool:
        """`clear` away from the spot or, with `leader`, further off at the end of a thin line.

        With no `clear`, there is no icon to stand beside, so there is always a line.
        """
        lines = _wrapped(text, style)
        width, height = _size(lines, style)
        reaches = [*([0] if clear else []), *(_LEADERS if leader else [])]
        for further, bearing in product(reaches, _BEARINGS):
            across, down = round(cos(radians(bearing))), round(sin(radians(bearing)))
            reach = clear + further * (0.75 if across and down else 1) + 0.5
            tip = Point(spot.x + across * reach, spot.y + down * reach)
            room = _room(tip.x + across * width / 2, tip.y + down * height / 2, width, height)
            if not self.is_free(room):
                continue
            if further:
                start = Point(spot.x + across * (clear + 0.1), spot.y + down * (clear + 0.1))
                if not self.is_free(line := LineString([start, tip])):
                    continue
                self.reserve(line)
                self.leaders.append(LineString([spot, tip]))
            return self._put(room, lines, style)
        return False

    def along(self, line: LineString, text: str, style: Style, offset: float = 0) -> bool:
        """On a stretch that is straight enough, as near its middle as can be."""
        width, height = _size([text], style)
        spare = (line.length - width) / 2
        shifts = sorted(range(-int(spare), int(spare) + 1, 14), key=abs) if spare >= 0 else []
        for shift in shifts[:40]:
            start, middle, end = (line.interpolate(spare + shift + width * n) for n in (0, 0.5, 1))
            (ax, ay), (bx, by) = sorted([(start.x, start.y), (end.x, end.y)])
            if dist(((ax + bx) / 2, (ay + by) / 2), (middle.x, middle.y)) > height / 4:
                continue
            angle = degrees(atan2(by - ay, bx - ax))
            room = affinity.rotate(_room(middle.x, middle.y + offset, width, height), angle, middle)
            if self.is_free(room):
                return self._put(room, [text], style, angle)
        return False

    def leader_lines(self) -> str:
        path = drawing.outline(self.leaders)
        ends = drawing.dots([Point(each.coords[0]) for each in self.leaders], INK, 0.9)
        return drawing.stroke(path, "#ffffff", 1.5) + ends + drawing.stroke(path, INK, 0.5)

    def _put(self, room: BaseGeometry, lines: list[str], style: Style, angle: float = 0) -> bool:
        self.reserve(room)
        x, y = room.centroid.x, room.centroid.y
        for index, line in enumerate(lines):
            down = (index - (len(lines) - 1) / 2) * style.size * _LEADING
            self.labels.append(label(line, x, y + down, style, angle))
        return True


def label(text: str, x: float, y: float, style: Style, angle: float = 0) -> dict[str, Any]:
    """One line, centred on a spot, as the template takes it."""
    return {"text": text, "x": x, "y": y, "angle": angle, **vars(style)}


def width_of(text: str, style: Style) -> float:
    return _ems(text, style.bold) * style.size


@lru_cache(maxsize=4096)
def _ems(text: str, bold: bool) -> float:
    """A script that the font lacks is set in another, so its letters are given room to spare."""
    known = "".join(each for each in text if each < "\u0500" or "\u1e00" <= each < "\u2100")
    others = (each for each in text if each not in known)
    spare = sum(1.25 if east_asian_width(each) in "WF" else 0.9 for each in others)
    return _font(bold).getlength(known) / 100 + spare


@cache
def _font(bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(FONTS / f"SourceSansPro-{'Semibold' if bold else 'Regular'}.ttf", 100)


def _wrapped(text: str, style: Style) -> list[str]:
    lines: list[str] = []
    for paragraph in text.splitlines():
        line = ""
        for word in (piece for each in paragraph.split() for piece in _pieces(each, style)):
            if line and _ems(f"{line} {word}", style.bold) > _WIDEST:
                lines.append(line)
                line = word
            else:
                line = f"{line} {word}".lstrip()
        lines += [line] if line else []
    return lines or [""]


def _pieces(word: str, style: Style) -> Iterator[str]:
    start = 0
    if _ems(word, style.bold) > _WIDEST:
        for end in range(1, len(word)):
            if _ems(word[start : end + 1], style.bold) > _WIDEST:
                yield word[start:end]
                start = end
    yield word[start:]


def _size(lines: list[str], style: Style) -> tuple[float, float]:
    widest = max(width_of(line, style) for line in lines)
    return widest + 2, len(lines) * style.size * _LEADING + 1


def _room(x: float, y: float, width: float, height: float) -> BaseGeometry:
    return shapely.box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def _cells(room: BaseGeometry) -> Iterator[tuple[int, int]]:
    left, top, right, bottom = (int(edge // _CELL) for edge in room.bounds)
    return product(range(left, right + 1), range(top, bottom + 1))
