"""Decodes a map file's text. Its shapes are ASCII, so a guess is better here than a refusal."""

import codecs
import re

from macs.tables import decoding
from macs.tables.sheets import Unreadable
from mapping.formats.results import UnreadableMap

_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]{1,30})["']""")
_WORDS = re.compile(rb"[A-Za-z ]{0,12}[\x80-\xff][A-Za-z \x80-\xff]{0,200}")
_LIKELY = ["cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"]
_LIKELY += ["cp874", "cp932", "gb18030", "cp949", "cp950", "cp850", "mac_roman"]
_STRIDE = 1 << 20


def is_utf8(content: bytes) -> bool:
    if content.isascii():
        return True
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(content), _STRIDE):
            decoder.decode(content[start : start + _STRIDE])
    except UnicodeDecodeError:
        return False
    return True


def as_utf8(content: bytes, notes: list[str]) -> bytes:
    """A document in UTF-8 with no byte-order mark, whatever it was in and whatever it says."""
    if wide := decoding.wide_encoding(content):
        return content.decode(wide, "replace").encode()
    content = content.removeprefix(codecs.BOM_UTF8)
    if is_utf8(content):
        return content
    declared = _DECLARED.match(content)
    encoding = codec_called(declared[1].decode()) if declared else None
    if encoding is None or encoding.startswith("utf"):
        encoding = guess(content, notes)
    return content.decode(encoding, "replace").encode()


def table_text(content: bytes, notes: list[str]) -> str:
    try:
        text, warnings = decoding.decode(content)
    except decoding.UnknownEncoding:
        return content.decode(guess(content, notes), "replace")
    except Unreadable as error:
        raise UnreadableMap("This file is damaged, or is not a map file.") from error
    notes += warnings
    return text


def codec_called(name: str) -> str | None:
    try:
        b"a".decode(name, "replace")
    except (LookupError, ValueError):
        return None
    codec = codecs.lookup(name).name
    # What is called Latin-1 is nearly always its Windows superset.
    return "cp1252" if codec in ("iso8859-1", "ascii") else codec


def guess(content: bytes, notes: list[str]) -> str:
    """The likeliest code page. A note says which, with a word by which to judge it."""
    words = [found[0] for found, _ in zip(_WORDS.finditer(content), range(2000), strict=False)]
    sample = b"\n".join(word.strip() for word in words)
    encoding = "cp1252"
    if not decoding.is_western(sample.decode(encoding, "replace")):
        from charset_normalizer import from_bytes

        best = from_bytes(sample, cp_isolation=_LIKELY).best()
        encoding = best.encoding if best else encoding
    example = sample.partition(b"\n")[0].decode(encoding, "replace")[:40]
    notes.append(
        f"The text is not UTF-8, and was taken to be {encoding}. "
        f"If “{example}” is wrong, save it again as UTF-8."
    )
    return encoding
