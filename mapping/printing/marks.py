"""The incident's own features on a sheet, with their guides and their labels."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import shapely
from shapely import LineString, Point
from shapely.geometry import shape as from_geojson
from shapely.geometry.base import BaseGeometry

from macs.api.problems import Invalid
from mapping import geodesy
from mapping.coordinates import Position, ddm, usng
from mapping.printing import drawing
from mapping.printing.frame import Frame
from mapping.printing.lettering import INK, Lettering, Style
from mapping.printing.picture import Shown
from mapping.symbols import CATALOGUE, Symbol

_SHAPES = ("point", "line", "area")
_ORDER = {category: index for index, category in enumerate(CATALOGUE)}
# The guides that are drawn: what a legend calls each, its pen and its dashes.
_DRAWN: dict[str, tuple[str, float, tuple[float, ...]]] = {
    "safety_circle": ("Safety circle, to scale", 0.9, (3, 2)),
    "pad": ("Landing pad, to scale", 0.9, ()),
    "quadrant_line": ("Quadrants", 0.5, (2, 2)),
    "searched": ("Searched: one stroke primary, two secondary", 1.8, ()),
}
# Those that are lettered, in the order in which they claim room.
_LETTERED = {
    "side": Style(7.5, bold=True),
    "exposure": Style(6.5, bold=True),
    "corner": Style(6),
    "quadrant": Style(6),
}
MOST_FEATURES = 5000  # Well before this, a sheet is solid ink.
_MOST_LABELS = 600  # More would never fit, and looking for room takes time.
_MOST_NESTED = 20
_SMALLEST_BUILDING = 22  # Points across. The sides of a smaller one would only bury it.


@dataclass(frozen=True)
class _Mark:
    feature: Shown
    symbol: Symbol
    placed: BaseGeometry
    ground: BaseGeometry
    anchors: list[Point]
    guides: list[tuple[Mapping[str, Any], BaseGeometry]]

    @property
    def shape(self) -> str:
        return _SHAPES[shapely.get_dimensions(self.placed)]


class Marks:
    def __init__(self, frame: Frame, features: list[Shown], floor: str) -> None:
        self.frame = frame
        self.unlabelled: list[Shown] = []
        placed = zip(features, frame.place([each.shape for each in features]), strict=True)
        on_sheet = [each for each in placed if each[1].intersects(frame.box)]
        if len(on_sheet) > MOST_FEATURES:
            too_many = (
                f"{len(on_sheet):,} features lie on this sheet, and {MOST_FEATURES:,} is the limit."
            )
            raise Invalid({"scale": f"{too_many} Print it in parts."})
        self.shown = [feature for feature, _ in on_sheet]
        # Drawn on top of each other, one floor's finished search would pass for the building's.
        self._searches = [] if floor else list(filter(_is_search_of_a_floor, self.shown))
        drawn = [each for each in on_sheet if floor or not _is_search_of_a_floor(each[0])]
        self._areas = shapely.STRtree([each for _, each in drawn if each.area])
        marks = (self._mark(*each) for each in drawn)
        self._marks = sorted(marks, key=lambda mark: (mark.symbol.priority, mark.placed.area))

    def _mark(self, feature: Shown, placed: BaseGeometry) -> _Mark:
        shapes = self.frame.place([from_geojson(each["geometry"]) for each in feature.guides])
        guides = [each for each in zip(feature.guides, shapes, strict=True) if not each[1].is_empty]
        ground = self._ground(placed)
        return _Mark(feature, feature.symbol, placed, ground, _anchors(ground), guides)

    def _ground(self, placed: BaseGeometry) -> BaseGeometry:
        """Where its label may go. On a smaller area inside it, it would be taken for that one's."""
        shown = shapely.make_valid(placed).intersection(self.frame.box)
        near = self._areas.geometries[self._areas.query(shown)[:_MOST_NESTED]]
        smaller = [shapely.make_valid(each) for each in near if each.area < 0.9 * placed.area]
        own = shown.difference(shapely.union_all(smaller))
        return own if own.area > 0.1 * shown.area else shown

    def shapes(self) -> Iterator[str]:
        areas = [mark for mark in self._marks if mark.shape == "area"]
        areas.sort(key=lambda mark: -mark.placed.area)
        yield from (drawing.inside(mark.symbol, mark.placed) for mark in areas)
        # Where edges run together, a pattern goes over a plain one, and the urgent over the rest.
        edged = [mark for mark in reversed(self._marks) if mark.shape != "point"]
        edged.sort(key=lambda mark: (mark.shape == "line", bool(mark.symbol.pattern)))
        yield from (drawing.edge(mark.symbol, mark.placed) for mark in edged)
        for mark in self._marks:
            for guide, placed in mark.guides:
                if guide["role"] in _DRAWN:
                    yield _guide(guide["role"], mark.symbol, placed)
                elif guide["role"] == "exposure":
                    yield drawing.dots([placed], INK, 1.6)

    def icons(self) -> Iterator[str]:
        """The most urgent on top."""
        for mark in reversed(self._marks):
            if mark.symbol.has_icon_as(mark.shape):
                yield from (drawing.icon(mark.symbol, spot.x, spot.y) for spot in mark.anchors)

    def letter(self, lettering: Lettering) -> None:
        for mark in self._marks:
            for spot in mark.anchors if mark.symbol.has_icon_as(mark.shape) else ():
                lettering.reserve(spot.buffer(drawing.ICON / 2 - 1, cap_style="square"))
        with lettering.insisting():
            self._letter_guides(lettering, "side")
        for number, mark in enumerate(self._marks):
            named = number < _MOST_LABELS and self._name(mark, lettering, leader=False)
            with lettering.insisting():
                named = named or (
                    number < _MOST_LABELS and self._name(mark, lettering, leader=True)
                )
            if not named and mark.feature.has_words:
                self.unlabelled.append(mark.feature)
        for role in list(_LETTERED)[1:]:
            self._letter_guides(lettering, role)

    def _name(self, mark: _Mark, lettering: Lettering, leader: bool) -> bool:
        text, spot = mark.feature.words, mark.anchors[0]
        if mark.symbol.label_alone and not mark.feature.has_words:
            return True  # A break between divisions needs no caption.
        if mark.symbol.has_icon_as(mark.shape):
            return lettering.beside(spot, text, Style(8, bold=True), drawing.ICON / 2, leader)
        style = Style(8, mark.symbol.colour, bold=True)
        if mark.shape == "area":
            fits = lettering.over(mark.ground, spot, text, style)
            return fits or lettering.beside(spot, text, style, 0, leader)
        if not mark.feature.has_words:
            return True  # Its pattern and the legend say what it is.
        lines = list(drawing.lines_of(mark.placed))
        if len(text) < 40 and "\n" not in text:
            tries = ((line, side) for line in lines for side in (-10, 10))
            if any(lettering.along(line, text, style, side) for line, side in tries):
                return True
        return lettering.beside(spot, text, style, 6, leader)

    def _letter_guides(self, lettering: Lettering, role: str) -> None:
        for mark in self._marks:
            if mark.placed.area**0.5 < _SMALLEST_BUILDING and role != "exposure":
                continue
            for guide, placed in mark.guides:
                if guide["role"] != role:
                    continue
                spot, text, style = placed.centroid, guide["label"], _LETTERED[role]
                if role == "exposure":
                    lettering.beside(spot, text, style, 2.5, leader=True)
                elif not lettering.at(spot, text, style) and role == "side":
                    lettering.beside(spot, text, style, 1, leader=True)

    def legend(self, names: Mapping[str, str]) -> Iterator[tuple[str, str]]:
        """Each entry's name and drawing, in the catalogue's order."""
        used = {(mark.symbol.category, mark.shape) for mark in self._marks}
        for category, shape in sorted(used, key=lambda each: (_ORDER[each[0]], each[1])):
            yield names[category], drawing.sample(CATALOGUE[category], shape)
        guides = {each["role"]: mark.symbol for mark in self._marks for each, _ in mark.guides}
        middle = Point(drawing.SAMPLE_WIDTH / 2, drawing.SAMPLE_HEIGHT / 2)
        samples = {"safety_circle": middle.buffer(7), "pad": middle.buffer(4, cap_style="square")}
        slash = LineString([(middle.x - 6, middle.y + 6), (middle.x + 6, middle.y - 6)])
        for role, (name, *_) in _DRAWN.items():
            if role in guides:
                yield name, _guide(role, guides[role], samples.get(role, slash))

    def searches(self) -> list[list[str]]:
        """Each floor's search that is listed and not drawn, and how far it has got."""
        buildings = [each for each in self.shown if each.symbol.category == "building"]
        rows = []
        for search in self._searches:
            spot = search.shape.representative_point()
            building = next((each.label for each in buildings if each.shape.contains(spot)), "")
            done = [each for each in ("primary", "secondary") if search.details.get(f"{each}_at")]
            where = ", ".join(filter(None, [building, *search.words.splitlines()]))
            rows.append([where, f"{' and '.join(done)} done" if done else "not searched"])
        return rows

    def positions(self, features: list[Shown]) -> list[dict[str, str]]:
        """Rows for a table of where each is."""
        rows = []
        for feature in features:
            spot = geodesy.centre(feature.shape)
            at = Position(latitude=spot.y, longitude=spot.x)
            words = " ".join(feature.words.splitlines())
            rows.append({"kind": feature.kind, "label": words, "usng": usng(at), "ddm": ddm(at)})
        return rows


def _is_search_of_a_floor(feature: Shown) -> bool:
    return feature.symbol.category == "search_area" and bool(feature.floor)


def _guide(role: str, symbol: Symbol, placed: BaseGeometry) -> str:
    _, pen, dashes = _DRAWN[role]
    return drawing.stroke(drawing.outline([placed]), symbol.colour, pen, dashes)


def _anchors(ground: BaseGeometry) -> list[Point]:
    """Each of its points, or else one spot in the largest piece of it."""
    parts = list(geodesy.parts(ground))
    largest = max(parts, key=lambda part: (part.area, part.length))
    if isinstance(largest, LineString):
        return [largest.interpolate(0.5, normalized=True)]
    if not isinstance(largest, shapely.Polygon):
        return [part.centroid for part in parts]
    if largest.buffer(-4).contains(largest.centroid):
        return [largest.centroid]
    return [Point(shapely.maximum_inscribed_circle(largest, 1).coords[0])]
