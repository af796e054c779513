"""Reads single values of an event, however a client spells "unknown"."""

import math
import re
from datetime import UTC, datetime
from xml.etree.ElementTree import Element

from shapely import Point

DECIMALS = 7  # About a centimetre. Both directions round to it, so an echo compares equal.
_UNKNOWN = 999_999  # Most write 9999999, and WebTAK one digit fewer.
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")


def attribute(event: Element, path: str, name: str) -> str:
    """Of the first element at `path` under the event's detail that has it."""
    return next(filter(None, (each.get(name) for each in event.iterfind(f"detail/{path}"))), "")


def text(typed: str | None, most: int) -> str:
    return _CONTROL.sub("", typed or "").strip()[:most].strip()


def line(typed: str | None, most: int) -> str:
    return text(" ".join((typed or "").split()), most)


def number(written: str | None) -> float | None:
    try:
        value = float(written or "")
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def measure(written: str | None, most: float = _UNKNOWN - 1) -> float | None:
    value = number(written)
    return value if value is not None and 0 <= value <= most else None


def place(latitude: str | None, longitude: str | None) -> Point | None:
    """A device with no fix reports 0, 0."""
    y, x = number(latitude), number(longitude)
    if y is None or x is None or abs(y) > 90 or abs(x) > 180 or x == y == 0:
        return None
    return Point(round(x, DECIMALS), round(y, DECIMALS))


def point_of(event: Element) -> Point | None:
    point = event.find("point")
    return None if point is None else place(point.get("lat"), point.get("lon"))


def time_of(event: Element) -> datetime | None:
    try:
        moment = datetime.fromisoformat(event.get("time", ""))
    except ValueError:
        return None
    return moment.replace(tzinfo=moment.tzinfo or UTC) if 1970 < moment.year < 3000 else None
