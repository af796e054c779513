"""Finds the position in a link to another map. The link is read, and never followed."""

import re
from collections.abc import Iterator
from urllib.parse import unquote_plus

from mapping.coordinates.position import NotAPosition

LINK = re.compile(r"\bgeo:\S+|\bhttps?://\S+|\b(?:[a-z0-9-]+\.)+[a-z]{2,}/\S+", re.IGNORECASE)

_NUMBER = r"[-+]?\d{1,3}(?:\.\d+)?(?!\d)"
_LAT, _LON = f"(?P<lat>{_NUMBER})", f"(?P<lon>{_NUMBER})"
_PLACE = r"(?:loc:)?(?P<text>[^&#/(?]+)"
# ArcGIS puts longitude first, and a county runs it under a host name of its own.
_ARCGIS = r"(?=.*(?:arcgis|webmap|mapviewer|webappviewer|/portal/|/apps/|[?&](?:appid|level)=))"
_CENTRE = re.compile(rf"[?&#]center=({_NUMBER})[,;] ?({_NUMBER})", re.IGNORECASE)
# A pin before the middle of the view, since a link may hold both.
_PATTERNS = [
    rf"!8m2!3d{_LAT}!4d{_LON}",
    rf"!3d{_LAT}!4d{_LON}",
    rf"[?&]mlat={_LAT}&mlon={_LON}",
    rf"[?&]sp=point\.{_LAT}_{_LON}",
    rf"^{_ARCGIS}.*[?&#]marker={_LON}[,;] ?{_LAT}",
    rf"^{_ARCGIS}.*[?&#]center={_LON}[,;] ?{_LAT}",
    rf"yandex\..*[?&](?:pt|ll)={_LON},{_LAT}",
    rf"[?&](?:q|query|destination|daddr|coordinate|where1)={_PLACE}",
    rf"/(?:place|search)/{_PLACE}",
    r"/dir/(?:[^/@?]*/)+(?P<text>[^/@?=]+)(?:/@|/data=|/?\?|/?$)",  # Where a route ends.
    rf"[?&#](?:ll|sll|cp|to)=(?:ll\.)?{_LAT}[,~] ?{_LON}",
    rf"\b(?:google|googleapis|apple|mapquest|openstreetmap)\..*[?&#]center={_LAT}, ?{_LON}",
    rf"^geo:(?!0,0\?){_LAT}, ?{_LON}",
    rf"/@{_LAT},{_LON}",
    rf"[?&#]loc=[\d.]+/{_LON}/{_LAT}",
    rf"#(?:map=)?[\d.]+/{_LAT}/{_LON}",
    rf"[?&#]lat(?:itude)?={_LAT}.*&(?:lon|lng|long|longitude)={_LON}",
    rf"[?&#](?:lon|lng|long|longitude)={_LON}.*&lat(?:itude)?={_LAT}",
]


def positions_in(link: str) -> Iterator[str]:
    """What may be a position, as text and best first. Raises when there are no more."""
    address = unquote_plus(link)
    for pattern in _PATTERNS:
        if found := re.search(pattern, address, re.IGNORECASE):
            yield found.groupdict().get("text") or f"lat {found['lat']} lon {found['lon']}"
    if found := _CENTRE.search(address):
        latitude, longitude = sorted(found.groups(), key=lambda number: abs(float(number)))
        if abs(float(longitude)) <= 90:
            raise NotAPosition(
                "This link does not say whether its latitude or its longitude comes first. "
                "Type the two numbers, with the latitude first."
            )
        yield f"lat {latitude} lon {longitude}"
    raise NotAPosition(
        "This link holds no position. If it is a short link, open it and copy the full address."
    )
