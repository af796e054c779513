"""Turns a text file's bytes into text, and owns up when it has had to guess."""

import codecs
import re
from itertools import pairwise

from macs.tables.formats import SAVE_AGAIN
from macs.tables.sheets import Unreadable

_SAVE_AS_UNICODE = "save it as “CSV UTF-8” or as an Excel workbook (.xlsx)"
# UTF-32's marks come first, since one of them starts with one of UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_BINARY = re.compile(rb"[\x00-\x08\x0e-\x19]")
_ACCENTED_WORD = re.compile(r"(?<![\w\x80-\uffff])\w*[\x80-\uffff][\w\x80-\uffff]*", re.ASCII)
# What Western text has next to a letter, besides more letters.
_PUNCTUATION = "\u00a0\u00ad\u00b4\u2018\u2019\u2013\u2014“”«»…•·°®™©"


class UnknownEncoding(Unreadable):
    """The file is text, in a code page other than Windows-1252."""


def decode(content: bytes) -> tuple[str, list[str]]:
    """The text, and a warning if its encoding was a guess."""
    if wide := wide_encoding(content):
        try:
            return content.decode(wide), []
        except UnicodeDecodeError:
            raise Unreadable(f"This file is damaged or is not text. {SAVE_AGAIN}") from None
    content = content.removeprefix(codecs.BOM_UTF8).rstrip(b"\0")
    if len(_BINARY.findall(content[:1000])) > 10:
        raise Unreadable(f"This file is neither text nor a workbook. {SAVE_AGAIN}")
    try:
        return content.decode(), []
    except UnicodeDecodeError:
        return _as_windows_1252(content)


def wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows in the zero beside each separator, digit and Latin letter.
    even, odd = content[0:2000:2], content[1:2000:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 8 + 4 * low.count(0):
            return encoding
    return None


def _as_windows_1252(content: bytes) -> tuple[str, list[str]]:
    """Line by line, since a file that two programs have added to may be partly UTF-8."""
    lines, example = [], ""
    for number, line in enumerate(content.splitlines(keepends=True), 1):
        try:
            lines.append(line.decode())
        except UnicodeDecodeError:
            lines.append(line.decode("cp1252", errors="replace"))
            for word in _ACCENTED_WORD.findall(lines[-1]):
                if not _looks_western(word):
                    raise UnknownEncoding(
                        f"Line {number} reads as “{word[:40]}”, so the file is in an encoding "
                        f"that MACS cannot tell. Open it and {_SAVE_AS_UNICODE}."
                    ) from None
                example = example or f"“{word[:40]}” on line {number}"
    warning = f"The file was read as Windows-1252. If {example} is wrong, {_SAVE_AS_UNICODE}."
    return "".join(lines), [warning]


def is_western(text: str) -> bool:
    """Whether text that was decoded as Windows-1252 seems to have been that."""
    return all(map(_looks_western, _ACCENTED_WORD.findall(text)))


def _looks_western(word: str) -> bool:
    """Any bytes decode as Windows-1252, but other code pages seldom come out as likely words."""
    if "\ufffd" in word or re.search(r"[À-ÿ]{4}", word):
        return False
    for before, after in pairwise(word):
        if before.islower() and after.isupper() and not after.isascii():
            return False
        for one, other in ((before, after), (after, before)):
            if other.isalpha() and not (one.isascii() or one.isalpha() or one in _PUNCTUATION):
                return False
    return True
