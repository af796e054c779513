"""Makes a printed map: a whole sheet, or an inset for a form."""

from collections.abc import Iterator
from importlib.resources import files
from itertools import chain
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

import segno
import shapely
from django.utils import timezone

from macs.agencies.callers import Caller
from macs.api.problems import Invalid
from macs.journal.audiences import Audience, Level
from mapping import geodesy
from mapping.basemaps import offers
from mapping.coordinates import Position, ddm, usng
from mapping.printing import drawing, paper
from mapping.printing.frame import Frame, middle_of, scale_to_fit
from mapping.printing.grid import Grid
from mapping.printing.lettering import Lettering
from mapping.printing.marks import Marks
from mapping.printing.options import FURTHEST_SCALE, Options
from mapping.printing.picture import Picture, Shown, floor_name
from mapping.printing.scale_bars import scale_bars
from mapping.printing.typesetting import Format, typeset
from mapping.printing.underlay import Underlay

_TEMPLATE = files(__package__).joinpath("sheet.typ").read_bytes()
_PNG_PPI = 110
_ROOM_FOR_LABELS = 60
_MOST_LISTED = 500
# These can be far larger than the incident, or far from it, so a sheet is not fitted to them.
_SURROUNDINGS = ("tfr", "jurisdiction", "hospital", "station")


def sheet(
    caller: Caller, operation_id: UUID, options: Options, *, site: str, format: Format = "pdf"
) -> bytes:
    """A whole sheet, whose QR code leads to the live map at `site`. A PNG is its first page."""
    page = paper.sheet_page(options.paper, options.orientation)
    data = _compose(Picture(caller, operation_id, options.audience), options, page)
    code = segno.make(f"{site}/incidents/{operation_id}/map", error="l", micro=False)
    data["qr"] = code.svg_inline(border=0, omitsize=True).replace(
        "<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1
    )
    return _typeset(data, format)


def inset(
    caller: Caller, operation_id: UUID, width_mm: float, height_mm: float, options: Options
) -> bytes:
    """A map for a form, as a one-page PDF that Typst's `image` can place.

    The map takes the size given. Its scale bar, legend and notes hang below, so the page is as much
    taller as they need. Placed at any other width, its stated scale is no longer true.
    """
    page = paper.inset_page(width_mm * paper.MM, height_mm * paper.MM)
    return _typeset(_compose(Picture(caller, operation_id, options.audience), options, page), "pdf")


def _compose(picture: Picture, options: Options, page: paper.Page) -> dict[str, Any]:
    features = [
        each for each in picture.features if not options.floor or each.floor in ("", options.floor)
    ]
    frame, grey = _frame(picture, features, options, page.map), options.colour == "grey"
    under, layers = Underlay(frame), dict(picture.layers(options.layers))
    if basemap := _basemap(options.basemap, frame):
        under.add_basemap(basemap, grey)
    for layer in layers:
        under.add_layer(layer)
    marks, grid, lettering = (
        Marks(frame, features, options.floor),
        Grid(frame),
        Lettering(frame.width, frame.height),
    )

    under.reserve(lettering)
    for part in (marks, grid, under):
        part.letter(lettering)
    over = [grid.drawn(), *marks.shapes(), lettering.leader_lines(), *marks.icons()]

    def inked(text: str) -> str:
        return drawing.greyed(text) if grey else text

    sample = drawing.SAMPLE_WIDTH, drawing.SAMPLE_HEIGHT
    readers = {*(each.readers for each in marks.shown), *(layers[each] for each in under.layers)}
    return {
        "page": page,
        "grey": grey,
        "art": inked(drawing.document(frame.width, frame.height, [*under.drawn(), *over])),
        "labels": [
            {**each, "colour": inked(each["colour"])}
            for each in chain(lettering.labels, grid.numbers())
        ],
        "legend": [
            {"name": name, "art": inked(drawing.document(*sample, [art]))}
            for name, art in chain(marks.legend(picture.names), under.legend())
        ],
        "scale": f"1:{frame.scale:,}",
        "bars": scale_bars(frame),
        "restricted": _restriction(readers),
        "warnings": [*under.warnings, *_omissions(features, marks)],
        "searches": marks.searches(),
        "unlabelled": marks.positions(marks.unlabelled[:_MOST_LISTED]),
        "aviation": marks.positions([each for each in marks.shown if _is_for_pilots(each)]),
        **_particulars(picture, options, frame, grid, under.sources),
    }


