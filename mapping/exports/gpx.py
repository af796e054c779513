"""GPX 1.1, for GPS units: a waypoint for each point, and a track along each line or outline."""

from xml.etree.ElementTree import Element

import shapely

from mapping import geodesy
from mapping.exports.elements import degrees, document, element
from mapping.exports.extracts import Extract, Mark

_NAMESPACES = {"xmlns": "http://www.topografix.com/GPX/1/1", "xmlns:macs": "urn:macs:gpx:1"}


def write(extract: Extract) -> bytes:
    waypoints = [
        element("wpt", *_described(mark), **_at(*position))
        for mark in extract.marks
        if mark.kind == "points"
        for position in shapely.get_coordinates(mark.shape).tolist()
    ]
    tracks = [_track(mark) for mark in extract.marks if mark.kind != "points"]
    metadata = element("metadata", element("name", extract.title))
    return document(
        element("gpx", metadata, *waypoints, *tracks, version="1.1", creator="MACS", **_NAMESPACES)
    )


def _track(mark: Mark) -> Element:
    outline = mark.shape.boundary if mark.kind == "areas" else mark.shape
    runs = (shapely.get_coordinates(line).tolist() for line in geodesy.parts(outline))
    segments = (element("trkseg", *(element("trkpt", **_at(*xy)) for xy in run)) for run in runs)
    return element("trk", *_described(mark), *segments)


def _described(mark: Mark) -> list[Element]:
    """In the order that the schema sets."""
    facts = mark.properties | ({"shape": "area"} if mark.kind == "areas" else {})
    extensions = (element(f"macs:{name}", value) for name, value in facts.items() if value)
    return [
        element("name", mark.name),
        *([element("desc", facts["remarks"])] if facts["remarks"] else []),
        element("type", facts["symbol"]),
        element("extensions", *extensions),
    ]


def _at(longitude: float, latitude: float) -> dict[str, str]:
    return {"lat": degrees(latitude), "lon": degrees(longitude)}
