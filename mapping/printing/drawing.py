"""Shapes and symbols as SVG, in points. Nothing that a person typed is ever put into it."""

import re
from collections.abc import Iterable, Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from mapping import geodesy
from mapping.printing.frame import PIXEL
from mapping.symbols import Symbol
from mapping.symbols.artwork import SIGNAL_YELLOW
from mapping.symbols.patterns import HATCH_TILE, path_of

ICON = 17.0
SAMPLE_WIDTH, SAMPLE_HEIGHT = 34.0, 17.0


def document(width: float, height: float, parts: Iterable[str]) -> str:
    size = f'width="{width:.3f}" height="{height:.3f}" viewBox="0 0 {width:.3f} {height:.3f}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{"".join(parts)}</svg>'


def greyed(text: str) -> str:
    """With each #rrggbb as a grey. Inks go darker, and yellow paler, to survive a copier."""

    def grey(found: re.Match[str]) -> str:
        red, green, blue = bytes.fromhex(found[1])
        level = 0.299 * red + 0.587 * green + 0.114 * blue
        return "#" + f"{round(level * 0.5 if level < 115 else level):02x}" * 3

    return re.sub(r"#([0-9a-f]{6})\b", grey, text.replace(SIGNAL_YELLOW, "#f0f0f0"))


def lines_of(shape: BaseGeometry) -> Iterator[shapely.LineString]:
    """Its lines, and the rings of its areas."""
    for part in geodesy.parts(shape):
        if isinstance(part, shapely.Polygon):
            yield from (part.exterior, *part.interiors) if not part.is_empty else ()
        elif isinstance(part, shapely.LineString) and not part.is_empty:
            yield part


def outline(shapes: Iterable[BaseGeometry]) -> str:
    """As SVG path data."""
    return "".join(
        "M"
        + " ".join(map(str, shapely.get_coordinates(line).round(2).ravel().tolist()))
        + ("z" if isinstance(line, shapely.LinearRing) else "")
        for shape in shapes
        for line in lines_of(shape)
    )


def stroke(path: str, colour: str, pen: float, dashes: tuple[float, ...] = ()) -> str:
    ends = f'stroke-dasharray="{" ".join(f"{each:g}" for each in dashes)}"'
    ends = ends if dashes else 'stroke-linecap="round"'
    paint = f'fill="none" stroke="{colour}" stroke-width="{pen:.2f}" stroke-linejoin="round"'
    return f'<path d="{path}" {paint} {ends}/>' if path else ""


def fill(areas: Iterable[BaseGeometry], colour: str, opacity: float = 1) -> str:
    # Wound one way, so that areas may overlap in one path and still keep their holes.
    path = outline(shapely.orient_polygons(list(areas)))
    return f'<path d="{path}" fill="{colour}" fill-opacity="{opacity:g}"/>' if path else ""


def dots(points: Iterable[BaseGeometry], colour: str, radius: float) -> str:
    spots = shapely.get_coordinates(list(points)).tolist()
    path = "".join(f"M{x:.2f} {y:.2f}h.01" for x, y in spots)
    return stroke(path, "#ffffff", 2 * radius + 1) + stroke(path, colour, 2 * radius)


def icon(symbol: Symbol, x: float, y: float, size: float = ICON) -> str:
    placed = f"translate({x - size / 2:.2f} {y - size / 2:.2f})scale({size / 32:.4f})"
    return f'<g transform="{placed}">{symbol.icon}</g>'


def inside(symbol: Symbol, area: BaseGeometry) -> str:
    """An area's tint and hatching."""
    if symbol.fill == "none":
        return ""
    tint = fill([area], symbol.colour, symbol.opacity)
    if not symbol.hatching:
        return tint
    name, pen = f"{symbol.category}-hatch", 2 if symbol.fill == "stipple" else 0.9
    tile = f'width="{HATCH_TILE}" height="{HATCH_TILE}" patternUnits="userSpaceOnUse"'
    pattern = f'<pattern id="{name}" {tile} patternTransform="scale({PIXEL})">'
    pattern += stroke(symbol.hatching, symbol.colour, pen) + "</pattern>"
    return pattern + tint + fill([area], f"url(#{name})", 0.65)


def edge(symbol: Symbol, shape: BaseGeometry) -> str:
    """A line, or the outline of an area, on a white casing that lifts it off the basemap."""
    dashes: tuple[float, ...] = ()
    if symbol.pattern:
        lines = (shapely.get_coordinates(each).tolist() for each in lines_of(shape))
        along = (symbol.pattern.along([(x, y) for x, y in each], PIXEL) for each in lines)
        path, pen = "".join(map(path_of, along)), symbol.pattern.pen * PIXEL
    else:
        path, pen = outline([shape]), (2 if shapely.get_dimensions(shape) == 2 else 4) * PIXEL
        dashes = (3 * pen, 1.8 * pen) if symbol.dashed else ()
    return stroke(path, "#ffffff", pen + 1, dashes) + stroke(path, symbol.colour, pen, dashes)


def sample(symbol: Symbol, shape: str, width: float = SAMPLE_WIDTH) -> str:
    """For a legend: the symbol as it is drawn in one of its shapes."""
    middle = SAMPLE_HEIGHT / 2
    drawn = ""
    if shape == "area":
        area = shapely.box(2.5, 2.5, width - 2.5, SAMPLE_HEIGHT - 2.5)
        drawn = inside(symbol, area) + edge(symbol, area)
    elif shape == "line":
        drawn = edge(symbol, shapely.LineString([(2, middle), (width - 2, middle)]))
    if symbol.has_icon_as(shape):
        drawn += icon(symbol, width / 2, middle, 15)
    return drawn
