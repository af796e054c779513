"""What one file may ask of the server. A file past a limit is refused whole, and at once."""

from mapping.formats.results import UnreadableMap

MAX_BYTES = 200 * 1024 * 1024
MAX_VERTICES = 100_000
MAX_WKB_BYTES = 41 * MAX_VERTICES  # A point of a multipoint, with a height and measure, takes 37.
MAX_DEPTH = 64
MAX_FILES = 10_000
MAX_LAYERS = 500
MAX_FEATURES = 2_000_000
MAX_COLUMNS = 1000
MAX_VALUES = 50_000_000


class OverLimit(UnreadableMap):
    """Unlike damage, this in one file of an archive refuses them all."""


def too_large() -> OverLimit:
    return OverLimit(
        f"The file is larger than {MAX_BYTES >> 20} MB once unpacked. "
        "Export a smaller area, or fewer layers."
    )


def too_deep() -> OverLimit:
    return OverLimit(f"The file is nested more than {MAX_DEPTH} levels deep, as no real one is.")


def too_detailed(where: str = "A shape") -> OverLimit:
    return OverLimit(
        f"{where} has more than {MAX_VERTICES:,} vertices. Simplify it, or split it into several."
    )


def require_room(features: int, columns: int = 0) -> None:
    if features > MAX_FEATURES:
        raise OverLimit(f"The file has more than {MAX_FEATURES:,} features. Split it into several.")
    if columns > MAX_COLUMNS:
        raise OverLimit(f"The file has more than {MAX_COLUMNS:,} attributes. Export fewer.")
    if features * columns > MAX_VALUES:
        raise OverLimit(f"The file has more than {MAX_VALUES:,} values. Export fewer attributes.")


def require_few_layers(count: int) -> None:
    if count > MAX_LAYERS:
        raise OverLimit(f"The file has more than {MAX_LAYERS} layers. Export those that you need.")


def require_shallow(marks: bytes, opening: bytes) -> None:
    """`marks` are the brackets of a document: each opens a level if in `opening`, or closes one."""
    import numpy as np

    steps = marks.translate(bytes(1 if byte in opening else 255 for byte in range(256)))
    depth, stride = 0, 1 << 20
    for start in range(0, len(steps), stride):
        depths = depth + np.frombuffer(steps[start : start + stride], np.int8).cumsum()
        if depths.max() > MAX_DEPTH:
            raise too_deep()
        depth = int(depths[-1])
