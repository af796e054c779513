"""GeoJSON, for web maps and CalTopo."""

from typing import Any

import orjson
import shapely

from mapping.exports.extracts import Extract, Mark
from mapping.exports.styles import LINE_WIDTH, fill_opacity


def write(extract: Extract) -> bytes:
    features = [
        {
            "type": "Feature",
            "id": mark.record["id"],
            "geometry": orjson.Fragment(shapely.to_geojson(mark.shape)),
            "properties": mark.properties | _simplestyle(mark),
        }
        for mark in extract.marks
    ]
    return orjson.dumps({"type": "FeatureCollection", "name": extract.title, "features": features})


def _simplestyle(mark: Mark) -> dict[str, Any]:
    """The convention by which web maps label and colour GeoJSON."""
    colour = mark.symbol.colour
    if mark.kind == "points":
        return {"title": mark.name, "marker-color": colour}
    style = {"title": mark.name, "stroke": colour, "stroke-width": LINE_WIDTH}
    if mark.kind == "areas":
        style |= {"fill": colour, "fill-opacity": fill_opacity(mark.symbol)}
    return style
