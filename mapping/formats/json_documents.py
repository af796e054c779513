"""Walks JSON one feature at a time, since a whole document takes ten times its size in memory."""

import json
import re
from collections.abc import Generator, Iterator
from typing import Any

from mapping.formats import limits, texts
from mapping.formats.results import UnreadableMap
from mapping.formats.sniffing import AROUND_JSON

_SPACE = re.compile(AROUND_JSON)
_SPACE_OR_COMMA = re.compile(r"[\s,]*")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_QUOTED = re.compile(rb'"[^"]*"?')
_GLANCE = 4 << 20
_decode = json.JSONDecoder(strict=False).raw_decode  # Which takes NaN, and raw line breaks.

Members = dict[str, Any]


class Document:
    """One JSON value, an array of them, or several in a row."""

    def __init__(self, content: bytes, notes: list[str]) -> None:
        content = texts.as_utf8(content, notes)
        for start in (content[:_GLANCE], content):  # The worst files show it at a glance.
            _require_within_limits(start)
        self.text = content.decode(errors="replace")
        self.members: Members = {}  # Of the outermost object, but for its features.

    def features(self) -> Iterator[Any]:
        at = self._past(_SPACE, 0)
        try:
            while at < len(self.text):
                at = yield from (self._array(at) if self.text[at] == "[" else self._object(at))
                at = self._past(_SPACE, self._past(_SPACE_OR_COMMA, at))
        except json.JSONDecodeError as error:
            where = f"line {error.lineno}, column {error.colno}"
            if error.pos >= len(self.text.rstrip()) or error.msg.startswith("Unterminated"):
                raise UnreadableMap(f"The JSON breaks off at {where}. Export it again.") from None
            raise UnreadableMap(f"The JSON is damaged at {where}: {error.msg}.") from None
        except UnreadableMap:
            raise
        except ValueError:
            raise UnreadableMap("The JSON holds a number with thousands of digits.") from None

    def _array(self, at: int) -> Generator[Any, None, int]:
        text, skip = self.text, _SPACE_OR_COMMA.match
        at = self._past(_SPACE, at + 1)
        while not text.startswith("]", at):
            value, at = _decode(text, at)
            yield value
            at = gap.end() if (gap := skip(text, at)) else at
        return at + 1

    def _object(self, at: int) -> Generator[Any, None, int]:
        members: Members = {}
        has_features = False
        at = self._after("{", at)
        while not self.text.startswith("}", at):
            key, at = _decode(self.text, at)
            at = self._after(":", at)
            if key == "features" and self.text.startswith("[", at):
                at, has_features = (yield from self._array(at)), True
            else:
                members[str(key)], at = _decode(self.text, at)
            at = self._past(_SPACE_OR_COMMA, at)
        if has_features:
            self.members |= members
        else:
            yield members
        return at + 1

    def _after(self, mark: str, at: int) -> int:
        at = self._past(_SPACE, at)
        if not self.text.startswith(mark, at):
            raise json.JSONDecodeError(f"Expecting “{mark}”", self.text, at)
        return self._past(_SPACE, at + 1)

    def _past(self, pattern: re.Pattern[str], at: int) -> int:
        return found.end() if (found := pattern.match(self.text, at)) else at


def _require_within_limits(content: bytes) -> None:
    """From the brackets alone, before anything is built."""
    if b"\\" in content:
        content = content.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = _QUOTED.sub(b"", content.translate(None, _NOT_STRUCTURE).replace(b'""', b""))
    limits.require_shallow(marks, b"[{")
    # Each innermost pair is a position, and braces stand between one geometry and the next.
    if b"." * (limits.MAX_VERTICES + 1) in marks.replace(b"[]", b".").translate(None, b"[]"):
        raise limits.too_detailed()
