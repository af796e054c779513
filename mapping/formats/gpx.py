"""GPX: one feature for each waypoint, route and track."""

from functools import partial
from typing import Any
from xml.etree.ElementTree import Element

import shapely

from mapping.formats import gdal
from mapping.formats.markup import items_in, text_of
from mapping.formats.parts import BAD_COORDINATES, Fault, Findings, Gatherer, Shapes
from mapping.formats.results import Skipped
from mapping.formats.values import typed, unused

_KINDS = {"wpt": "Waypoint", "rte": "Route", "trk": "Track"}
_SPELLED_OUT = {"desc": "description", "cmt": "comment", "sym": "symbol", "src": "source"}
_SPELLED_OUT |= {"ele": "elevation", "url": "link"}

Runs = list[list[str]]  # Points, as the attributes of their elements, in unbroken runs.


def read(content: bytes) -> Findings:
    found = Findings("GPX")
    gatherers = {tag: Gatherer(noun, partial(_read_shapes, tag)) for tag, noun in _KINDS.items()}
    counts = dict.fromkeys(_KINDS, 0)
    areas = []
    for item, _ in items_in(content, _KINDS, found):
        counts[item.tag] += 1
        runs, lost = _runs(item)
        if runs and lost:
            where = f"{lost:,} of the points of {_KINDS[item.tag].lower()} {counts[item.tag]}"
            found.skipped.append(Skipped(where, "Their coordinates are damaged."))
        attributes = _attributes(item)
        # GPX has no areas, so MACS marks the tracks that it writes round one.
        if item.tag == "trk" and item.findtext("extensions/shape") == "area":
            areas.append(counts["trk"] - 1)
        fault = Fault(BAD_COORDINATES if lost else "It has no points.")
        gatherers[item.tag].add(runs or fault, attributes)
    found.parts = [gatherer.part() for gatherer in gatherers.values()]
    for part in found.parts:
        if elevations := part.columns.get("elevation"):
            part.columns["elevation"] = typed([each or "" for each in elevations])
    tracks = found.parts[-1].shapes
    for at in areas:
        if tracks[at] is not None and not (area := shapely.build_area(tracks[at])).is_empty:
            tracks[at] = area
    return found


def _runs(item: Element) -> tuple[Runs, int]:
    """Its points, and how many could not be read."""
    if item.tag == "wpt":
        groups = [[item]]
    else:
        groups = [
            [point for point in parent if point.tag in ("rtept", "trkpt")]
            for parent in (item, *item.iterfind("trkseg"))
        ]
    runs = [[point for each in group if (point := _point(each))] for group in groups]
    return [run for run in runs if run], sum(map(len, groups)) - sum(map(len, runs))


def _point(element: Element) -> str | None:
    try:
        lat, lon = (float(element.attrib[key].replace(",", ".")) for key in ("lat", "lon"))
    except (KeyError, ValueError):
        return None
    return f'lat="{lat}" lon="{lon}"' if abs(lat) <= 90 and abs(lon) <= 180 else None


def _read_shapes(tag: str, sources: list[Runs]) -> Shapes:
    if tag == "wpt":
        body = "".join(f"<wpt {runs[0][0]}/>" for runs in sources)
    else:
        body = "".join(f"<trk>{''.join(map(_segment, runs))}</trk>" for runs in sources)
    document = f'<?xml version="1.0"?><gpx version="1.1">{body}</gpx>'.encode()
    vertices = [sum(map(len, runs)) for runs in sources]
    shapes = gdal.shapes_in(document, vertices, "waypoints" if tag == "wpt" else "tracks")
    for at, runs in enumerate(sources):
        if tag != "wpt" and len(runs) == 1:
            line = shapely.get_geometry(shapes[at], 0)
            shapes[at] = line if vertices[at] > 1 else shapely.get_point(line, 0)
    return shapes


def _segment(run: list[str]) -> str:
    points = "".join(f"<trkpt {point}/>" for point in run)
    return f"<trkseg>{points * (2 if len(run) == 1 else 1)}</trkseg>"  # A line needs two.


def _attributes(item: Element) -> dict[str, Any]:
    attributes: dict[str, Any] = {}
    for child in item:
        if child.tag == "link":
            attributes.setdefault("link", child.get("href"))
        elif child.tag not in ("trkseg", "trkpt", "rtept"):
            for leaf in child.iter():
                if not len(leaf) and (text := text_of(leaf)):
                    attributes[unused(_SPELLED_OUT.get(leaf.tag, leaf.tag), attributes)] = text
    if times := [text_of(each) for each in item.iterfind("trkseg/trkpt/time")]:
        attributes |= {"begin": times[0], "end": times[-1]}
    return attributes
