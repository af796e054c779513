"""Reads a report, in the forms that Traccar takes as its OsmAnd protocol (traccar.org/osmand).

Devices add parameters of their own, and fill in what they do not know with -1 or nothing. So only
the position and the time have to be right, and any other value that makes no sense is left out.
"""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any
from urllib.parse import parse_qsl

import orjson

from mapping.positions.fixes import MEASURES

KNOT = 1852 / 3600  # Metres a second.
_MILLISECONDS_FROM = 1e11  # Which is 1973 in those, and beyond the year 5000 in seconds.


class _Useless(Exception):
    pass


@dataclass(frozen=True)
class Reading:
    at: datetime | None
    measures: dict[str, Any]  # As `Fix` takes them.


@dataclass
class Report:
    identifier: str
    readings: list[Reading] = field(default_factory=list)
    fault: str = ""  # For the administrator. It quotes nothing that was sent.


def read(query: str, body: bytes) -> Report:
    """The kind of body is found from its content, since devices label it carelessly."""
    values: dict[str, Any] = dict(parse_qsl(query))
    places: list[Mapping[str, Any]] = [values]
    if (body := body.strip()).startswith(b"{"):
        try:
            values |= orjson.loads(body)
        except orjson.JSONDecodeError:
            return Report(_identifier(values), fault="Its JSON could not be read.")
        if isinstance(listed := values.get("location"), dict | list):
            places = [*map(_flattened, listed if isinstance(listed, list) else [listed])]
    else:
        values |= parse_qsl(body.decode(errors="replace"))
    report = Report(_identifier(values))
    for place in places:
        try:
            report.readings.append(Reading(_time(place.get("timestamp")), _measures(place)))
        except _Useless as fault:
            report.fault = str(fault)
    return report


def _identifier(values: Mapping[str, Any]) -> str:
    return _text(values.get("device_id") or values.get("deviceid") or values.get("id"))


def _flattened(location: object) -> dict[str, Any]:
    """Traccar Client's JSON, under the names of the form."""
    if not (isinstance(location, dict) and isinstance(coords := location.get("coords"), dict)):
        return {}
    renamed = {"lat": "latitude", "lon": "longitude", "speed_mps": "speed"}
    kept = {name: name for name in ("accuracy", "heading", "altitude")}
    found = {ours: coords.get(theirs) for ours, theirs in (renamed | kept).items()}
    return {**found, "timestamp": location.get("timestamp")}


def _measures(values: Mapping[str, Any]) -> dict[str, float]:
    pair = _text(values.get("location")).partition(",")
    latitude, longitude = _number(values.get("lat", pair[0])), _number(values.get("lon", pair[2]))
    if _text(values.get("valid")).lower() in ("false", "0") or latitude == longitude == 0:
        raise _Useless("It had no GPS fix.")
    if math.isnan(latitude) or math.isnan(longitude):
        raise _Useless("It held no position. Send lat and lon, in decimal degrees.")
    if abs(latitude) > 90 or abs(longitude) > 180:
        raise _Useless("Its position is not on Earth. Are lat and lon the wrong way round?")
    found = {
        "accuracy": _number(values.get("accuracy")) or math.nan,  # Android's 0 means unknown.
        "speed": _number(values.get("speed_mps", _number(values.get("speed")) * KNOT)),
        "course": _number(values.get("bearing", values.get("heading"))),
        "altitude": _number(values.get("altitude")),
    }
    sound = {
        name: found[name] for name, (low, high) in MEASURES.items() if low <= found[name] <= high
    }
    return {"latitude": latitude, "longitude": longitude, **sound}


def _text(value: object) -> str:
    return str(value) if isinstance(value, str | int | float) else ""


def _number(value: object) -> float:
    """NaN for anything else, which then fails every comparison."""
    with suppress(ValueError):
        return float(_text(value))
    return math.nan


def _time(value: object) -> datetime | None:
    if value is None:
        return None
    with suppress(ValueError, OverflowError, OSError):
        if not math.isnan(count := _number(value)):
            return datetime.fromtimestamp(
                count / 1000 if count > _MILLISECONDS_FROM else count, UTC
            )
        # An offset's plus sign that was not escaped has become a space.
        text = _text(value).strip()
        moment = datetime.fromisoformat(text[:11] + text[11:].replace(" ", "+"))
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    raise _Useless("Its timestamp could not be read. Send seconds since 1970, or ISO 8601.")
