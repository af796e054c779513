"""Keeps an upload's bytes in the database, in pieces small enough that no action waits on one."""

from collections.abc import Callable, Iterator
from typing import IO

from django.db import transaction

from mapping.imports.models import Part, Piece, Upload

_PIECE_BYTES = 2 * 1024 * 1024


def store(
    upload: Upload, part: Part, file: IO[bytes], check: Callable[[], None] = lambda: None
) -> int:
    """In place of what it had. `check` runs in each transaction. Returns the size."""
    clear(upload, part)
    size = 0
    while content := file.read(_PIECE_BYTES):
        with transaction.atomic():
            check()
            Piece.objects.create(upload=upload, part=part, content=content)
        size += len(content)
    return size


def read(upload: Upload, part: Part) -> Iterator[bytes]:
    for id_ in _ids(upload, part):
        yield from map(bytes, Piece.objects.filter(id=id_).values_list("content", flat=True))


def clear(upload: Upload, *parts: Part) -> None:
    for id_ in _ids(upload, *parts):
        Piece.objects.filter(id=id_).delete()


def _ids(upload: Upload, *parts: Part) -> list[int]:
    return list(upload.pieces.filter(part__in=parts).order_by("id").values_list("id", flat=True))
