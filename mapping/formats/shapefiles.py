"""Shapefiles. GDAL gets a copy that starts with a Shapefile's own mark, alone in a folder."""

import re
import struct
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from mapping.formats import gdal, limits, texts
from mapping.formats.parts import Findings, Part
from mapping.formats.results import Skipped, UnreadableMap

_MARK = b"\0\0\x27\x0a"
_HEADER = 100
_LANGUAGE_AT = 29
# No language, and the two for Windows-1252, which programs write whatever they have used.
_VAGUE_LANGUAGES = (0x00, 0x03, 0x57)
_MULTIPOINTS = (8, 18, 28)
_BYTE_FOR_BYTE = "ISO-8859-1"


def read(files: Mapping[str, bytes]) -> Findings:
    """`files` are by extension: "shp", and those of "shx", "dbf", "prj" and "cpg" that came."""
    found = Findings("Shapefile")
    shp, table = files["shp"], files.get("dbf", b"")
    if len(shp) < _HEADER or not shp.startswith(_MARK):
        raise UnreadableMap("This Shapefile is damaged or incomplete. Export it again.")
    written = {"shp": shp, "shx": _index(shp, files.get("shx", b""))}
    if system := files.get("prj"):
        written["prj"] = texts.as_utf8(system[:100_000], []).strip()
        gdal.require_self_contained(written["prj"])
    if len(table) > 32:
        written["dbf"] = table
        rows, shapes = struct.unpack_from("<I", table, 4)[0], (len(written["shx"]) - _HEADER) // 8
        if rows > shapes:
            where = f"The last {rows - shapes:,} of {rows:,} features"
            found.skipped.append(Skipped(where, "The .shp file ends before them."))
        elif rows < shapes:
            raise UnreadableMap(
                f"The .shp file has {shapes:,} shapes and the .dbf file {rows:,} rows, "
                "so they do not belong together. Export it again."
            )
    else:
        found.notes.append("The Shapefile came without its .dbf file, so it has no attributes.")

    encoding = _encoding(table, files.get("cpg", b""), found.notes)
    with TemporaryDirectory() as folder:
        for extension, content in written.items():
            Path(folder, f"map.{extension}").write_bytes(content)
        path = str(Path(folder, "map.shp"))
        # Unless adjusted, a wide column of whole numbers is read as floats, and loses digits.
        part = gdal.layer_in(path, found, encoding=encoding and _BYTE_FOR_BYTE, ADJUST_TYPE="YES")
    if encoding:
        _decode(part, encoding)
    found.parts.append(part)
    return found


def _index(shp: bytes, shx: bytes) -> bytes:
    """The .shx file, made again if it is missing or does not fit. Checks each shape's size."""
    entries = np.frombuffer(shx[_HEADER : len(shx) - (len(shx) - _HEADER) % 8], ">u4")
    words = entries.reshape(-1, 2).astype(np.int64)  # Where each record starts, and its length.
    ends = 2 * (words.sum(axis=1) + 4)
    if not len(words) or ends.max() != len(shp) or ends.sum() - 2 * words[:, 0].sum() > len(shp):
        records, at = [], _HEADER
        while at + 12 <= len(shp):
            (length,) = struct.unpack_from(">I", shp, at + 4)
            if length < 2 or at + 8 + 2 * length > len(shp):
                break
            records.append((at // 2, length))
            limits.require_room(len(records))
            at += 8 + 2 * length
        words = np.array(records, np.int64).reshape(-1, 2)
    for at in np.flatnonzero(words[:, 1] > 8 * limits.MAX_VERTICES).tolist():
        kind, first, second = struct.unpack_from("<I32xII", shp, 2 * int(words[at, 0]) + 8)
        if (first if kind in _MULTIPOINTS else second) > limits.MAX_VERTICES:
            raise limits.too_detailed(f"Feature {at + 1}")
    length_in_words = struct.pack(">I", _HEADER // 2 + 4 * len(words))
    return shp[:24] + length_in_words + shp[28:_HEADER] + words.astype(">u4").tobytes()


def _encoding(table: bytes, cpg: bytes, notes: list[str]) -> str | None:
    """None where the table's header names a code page, which GDAL then uses."""
    if len(table) <= 32:
        return None
    (start,) = struct.unpack_from("<H", table, 8)
    headings = b" ".join(table[at : at + 11].partition(b"\0")[0] for at in range(32, start - 1, 32))
    text = headings + b" " + table[start:]
    stated = _codec_in(cpg)
    if stated and stated not in ("utf-8", "cp1252"):
        return stated
    if text.isascii():
        return None
    # A field's width may cut its last character in two, so nearly all is enough.
    decoded = text.decode(errors="replace")
    damaged = decoded.count("\ufffd")
    if len(decoded) - len(decoded.encode("ascii", "ignore")) - damaged >= max(1, 2 * damaged):
        return "utf-8"
    if stated == "cp1252":
        return stated
    return texts.guess(text, notes) if table[_LANGUAGE_AT] in _VAGUE_LANGUAGES else None


def _codec_in(cpg: bytes) -> str | None:
    """As ArcGIS and others spell it: "UTF-8", "1250", "ANSI 1251", "88591"."""
    name = re.sub(
        r"^(ANSI|OEM)\s*", "", texts.as_utf8(cpg[:100], []).decode(errors="ignore").strip()
    )
    if name.isdigit():
        name = f"iso8859-{name[4:]}" if name.startswith("8859") else f"cp{name}"
    return texts.codec_called(name)


def _decode(part: Part, encoding: str) -> None:
    def decoded(value: object) -> object:
        if not isinstance(value, str) or value.isascii():
            return value
        return value.encode(_BYTE_FOR_BYTE).decode(encoding, "replace").rstrip("\ufffd")

    part.columns = {
        str(decoded(heading)): [decoded(value) for value in values]
        for heading, values in part.columns.items()
    }
