"""A symbol's line and fill, for formats that have no patterns or hatching."""

from mapping.symbols import Symbol

LINE_WIDTH = 3


def fill_opacity(symbol: Symbol) -> float:
    return {"none": 0, "tint": 0.15}.get(symbol.fill, 0.3)
