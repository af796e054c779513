"""Opens zips within one allowance. A name in a zip never becomes a name on disk."""

import gzip
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import BytesIO
from pathlib import PurePosixPath
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from mapping.formats import limits
from mapping.formats.results import UnreadableMap

_MOST_ARCHIVES_DEEP = 3
# Maps pack to a tenth or a fiftieth. Only tables of fixed width, mostly padding, do better.
_BOMB_RATIO, _BOMB_BYTES = 200, 8 << 20
_PADDED = (".dbf", ".gdbtable", ".gdbtablx", ".gpkg")
_LITTER = re.compile(r"(^|/)(__MACOSX/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)")
_ENCRYPTED, _NAMES_IN_UTF8 = 0x1, 0x800


class Allowance:
    """What is left to unpack, shared by an archive and those inside it."""

    def __init__(self) -> None:
        self.bytes, self.files, self.depth = limits.MAX_BYTES, limits.MAX_FILES, 0

    def spend(self, size: int, files: int = 0) -> None:
        self.bytes -= size
        self.files -= files
        if self.bytes < 0:
            raise limits.too_large()
        if self.files < 0:
            raise limits.OverLimit(f"The archive holds more than {limits.MAX_FILES:,} files.")

    @contextmanager
    def inside(self) -> Iterator[None]:
        self.depth += 1
        if self.depth > _MOST_ARCHIVES_DEEP:
            raise limits.OverLimit("The archive holds archives within archives. Unpack it first.")
        try:
            yield
        finally:
            self.depth -= 1


class Archive:
    def __init__(self, content: bytes, allowance: Allowance) -> None:
        # Counted from their marks, since listing a million entries takes seconds.
        allowance.spend(0, content.count(b"PK\x01\x02"))
        with _unpacking():
            self._zip = ZipFile(BytesIO(content))
        entries = self._zip.infolist()
        allowance.spend(sum(entry.file_size for entry in entries))
        dense = [entry for entry in entries if not entry.filename.lower().endswith(_PADDED)]
        packed = min(len(content), sum(entry.compress_size for entry in dense))
        _require_no_bomb(sum(entry.file_size for entry in dense), packed)
        for entry in entries:
            _require_plainly_packed(entry)
        named = {_name_of(entry): entry for entry in entries}
        self._entries = {
            PurePosixPath(name): named[name]
            for name in sorted(named)
            if not name.endswith("/") and not _LITTER.search(name)
        }
        self.paths = list(self._entries)

    def read(self, path: PurePosixPath, most: int | None = None) -> bytes:
        entry = self._entries[path]
        with _unpacking(), self._zip.open(entry) as file:
            # Asked for everything, zipfile would unpack far past a false size before it noticed.
            return file.read(entry.file_size + 1 if most is None else most)


def gunzipped(content: bytes, allowance: Allowance) -> bytes:
    pieces = []
    with _unpacking(), gzip.GzipFile(fileobj=BytesIO(content)) as file:
        while piece := file.read(_BOMB_BYTES):
            pieces.append(piece)
            allowance.spend(len(piece))
            _require_no_bomb(sum(map(len, pieces)), len(content))
    return b"".join(pieces)


def _require_no_bomb(size: int, packed: int) -> None:
    if size > max(_BOMB_BYTES, _BOMB_RATIO * packed):
        raise limits.OverLimit(
            f"The archive unpacks to over {_BOMB_RATIO} times its size, as no map does."
        )


def _require_plainly_packed(entry: ZipInfo) -> None:
    if entry.flag_bits & _ENCRYPTED:
        raise UnreadableMap("The zip has a password. Unpack it, and zip it again without one.")
    # zipfile puts no bound on what the other methods unpack to.
    if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise UnreadableMap("The zip is packed by an unusual method. Unpack it, and zip it again.")


def _name_of(entry: ZipInfo) -> str:
    name = entry.filename
    if not entry.flag_bits & _NAMES_IN_UTF8:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()  # macOS writes UTF-8 and does not say so.
    return name.replace("\\", "/")


@contextmanager
def _unpacking() -> Iterator[None]:
    try:
        yield
    except UnreadableMap:
        raise
    except (BadZipFile, EOFError, NotImplementedError, OSError, ValueError, zlib.error) as error:
        raise UnreadableMap("The archive is damaged or incomplete. Download it again.") from error
