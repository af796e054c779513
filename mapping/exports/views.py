import re
from collections.abc import Callable
from datetime import datetime
from uuid import UUID
from zoneinfo import ZoneInfo

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.views import APIView

from macs.agencies.permissions import IsPersonOrLink, caller_of
from macs.journal.views import SnapshotQuery
from macs.web.lanes import Lane
from mapping.exports import geojson, geopackage, gpx, kmz, table
from mapping.exports.extracts import Extract, extract_for

# By extension: its name, its media type and its writer.
FORMATS: dict[str, tuple[str, str, Callable[[Extract], bytes]]] = {
    "geojson": ("GeoJSON", "application/geo+json", geojson.write),
    "kmz": ("KMZ", "application/vnd.google-earth.kmz", kmz.write),
    "gpx": ("GPX", "application/gpx+xml", gpx.write),
    "gpkg": ("a GeoPackage", "application/geopackage+sqlite3", geopackage.write),
    "csv": ("CSV", "text/csv; charset=utf-8", table.write),
}


def export_view(extension: str) -> type[APIView]:
    name, media_type, write = FORMATS[extension]

    class Export(APIView):
        permission_classes = [IsPersonOrLink]
        lane = Lane.FILES

        @extend_schema(
            operation_id=f"map.{extension}",
            description=f"The features that you may see, as {name}.",
            parameters=[SnapshotQuery],
            responses={(200, media_type.partition(";")[0]): OpenApiTypes.BINARY},
        )
        def get(self, request: Request, id: UUID) -> HttpResponse:
            at = SnapshotQuery.read(request.query_params.dict()).get("at")
            extract = extract_for(caller_of(request), id, at)
            response = HttpResponse(write(extract), content_type=media_type)
            file_name = f"{_stem(extract, at)}.{extension}"
            response["Content-Disposition"] = str(content_disposition_header(True, file_name))
            return response

    return Export


def _stem(extract: Extract, at: int | None) -> str:
    """Such as "Mill-fire-2026-07-04-1605": letters and digits, which any system takes."""
    words = "-".join(re.findall(r"[^\W_]+", extract.title))[:60].rstrip("-") or "Map"
    now = datetime.now(ZoneInfo(extract.time_zone))
    return f"{words}-{now:%Y-%m-%d-%H%M}" if at is None else f"{words}-entry-{at}"
