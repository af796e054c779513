"""Reads CAP 1.1 and 1.2. It needs no database.

A message is refused if MACS cannot tell what it is or whom it is for. Any other fault costs only
the part that has it, with a warning, since a warning with no outline is still worth reading.
"""

import html
import re
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from xml.etree.ElementTree import Element

from django.utils.dateparse import parse_datetime
from shapely import Point
from shapely.geometry.base import BaseGeometry

from incidents.cap import areas, documents, vocabulary
from incidents.cap.received import (
    KINDS,
    SCOPES,
    STATUSES,
    Earlier,
    Info,
    Message,
    Resource,
    UnreadableAlert,
)
from mapping.formats.markup import text_of

_NAME, _LINE, _PROSE = 500, 2000, 20_000  # The most characters of each.
_MOST_INFOS, _MOST_REFERENCES, _MOST_WARNINGS = 100, 500, 10
_BREAK = re.compile(r"<br\s*/?>|</(?:p|li|div)>", re.IGNORECASE)
_STYLING = re.compile(r"</?(?:a|b|i|p|u|em|strong|span|div|ul|ol|li)(?:\s[^<>]*)?>", re.IGNORECASE)
_EXAMPLE = "2026-07-04T16:05:00-07:00"


def read(content: bytes) -> list[Message]:
    """Every alert in a file, whatever is wrapped round them. There is one at least."""
    warnings: list[str] = []
    roots, shapes = documents.roots(content, warnings), areas.Shapes()
    alerts = [alert for root in roots for alert in documents.alerts_in(root)]
    if not alerts and roots[0].tag in documents.FEEDS:
        raise UnreadableAlert(
            "It is a feed with no alert inside it, and MACS opens no link in a file. "
            "Add the alerts themselves, or have the feed set up in Settings."
        )
    if not alerts:
        raise UnreadableAlert("It is an envelope with no CAP <alert> in it.")
    documents.require_few(len(alerts))
    messages = []
    for number, alert in enumerate(alerts, 1):
        try:
            messages.append(_Reader(shapes, warnings).message(alert))
        except UnreadableAlert as error:
            which = f"Alert {number} of {len(alerts)}: " if len(alerts) > 1 else ""
            raise UnreadableAlert(f"{which}{error}") from None
    return messages


class _Reader:
    def __init__(self, shapes: areas.Shapes, warnings: list[str]) -> None:
        self.shapes, self.warnings = shapes, list(warnings)

    def message(self, alert: Element) -> Message:
        identifier, sender = _required(alert, "identifier"), _required(alert, "sender")
        if not (sent := _time(written := _required(alert, "sent"))):
            raise UnreadableAlert(f"Its <sent> is {_not_a_time(written)}.")
        if len(infos := alert.findall("info")) > _MOST_INFOS:
            raise UnreadableAlert(f"It has more than {_MOST_INFOS} <info> blocks.")
        kind, scope = _one_of(alert, "msgType", KINDS), _one_of(alert, "scope", SCOPES)
        references = list(_references(text_of(alert.find("references"))))
        if len(references) > _MOST_REFERENCES:
            raise UnreadableAlert(f"It refers to more than {_MOST_REFERENCES} earlier messages.")
        if kind in ("Update", "Cancel") and not references:
            self.warnings.append(f"It does not say which alert it would {kind.lower()}.")
        meant_for = _line(alert, "restriction") or _line(alert, "addresses")
        return Message(
            sender=sender,
            identifier=identifier,
            sent=sent,
            status=_one_of(alert, "status", STATUSES),
            kind=kind,
            scope=scope,
            restriction="" if scope == "Public" else meant_for,
            note=_prose(alert, "note"),
            references=references,
            infos=[self._info(each) for each in infos],
            warnings=list(dict.fromkeys(self.warnings))[:_MOST_WARNINGS],
        )

    def _info(self, info: Element) -> Info:
        places = info.findall("area")
        shapes = [shape for place in places for shape in self._shapes(place)]
        responses = (
            _among(text_of(each), vocabulary.RESPONSES) for each in info.iter("responseType")
        )
        onset, effective, expires = (
            self._moment(info, tag) for tag in ("onset", "effective", "expires")
        )
        names = dict.fromkeys(filter(None, (_line(each, "areaDesc", _PROSE) for each in places)))
        codes = (pair for place in places for pair in _pairs(place, "geocode"))
        return Info(
            language=_line(info, "language", 35) or "en-US",
            event=_line(info, "event", 200) or _line(info, "headline", 200) or "Alert",
            responses=list(dict.fromkeys(filter(None, responses))),
            urgency=self._grade(info, "urgency", vocabulary.URGENCIES),
            severity=self._grade(info, "severity", vocabulary.SEVERITIES),
            certainty=self._grade(info, "certainty", vocabulary.CERTAINTIES),
            begins=onset or effective,
            expires=expires,
            ends=_time(dict(_pairs(info, "parameter")).get("eventEndingTime", "")),
            issuer=_line(info, "senderName", _NAME),
            headline=_line(info, "headline"),
            description=_prose(info, "description"),
            instruction=_prose(info, "instruction"),
            web=_link(info, "web"),
            contact=_line(info, "contact"),
            resources=[
                Resource(_line(each, "resourceDesc", _NAME) or "Attachment", _link(each, "uri"))
                for each in info.findall("resource")
            ],
            area=_cut("; ".join(names), _PROSE),
            geocodes=list(dict.fromkeys(f"{name} {value}" for name, value in codes if value)),
            outline=areas.merged(each for each in shapes if not isinstance(each, Point)),
            points=[(each.x, each.y) for each in shapes if isinstance(each, Point)],
        )

    def _shapes(self, area: Element) -> Iterator[BaseGeometry]:
        for each in area:
            if each.tag in ("polygon", "circle") and (text := text_of(each)):
                try:
                    yield self.shapes.read(each.tag, text)
                except areas.BadShape as fault:
                    place = _line(area, "areaDesc", 60) or "its area"
                    self.warnings.append(f"A {each.tag} of {place} is not drawn: {fault}.")

    def _grade(self, info: Element, tag: str, words: Sequence[str]) -> str:
        written = _line(info, tag, 40)
        # CAP 1.1 says to take its predecessor's "Very Likely" as "Likely".
        known = _among("Likely" if written == "Very Likely" else written, words)
        if written and not known:
            self.warnings.append(f"Its {tag} is “{written}”, which CAP does not have.")
        return known or "Unknown"

    def _moment(self, info: Element, tag: str) -> datetime | None:
        moment = _time(written := _line(info, tag))
        if written and not moment:
            self.warnings.append(f"Its <{tag}> is ignored, since it is {_not_a_time(written)}.")
        return moment


