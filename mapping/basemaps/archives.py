"""Reads tiles from PMTiles and MBTiles files, holding none of a file in memory but its index."""

import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import lru_cache
from math import atan, degrees, pi, sinh
from pathlib import Path
from typing import Any

import orjson
from pmtiles import tile as pmtiles

GZIP = b"\x1f\x8b"
_MOST_UNPACKED = 64 << 20
_MOST_DIRECTORIES_DEEP = 4


class BadBasemap(ValueError):
    """Says why, as the end of a sentence that begins with the file or the address."""


@dataclass(frozen=True)
class Contents:
    metadata: dict[str, Any]
    min_zoom: int
    max_zoom: int
    bounds: list[float]
    sample: bytes  # One of its tiles.


def unpacked(data: bytes) -> bytes:
    """Without its gzip or zlib wrapping, if it has one."""
    if not data.startswith((GZIP, b"\x78")):
        return data
    unpacker = zlib.decompressobj(zlib.MAX_WBITS | 32)
    try:
        inside = unpacker.decompress(data, _MOST_UNPACKED)
    except zlib.error:
        raise BadBasemap("is damaged: part of it cannot be unpacked") from None
    if not unpacker.eof:
        raise BadBasemap("is damaged: part of it is cut short, or unpacks to over 64 MB")
    return inside


def media_type(tile: bytes) -> str:
    """Going by the bytes, since many files state no format, or mix two."""
    if tile.startswith(b"\x89PNG"):
        return "image/png"
    if tile.startswith(b"\xff\xd8"):
        return "image/jpeg"
    if tile[8:12] in (b"WEBP", b"avif"):
        return f"image/{tile[8:12].decode().lower()}"
    return "application/vnd.mapbox-vector-tile"


def read_tile(path: Path, z: int, x: int, y: int) -> bytes | None:
    """As it is stored, or None where the file has none."""
    with _opened(path) as archive:
        return archive.tile(z, x, y) if z <= 30 and max(x, y) < 1 << z else None


def read_contents(path: Path) -> Contents:
    with _opened(path) as archive:
        return archive.contents()


@contextmanager
def _opened(path: Path) -> Iterator["_PMTiles | _MBTiles"]:
    try:
        with path.open("rb") as file:
            start = file.read(127)
        if start.startswith(b"SQLite format 3"):
            # Immutable, so that it can be read from a disk that cannot be written to.
            address = f"{path.resolve().as_uri()}?immutable=1"
            with closing(sqlite3.connect(address, uri=True)) as database:
                database.text_factory = lambda text: text.decode(errors="replace")
                yield _MBTiles(database)
        elif start.startswith((b"PMTiles", b"PM\x02\x00", b"PM\x01\x00")):
            yield _PMTiles(path, start)
        else:
            raise BadBasemap(f"is {_what_else(start)}, not a PMTiles or MBTiles file")
    except OSError as error:
        raise BadBasemap(f"cannot be read: {error.strerror or 'it is damaged'}") from None
    except (sqlite3.Error, EOFError, zlib.error) as error:
        raise BadBasemap(f"is damaged or cut short: {error}") from None


def _what_else(start: bytes) -> str:
    known = {
        b"PK": "a zip archive",
        GZIP: "a gzip archive",
        b"<": "a web page or XML",
        b"II*": "a TIFF image",
        b"MM\x00*": "a TIFF image",
    }
    if b"OSMHeader" in start:
        return "raw OpenStreetMap data"
    found = (what for magic, what in known.items() if start.lstrip().startswith(magic))
    return next(found, "something else" if start else "empty")


def _json_object(text: bytes | str) -> dict[str, Any]:
    """Metadata only describes the tiles, so a file is not refused for a fault in it."""
    try:
        found = orjson.loads(text)
    except orjson.JSONDecodeError:
        return {}
    return found if isinstance(found, dict) else {}


