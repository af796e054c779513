"""Parses the XML that alerts and feeds come in, with no entity expanded and nothing opened."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from incidents.cap.received import UnreadableAlert
from macs.tables import decoding
from mapping.formats import UnreadableMap, markup, texts
from mapping.formats.parts import Findings

MAX_BYTES = 5 * 1024 * 1024
MAX_ALERTS = 1000
FEEDS = ("feed", "rss", "RDF")
_ENVELOPES = ("EDXLDistribution", "alerts")
_NOT_XML = {
    (b"{", b"["): "JSON",
    (b"pk\x03\x04", b"\x1f\x8b"): "an archive",
    (b"%pdf",): "a PDF",
    (b"<!doctype html", b"<html"): "a web page",
}


def as_utf8(content: bytes, warnings: list[str]) -> bytes:
    """Refuses what is plainly not XML before any encoding is guessed for it."""
    if len(content) > MAX_BYTES:
        raise UnreadableAlert(f"It is larger than {MAX_BYTES >> 20} MB.")
    start = content[:2000].decode(decoding.wide_encoding(content) or "utf-8-sig", "ignore")
    opening = content[:2] if content.startswith(b"\x1f\x8b") else start.lstrip().lower().encode()
    if not content.strip():
        raise UnreadableAlert("It is empty.")
    for marks, what in _NOT_XML.items():
        if opening.startswith(marks):
            raise UnreadableAlert(f"It is {what}, and CAP is XML.")
    if opening and not opening.startswith(b"<"):
        raise UnreadableAlert("It is not XML, as CAP is.")
    return texts.as_utf8(content, warnings)


def roots(content: bytes, warnings: list[str]) -> list[Element]:
    """The outermost alerts, envelopes and feeds, with no prefix on any name. Never none."""
    found = Findings("CAP")
    try:
        items = markup.items_in(as_utf8(content, warnings), {"alert", *_ENVELOPES, *FEEDS}, found)
        outermost = [element for element, _ in items]
    except UnreadableMap as error:
        raise UnreadableAlert(str(error)) from None
    # What is missing may be the cancellation of what came before it.
    for lost in found.skipped:
        raise UnreadableAlert(f"{lost.where} is lost. {lost.why}")
    if not outermost:
        raise UnreadableAlert("It is XML, but has no CAP <alert> in it, and is not Atom or RSS.")
    return outermost


def alerts_in(element: Element) -> Iterator[Element]:
    """Those under it, and any that a feed's entry holds as escaped text."""
    yield from element.iter("alert")
    for content in element.iter("content"):
        text = (content.text or "").strip()
        if text.startswith("<") and "urn:oasis:names:tc:emergency:cap:" in text:
            yield from (each for root in roots(text.encode(), []) for each in root.iter("alert"))


def require_few(count: int) -> None:
    if count > MAX_ALERTS:
        raise UnreadableAlert(f"It has more than {MAX_ALERTS:,} alerts. Ask for a smaller area.")
