"""A vector basemap on paper: pale, so that the incident stands out from it, even in grey."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from math import floor
from typing import Any

import mapbox_vector_tile
import numpy as np
import shapely
from django.utils.module_loading import import_string
from google.protobuf.message import DecodeError
from shapely.geometry import shape as from_geojson
from shapely.geometry.base import BaseGeometry

from mapping import geodesy
from mapping.basemaps import archives
from mapping.basemaps.offers import Offer
from mapping.basemaps.schemas import Rule
from mapping.printing import drawing, tiling
from mapping.printing.frame import Frame
from mapping.printing.lettering import Lettering, Style

Part = tuple[str, BaseGeometry, Mapping[str, Any]]  # A layer's name, a shape and its properties.

_MOST_TILES = 30
_DIMENSIONS = {"point": 0, "line": 1, "area": 2}
_FILLS = {
    "block": "#f7f6f2",
    "field": "#f3f5e9",
    "wood": "#e8f2e2",
    "park": "#e6f3de",
    "works": "#efedec",
    "civic": "#f6f0e2",
    "water": "#c3dcee",
}
_FIRST_ZOOMS = {
    **{"street": 11, "path": 13, "building": 13, "hydrant": 15.5},
    **{"street_name": 12.5, "landmark": 14, "house_number": 18},
}
_LINE, _WORDS, _WATER_WORDS = "#8d949d", "#565d66", "#35668a"


class Streets:
    """Shapes on the page, by the part that they play, each with its name."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self._parts: dict[str, list[tuple[BaseGeometry, str]]] = defaultdict(list)

    def __bool__(self) -> bool:
        return any(self._parts.values())

    def add(self, parts: Iterable[Part], rules: list[Rule]) -> None:
        """The shapes are in degrees."""
        by_layer = defaultdict(list)
        for rule in rules:
            if self.frame.zoom >= _FIRST_ZOOMS.get(rule.role, 0):
                by_layer[rule.layer].append(rule)
        found = [
            (rule.role, shape, " ".join(str(properties.get(rule.label) or "").split()))
            for layer, shape, properties in parts
            for rule in by_layer[layer]
            if rule.takes(properties)
            and (not rule.shape or shapely.get_dimensions(shape) == _DIMENSIONS[rule.shape])
        ]
        placed = self.frame.place([shape for _, shape, _ in found])
        for (role, _, name), shape in zip(found, shapely.simplify(placed, 0.1), strict=True):
            if not shape.is_empty:
                self._parts[role].append((shape, name))

    def leave_out(self, role: str) -> None:
        self._parts.pop(role, None)

    def drawn(self) -> Iterator[str]:
        def shapes(role: str) -> list[BaseGeometry]:
            return [shape for shape, _ in self._parts[role]]

        def path(role: str) -> str:
            return drawing.outline(shapes(role))

        def pen(metres: float, thinnest: float) -> float:
            return max(metres * self.frame.metre, thinnest)

        yield from (drawing.fill(shapes(role), colour) for role, colour in _FILLS.items())
        # Filled over their outlines, which hides those along which tiles were cut.
        yield drawing.stroke(path("building"), "#bdb7ab", 0.6)
        yield drawing.fill(shapes("building"), "#e4e0d8")
        yield drawing.stroke(path("outline"), "#bdb7ab", 0.4)
        yield drawing.stroke(path("waterway"), "#9cc3df", pen(2, 0.7))
        yield drawing.stroke(path("path"), "#a9a398", 0.5, (2, 1.2))
        minor, main = (path("street"), pen(7, 0.5)), (path("main_street"), pen(11, 1.5))
        yield from (drawing.stroke(each, "#aaa498", wide + 0.7) for each, wide in (minor, main))
        yield drawing.stroke(minor[0], "#ffffff", minor[1]) if minor[1] > 0.5 else ""
        yield drawing.stroke(main[0], "#fdf5d8", main[1])
        yield drawing.stroke(path("line") + path("railway"), _LINE, 0.6)
        yield drawing.stroke(path("railway"), _LINE, 3, (0.5, 8))
        yield drawing.stroke(path("boundary"), _LINE, 0.8, (5, 2, 1, 2))
        yield drawing.dots(shapes("point"), _LINE, 1)
        yield hydrants(shapes("hydrant"))

    def has(self, role: str) -> bool:
        return any(shape.intersects(self.frame.box) for shape, _ in self._parts[role])

    def letter(self, lettering: Lettering) -> None:
        if self.frame.zoom < 15:
            self._name_spots(lettering, "place", Style(9.5, _WORDS, bold=True), 8)
        self._name_lines(lettering, "street_name", Style(6.5, _WORDS))
        self._name_lines(lettering, "water_name", Style(7, _WATER_WORDS))
        self._name_lines(lettering, "line_name", Style(6.5, _WORDS), offset=-6)
        if self.frame.zoom < 16:
            self._name_spots(lettering, "locality", Style(7.5, _WORDS), 12)
        self._name_spots(lettering, "landmark", Style(6.5, _WORDS), 3)
        self._name_spots(lettering, "house_number", Style(5.5, _WORDS), 0)

    def _name_spots(self, lettering: Lettering, role: str, style: Style, margin: float) -> None:
        for shape, name in self._parts[role]:
            if name:
                lettering.at(shape.centroid, name, style, margin)

    def _name_lines(self, lettering: Lettering, role: str, style: Style, offset: float = 0) -> None:
        """Each name once, the longest first. A street comes in pieces, which are joined again."""
        by_name: dict[str, list[shapely.LineString]] = defaultdict(list)
        for shape, name in self._parts[role]:
            by_name[name].extend(drawing.lines_of(shape) if name else ())
        for name, pieces in sorted(
            by_name.items(), key=lambda each: -shapely.length(each[1]).sum()
        ):
            whole = shapely.line_merge(shapely.MultiLineString(pieces))
            shown = shapely.clip_by_rect(whole, *self.frame.box.bounds)
            for line in sorted(geodesy.parts(shown), key=lambda each: -each.length)[:4]:
                if isinstance(line, shapely.LineString) and lettering.along(
                    line, name, style, offset
                ):
                    break


