"""The service's own OpenAPI document. It is 3.0, which the standard names and QGIS reads."""

from typing import Any

from macs.api.problems import MEDIA_TYPE as PROBLEM
from mapping.exports.extracts import KINDS
from mapping.ogc.authentication import SCHEME
from mapping.ogc.queries import MAX_LIMIT, USUAL_LIMIT

JSON = "application/json"
GEOJSON = "application/geo+json"
JSON_SCHEMA = "application/schema+json"
OPENAPI = "application/vnd.oai.openapi+json;version=3.0"

_COUNT = {"type": "integer", "minimum": 0}
_PARAMETERS: dict[str, tuple[dict[str, Any], str]] = {
    "f": ({"type": "string", "enum": ["json", "geojson"]}, "The answer is JSON in any case."),
    "limit": (
        {"type": "integer", "minimum": 1, "maximum": MAX_LIMIT, "default": USUAL_LIMIT},
        "How many features a page holds.",
    ),
    "bbox": (
        {"type": "array", "minItems": 4, "maxItems": 6, "items": {"type": "number"}},
        "West, south, east, north. West is greater than east across the antimeridian.",
    ),
    "datetime": (
        {"type": "string"},
        "Features last changed at this time, or in start/end. An open end is two dots.",
    ),
    "category": ({"type": "string"}, "Features with this symbol."),
    "offset": (_COUNT, "How many features to skip."),
    "at": (_COUNT, "The map just after this entry of the journal."),
}
_FEATURE_ID = {"name": "featureId", "in": "path", "required": True, "schema": {"type": "string"}}


def document(title: str, url: str) -> dict[str, Any]:
    paths = {
        "/": _get("landing", "The landing page", JSON),
        "/api": _get("api", "This document", OPENAPI),
        "/conformance": _get("conformance", "The standards that the service meets", JSON),
        "/collections": _get("collections", "The layers", JSON),
    }
    for kind in KINDS:
        path = f"/collections/{kind}"
        paths[path] = _get(kind, f"The layer of {kind}", JSON)
        paths[f"{path}/schema"] = _get(f"{kind}.schema", "Its fields", JSON_SCHEMA)
        paths[f"{path}/items"] = _get(f"{kind}.items", "Its features", GEOJSON, *_PARAMETERS)
        paths[f"{path}/items/{{featureId}}"] = one = _get(f"{kind}.item", "One feature", GEOJSON)
        one["get"]["parameters"].append(_FEATURE_ID)
    return {
        "openapi": "3.0.3",
        "info": {"title": title, "version": "1"},
        "servers": [{"url": url}],
        "security": [{"token": []}, {"tokenAsPassword": []}],
        "paths": paths,
        "components": {
            "parameters": {
                name: {
                    "name": name,
                    "in": "query",
                    "required": False,
                    "style": "form",
                    "explode": False,
                    "schema": schema,
                    "description": description,
                }
                for name, (schema, description) in _PARAMETERS.items()
            },
            "securitySchemes": {
                "token": {"type": "http", "scheme": "bearer"},
                "tokenAsPassword": SCHEME,
            },
        },
    }


def _get(name: str, summary: str, media_type: str, *parameters: str) -> dict[str, Any]:
    def answer(description: str, kind: str) -> dict[str, Any]:
        return {"description": description, "content": {kind: {"schema": {"type": "object"}}}}

    problems = {"400": "A bad parameter", "401": "No valid token", "404": "Not yours to see"}
    return {
        "get": {
            "operationId": name,
            "summary": summary,
            "parameters": [
                {"$ref": f"#/components/parameters/{each}"} for each in parameters or ["f"]
            ],
            "responses": {"200": answer(summary, media_type)}
            | {status: answer(why, PROBLEM) for status, why in problems.items()},
        }
    }
