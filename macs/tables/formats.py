"""Tells what a file is from its content, since its name and Content-Type are often wrong."""

import re
from io import BytesIO
from zipfile import BadZipFile, ZipFile

from macs.tables.sheets import Unreadable

MAX_UNPACKED_BYTES = 20 * 1024 * 1024
SAVE_AGAIN = "Save the table as an Excel workbook (.xlsx) or as CSV, and import that."
DAMAGED = f"This workbook is damaged or incomplete. {SAVE_AGAIN}"

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_SIGNATURES = {
    _COMPOUND_FILE: "an old Excel workbook (.xls) or another old Office file",
    b"%PDF-": "a PDF",
    b"{\\rtf": "a word processor's document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"\x1f\x8b": "a compressed archive",
}
_PARTS = {
    "content.xml": "an OpenDocument file (.ods)",
    "xl/workbook.bin": "a binary Excel workbook (.xlsb)",
    "word/document.xml": "a Word document",
    "Index/Document.iwa": "an Apple Numbers file",
}
_OPENINGS = {
    r"<(\?xml|!doctype|html|table|meta|head|body|div|style)\b": "a web page or XML",
    r'(\[\s*)?\{\s*["}]': "JSON",
    r"--\S+\s+content-disposition:": "a form upload, where the file itself should be the body",
}


def is_workbook(content: bytes) -> bool:
    """False for what may be text. Refuses any other format that it knows, by name."""
    if content.startswith(_COMPOUND_FILE) and "EncryptedPackage".encode("utf-16-le") in content:
        raise Unreadable("This workbook has a password. Save a copy without one, and import that.")
    for signature, what in _SIGNATURES.items():
        if content.startswith(signature):
            raise _other_format(what)
    if not content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return False

    try:
        parts = {part.filename: part for part in ZipFile(BytesIO(content)).infolist()}
    except (BadZipFile, NotImplementedError, ValueError):
        raise Unreadable(DAMAGED) from None
    for name, what in _PARTS.items():
        if name in parts:
            raise _other_format(what)
    if not any(name.startswith("xl/") for name in parts):
        raise _other_format("a zip archive")
    # zipfile stops at a part's stated size, so a false one gains nothing.
    if sum(part.file_size for part in parts.values()) > MAX_UNPACKED_BYTES:
        raise Unreadable(
            f"This workbook unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB. "
            "Copy the table alone into a new workbook, or save it as CSV."
        )
    return True


def require_plain_text(text: str) -> None:
    opening = text[:2000].lstrip()
    for pattern, what in _OPENINGS.items():
        if re.match(pattern, opening, re.IGNORECASE):
            raise _other_format(what)


def _other_format(what: str) -> Unreadable:
    return Unreadable(f"This is {what}. {SAVE_AGAIN}")