def hydrants(points: list[BaseGeometry]) -> str:
    return drawing.dots(points, _WATER_WORDS, 1.5)


def parts_of_tiles(basemap: Offer, frame: Frame) -> Iterator[Part]:
    assert basemap.path
    zooms, wanted = (basemap.min_zoom, basemap.max_zoom), {rule.layer for rule in basemap.rules}
    zoom, tiles = tiling.tiles_under(frame, floor(frame.zoom + 0.5), zooms, _MOST_TILES)
    for x, y in tiles:
        x %= 1 << zoom
        try:
            tile = archives.unpacked(archives.read_tile(basemap.path, zoom, x, y) or b"")
            layers = mapbox_vector_tile.decode(tile, default_options={"y_coord_down": True})
        except (DecodeError, IndexError, ValueError) as error:
            raise archives.BadBasemap("is missing, or has a damaged tile") from error
        for name in wanted.intersection(layers):
            features = [each for each in layers[name]["features"] if _is_whole(each["geometry"])]
            shapes = np.array([from_geojson(each["geometry"]) for each in features], dtype=object)
            within = shapely.get_coordinates(shapes) / layers[name]["extent"]
            shapes = shapely.set_coordinates(
                shapes, tiling.from_tiles(within + np.array([x, y]), zoom)
            )
            for shape, feature in zip(shapes, features, strict=True):
                yield name, shape, feature["properties"]


def _is_whole(geometry: dict[str, Any]) -> bool:
    """Rounding to a tile's grid can leave a line with one point, or a ring with two."""
    kind, lines = geometry["type"], geometry["coordinates"]
    if "Point" in kind or not lines:
        return bool(lines)
    if kind == "MultiPolygon":
        lines = [ring for polygon in lines for ring in polygon]
    fewest = 4 if "Polygon" in kind else 2
    return all(len(line) >= fewest for line in ([lines] if kind == "LineString" else lines))


@cache
def parts_of_town(generator: str) -> list[Part]:
    features = import_string(generator)()["features"]
    return [
        (each["properties"]["layer"], from_geojson(each["geometry"]), each["properties"])
        for each in features
    ]
