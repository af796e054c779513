"""Builds events. Whatever people typed stays text."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from xml.etree.ElementTree import Element, tostring

import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from incidents.tak.cot import framing, values
from incidents.tak.cot.messages import EVERYONE, OURS, Whereabouts
from mapping import geodesy
from mapping.exports.elements import element, fit_for_xml
from mapping.exports.styles import LINE_WIDTH, fill_opacity
from mapping.symbols import Symbol

# An app drops a thing at its stale time, so that is set far beyond the life of any client.
UNTIL_WITHDRAWN = timedelta(days=365)
BRIEFLY = timedelta(minutes=2)
# With the longest remarks, an event of this many points still fits ATAK's buffer of 64 KiB.
MOST_VERTICES, MOST_PIECES = 800, 100
UNIT = "a-f-G-U-C"

_NOWHERE, _UNKNOWN = Point(0, 0), "9999999.0"
_HOSTILE = ("threat", "suspicious_device")


@dataclass(frozen=True)
class Event:
    """It gets its times as it is sent, since an app passes over what is older than its own copy."""

    uid: str
    type: str
    body: str
    lasts: timedelta = UNTIL_WITHDRAWN
    how: str = "h-g-i-g-o"
    at: datetime | None = None  # For a position: when it was there.

    def written(self, now: datetime, *, exercise: bool) -> bytes:
        start = self.at or now
        times = {"time": start, "start": start, "stale": start + self.lasts}
        head = _tag(
            "event",
            version="2.0",
            uid=self.uid,
            type=self.type,
            how=self.how,
            opex="e" if exercise else "o",
            **{name: _time(moment) for name, moment in times.items()},
        )
        opening = tostring(head, "unicode").removesuffix(" />")
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{opening}>{self.body}</event>'.encode()


def pong() -> Event:
    return Event("takPong", "t-x-c-t-r", _body(None), BRIEFLY)


def withdrawal(uid: str, type_: str) -> Event:
    """For an alarm, its cancellation."""
    if type_.startswith("b-a-"):
        return Event(uid, "b-a-o-can", _body(None, _tag("emergency", cancel="true")), BRIEFLY)
    link = _tag("link", uid=uid, relation="none", type=type_)
    return Event(
        f"{OURS}delete-{uid}", "t-x-d-d", _body(None, link, _tag("__forcedelete")), BRIEFLY
    )


def position(where: Whereabouts, remarks: str, lasts: timedelta) -> Event:
    """A device appears among an app's contacts."""
    chats = where.is_device
    moving = {"course": where.course, "speed": where.speed}
    track = {name: f"{value:.1f}" for name, value in moving.items() if value is not None}
    body = _body(
        where.point,
        _tag("contact", callsign=where.call_sign, **({"endpoint": "*:-1:stcp"} if chats else {})),
        _tag("__group", name=where.team, role="Team Member") if where.team else None,
        _tag("track", **track) if track else None,
        _tag("remarks", remarks),
        accuracy=where.accuracy,
    )
    return Event(where.uid, where.type, body, lasts, "m-g", where.at)


def alarm(uid: str, title: str, message: str, point: Point) -> Event:
    body = _body(
        point,
        _tag("link", uid=uid, type="b-a-o-tbl", relation="p-p"),  # ATAK shows none without a link.
        _tag("contact", callsign=f"{title}-Alert"),
        _tag("emergency", title, type="911 Alert"),
        _tag("remarks", message),
    )
    return Event(uid, "b-a-o-tbl", body)


def chat(
    id_: str, text: str, at: datetime, sender: tuple[str, str], to: str | None = None
) -> Event:
    """`sender` is a uid and a call sign, and `to` the uid of the one device that it is for."""
    (uid, call_sign), room = sender, to or EVERYONE
    header = _tag(
        "__chat",
        _tag("chatgrp", uid0=uid, uid1=room, id=room),
        parent="RootContactGroup",
        groupOwner="false",
        messageId=id_,
        chatroom=room,
        id=room,
        senderCallsign=call_sign,
    )
    body = _body(
        None,
        header,
        _tag("link", uid=uid, type=UNIT, relation="p-p"),
        _tag("remarks", text, source=f"BAO.F.ATAK.{uid}", to=room, time=_time(at)),
    )
    return Event(f"GeoChat.{uid}.{room}.{id_}", "b-t-f", body, timedelta(days=1))


