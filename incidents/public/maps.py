"""Published places on the basemap, as one small picture. No reference layer is ever drawn."""

from collections.abc import Iterator
from datetime import timedelta
from functools import cache, lru_cache
from typing import Any
from xml.etree.ElementTree import tostring

import shapely
from django.conf import settings
from django.utils import timezone
from shapely.geometry.base import BaseGeometry

from incidents.cap.vocabulary import EXERCISE_MARK
from incidents.public.bulletins import Place
from incidents.public.documents import Document
from mapping import geodesy
from mapping.basemaps import offers
from mapping.basemaps.archives import BadBasemap
from mapping.exports.elements import element
from mapping.printing import drawing, pictures, streets
from mapping.printing.frame import Frame, middle_of, scale_to_fit
from mapping.printing.lettering import INK, Lettering, Style, label, width_of
from mapping.symbols import CATALOGUE

SIDE = 250  # Points. Across a phone, a street's name is then just large enough to read.
_MARGIN, _ICON, _FOOT = 16, 14, 9
_CLOSEST_SCALE = 6000
_TRY_AGAIN = timedelta(minutes=5)
# They would treble its weight, and nobody finds their way by them.
_LEFT_OUT = {"building", "outline", "point", "hydrant", "house_number", "path"}
_FONT = "'Source Sans Pro',Roboto,'Segoe UI','Helvetica Neue',Arial,sans-serif"
_BARS = (
    *((feet * geodesy.FOOT, f"{feet} ft") for feet in (200, 500, 1000, 2000)),
    *((miles * geodesy.MILE, f"{miles} mi") for miles in (1, 2, 5, 10, 20)),
)


def frame_round(places: list[Place]) -> Frame | None:
    """None if there are none, or they lie too far apart for one map."""
    if not places:
        return None
    return _frame(geodesy.bounds(shapely.GeometryCollection([each.shape for each in places])))


@lru_cache(maxsize=256)
def _frame(bounds: geodesy.Bounds) -> Frame | None:
    centre, room = middle_of(bounds), SIDE - 2 * _MARGIN
    scale = scale_to_fit(bounds, centre, room, room)
    return Frame(centre, max(scale, _CLOSEST_SCALE), SIDE, SIDE) if scale else None


def draw(frame: Frame, places: list[Place]) -> Document:
    ground, lettering = _Ground(frame), Lettering(SIDE, SIDE - _FOOT)
    placed = zip(places, frame.place([each.shape for each in places]), strict=True)
    marks = [
        (place, shape)
        for place, whole in placed
        if not (shape := shapely.make_valid(whole.simplify(0.15))).is_empty
        and shape.intersects(frame.box)
    ]
    exercise = bool(marks) and all(place.exercise for place, _ in marks)
    margins = [_scale_bar(frame, lettering), _stamp(lettering) if exercise else ""]
    icons = list(_icons(marks, frame, lettering))
    for place, shape in marks:
        mark = EXERCISE_MARK if place.exercise and not exercise else ""
        _name(place, mark + place.name, shape & frame.box, lettering)
    ground.streets.letter(lettering)
    parts = [
        f'<rect width="{SIDE}" height="{SIDE}" fill="#f4f2ec"/>',
        ground.picture,
        *ground.streets.drawn(),
        *_shapes(marks),
        lettering.leader_lines(),
        *reversed(icons),
        f'<g font-family="{_FONT}" text-anchor="middle" stroke="#fff" stroke-width="1.8"',
        ' stroke-linejoin="round" paint-order="stroke">',
        *map(_text, [*lettering.labels, *_credit(ground.credit)]),
        "</g>",
        *margins,
    ]
    # With no size of its own, it fills a window in which it is opened.
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {SIDE} {SIDE}">'
    svg += f'<svg width="{SIDE}" height="{SIDE}">{"".join(parts)}</svg></svg>'
    again = timezone.now() + _TRY_AGAIN if ground.failed else None
    return Document(svg.encode(), "image/svg+xml", good_until=again)


class _Ground:
    """The best basemap that the server may read. Whatever goes wrong, the places are drawn."""

    def __init__(self, frame: Frame) -> None:
        self.streets, self.picture, self.failed = streets.Streets(frame), "", False
        self.credit = ""
        for basemap in offers.offered():
            if basemap.printable and basemap.covers(frame.centre.x, frame.centre.y):
                self._read(basemap, frame)
            if self.picture or self.streets:
                self.credit = basemap.credit
                break

    def _read(self, basemap: offers.Offer, frame: Frame) -> None:
        rules = [each for each in basemap.rules if each.role not in _LEFT_OUT]
        if basemap.kind == "town":
            self.streets.add(streets.parts_of_town(settings.MACS_BASEMAP_TOWN), rules)
        elif basemap.kind == "vector":
            try:
                self.streets.add(streets.parts_of_tiles(basemap, frame), rules)
            except BadBasemap:
                self.failed = True
        else:
            self.picture, failed = pictures.picture_under(basemap, frame, grey=False)
            self.failed |= failed


