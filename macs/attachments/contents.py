"""Finds what a file is from its bytes, and gives it a name that is safe to save it under."""

import re
import unicodedata
from io import BytesIO
from pathlib import PurePosixPath
from typing import IO, NamedTuple

from PIL import Image, ImageOps

from macs.api.problems import Invalid

OPAQUE = "application/octet-stream"
THUMBNAIL_PIXELS = 480
# A JPEG is decoded at an eighth of its size, and so may be larger.
_MOST_MEGAPIXELS = {"image/jpeg": 80, "image/png": 40, "image/gif": 40, "image/webp": 25}
_KNOWN = {
    "image/jpeg": (rb"\xff\xd8\xff", (".jpg", ".jpeg")),
    "image/png": (rb"\x89PNG\r\n", (".png",)),
    "image/gif": (rb"GIF8[79]a", (".gif",)),
    "image/webp": (rb"(?s)RIFF....WEBP", (".webp",)),
    "application/pdf": (rb"(\xef\xbb\xbf)?\s*%PDF-", (".pdf",)),
}
# Endings under which a saved file opens neither as a page nor as a program.
_HARMLESS = re.compile(
    r"\.(txt|log|csv|tsv|rtf|docx?|xlsx?|pptx?|od[tsp]|eml|zip|km[lz]|gpx|gpkg|(geo)?json|d[wx][gf]"
    r"|hei[cf]|avif|tiff?|bmp|mp[34]|m4[av]|mov|webm|wav|ogg|bin)"
)


class Content(NamedTuple):
    name: str
    media_type: str
    thumbnail: bytes | None = None


def examine(name: str, file: IO[bytes]) -> Content:
    name, start = _plain(name), file.read(1024)
    if not start:
        raise Invalid({"body": f"“{name}” is empty."})
    ending = PurePosixPath(name).suffix.lower()
    for media_type, (signature, endings) in _KNOWN.items():
        if re.match(signature, start):
            small = _thumbnail(name, file, media_type) if media_type in _MOST_MEGAPIXELS else None
            return Content(name if ending in endings else name + endings[0], media_type, small)
    return Content(name if _HARMLESS.fullmatch(ending) else f"{name}.bin", OPAQUE)


def _plain(name: str) -> str:
    """Without folders, or the invisible marks that can make one ending look like another."""
    last = re.split(r"[/\\]", name)[-1]
    shown = "".join(each for each in last if not unicodedata.category(each).startswith("C"))
    return shown.strip(" .") or "file"


def _thumbnail(name: str, file: IO[bytes], media_type: str) -> bytes:
    """Upright, and with none of the original's metadata."""
    most = _MOST_MEGAPIXELS[media_type]
    too_large = Invalid({"body": f"“{name}” has over {most} megapixels. Send a smaller picture."})
    file.seek(0)
    try:
        picture: Image.Image = Image.open(file, formats=[media_type.removeprefix("image/").upper()])
        if picture.width * picture.height > most * 1_000_000:
            raise too_large
        picture.draft(None, (THUMBNAIL_PIXELS, THUMBNAIL_PIXELS))
        if picture.mode.startswith("I"):  # Sixteen bits of grey, which converting would clip.
            picture = picture.point(lambda value: value / 256).convert("L")
        picture.thumbnail((THUMBNAIL_PIXELS, THUMBNAIL_PIXELS))
        upright = ImageOps.exif_transpose(picture).convert("RGBA")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError, EOFError):
        raise Invalid({"body": f"“{name}” is a damaged picture, or was cut short."}) from None
    page, saved = Image.new("RGB", upright.size, "white"), BytesIO()
    page.paste(upright, mask=upright)
    page.save(saved, "JPEG", quality=80)
    return saved.getvalue()
