"""The basemaps that a map may lie on: those that were added, and the one in the settings."""

from dataclasses import dataclass, field
from pathlib import Path

from django.conf import settings

from mapping.basemaps import schemas
from mapping.basemaps.models import Basemap

DEFAULT, NONE = "default", "none"  # The keys of the one in the settings, and of none at all.
_STREET_ZOOM = 12


@dataclass(frozen=True)
class Offer:
    key: str
    name: str
    kind: str  # One of `Basemap.Kind`, or "town".
    url: str
    credit: str
    path: Path | None = None
    edition: str = ""
    imagery: bool = False
    min_zoom: int = 0
    max_zoom: int = 19
    tile_size: int = 256
    bounds: list[float] = field(default_factory=list)
    rules: list[schemas.Rule] = field(default_factory=list)
    # The server itself asks a service for tiles only if an administrator named that service.
    printable: bool = True

    def covers(self, longitude: float, latitude: float) -> bool:
        west, south, east, north = self.bounds or (-180, -90, 180, 90)
        width = east - west if west <= east else east - west + 360
        return (longitude - west) % 360 <= width and south <= latitude <= north


def offered() -> list[Offer]:
    """The best first: files that show streets, since they need no network, and then services."""
    added = [offer_of(each) for each in Basemap.objects.order_by("-added_at")]
    return sorted(
        [*added, *_from_settings()],
        key=lambda each: (each.max_zoom < _STREET_ZOOM, each.kind == "service", each.imagery),
    )


def offer_of(basemap: Basemap) -> Offer:
    on_disk = basemap.kind != Basemap.Kind.SERVICE
    edition = edition_of(basemap)
    tiles = f"/api/v1/basemaps/{basemap.key}/tiles/{{z}}/{{x}}/{{y}}/?edition={edition}"
    return Offer(
        basemap.key,
        basemap.name,
        basemap.kind,
        tiles if on_disk else basemap.source,
        basemap.credit,
        path=path_of(basemap) if on_disk else None,
        edition=edition,
        imagery=basemap.imagery,
        min_zoom=basemap.min_zoom,
        max_zoom=basemap.max_zoom,
        tile_size=basemap.tile_size,
        bounds=basemap.bounds,
        rules=schemas.rules_for(basemap.layers),
    )


def edition_of(basemap: Basemap) -> str:
    return f"{basemap.added_at.timestamp() * 1000:.0f}"


def path_of(basemap: Basemap) -> Path:
    return settings.MACS_DATA / basemap.source


def service_addresses() -> list[str]:
    return [each.url for each in offered() if each.kind == Basemap.Kind.SERVICE]


def _from_settings() -> list[Offer]:
    url, credit = settings.MACS_BASEMAP_URL, settings.MACS_BASEMAP_CREDIT
    if not url:
        return []
    if settings.MACS_BASEMAP_KIND == "town":
        return [Offer(DEFAULT, "Town", "town", url, credit, rules=schemas.town_rules())]
    named = settings.MACS_BASEMAP_WAS_NAMED
    name = "Standard map" if named else "OpenStreetMap"
    return [Offer(DEFAULT, name, Basemap.Kind.SERVICE, url, credit, printable=named)]
