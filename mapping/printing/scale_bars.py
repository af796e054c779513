"""The two scale bars of a sheet, one metric and one in feet or miles."""

from math import floor, log10
from typing import Any

from mapping.printing.frame import Frame

_LONGEST = 130  # Points.
# The small unit and its metres, and the large one.
_SYSTEMS = ((("m", 1), ("km", 1000)), (("ft", 0.3048), ("mi", 1609.344)))
_PARTS = {1: 4, 2: 4, 3: 3, 4: 4, 5: 5}


def scale_bars(frame: Frame) -> list[dict[str, Any]]:
    most_metres, bars = _LONGEST / frame.metre, []
    for small, large in _SYSTEMS:
        unit, metres = large if most_metres >= large[1] else small
        power = 10 ** floor(log10(most_metres / metres))
        digit = max(each for each in _PARTS if each * power * metres <= most_metres * 1.0001)
        length = digit * power * metres * frame.metre
        bars.append({"length": length, "parts": _PARTS[digit], "end": f"{digit * power:,} {unit}"})
    return bars
