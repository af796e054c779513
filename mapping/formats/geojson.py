"""GeoJSON, its sequences, and the JSON of ArcGIS: one feature for each feature or bare geometry."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import orjson
import shapely

from mapping.formats import gdal
from mapping.formats.json_documents import Document
from mapping.formats.parts import BAD_COORDINATES, NO_SHAPE, Fault, Findings, Gatherer, Shapes
from mapping.formats.results import Skipped, UnreadableMap

# For each type, how many lists enclose a position.
_DEPTHS = {"Point": 0, "MultiPoint": 1, "LineString": 1}
_DEPTHS |= {"MultiLineString": 2, "Polygon": 2, "MultiPolygon": 3}
_TYPES = {name.lower(): name for name in _DEPTHS}
_ESRI = {"points": "MultiPoint", "paths": "MultiLineString"}
_CODE = re.compile(r"(EPSG|ESRI)\b.*?(\d{4,6})\W*$", re.IGNORECASE)
_POSITION = re.compile(rb"\[[-0-9]")
_CURVED = "It has true curves. Export it from ArcGIS with curves densified, or as GeoJSON."

# A plain point as it stands, or a geometry written afresh, for GDAL's one driver or the other.
Source = tuple[float, float] | bytes
_ENVELOPES = {
    b'{"type"': (b'{"type":"FeatureCollection","features":[%b]}', b'"type":"Feature"'),
    b'{"rings"': (
        b'{"geometryType":"esriGeometryPolygon","fieldAliases":{},"fields":[],"features":[%b]}',
        b'"attributes":{}',
    ),
}


def read(content: bytes) -> Findings:
    found, features = Findings("GeoJSON"), Gatherer("Feature", _read_shapes)
    document = Document(content, found.notes)
    del content
    stated: dict[str, Any] = {}
    for feature in _flattened(document.features(), stated):
        geometry = feature.get("geometry", None if "properties" in feature else feature)
        attributes = feature.get("properties") or feature.get("attributes")
        if not isinstance(attributes, dict):
            attributes = {}
        if "id" in feature:
            attributes.setdefault("id", feature["id"])
        for holder in () if stated else (feature, geometry):
            if isinstance(holder, dict) and ("crs" in holder or "spatialReference" in holder):
                stated |= _system_in(holder)
        features.add(_source(geometry), attributes)

    part, outer = features.part(), document.members
    shapeless = 0 < len(part.shapes) == list(part.faults.values()).count(NO_SHAPE)
    if shapeless and not outer and part.columns.keys() <= {"id"}:
        raise UnreadableMap("This is JSON, but not GeoJSON: it holds no features.")
    if "geometryType" in outer or "spatialReference" in outer:
        found.format = "Esri JSON"
    if outer.get("exceededTransferLimit"):
        why = "The service sent only its first page. Ask it for the rest."
        found.skipped.append(Skipped(f"Features after the first {len(part.shapes):,}", why))
    part.crs = _crs(_system_in(outer) or stated, found)
    found.parts.append(part)
    return found


def _flattened(values: Iterator[Any], stated: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Features, out of whatever collections they are in, such as the layers of an ArcGIS map."""
    for value in values:
        if not isinstance(value, dict):
            yield {}
        elif "geometry" in value:
            yield value
        elif value.get("type") == "Topology":
            raise UnreadableMap("This is TopoJSON. Save it as GeoJSON, and import that.")
        elif isinstance(inner := value.get("features", value.get("layers")), list):
            stated |= _system_in(value)
            yield from _flattened(iter(inner), stated)
        elif "featureSet" in value:
            yield from _flattened(iter([value["featureSet"]]), stated)
        else:
            yield value


def _system_in(value: dict[str, Any]) -> dict[str, Any]:
    system = value.get("crs") or value.get("spatialReference") or {}
    return system if isinstance(system, dict) else {"name": system}


