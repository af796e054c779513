"""A basemap of pictures on paper: its tiles, from a file or a service, warped to the sheet."""

import base64
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from http.client import HTTPException
from io import BytesIO
from itertools import pairwise, product
from math import log2
from time import monotonic
from typing import Any
from urllib.error import HTTPError
from urllib.parse import quote, urlsplit
from urllib.request import HTTPRedirectHandler, Request, build_opener

import numpy as np
from PIL import Image

from mapping.basemaps import archives, services
from mapping.basemaps.offers import Offer
from mapping.printing import tiling
from mapping.printing.frame import Frame

PATIENCE_SECONDS = 8.0  # For all of a service's tiles together.
_PIXELS_PER_POINT = 2.2
_MOST_PIXELS = 20_000_000
_LARGEST_TILE_BYTES, _LARGEST_TILE_SIDE = 8 << 20, 2048
_MOST_OVERZOOM = 7
_MESH = 12
_FADE = 0.35


def picture_under(basemap: Offer, frame: Frame, grey: bool) -> tuple[str, bool]:
    """An SVG image the size of the frame, or nothing; and whether any tile failed to come."""
    size = basemap.tile_size
    wanted = round(frame.zoom + log2(512 / size))
    zooms = basemap.min_zoom, basemap.max_zoom
    zoom, tiles = tiling.tiles_under(frame, wanted, zooms, _MOST_PIXELS // size**2)
    if not tiles or frame.zoom - zoom >= _MOST_OVERZOOM:
        return "", False
    read = _reader(basemap, zoom, monotonic() + PATIENCE_SECONDS)
    pool = ThreadPoolExecutor(4, thread_name_prefix="tiles")
    asked = {pool.submit(read, x % (1 << zoom), y): (x, y) for x, y in tiles}
    done, late = wait(asked, None if basemap.path else PATIENCE_SECONDS)
    pool.shutdown(wait=False, cancel_futures=True)

    corner = np.array(tiles[0])
    across, down = ((np.array(tiles[-1]) - corner + 1) * size).tolist()
    mosaic, found, failed = Image.new("RGB", (across, down), "white"), False, bool(late)
    for answer in done:
        try:
            if data := answer.result():
                left, top = ((asked[answer] - corner) * size).tolist()
                tile = _decoded(data, size)
                mosaic.paste(tile, (left, top), tile)
                found = True
        except (OSError, HTTPException, ValueError, Image.DecompressionBombError):
            failed = True
    if not found:
        return "", failed

    def in_mosaic(points: np.ndarray) -> np.ndarray:
        return np.asarray((tiling.to_tiles(frame.on_earth(points), zoom) - corner) * size)

    warped = _warped(mosaic, frame, in_mosaic)
    faded = Image.blend(warped, Image.new("RGB", warped.size, "white"), _FADE)
    (faded.convert("L") if grey else faded).save(file := BytesIO(), "JPEG", quality=85)
    address = f"data:image/jpeg;base64,{base64.b64encode(file.getvalue()).decode()}"
    fit = f'width="{frame.width:.3f}" height="{frame.height:.3f}" preserveAspectRatio="none"'
    return f'<image {fit} href="{address}"/>', failed


def _decoded(data: bytes, size: int) -> Image.Image:
    formats = ["PNG", "JPEG", "WEBP", "GIF", *(["AVIF"] if data[8:12] == b"avif" else [])]
    with Image.open(BytesIO(archives.unpacked(data)), formats=formats) as tile:
        if max(tile.size) > _LARGEST_TILE_SIDE:
            raise ValueError("Too large to be a tile.")
        return tile.convert("RGBA").resize((size, size))


def _warped(
    mosaic: Image.Image, frame: Frame, in_mosaic: Callable[[np.ndarray], np.ndarray]
) -> Image.Image:
    """Piece by piece, each small enough for Mercator's stretch not to change across it."""
    size = round(frame.width * _PIXELS_PER_POINT), round(frame.height * _PIXELS_PER_POINT)
    spans = (pairwise(np.linspace(0, side, _MESH + 1).astype(int).tolist()) for side in size)
    mesh = []
    for (left, right), (top, bottom) in product(*spans):
        corners = np.array([(left, top), (left, bottom), (right, bottom), (right, top)])
        source = in_mosaic(corners / size * (frame.width, frame.height))
        mesh.append(((left, top, right, bottom), source.ravel().tolist()))
    return mosaic.transform(size, Image.Transform.MESH, mesh, Image.Resampling.BICUBIC)


class _SameHost(HTTPRedirectHandler):
    """The server goes only to the host that its administrator named."""

    def redirect_request(self, req: Request, *answer: Any, **options: Any) -> Request | None:
        there = urlsplit(answer[-1])
        stays = there.netloc == urlsplit(req.full_url).netloc and there.scheme in ("http", "https")
        return super().redirect_request(req, *answer, **options) if stays else None


def _reader(basemap: Offer, zoom: int, deadline: float) -> Callable[[int, int], bytes | None]:
    if path := basemap.path:
        return lambda x, y: archives.read_tile(path, zoom, x, y)
    opener = build_opener(_SameHost)

    def fetch(x: int, y: int) -> bytes | None:
        address = quote(services.tile_address(basemap.url, zoom, x, y), safe="%/:?&=,+@[];$")
        request = Request(address, headers={"User-Agent": "MACS"})
        try:
            with opener.open(request, timeout=max(0.1, deadline - monotonic())) as answer:
                data = b""
                while piece := answer.read1(1 << 16):
                    data += piece
                    if len(data) > _LARGEST_TILE_BYTES or monotonic() > deadline:
                        raise TimeoutError
                return data
        except HTTPError as error:
            error.close()
            if error.code == 404:  # How a service says that it has nothing there.
                return None
            raise

    return fetch
