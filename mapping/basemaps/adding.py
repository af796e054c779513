"""Adds and removes basemaps. A file is looked into first, so that a bad one never reaches a map."""

import html
import re
import shutil
from io import BytesIO
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from uuid import uuid4

import mapbox_vector_tile
from django.conf import settings
from django.db import transaction
from django.utils.html import strip_tags
from django.utils.text import slugify
from PIL import Image

from mapping.basemaps import archives, offers, services
from mapping.basemaps.archives import BadBasemap
from mapping.basemaps.models import Basemap


def from_address(address: str, layers: str | None) -> Basemap:
    template = services.template_of(address, layers)
    return Basemap(
        name=urlsplit(template).hostname or "",
        kind=Basemap.Kind.SERVICE,
        source=template,
        tile_size=512 if services.is_wms(template) else 256,
    )


def from_file(path: Path) -> Basemap:
    contents = archives.read_contents(path)
    west, south, east, north = contents.bounds
    sound = west != east and max(abs(west), abs(east)) <= 180 and -90 <= south < north <= 90
    if not contents.min_zoom <= contents.max_zoom <= 30:
        raise BadBasemap("is damaged: its zooms make no sense")
    basemap = Basemap(
        name=re.sub(r"[_\s]+", " ", path.stem).strip(),
        source=str(path.resolve()),
        credit=_as_text(contents.metadata.get("attribution")),
        min_zoom=contents.min_zoom,
        max_zoom=contents.max_zoom,
        bounds=contents.bounds if sound else [],
    )
    sample = archives.unpacked(contents.sample)
    try:
        if archives.media_type(sample).startswith("image/"):
            with Image.open(BytesIO(sample)) as picture:
                basemap.kind, basemap.tile_size = Basemap.Kind.RASTER, min(picture.width, 1024)
        else:
            found = [*_stated_layers(contents.metadata), *mapbox_vector_tile.decode(sample)]
            basemap.kind, basemap.layers = Basemap.Kind.VECTOR, list(dict.fromkeys(found))
    except Exception:  # Each decoder has errors of its own.
        raise BadBasemap("has tiles that are not PNG, JPEG, WebP, AVIF or MVT") from None
    if basemap.kind == Basemap.Kind.VECTOR and not basemap.layers:
        raise BadBasemap("has vector tiles, but names no layers")
    return basemap


def keep(basemap: Basemap, *, copy: bool, replace: bool) -> None:
    """Saves it under a key made from its name. One that it replaces goes only once it is whole."""
    basemap.name = " ".join(basemap.name.split())
    if not 0 < len(basemap.name) <= 100 or not basemap.name.isprintable():
        raise BadBasemap("needs a --name of 1 to 100 printable characters")
    if len(basemap.credit) > 500:
        raise BadBasemap("needs a --credit of at most 500 characters")
    if earlier := named(basemap.name):
        if not replace:
            raise BadBasemap(f"would be a second {earlier.name}. Give it a --name, or --replace")
        basemap.key = earlier.key
    else:
        basemap.key = _free_key(basemap.name)
    if copy and basemap.kind != Basemap.Kind.SERVICE:
        basemap.source = _copied(Path(basemap.source), basemap.key)
    with transaction.atomic():
        Basemap.objects.filter(key=basemap.key).delete()
        basemap.save(force_insert=True)
    if earlier and offers.path_of(earlier) != offers.path_of(basemap):
        _discard_copy(earlier)


def named(name: str) -> Basemap | None:
    wanted = " ".join(name.split()).casefold()
    return next((each for each in Basemap.objects.all() if each.name.casefold() == wanted), None)


def remove(basemap: Basemap) -> None:
    Basemap.objects.filter(key=basemap.key).delete()
    _discard_copy(basemap)


def _discard_copy(basemap: Basemap) -> None:
    """A file that was added where it lay belongs to whoever put it there."""
    if basemap.kind != Basemap.Kind.SERVICE and not Path(basemap.source).is_absolute():
        offers.path_of(basemap).unlink(missing_ok=True)


def _free_key(name: str) -> str:
    key = slugify(name)[:50].strip("-_") or "basemap"
    taken = {offers.DEFAULT, offers.NONE, *Basemap.objects.values_list("key", flat=True)}
    return f"{key}-{uuid4().hex[:6]}" if key in taken else key


def _copied(original: Path, key: str) -> str:
    within = Path("basemaps", f"{key}-{uuid4().hex[:8]}{original.suffix}")
    copy = settings.MACS_DATA / within
    try:
        copy.parent.mkdir(exist_ok=True)
        shutil.copyfile(original, copy)
    except BaseException as error:  # An interrupted copy must not be left to fill the disk.
        copy.unlink(missing_ok=True)
        if not isinstance(error, OSError):
            raise
        reason = f"cannot be copied into {copy.parent}: {error.strerror}. Try --in-place"
        raise BadBasemap(reason) from None
    return within.as_posix()


def _stated_layers(metadata: dict[str, Any]) -> list[str]:
    stated = metadata.get("vector_layers")
    layers = [each for each in stated if isinstance(each, dict)] if isinstance(stated, list) else []
    return [each["id"] for each in layers if isinstance(each.get("id"), str)]


def _as_text(markup: object) -> str:
    """Files give their credits as HTML."""
    text = html.unescape(strip_tags(markup[:5000])) if isinstance(markup, str) else ""
    return " ".join(text.replace("\0", "").split())
