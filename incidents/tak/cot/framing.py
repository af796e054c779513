"""Cuts a stream into its XML documents, wherever the reads happen to end."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

MOST_BYTES, MOST_LEVELS = 512 * 1024, 64

_BETWEEN = re.compile(rb"(?:[\s\0]|\xef\xbb\xbf)*")
_OPENINGS = (b"<?xml", b"<event", b"<auth", b"<!--", b"\xef\xbb\xbf")
# An end tag means nothing inside a comment or a CDATA section.
_ASIDES = {b"<!--": re.compile(b"-->"), b"<![CDATA[": re.compile(rb"\]\]>")}
_LANDMARK = re.compile(rb"<!--|<!\[CDATA\[|</(?:event|auth)\s{0,20}>")
_LONGEST_LANDMARK = 28


class Garbage(Exception):
    """The stream is not CoT, and there is no telling where the next document starts."""


class Splitter:
    def __init__(self) -> None:
        self._held = bytearray()
        self._searched = 0
        self._sought = _LANDMARK

    @property
    def is_midway(self) -> bool:
        return bool(self._held)

    def feed(self, data: bytes) -> Iterator[bytes]:
        """The documents that `data` completes. Those before any garbage still come out."""
        self._held += data
        while self._begin() and (end := self._end()):
            if end > MOST_BYTES:
                break
            document, self._searched = bytes(self._held[:end]), 0
            del self._held[:end]
            yield document
        if len(self._held) > MOST_BYTES:
            raise Garbage(f"It sent a message of over {MOST_BYTES // 1024} KB.")

    def _begin(self) -> bool:
        gap = _BETWEEN.match(self._held)
        assert gap
        del self._held[: gap.end()]
        start = bytes(self._held[:6])
        if not any(each.startswith(start[: len(each)]) for each in _OPENINGS):
            protobuf = start.startswith(b"\xbf")
            raise Garbage(f"It sent {'protobuf' if protobuf else 'something'} that is not CoT XML.")
        return start.startswith(b"<")

    def _end(self) -> int | None:
        while found := self._sought.search(self._held, self._searched):
            self._searched, mark = found.end(), bytes(found[0])
            if mark.startswith(b"</"):
                return found.end()
            self._sought = _ASIDES.get(mark, _LANDMARK)
        self._searched = max(self._searched, len(self._held) - _LONGEST_LANDMARK)
        return None


def parse(document: bytes | str) -> Element:
    """With no DTD, so that no entity is expanded and nothing is opened."""
    try:
        root: Element = fromstring(document, forbid_dtd=True)
    except DefusedXmlException:
        raise Garbage("It sent XML with a DTD or entities.") from None
    except (ParseError, LookupError, ValueError) as error:
        raise Garbage(f"It sent XML that cannot be read: {str(error)[:100]}.") from None
    level = [root]
    for _ in range(MOST_LEVELS):
        if not (level := [child for each in level for child in each]):
            return root
    raise Garbage(f"It sent XML nested over {MOST_LEVELS} levels deep.")