def _omissions(features: list[Shown], marks: Marks) -> Iterator[str]:
    if off := len(features) - len(marks.shown):
        yield f"{off:,} {'feature lies' if off == 1 else 'features lie'} off this sheet."
    if (crowded := len(marks.unlabelled)) > _MOST_LISTED:
        yield f"{crowded:,} labels found no room, and the first {_MOST_LISTED} are listed."


def _particulars(
    picture: Picture, options: Options, frame: Frame, grid: Grid, sources: list[str]
) -> dict[str, Any]:
    operation = picture.operation
    now = timezone.now().astimezone(ZoneInfo(operation.time_zone))
    when = f"{now.day} {now:%b %Y %H:%M %Z}"
    centre = Position(latitude=frame.centre.y, longitude=frame.centre.x)
    floor = options.floor and floor_name(options.floor)
    period = options.period and f"Period: {options.period}"
    data = f"Incident data as of {when}, journal entry {operation.seq}."
    return {
        "name": operation.name,
        "title": options.title,
        "details": [each for each in (floor, period, picture.number, picture.address) if each],
        "exercise": operation.exercise,
        "facts": [
            ["Prepared", f"{when} by {picture.author}"],
            ["Grid", grid.in_words()],
            ["Datum", f"WGS 84, transverse Mercator. Centre {usng(centre)}, {ddm(centre)}"],
            ["Sources", " ".join([data, *sources])],
        ],
    }


def _frame(picture: Picture, features: list[Shown], options: Options, box: paper.Box) -> Frame:
    scene = [each.shape for each in features if each.symbol.category not in _SURROUNDINGS]
    scene += [picture.location] if picture.location else []
    bounds = options.bbox or (geodesy.bounds(shapely.GeometryCollection(scene)) if scene else None)
    centre = options.centre or (middle_of(bounds) if bounds else None)
    if centre is None:
        raise Invalid({"centre": "Nothing is on the map yet, so give a centre or a bbox."})
    scale = options.scale
    if not scale:
        spare = 0 if options.bbox else min(_ROOM_FOR_LABELS, box.height / 4)
        scale = bounds and scale_to_fit(bounds, centre, box.width - spare, box.height - spare)
    if not scale and options.bbox:
        raise Invalid({"bbox": f"That is too large for a sheet, even at 1:{FURTHEST_SCALE:,}."})
    if not scale:  # Something was placed a world away. The sheet keeps to the incident.
        centre, scale = options.centre or geodesy.centre(scene[-1]), 24_000
    if not -80 < centre.y < 84:
        raise Invalid({"centre": "A sheet must lie between 80° S and 84° N, as the USNG does."})
    return Frame(centre, scale, box.width, box.height)


def _basemap(key: str | None, frame: Frame) -> offers.Offer | None:
    offered = offers.offered()
    if key is None:
        covering = [each for each in offered if each.covers(frame.centre.x, frame.centre.y)]
        return min(covering, key=lambda each: not each.printable, default=None)
    by_key = {each.key: each for each in offered} | {offers.NONE: None}
    if key not in by_key:
        raise Invalid({"basemap": f"Expected one of: {', '.join(by_key)}."})
    return by_key[key]


def _is_for_pilots(feature: Shown) -> bool:
    return feature.symbol.aviation and not shapely.get_dimensions(feature.shape)


def _restriction(readers: set[Audience]) -> str:
    narrow = sorted(each.in_words() for each in readers if each.level is Level.AGENCIES)
    if narrow:
        return f"RESTRICTED: shows items for {'; '.join(narrow)}"
    hidden = any(each.level is Level.PARTICIPANTS for each in readers)
    return "For participating agencies only" if hidden else ""


def _typeset(data: dict[str, Any], format: Format) -> bytes:
    sheet = {**data, "whole": format == "pdf"}
    return typeset(_TEMPLATE, format, _PNG_PPI, tagged=False, sheet=sheet)
