"""Asks the Nominatim-compatible service that MACS_GEOCODER_URL names, if it names one."""

import threading
from dataclasses import dataclass
from http.client import HTTPException
from importlib.metadata import version
from urllib.error import HTTPError
from urllib.parse import urlencode, urlsplit
from urllib.request import Request, urlopen

import orjson
from django.conf import settings
from shapely import Point

from mapping.coordinates import Position

_SECONDS, _MOST_BYTES, _MOST_RESULTS = 5, 1_000_000, 8
_FAVOURED_DEGREES = 0.5
# A slow service may keep only this many of the threads that also carry actions.
_AT_ONCE = threading.BoundedSemaphore(2)


class Unavailable(Exception):
    """Says why, in a sentence."""


@dataclass(frozen=True)
class Address:
    name: str
    address: str
    point: Point


def is_configured() -> bool:
    return bool(settings.MACS_GEOCODER_URL)


def search(text: str, near: Position | None) -> list[Address]:
    if not _AT_ONCE.acquire(blocking=False):
        raise Unavailable("The address service is busy. Try again in a moment.")
    try:
        headers = {"User-Agent": f"MACS/{version('macs')}"}
        with urlopen(Request(_url(text, near), headers=headers), timeout=_SECONDS) as answer:
            body = answer.read(_MOST_BYTES)
    except HTTPError as error:
        raise Unavailable(f"The address service answered with error {error.code}.") from None
    except (OSError, HTTPException):
        raise Unavailable("The address service cannot be reached.") from None
    finally:
        _AT_ONCE.release()
    try:
        return [_address(each) for each in orjson.loads(body)[:_MOST_RESULTS]]
    except (ValueError, TypeError, KeyError):
        raise Unavailable("The address service did not answer as Nominatim does.") from None


def _url(text: str, near: Position | None) -> str:
    """The setting may be the service's root or its `search`, and may carry a key as a query."""
    query = {"q": text, "format": "json", "limit": _MOST_RESULTS}
    if near:
        x, y, reach = round(near.longitude, 1), round(near.latitude, 1), _FAVOURED_DEGREES
        query["viewbox"] = f"{x - reach:g},{y - reach:g},{x + reach:g},{y + reach:g}"
    parts = urlsplit(settings.MACS_GEOCODER_URL)
    path = parts.path.rstrip("/")
    path += "" if path.endswith(("/search", "/search.php")) else "/search"
    return parts._replace(path=path, query=f"{parts.query}&{urlencode(query)}".lstrip("&")).geturl()


def _address(result: dict[str, str]) -> Address:
    longitude, latitude = float(result["lon"]), float(result["lat"])
    if not (abs(longitude) <= 180 and abs(latitude) <= 90):
        raise ValueError
    first, *rest = str(result["display_name"])[:400].split(", ")
    if first[:1].isdigit() and rest:  # A house number comes apart from its street.
        first = f"{first} {rest.pop(0)}"
    return Address(first, ", ".join(rest), Point(longitude, latitude))