def _references(text: str) -> Iterator[Earlier]:
    """`sender,identifier,sent`, between spaces. A sender's name is not meant to have any."""
    before: list[str] = []
    for word in ",".join(part.strip() for part in text.split(",")).split():
        sender, comma, rest = word.partition(",")
        if comma:
            identifier, _, sent = rest.partition(",")
            yield Earlier(" ".join([*before, sender]), identifier, _time(sent.rstrip(",;")))
            before = []
        else:
            before.append(word)
    yield from (Earlier("", identifier, None) for identifier in before)


def _required(alert: Element, tag: str) -> str:
    if not (text := _line(alert, tag)):
        raise UnreadableAlert(f"It has no <{tag}>, which every CAP alert needs.")
    if len(text) > _NAME:
        raise UnreadableAlert(f"Its <{tag}> is longer than {_NAME} characters.")
    return text


def _one_of(alert: Element, tag: str, words: Sequence[str]) -> str:
    if not (known := _among(written := _required(alert, tag), words)):
        raise UnreadableAlert(f"Its <{tag}> is “{written[:40]}”, not one of {', '.join(words)}.")
    return known


def _among(written: str, words: Sequence[str]) -> str | None:
    return next((each for each in words if each.lower() == written.lower()), None)


def _time(text: str) -> datetime | None:
    """None without an offset from UTC, since a guess could be hours out."""
    try:
        moment = parse_datetime(text)
    except ValueError:
        return None
    return (
        moment.astimezone(UTC) if moment and moment.tzinfo and 1970 < moment.year < 3000 else None
    )


def _not_a_time(text: str) -> str:
    return f"“{text[:40]}”, not a time with its offset such as {_EXAMPLE}"


def _pairs(parent: Element, tag: str) -> Iterator[tuple[str, str]]:
    return ((_line(each, "valueName"), _line(each, "value")) for each in parent.findall(tag))


def _line(parent: Element, tag: str, most: int = _LINE) -> str:
    return _cut(" ".join(text_of(parent.find(tag)).split()), most)


def _prose(parent: Element, tag: str) -> str:
    """It is meant to be plain, but some senders write HTML."""
    text = text_of(parent.find(tag)).replace("\N{NO-BREAK SPACE}", " ")
    if (plain := _STYLING.sub("", _BREAK.sub("\n", text))) != text:
        text = html.unescape(plain)
    return _cut("\n".join(line.strip() for line in text.strip().splitlines()), _PROSE)


def _link(parent: Element, tag: str) -> str:
    url = _line(parent, tag)
    return url if url.lower().startswith(("http://", "https://")) else ""


def _cut(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"
