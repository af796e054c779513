"""All that lies under the incident on a sheet: the basemap, then the reference layers."""

from collections import Counter
from collections.abc import Iterator

import shapely
from django.conf import settings
from shapely.geometry.base import BaseGeometry

from mapping import geodesy
from mapping.basemaps.archives import BadBasemap
from mapping.basemaps.offers import Offer
from mapping.basemaps.schemas import Rule
from mapping.layers import lookup
from mapping.layers.models import Kind, Layer
from mapping.printing import drawing, pictures, streets
from mapping.printing.frame import Frame
from mapping.printing.lettering import Lettering, Style
from mapping.symbols import CATALOGUE, Symbol

_MOST_OF_A_LAYER = 10_000
_MOST_ICONS = 400
_SMALL_ICON = 10
_HYDRANT_ICONS_ZOOM, _HYDRANT_NAMES_ZOOM = 15.5, 17
_SYMBOLS = {
    Kind.HYDRANTS: "hydrant",
    Kind.STATIONS: "station",
    Kind.HOSPITALS: "hospital",
    Kind.JURISDICTIONS: "jurisdiction",
}
# These are drawn as a basemap's would be.
_RULES: dict[str, list[Rule]] = {
    Kind.STREETS: [Rule("street", ""), Rule("street_name", "")],
    Kind.BUILDINGS: [Rule("building", ""), Rule("point", ""), Rule("landmark", "")],
    Kind.ADDRESSES: [Rule("point", ""), Rule("house_number", "", label="address")],
}


class Underlay:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.sources: list[str] = []
        self.warnings: list[str] = []
        self.layers: list[Layer] = []  # Those that have something on the sheet.
        self._picture = ""
        self._streets = streets.Streets(frame)
        self._marked: list[tuple[Symbol, BaseGeometry, str, str]] = []  # With name and layer.
        self._counts: Counter[str] = Counter()

    def add_basemap(self, basemap: Offer, grey: bool) -> None:
        """Whatever goes wrong, the sheet is still printed, and says what it lacks."""
        if not basemap.printable:
            self.warnings.append(f"No basemap: {basemap.name} is not set up for printing.")
            return
        failed = False
        if basemap.kind == "town":
            self._streets.add(streets.parts_of_town(settings.MACS_BASEMAP_TOWN), basemap.rules)
        elif basemap.kind == "vector":
            try:
                self._streets.add(streets.parts_of_tiles(basemap, self.frame), basemap.rules)
            except BadBasemap:
                failed = True
        else:
            self._picture, failed = pictures.picture_under(basemap, self.frame, grey)
        shown = bool(self._picture or self._streets)
        if shown:
            self.sources.append(f"Basemap: {basemap.credit or basemap.name}.")
        if failed:
            what = "Part of the basemap" if shown else "The basemap"
            self.warnings.append(f"{what}, {basemap.name}, could not be had.")
        elif not shown:
            self.warnings.append(f"The basemap, {basemap.name}, has nothing here at this scale.")

    def add_layer(self, layer: Layer) -> None:
        ground = geodesy.cut_at_antimeridian(shapely.box(*self.frame.reach))
        found = lookup.within([layer], ground, _MOST_OF_A_LAYER + 1)
        if len(found) > _MOST_OF_A_LAYER:
            self.warnings.append(f"{layer.name} is left out: it is too dense for this scale.")
            return
        if layer.kind in _RULES:
            parts = (
                ("", each.shape, {"name": each.name, "address": each.address}) for each in found
            )
            self._streets.add(parts, _RULES[layer.kind])
        else:
            usual = CATALOGUE[_SYMBOLS.get(Kind(layer.kind), "other")]
            placed = self.frame.place([each.shape for each in found])
            self._marked += [
                (CATALOGUE.get(each.category, usual), shape, each.name, layer.name)
                for each, shape in zip(found, placed, strict=True)
                if shape.intersects(self.frame.box)
            ]
            self._counts = Counter(symbol.category for symbol, *_ in self._marked)
        if found and layer.kind == Kind.HYDRANTS:
            self._streets.leave_out("hydrant")  # An agency knows its own best.
        if found:
            self.layers.append(layer)
            self.sources.append(f"{layer.name}: {layer.agency_id}.")

    def drawn(self) -> Iterator[str]:
        yield self._picture
        yield from self._streets.drawn()
        yield from (self._drawn(symbol, shape) for symbol, shape, _, _ in self._marked)

    def _drawn(self, symbol: Symbol, shape: BaseGeometry) -> str:
        if shapely.get_dimensions(shape):
            return f'<g opacity=".6">{drawing.edge(symbol, shape)}</g>'
        if self._is_dot(symbol):
            return drawing.dots([shape], symbol.colour, 1.3)
        spots = shapely.get_coordinates(shape).tolist()
        return "".join(drawing.icon(symbol, x, y, _SMALL_ICON) for x, y in spots)

    def _is_dot(self, symbol: Symbol) -> bool:
        """Where icons would bury the streets, or the incident."""
        far_off = symbol.category == "hydrant" and self.frame.zoom < _HYDRANT_ICONS_ZOOM
        return far_off or self._counts[symbol.category] > _MOST_ICONS

    def reserve(self, lettering: Lettering) -> None:
        for symbol, shape, _, _ in self._marked:
            if isinstance(shape, shapely.Point) and not self._is_dot(symbol):
                lettering.reserve(shape.buffer(_SMALL_ICON / 2.4, 1), firmly=False)

    def letter(self, lettering: Lettering) -> None:
        self._streets.letter(lettering)
        for symbol, shape, name, _ in self._marked:
            style = Style(6, symbol.colour)
            far_off = symbol.category == "hydrant" and self.frame.zoom < _HYDRANT_NAMES_ZOOM
            if far_off or self._is_dot(symbol):
                continue
            if name and not shapely.get_dimensions(shape):
                lettering.beside(shape.centroid, name, style, _SMALL_ICON / 2)
            elif name:
                lines = drawing.lines_of(shape)
                any(lettering.along(line, name, style, offset=-7) for line in lines)

    def legend(self) -> Iterator[tuple[str, str]]:
        """Each entry's name and drawing."""
        x, y = drawing.SAMPLE_WIDTH / 2, drawing.SAMPLE_HEIGHT / 2
        line = shapely.LineString([(2, y), (2 * x - 2, y)])
        kinds = (
            (symbol.category, layer, bool(shapely.get_dimensions(shape)))
            for symbol, shape, _, layer in self._marked
        )
        for category, layer, is_line in dict.fromkeys(kinds):
            symbol = CATALOGUE[category]
            name = (
                layer if category in ("other", *_SYMBOLS.values()) else f"{symbol.name} ({layer})"
            )
            yield name, self._drawn(symbol, line if is_line else shapely.Point(x, y))
        if self._streets.has("hydrant"):
            yield "Hydrant, from the basemap", streets.hydrants([shapely.Point(x, y)])
