"""Keeps a file as pieces, so that neither writing nor reading it holds the database for long."""

import hashlib
import time
from collections.abc import Iterator
from datetime import timedelta
from io import BytesIO
from uuid import UUID

from django.db import connection
from django.utils import timezone

from macs.attachments import contents
from macs.attachments.models import File, Piece, Thumbnail

MOST_BYTES = 25 * 1024 * 1024
PIECE_BYTES = 1024 * 1024
# How long an upload may wait to be attached. It is cleared away only well after that.
GOOD_FOR = timedelta(days=1)


def store(operation: UUID, uploader: UUID, name: str, body: bytes) -> File:
    """Each piece is its own commit. Nobody learns the file's id until the last is on disk."""
    content = contents.examine(name, BytesIO(body))
    file = File.objects.create(
        operation_id=operation,
        uploader=uploader,
        name=content.name,
        media_type=content.media_type,
        size=len(body),
        sha256=hashlib.sha256(body).hexdigest(),
        is_picture=content.thumbnail is not None,
    )
    if content.thumbnail:
        Thumbnail.objects.create(file=file, content=content.thumbnail)
    for number, start in enumerate(range(0, len(body), PIECE_BYTES)):
        if number and connection.vendor == "sqlite":
            time.sleep(0.025)  # SQLite has one writer and no queue: let a waiting action in.
        Piece.objects.create(file=file, number=number, content=body[start : start + PIECE_BYTES])
    return file


def pieces_of(file: File) -> Iterator[bytes]:
    for number in range(-(-file.size // PIECE_BYTES)):
        yield bytes(file.pieces.get(number=number).content)


def clear_away() -> None:
    """Uploads that were never attached."""
    old = File.objects.filter(uploaded_at__lt=timezone.now() - 2 * GOOD_FOR)
    for file in old.filter(attachments=None):
        file.delete()
