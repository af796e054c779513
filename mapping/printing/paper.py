"""Papers, and where each part of a sheet lies on them. Lengths are points, 72 to the inch."""

from dataclasses import dataclass

MM = 72 / 25.4
PAPERS = {
    "letter": (612.0, 792.0),
    "tabloid": (792.0, 1224.0),
    "a4": (210 * MM, 297 * MM),
    "a3": (297 * MM, 420 * MM),
}
_MARGIN = 22  # Office printers cannot reach the last quarter inch.
_COLLAR = 12  # Round the map, for the grid's numbers.
_HEADER, _FOOTER, _GAP = 40, 72, 4
_LEGEND_BESIDE, _LEGEND_BELOW = 124, 106


@dataclass(frozen=True)
class Box:
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Page:
    width: float
    height: float
    map: Box
    header: Box | None = None  # An inset has none of these three.
    legend: Box | None = None
    footer: Box | None = None


def sheet_page(paper: str, orientation: str) -> Page:
    landscape = orientation == "landscape"
    width, height = sorted(PAPERS[paper], reverse=landscape)
    across = width - 2 * _MARGIN
    header = Box(_MARGIN, _MARGIN, across, _HEADER)
    footer = Box(_MARGIN, height - _MARGIN - _FOOTER, across, _FOOTER)
    top = header.y + _HEADER
    wide, tall = across, footer.y - _GAP - top
    if landscape:
        wide -= _LEGEND_BESIDE + _GAP
        legend = Box(_MARGIN + wide + _GAP, top + _COLLAR, _LEGEND_BESIDE, tall - 2 * _COLLAR)
    else:
        tall -= _LEGEND_BELOW + 2 * _GAP
        legend = Box(_MARGIN, top + tall + _GAP, across, _LEGEND_BELOW)
    return Page(width, height, _inside_collar(_MARGIN, top, wide, tall), header, legend, footer)


def inset_page(width: float, height: float) -> Page:
    """For a form to hold. Its scale bar and legend hang below this height."""
    return Page(width, height, _inside_collar(0, 0, width, height))


def _inside_collar(x: float, y: float, width: float, height: float) -> Box:
    return Box(x + _COLLAR, y + _COLLAR, width - 2 * _COLLAR, height - 2 * _COLLAR)
