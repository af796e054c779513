"""Writes a CAP 1.2 message."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from xml.etree.ElementTree import Element

from shapely.geometry.base import BaseGeometry

from incidents.cap import vocabulary as cap
from incidents.cap.rings import rings_of
from mapping.exports.elements import degrees, document, element

MEDIA_TYPE = "application/cap+xml"


@dataclass(frozen=True)
class Sent:
    """What names one message, in itself and in those that refer to it."""

    sender: str
    identifier: str
    at: datetime

    def __post_init__(self) -> None:
        for name in (self.sender, self.identifier):
            if not name or any(each.isspace() or each in ",<&" for each in name):
                raise ValueError(f"CAP needs a name with no space, comma, < or &, not {name!r}.")


@dataclass(frozen=True)
class Words:
    """In one language."""

    language: str
    headline: str
    description: str = ""
    instruction: str = ""
    short_text: str = ""
    long_text: str = ""
    web: str = ""


@dataclass(frozen=True)
class Message:
    sent: Sent
    expires: datetime
    event: str
    category: str
    response: str
    urgency: str
    severity: str
    certainty: str
    sender_name: str
    words: Sequence[Words]
    area: str
    zones: Sequence[BaseGeometry] = ()
    geocodes: Sequence[str] = ()
    event_code: str = ""
    contact: str = ""
    note: str = ""
    earlier: Sequence[Sent] = ()  # With any, it is an update to them all, or cancels them.
    cancels: bool = False
    exercise: bool = False


def write(message: Message) -> bytes:
    if message.cancels and not message.earlier:
        raise ValueError("A cancellation must name the messages that it cancels.")
    kind = "Cancel" if message.cancels else "Update" if message.earlier else "Alert"
    references = (f"{each.sender},{each.identifier},{_time(each.at)}" for each in message.earlier)
    area = _area(message)
    alert = element(
        "alert",
        element("identifier", message.sent.identifier),
        element("sender", message.sent.sender),
        element("sent", _time(message.sent.at)),
        element("status", "Exercise" if message.exercise else "Actual"),
        element("msgType", kind),
        element("scope", "Public"),
        _optional("note", _marked(message, message.note)),
        _optional("references", " ".join(references)),
        *(element("info", *_info(message, words), area) for words in message.words),
        xmlns=cap.NAMESPACE,
    )
    return document(alert)


def _info(message: Message, words: Words) -> Iterator[Element | None]:
    yield element("language", words.language)
    yield element("category", message.category)
    yield element("event", message.event)
    yield _optional("responseType", message.response)
    yield element("urgency", message.urgency)
    yield element("severity", message.severity)
    yield element("certainty", message.certainty)
    yield _named("eventCode", "SAME", message.event_code)
    yield element("effective", _time(message.sent.at))
    yield element("expires", _time(message.expires))
    yield _optional("senderName", message.sender_name)
    yield _optional("headline", _marked(message, words.headline))
    yield _optional("description", _marked(message, words.description))
    yield _optional("instruction", _marked(message, words.instruction))
    yield _optional("web", words.web)
    yield _optional("contact", message.contact)
    short, long = _marked(message, words.short_text), _marked(message, words.long_text)
    yield _named("parameter", "CMAMtext", _within(cap.SHORT_TEXT, short))
    yield _named("parameter", "CMAMlongtext", _within(cap.LONG_TEXT, long))


def _area(message: Message) -> Element:
    """Only one, since a reader adds areas up, and a geocode on its own would be a whole county."""
    polygons = (
        " ".join(f"{degrees(corner[1])},{degrees(corner[0])}" for corner in ring.coords)
        for zone in message.zones
        for ring in rings_of(zone)
    )
    return element(
        "area",
        element("areaDesc", message.area),
        *(element("polygon", each) for each in polygons),
        *(_named("geocode", "SAME", each) for each in message.geocodes),
    )


def _marked(message: Message, text: str) -> str:
    return f"{cap.EXERCISE_MARK}{text}" if message.exercise and text else text


def _within(most: int, text: str) -> str:
    """A text that was written for a real incident left no room for the mark of an exercise."""
    return text if len(text) <= most else f"{text[: most - 3]}..."


def _optional(tag: str, text: str) -> Element | None:
    return element(tag, text) if text else None


def _named(tag: str, name: str, value: str) -> Element | None:
    return element(tag, element("valueName", name), element("value", value)) if value else None


def _time(moment: datetime) -> str:
    """Always in UTC, so that a reference repeats it exactly. CAP spells that offset `-00:00`."""
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%S}-00:00"