def _crs(system: dict[str, Any], found: Findings) -> str | None:
    """Only by its code or its text: a link to one is never followed."""
    if not system:
        return None
    inner = system.get("properties")
    named = inner if isinstance(inner, dict) else system
    if isinstance(wkt := named.get("wkt"), str):
        gdal.require_self_contained(wkt.encode(errors="replace"))
        return wkt
    code = str(named.get("latestWkid") or named.get("wkid") or named.get("code") or "")
    name = str(named.get("name") or named.get("urn") or named.get("href") or "")[:200]
    if name.upper().endswith("CRS84"):
        return "EPSG:4326"
    if match := _CODE.search(re.sub(r"/[a-z0-9]*[a-z][a-z0-9]*/?$", "", name)):
        code = match[2]
    if re.fullmatch("[0-9]{4,6}", code):
        return (
            "EPSG:3857" if code == "900913" else f"{'EPSG' if int(code) < 32768 else 'ESRI'}:{code}"
        )
    found.notes.append(
        "The file's coordinate system is a link or an unknown name, and was ignored."
    )
    return None


def _source(geometry: Any) -> Source | Fault:
    if not isinstance(geometry, dict):
        return Fault(BAD_COORDINATES if geometry else NO_SHAPE)
    try:
        if geometry.get("type") == "Point" and geometry["coordinates"]:
            x, y = _numbers(geometry["coordinates"], 0)
            return x, y
        if "curveRings" in geometry or "curvePaths" in geometry:
            return Fault(_CURVED)
        sound = _sound(geometry)
        return orjson.dumps(sound) if sound else Fault(NO_SHAPE)
    except (KeyError, TypeError, ValueError, OverflowError):
        return Fault(BAD_COORDINATES)


def _sound(geometry: Any) -> dict[str, Any] | None:
    """Its type and its numbers, and nothing else. None if it is empty."""
    if not isinstance(geometry, dict):
        return None
    if "geometries" in geometry:
        members = [sound for each in geometry["geometries"] if (sound := _sound(each))]
        return {"type": "GeometryCollection", "geometries": members} if members else None
    if "rings" in geometry:
        return {"rings": rings} if (rings := _numbers(geometry["rings"], 2)) else None
    if "coordinates" in geometry:
        kind, coordinates = _TYPES[str(geometry["type"]).lower()], geometry["coordinates"]
    elif key := next((key for key in _ESRI if key in geometry), None):
        kind, coordinates = _ESRI[key], geometry[key]
    elif geometry.get("x") not in (None, "NaN"):
        kind, coordinates = "Point", [geometry["x"], geometry["y"]]
    else:
        return None
    numbers = _numbers(coordinates, _DEPTHS[kind]) if coordinates else None
    return {"type": kind, "coordinates": numbers} if numbers else None


def _numbers(value: Any, depth: int) -> list[Any]:
    """Without heights, times or empty parts. Some programs put their numbers in quotes."""
    if not isinstance(value, list):
        raise TypeError("Coordinates are lists.")
    if depth:
        return [inner for each in value if each != [] and (inner := _numbers(each, depth - 1))]
    x, y = value[:2]
    if type(x) is not float or type(y) is not float:
        if isinstance(x, bool) or isinstance(y, bool):
            raise TypeError("Coordinates are numbers.")
        x, y = float(x), float(y)
    if not abs(x) + abs(y) < 1e12:
        raise ValueError("Coordinates are finite.")
    return [x, y]


def _read_shapes(sources: list[Source]) -> Shapes:
    shapes = np.empty(len(sources), object)
    if points := {at: each for at, each in enumerate(sources) if isinstance(each, tuple)}:
        shapes[list(points)] = shapely.points(list(points.values()))
    for opening, (envelope, members) in _ENVELOPES.items():
        written = {
            at: each
            for at, each in enumerate(sources)
            if isinstance(each, bytes) and each.startswith(opening)
        }
        if written:
            body = b",".join(b'{%b,"geometry":%b}' % (members, each) for each in written.values())
            vertices = [len(_POSITION.findall(each)) for each in written.values()]
            shapes[list(written)] = gdal.shapes_in(envelope % body, vertices)
    return shapes
