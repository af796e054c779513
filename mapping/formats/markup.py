"""Walks XML as real programs write it: with undeclared prefixes, bare ampersands and loose HTML.

Names lose their prefixes. Nothing that a document refers to is opened, and no entity is expanded.
"""

import html
import re
from collections.abc import Collection, Iterable, Iterator
from itertools import chain, islice
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat
from xml.sax.saxutils import escape

from mapping.formats import limits, texts
from mapping.formats.parts import Findings
from mapping.formats.results import Skipped, UnreadableMap

_STRIDE = 1 << 16
_VERTICES = {"trkpt", "rtept", "coord"}
_MOST_ELEMENTS = 20 * limits.MAX_VERTICES
_CONTROLS = bytes(set(range(32)) - set(b"\t\n\r"))
_PROSE = rb"description|desc|cmt|text|value|name"
# Every byte is in some match, and sound markup in short runs, so mending can stop at any point.
_MENDABLE = re.compile(
    rb"(?P<sound>(?:[^<&]++|<(?=[A-Za-z_/])(?!(?:%b)>)){1,4096}+"
    % _PROSE
    + rb"|<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z))"
    rb"|<\?xml\s[^<>]*>"
    rb"|<(?P<tag>%b)>(?!\s*<!\[CDATA\[)(?P<prose>.*?)(?:</(?P=tag)>|\Z)"
    % _PROSE
    + rb"|(?P<opening><(?=[A-Za-z?!]))"
    rb"|(?P<loose>&(?:#?\w{1,32};)?|<)",
    re.DOTALL,
)

Item = tuple[Element, list[str]]


def items_in(content: bytes, wanted: Collection[str], found: Findings) -> Iterator[Item]:
    """Each of the `wanted` elements, with the names of the folders that it is in.

    A document that breaks off, as when a GPS unit's battery dies, gives what came before.
    """
    content = texts.as_utf8(content, found.notes)
    given = 0
    try:
        pieces = (content[at : at + _STRIDE] for at in range(0, len(content), _STRIDE))
        for item in _Walk(wanted).through(pieces):
            given += 1
            yield item
    except expat.ExpatError:
        # Mending is slow, and few files need it.
        walk = _Walk(wanted)
        try:
            mended = (
                _mended(each).translate(None, _CONTROLS) for each in _MENDABLE.finditer(content)
            )
            for item in islice(walk.through(mended), given, None):
                given += 1
                yield item
        except expat.ExpatError as error:
            why = f"The XML is damaged or breaks off ({expat.errors.messages[error.code]})"
            unfinished = walk.unfinished()
            if not given and not unfinished:
                raise UnreadableMap(f"{why} at line {error.lineno}.") from None
            found.skipped.append(Skipped(f"Everything from line {error.lineno}", f"{why}."))
            yield from unfinished


def text_of(element: Element | None) -> str:
    return "" if element is None else "".join(element.itertext()).strip()


def _mended(match: re.Match[bytes]) -> bytes:
    if match["sound"] or match["opening"]:
        return match[0]
    text = html.unescape((match["prose"] or match["loose"] or b"").decode(errors="replace"))
    safe = escape(text).encode()
    return b"<%b>%b</%b>" % (match["tag"], safe, match["tag"]) if match["tag"] else safe


class _Walk:
    def __init__(self, wanted: Collection[str]) -> None:
        self.wanted = wanted
        self.open: list[str] = []
        self.folders: list[str] = []
        self.ready: list[Item] = []
        self.builder: TreeBuilder | None = None  # While inside an item.
        self.item_depth = self.elements = self.vertices = 0

    def through(self, pieces: Iterable[bytes]) -> Iterator[Item]:
        parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = parser.AttlistDeclHandler = self._refuse_entity
        waiting, fed, unparsed = bytearray(), 0, 0
        for piece in chain(pieces, [None]):
            waiting += piece or b""
            # Expat scans an unfinished token again with each feed, so feeds grow with it.
            if piece is None or len(waiting) >= max(_STRIDE, unparsed):
                try:
                    parser.Parse(waiting, piece is None)
                finally:
                    ready, self.ready = self.ready, []
                    yield from ready
                fed += len(waiting)
                waiting, unparsed = bytearray(), fed - parser.CurrentByteIndex

    def unfinished(self) -> list[Item]:
        """A track is of use as far as it goes. Half an outline would mislead."""
        if self.builder is None or self.open[self.item_depth - 1] != "trk":
            return []
        while self.builder is not None:
            self._end("")
        return self.ready

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        if self.builder is None:
            if tag in self.wanted:
                self.builder, self.item_depth = TreeBuilder(), len(self.open) + 1
                self.elements = self.vertices = 0
            elif tag == "Folder":
                self.folders.append("")
        self.open.append(tag)
        if len(self.open) > limits.MAX_DEPTH:
            raise limits.too_deep()
        if self.builder is not None:
            self.builder.start(tag, attributes)
            self.elements += 1
            self.vertices += tag in _VERTICES
            if self.vertices > limits.MAX_VERTICES or self.elements > _MOST_ELEMENTS:
                raise limits.too_detailed()

    def _end(self, _: str) -> None:
        tag = self.open.pop()
        if self.builder is not None:
            element = self.builder.end(tag)
            if len(self.open) < self.item_depth:
                self.ready.append((element, [name.strip() for name in self.folders]))
                self.builder = None
        elif tag == "Folder":
            self.folders.pop()

    def _text(self, text: str) -> None:
        if self.builder is not None:
            self.builder.data(text)
            # A position has at most three commas, so this is a floor.
            self.vertices += text.count(",") // 3 if self.open[-1] == "coordinates" else 0
            if self.vertices > limits.MAX_VERTICES:
                raise limits.too_detailed()
        elif self.open[-2:] == ["Folder", "name"]:
            self.folders[-1] = (self.folders[-1] + text)[:200]

    def _refuse_entity(self, *_: Any) -> None:
        raise limits.OverLimit("The file declares XML entities, which MACS does not expand.")