@cache
def swatch(category: str) -> str:
    """How a category looks on the map, for the list that is the map's key."""
    symbol = CATALOGUE[category]
    if symbol.shapes[0] != "area":
        return symbol.icon
    square = shapely.box(4, 4, 28, 28)
    return _tint(category, square) + drawing.edge(symbol, square)


def _tint(category: str, area: BaseGeometry) -> str:
    """With no hatching, which at this size would hide the streets' names."""
    return drawing.fill([area], CATALOGUE[category].colour, 0.2)


def _shapes(marks: list[tuple[Place, BaseGeometry]]) -> Iterator[str]:
    for place, shape in reversed(marks):
        if area := geodesy.area_of(shape):
            yield _tint(place.category, area) + drawing.edge(CATALOGUE[place.category], area)
        elif place.is_zone:  # Too small to see at this scale.
            yield drawing.dots([shape.centroid], CATALOGUE[place.category].colour, 2)
    for place, shape in marks:
        if shapely.get_dimensions(shape) == 1:
            yield drawing.edge(CATALOGUE[place.category], shape)


def _icons(
    marks: list[tuple[Place, BaseGeometry]], frame: Frame, lettering: Lettering
) -> Iterator[str]:
    for place, shape in marks:
        symbol = CATALOGUE[place.category]
        if not (place.is_zone or symbol.pattern):
            spot = _middle(shape & frame.box)
            lettering.reserve(spot.buffer(_ICON / 2 - 1, cap_style="square"))
            yield drawing.icon(symbol, spot.x, spot.y, _ICON)


def _name(place: Place, name: str, shape: BaseGeometry, lettering: Lettering) -> None:
    """A road needs none: it lies along a street that has one."""
    symbol, spot = CATALOGUE[place.category], _middle(shape)
    if place.is_zone:
        style = Style(8, INK, bold=True)
        if not lettering.over(shape, spot, name, style):
            lettering.beside(spot, name, style, 0, leader=True)
    elif symbol.group == "public" and not symbol.pattern:
        lettering.beside(spot, name, Style(7, INK, bold=True), _ICON / 2)


def _middle(shape: BaseGeometry) -> shapely.Point:
    largest = max(geodesy.parts(shape), key=lambda part: (part.area, part.length))
    if isinstance(largest, shapely.LineString):
        return largest.interpolate(0.5, normalized=True)
    return largest.representative_point()


def _text(words: dict[str, Any]) -> str:
    """Held to the width for which room was found, whatever font the reader has."""
    style = Style(words["size"], words["colour"], words["bold"])
    turn = f"rotate({words['angle']:.0f})" if words["angle"] else ""
    attributes = {
        "transform": f"translate({words['x']:.1f} {words['y']:.1f}){turn}",
        "y": f"{style.size / 3:.1f}",
        "font-size": f"{style.size:g}",
        "fill": style.colour,
        "textLength": f"{width_of(words['text'], style) + 1:.1f}",
        "lengthAdjust": "spacingAndGlyphs",
        **({"font-weight": "600"} if style.bold else {}),
    }
    return tostring(element("text", words["text"], **attributes), "unicode")


def _credit(credit: str) -> list[dict[str, Any]]:
    if not credit:
        return []
    style = Style(min(5.5, (SIDE - 8) / width_of(credit, Style(1))), "#454c55")
    return [label(credit, SIDE - 4 - width_of(credit, style) / 2, SIDE - 5, style)]


def _scale_bar(frame: Frame, lettering: Lettering) -> str:
    fitting = [each for each in _BARS if each[0] * frame.metre <= SIDE / 4]
    metres, name = fitting[-1] if fitting else _BARS[0]
    long, y = metres * frame.metre, SIDE - _FOOT - 4
    lettering.at(shapely.Point(6 + long / 2, y - 6.5), name, Style(6.5))
    lettering.reserve(shapely.box(4, y - 3, 8 + long, y + 2))
    path = f"M6 {y - 2.5}V{y}h{long:.1f}v-2.5"
    return drawing.stroke(path, "#ffffff", 2.4) + drawing.stroke(path, INK, 0.8)


def _stamp(lettering: Lettering) -> str:
    lettering.reserve(shapely.box(0, 0, 58, 15))
    words = _text(label(EXERCISE_MARK.rstrip(": "), 29, 7.5, Style(9, "#ffffff", bold=True)))
    box = '<rect width="58" height="15" fill="#5b2ca0"/>'
    return f'{box}<g font-family="{_FONT}" text-anchor="middle">{words}</g>'