class _PMTiles:
    def __init__(self, path: Path, start: bytes) -> None:
        if not start.startswith(b"PMTiles\x03"):
            raise BadBasemap("is not PMTiles version 3. `pmtiles convert` upgrades an older file")
        if len(start) < 127:
            raise BadBasemap("is cut short. Download or copy it again")
        try:
            self.header: dict[str, Any] = dict(pmtiles.deserialize_header(start))
        except ValueError:
            raise BadBasemap("is damaged: its header names no known kind of tile") from None
        self.path, self.status = path, path.stat()

    def tile(self, z: int, x: int, y: int) -> bytes | None:
        return self._descend(pmtiles.zxy_to_tileid(z, x, y))

    def contents(self) -> Contents:
        header = self.header
        parts = ("root", "metadata", "leaf_directory", "tile_data")
        size = max(header[f"{part}_offset"] + header[f"{part}_length"] for part in parts)
        if (has := self.status.st_size) < size:
            raise BadBasemap(f"is cut short, at {has:,} of {size:,} bytes. Download it again")
        for packing in (header["internal_compression"], header["tile_compression"]):
            if packing.name in ("BROTLI", "ZSTD"):
                raise BadBasemap(f"is packed with {packing.name.lower()}. MACS reads only gzip")
        sample = self._descend(None) if header["tile_data_length"] else None
        if sample is None:
            raise BadBasemap("holds no tiles")
        metadata = _slice(self.path, header["metadata_offset"], header["metadata_length"])
        corners = ("min_lon_e7", "min_lat_e7", "max_lon_e7", "max_lat_e7")
        bounds = [header[corner] / 1e7 for corner in corners]
        zooms = header["min_zoom"], header["max_zoom"]
        return Contents(_json_object(unpacked(metadata)), *zooms, bounds, sample)

    def _descend(self, tile_id: int | None) -> bytes | None:
        """To that tile or, given None, to the last."""
        header = self.header
        offset, length = header["root_offset"], header["root_length"]
        for _ in range(_MOST_DIRECTORIES_DEEP):
            entries = _directory(self.path, self.status.st_mtime_ns, offset, length)
            if not entries:
                return None
            entry = entries[-1] if tile_id is None else pmtiles.find_tile(entries, tile_id)
            if entry is None:
                return None
            if entry.run_length:
                return _slice(self.path, header["tile_data_offset"] + entry.offset, entry.length)
            offset, length = header["leaf_directory_offset"] + entry.offset, entry.length
        raise BadBasemap("is damaged: its index goes round in a circle")


@lru_cache(maxsize=32)
def _directory(path: Path, changed_at: int, offset: int, length: int) -> list[Any]:
    """Kept, because the library's own reader parses the whole index again for every tile."""
    # The library expects gzip, which the format leaves optional.
    repacked = zlib.compress(unpacked(_slice(path, offset, length)), 0, zlib.MAX_WBITS | 16)
    return list(pmtiles.deserialize_directory(repacked))


def _slice(path: Path, offset: int, length: int) -> bytes:
    if length > _MOST_UNPACKED or not 0 <= offset <= path.stat().st_size - length:
        raise BadBasemap("is damaged or cut short: its index points past its end")
    with path.open("rb") as file:
        file.seek(offset)
        return file.read(length)


class _MBTiles:
    """Its rows count from the south, unlike a tile's y."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self.ask = database.execute

    def tile(self, z: int, x: int, y: int) -> bytes | None:
        where = "zoom_level = ? AND tile_column = ? AND tile_row = ?"
        found = self.ask(
            f"SELECT CAST(tile_data AS BLOB) FROM tiles WHERE {where}", (z, x, (1 << z) - 1 - y)
        ).fetchone()
        return found[0] if found else None

    def contents(self) -> Contents:
        tables = {name for (name,) in self.ask("SELECT name FROM sqlite_master")}
        if "tiles" not in tables:
            what = "a GeoPackage" if "gpkg_contents" in tables else "a database with no tiles"
            raise BadBasemap(f"is {what}, not an MBTiles file")
        # What a file says of its zooms and bounds is often missing or wrong, and its index is not.
        (low,), (high,) = (
            self.ask(f"SELECT {end}(zoom_level) FROM tiles").fetchone() for end in ("min", "max")
        )
        sample = self.ask(
            "SELECT CAST(tile_data AS BLOB) FROM tiles"
            " WHERE zoom_level = ? AND length(tile_data) > 0 LIMIT 1",
            (high,),
        ).fetchone()
        if not sample:
            raise BadBasemap("holds no tiles")
        ends = "min(tile_column), min(tile_row), max(tile_column) + 1, max(tile_row) + 1"
        edges = self.ask(f"SELECT {ends} FROM tiles WHERE zoom_level = ?", (high,)).fetchone()
        if not all(isinstance(each, int) for each in (low, high, *edges)) or not 0 <= high <= 30:
            raise BadBasemap("is damaged: its tiles are not numbered as a map's are")
        if min(low, *edges) < 0 or max(edges) > 1 << high:
            raise BadBasemap("is not in Web Mercator: its tiles lie off the edge of the world")
        west, south, east, north = (2 * edge / (1 << high) - 1 for edge in edges)
        south, north = (degrees(atan(sinh(pi * edge))) for edge in (south, north))
        rows = self.ask("SELECT name, value FROM metadata") if "metadata" in tables else []
        metadata = dict(rows)
        metadata |= _json_object(metadata.get("json") or "{}")
        return Contents(metadata, low, high, [180 * west, south, 180 * east, north], sample[0])
