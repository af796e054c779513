"""What the service says of itself, of a layer and of a feature. `root` is its address."""

from typing import Any

import orjson
import shapely

from mapping import geodesy
from mapping.exports.extracts import PROPERTIES, Layer, Mark
from mapping.ogc.definition import GEOJSON, JSON, JSON_SCHEMA, OPENAPI

CONFORMANCE = [
    f"http://www.opengis.net/spec/ogcapi-features-{part}/1.0/conf/{name}"
    for part, name in ((1, "core"), (1, "geojson"), (1, "oas30"), (5, "schemas"))
]
_CRS84 = "http://www.opengis.net/def/crs/OGC/1.3/CRS84"
_SCHEMA_RELATION = "http://www.opengis.net/def/rel/ogc/1.0/schema"

Document = dict[str, Any]


def link(relation: str, href: str, media_type: str = JSON) -> Document:
    return {"rel": relation, "href": href, "type": media_type}


def landing(root: str, title: str) -> Document:
    return {
        "title": title,
        "description": "The live map, as far as you may see it.",
        "links": [
            link("self", f"{root}/"),
            link("service-desc", f"{root}/api", OPENAPI),
            link("conformance", f"{root}/conformance"),
            link("data", f"{root}/collections"),
        ],
    }


def collection(root: str, title: str, layer: Layer) -> Document:
    here = f"{root}/collections/{layer.kind}"
    described = {
        "id": layer.kind,
        "title": f"{title}: {layer.kind}",
        "itemType": "feature",
        "crs": [_CRS84],
        "links": [
            link("self", here),
            link("items", f"{here}/items", GEOJSON),
            link(_SCHEMA_RELATION, f"{here}/schema", JSON_SCHEMA),
        ],
    }
    if not layer.marks:
        return described
    whole = shapely.GeometryCollection([mark.shape for mark in layer.marks])
    box = whole.bounds if whole.bounds[2] - whole.bounds[0] <= 180 else geodesy.bounds(whole)
    return described | {"extent": {"spatial": {"bbox": [box], "crs": _CRS84}}}


def schema(root: str, layer: Layer) -> Document:
    """A layer's fields, which QGIS could not work out from an empty one."""
    fields = {name: {"type": "string", "description": said} for name, said in PROPERTIES.items()}
    fields["updated_at"]["format"] = "date-time"
    fields["geometry"] = {
        "format": f"geometry-{layer.geometry_type.lower()}",
        "x-ogc-role": "primary-geometry",
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "$id": f"{root}/collections/{layer.kind}/schema",
        "type": "object",
        "properties": fields,
    }


def feature(layer: Layer, mark: Mark) -> Document:
    return {
        "type": "Feature",
        "id": mark.record["id"],
        "geometry": orjson.Fragment(shapely.to_geojson(layer.shape_of(mark))),
        "properties": mark.properties,
    }
