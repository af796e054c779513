"""Icons as pictures, for programs that cannot draw SVG."""

from functools import lru_cache

from mapping.symbols import Symbol

_PAGE = b"""
#set page(width: 72pt, height: 72pt, margin: 0pt, fill: none)
#image(bytes(sys.inputs.svg), format: "svg", width: 100%)
"""


def png(symbol: Symbol, pixels: int) -> bytes:
    """A square PNG of the symbol's icon, on a clear ground."""
    return _rendered(symbol.svg, pixels)


@lru_cache(maxsize=512)
def _rendered(svg: str, pixels: int) -> bytes:
    import typst  # Slow to load, and most requests never need it.

    picture = typst.compile(
        _PAGE, format="png", ppi=pixels, sys_inputs={"svg": svg}, ignore_system_fonts=True
    )
    assert isinstance(picture, bytes)
    return picture
