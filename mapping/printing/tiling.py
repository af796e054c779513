"""Which of the world's square tiles lie under a sheet."""

from itertools import product

import numpy as np

from mapping.printing.frame import Frame

_MERCATOR_ENDS = 85.0511


def to_tiles(lon_lat: np.ndarray, zoom: int) -> np.ndarray:
    """In tiles from the world's north-west corner. Past the antimeridian, x runs on."""
    latitudes = np.radians(np.clip(lon_lat[:, 1], -_MERCATOR_ENDS, _MERCATOR_ENDS))
    x, y = (lon_lat[:, 0] + 180) / 360, (1 - np.arcsinh(np.tan(latitudes)) / np.pi) / 2
    return np.column_stack([x * 2**zoom, y * 2**zoom])


def from_tiles(points: np.ndarray, zoom: int) -> np.ndarray:
    x, y = (points / (1 << zoom)).T
    return np.column_stack([x * 360 - 180, np.degrees(np.arctan(np.sinh(np.pi * (1 - 2 * y))))])


def tiles_under(
    frame: Frame, wanted: int, zooms: tuple[int, int], most: int
) -> tuple[int, list[tuple[int, int]]]:
    """The nearest zoom to the one wanted at which there are not too many tiles, and those tiles.

    There are none if even the first of `zooms` has too many.
    """
    first, last = zooms
    corners = np.reshape(frame.reach, (2, 2))
    for zoom in range(min(max(wanted, first), last), first - 1, -1):
        (west, south), (east, north) = np.floor(to_tiles(corners, zoom)).astype(int).tolist()
        if (east - west + 1) * (south - north + 1) <= most:
            return zoom, list(product(range(west, east + 1), range(north, south + 1)))
    return first, []