def as_it_was_drawn(uid: str, look: str, shape: BaseGeometry, label: str, remarks: str) -> Event:
    kept = framing.parse(look)
    point = shape if isinstance(shape, Point) else values.place(*kept.get("at", ",").split(","))
    return Event(uid, kept.attrib["type"], _body(point, *kept, *_words(label, remarks)), how="h-e")


def pieces_of(geometry: BaseGeometry) -> list[BaseGeometry]:
    """TAK has neither holes nor things in several parts, so each goes by itself, largest first."""
    pieces: list[BaseGeometry] = []
    for part in geodesy.parts(geometry):
        if isinstance(part, Polygon):
            pieces += [Polygon(part.exterior), *map(LineString, part.interiors)]
        else:
            pieces.append(part)
    return sorted(pieces, key=lambda each: -each.length)[:MOST_PIECES]


def uid_of_piece(uid: str, index: int) -> str:
    return f"{OURS}{uid.removeprefix(OURS)}.{index}" if index else uid


def drawing(
    uid: str, geometry: BaseGeometry, symbol: Symbol, label: str, remarks: str
) -> Iterator[Event]:
    stroke = _colour(symbol, 1)
    for index, piece in enumerate(pieces_of(geometry)):
        if isinstance(piece, Point):
            type_ = "a-h-G" if symbol.category in _HOSTILE else "b-m-p-s-m"
            icon = _tag("usericon", iconsetpath=f"COT_MAPPING_SPOTMAP/{type_}/{stroke}")
            look = [_tag("color", argb=stroke), icon] if type_ == "b-m-p-s-m" else []
        else:
            type_ = "u-d-f"
            corners = shapely.get_coordinates(_within_limit(piece))
            fill = _colour(symbol, fill_opacity(symbol) if isinstance(piece, Polygon) else 0)
            look = [
                *(_tag("link", point=f"{_degrees(y)},{_degrees(x)}") for x, y in corners),
                _tag("strokeColor", value=stroke),
                _tag("strokeWeight", value=f"{LINE_WIDTH:.1f}"),
                _tag("fillColor", value=fill),
                _tag("labels_on", value="false"),
            ]
        body = _body(geodesy.centre(piece), *look, *_words(label, remarks))
        yield Event(uid_of_piece(uid, index), type_, body, how="h-e")


def _within_limit(piece: BaseGeometry) -> BaseGeometry:
    """Its outline. Keeping the topology could leave a tangled one over the limit for ever."""
    whole = piece.exterior if isinstance(piece, Polygon) else piece
    simpler, tolerance = whole, 1e-6
    while shapely.count_coordinates(simpler) > MOST_VERTICES:
        simpler, tolerance = whole.simplify(tolerance, preserve_topology=False), tolerance * 2
    return simpler


def _words(label: str, remarks: str) -> list[Element]:
    """With `archive`, an app keeps the thing when it is restarted."""
    return [_tag("contact", callsign=label), _tag("remarks", remarks), _tag("archive")]


def _body(point: Point | None, *details: Element | None, accuracy: float | None = None) -> str:
    at = _NOWHERE if point is None else point
    error = _UNKNOWN if accuracy is None else f"{accuracy:.1f}"
    where = _tag(
        "point", lat=_degrees(at.y), lon=_degrees(at.x), hae=_UNKNOWN, ce=error, le=_UNKNOWN
    )
    return tostring(where, "unicode") + tostring(_tag("detail", *details), "unicode")


def _tag(tag: str, /, *content: Element | str | None, **attributes: str) -> Element:
    return element(tag, *content, **{name: fit_for_xml(each) for name, each in attributes.items()})


def _colour(symbol: Symbol, opacity: float) -> str:
    """ARGB, as a signed integer."""
    channels = bytes([round(255 * opacity)]) + bytes.fromhex(symbol.colour[1:])
    return str(int.from_bytes(channels, signed=True))


def _degrees(value: float) -> str:
    return f"{value:z.{values.DECIMALS}f}"


def _time(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")
