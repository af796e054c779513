"""Makes a record of a message, and sums up its infos for the board and the map."""

from collections.abc import Iterable
from dataclasses import asdict, replace
from datetime import datetime
from typing import Any

from shapely.geometry import shape

from incidents.alerts.models import Alert
from incidents.cap import areas
from incidents.cap.received import Info, Message
from incidents.cap.vocabulary import SEVERITIES
from macs.api.rendering import timestamp
from macs.journal.audiences import VIEWERS, Audience, Level
from mapping.geometry import geojson

Kept = dict[str, Any]  # An info, as JSON.
_UNNAMED = {"Cancel": "Cancellation", "Ack": "Acknowledgement", "Error": "Error report"}


def record_of(message: Message, agency: str, **arrival: Any) -> Alert:
    """One that is not public is shown only to `agency`, since who else may see it is unknown."""
    is_public = message.scope == "Public"
    copied = ("key", "sender", "identifier", "status", "kind", "scope", "restriction", "note")
    return Alert(
        audience=VIEWERS if is_public else Audience(Level.AGENCIES, frozenset([agency])),
        sent_at=message.sent,
        references=[_with_times(asdict(each)) for each in message.references],
        refers_to="\n".join(each.identifier for each in message.references),
        infos=[_kept(each) for each in message.infos],
        warnings=list(message.warnings),
        event=_UNNAMED.get(message.kind, "Message"),
        issuer=message.sender,
        **{name: getattr(message, name) for name in copied},
        **arrival,
    )


def warning_infos(alert: Alert) -> list[Kept]:
    """One message may give the all-clear to some places, and go on warning others."""
    return [each for each in alert.infos if "AllClear" not in each["responses"]]


def applying(alert: Alert, now: datetime) -> list[Kept]:
    return [
        each
        for each in warning_infos(alert)
        if not each["expires"] or datetime.fromisoformat(each["expires"]) > now
    ]


def next_expiry(alert: Alert, now: datetime) -> datetime | None:
    return min(_moments(each["expires"] for each in applying(alert, now)), default=None)


def sum_up(alert: Alert, now: datetime) -> None:
    """From the infos that apply or, once none does, from all that did. English is preferred."""
    if not (infos := applying(alert, now) or warning_infos(alert) or alert.infos):
        return
    english = [each for each in infos if each["language"].lower().startswith("en")]
    spoken = english or [each for each in infos if each["language"] == infos[0]["language"]]
    lead = min(spoken, key=lambda each: SEVERITIES.index(each["severity"]))
    alert.event, alert.headline = lead["event"], lead["headline"]
    alert.issuer = lead["issuer"] or alert.sender
    alert.severity = min((each["severity"] for each in infos), key=SEVERITIES.index)
    alert.area = "; ".join(dict.fromkeys(filter(None, (each["area"] for each in spoken))))
    alert.begins_at = min(_moments(each["begins"] for each in infos), default=None)
    alert.expires_at = _last([each["expires"] for each in infos])
    alert.ends_at = _last([each["ends"] or each["expires"] for each in infos])
    alert.outline = _one_outline([each["outline"] for each in infos if each["outline"]])
    points = sorted({tuple(point) for each in infos for point in each["points"]})
    alert.points = {"type": "MultiPoint", "coordinates": [*map(list, points)]} if points else None


def _one_outline(outlines: list[Any]) -> Any:
    if all(each == outlines[0] for each in outlines):
        return outlines[0] if outlines else None
    whole = areas.merged(map(shape, outlines))
    return geojson(whole) if whole else None


def _moments(texts: Iterable[str | None]) -> list[datetime]:
    return [datetime.fromisoformat(each) for each in texts if each]


def _last(texts: list[str | None]) -> datetime | None:
    """None if any has no end."""
    return max(_moments(texts)) if all(texts) else None


def _kept(info: Info) -> Kept:
    outline = geojson(info.outline) if info.outline else None
    return _with_times(asdict(replace(info, outline=None))) | {"outline": outline}


def _with_times(fields: dict[str, Any]) -> dict[str, Any]:
    return {
        name: timestamp(value) if isinstance(value, datetime) else value
        for name, value in fields.items()
    }
