"""KMZ, for Google Earth and TAK. Its icons are inside it, so it needs no network."""

from html import escape
from io import BytesIO
from xml.etree.ElementTree import Element
from zipfile import ZIP_DEFLATED, ZipFile

import shapely
from shapely import Point, Polygon
from shapely.geometry.base import BaseGeometry

from mapping import geodesy
from mapping.exports.elements import degrees, document, element
from mapping.exports.extracts import Extract, Mark
from mapping.exports.styles import LINE_WIDTH, fill_opacity
from mapping.symbols import CATALOGUE, Symbol, raster

_ICON_PIXELS = 64


def write(extract: Extract) -> bytes:
    folders: dict[str, list[Mark]] = {category: [] for category in CATALOGUE}
    for mark in extract.marks:
        folders[mark.symbol.category].append(mark)
    used = [CATALOGUE[category] for category, marks in folders.items() if marks]
    contents = element(
        "Document",
        element("name", extract.title),
        *map(_style, used),
        *(
            element("Folder", element("name", each.name), *map(_placemark, folders[each.category]))
            for each in used
        ),
    )
    with ZipFile(packed := BytesIO(), "w", ZIP_DEFLATED) as archive:
        root = element("kml", contents, xmlns="http://www.opengis.net/kml/2.2")
        archive.writestr("doc.kml", document(root))  # First, which is how readers find it.
        for symbol in used:
            archive.writestr(_icon(symbol), raster.png(symbol, _ICON_PIXELS))
    return packed.getvalue()


def _icon(symbol: Symbol) -> str:
    return f"icons/{symbol.category}.png"


def _style(symbol: Symbol) -> Element:
    def colour(opacity: float) -> Element:
        red, green, blue = (symbol.colour[at : at + 2] for at in (1, 3, 5))
        return element("color", f"{round(255 * opacity):02x}{blue}{green}{red}")

    return element(
        "Style",
        element("IconStyle", element("Icon", element("href", _icon(symbol)))),
        element("LineStyle", colour(1), element("width", str(LINE_WIDTH))),
        element("PolyStyle", colour(fill_opacity(symbol))),
        # A balloon is a web page, and the usual one would show the name and data as HTML.
        element("BalloonStyle", element("text", "$[description]")),
        id=symbol.category,
    )


def _placemark(mark: Mark) -> Element:
    facts = mark.properties
    heading = " ".join(filter(None, (facts["symbol"], facts["label"])))
    lines = [*facts["remarks"].splitlines(), facts["usng"], facts["ddm"]]
    balloon = "<br>".join([f"<b>{escape(heading)}</b>", *map(escape, lines)])
    data = (element("Data", element("value", value), name=name) for name, value in facts.items())
    first, *others = map(_shape, geodesy.parts(mark.shape))
    return element(
        "Placemark",
        element("name", mark.name),
        element("description", balloon),
        element("styleUrl", f"#{mark.symbol.category}"),
        element("ExtendedData", *data),
        element("MultiGeometry", first, *others) if others else first,
    )


def _shape(part: BaseGeometry) -> Element:
    if isinstance(part, Point):
        return element("Point", _coordinates(part))
    follows_the_ground = element("tessellate", "1")
    if not isinstance(part, Polygon):
        return element("LineString", follows_the_ground, _coordinates(part))
    rings = (
        element("innerBoundaryIs" if at else "outerBoundaryIs", element("LinearRing", each))
        for at, each in enumerate(map(_coordinates, shapely.get_rings(part)))
    )
    return element("Polygon", follows_the_ground, *rings)


def _coordinates(part: BaseGeometry) -> Element:
    positions = shapely.get_coordinates(part).tolist()
    return element("coordinates", " ".join(f"{degrees(x)},{degrees(y)}" for x, y in positions))
