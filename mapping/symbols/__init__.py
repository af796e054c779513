"""The symbol catalogue: one source for the screen, the legend, print and export.

Each group is a file in `catalogue/`, and each of its tables is a `Symbol`.
"""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from importlib.resources import files
from string import ascii_uppercase

from mapping.symbols import artwork
from mapping.symbols.patterns import HATCHINGS, Pattern

# In the order of the picker and of a legend.
GROUPS = {
    "command": "Command and facilities",
    "hazards": "Hazards and zones",
    "fireground": "Fireground",
    "wildfire": "Wildfire",
    "firelines": "Fire lines",
    "aviation": "Aviation",
    "police": "Police",
    "medical": "Medical",
    "public": "Public",
}


@dataclass(frozen=True)
class Symbol:
    category: str
    group: str
    name: str
    shapes: list[str]  # What it may be drawn as. The first is the usual one.
    ink: str  # One of `artwork.INKS`.
    aliases: str = ""  # Other words that someone might look for it by.
    common: int = 0  # Its place on the palette, if it is always there.
    priority: int = 5  # Where labels compete for room, the lowest wins.
    numbered: str | None = None  # The label given when none is typed: {number} or {letter}.
    reuse: bool = True  # Whether the label of a removed one may be given again.
    label_alone: bool = False  # Spoken of by its label, since agencies have other words for it.
    dashed: bool = False
    pattern: Pattern | None = None  # Repeated along its lines, in place of a plain stroke.
    fill: str = "none"  # Or "tint", "shade" or one of `HATCHINGS`.
    # Its icon, in a 32 by 32 box. With none of these, a sample of its line or area stands in.
    frame: str = ""  # One of `artwork.FRAMES`.
    inverse: bool = False  # White on its ink.
    letters: str = ""
    strokes: str = ""  # An SVG path, drawn with the pen.
    solids: str = ""  # An SVG path, filled.

    @property
    def aviation(self) -> bool:
        """Whether pilots use it, and so need its position in degrees and decimal minutes."""
        return self.group == "aviation"

    @property
    def colour(self) -> str:
        return artwork.INKS[self.ink][0]

    @property
    def colour_on_dark(self) -> str:
        return artwork.INKS[self.ink][1]

    @property
    def line(self) -> str:
        return "patterned" if self.pattern else "dashed" if self.dashed else "solid"

    @property
    def opacity(self) -> float:
        """Of its colour inside an area, under any hatching. What lies below must stay legible."""
        return {"none": 0, "shade": 0.21, "tint": 0.11}.get(self.fill, 0.07)

    @property
    def hatching(self) -> str:
        return HATCHINGS.get(self.fill, "")

    @cached_property
    def icon(self) -> str:
        """SVG elements for a 32 by 32 box."""
        if self.frame or self.strokes or self.solids:
            return artwork.icon(
                self.ink, self.frame, self.inverse, self.letters, self.strokes, self.solids
            )
        if self.shapes[0] == "line" and self.pattern:
            return artwork.line_icon(self.colour, self.pattern)
        return artwork.area_icon(self.colour, self.dashed, self.pattern, self.fill)

    @property
    def svg(self) -> str:
        size = 'width="32" height="32" viewBox="0 0 32 32"'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{self.icon}</svg>'

    def has_icon_as(self, shape: str) -> bool:
        """An area or a patterned line is known by how it is drawn, and needs no icon on it."""
        return shape == "point" or not (self.shapes[0] == "area" or self.pattern)

    def label(self, number: int) -> str:
        assert self.numbered
        return self.numbered.format(number=number, letter=letters(number))


def letters(number: int) -> str:
    """A to Z, then AA, AB and so on."""
    before, last = divmod(number - 1, 26)
    return (letters(before) if before else "") + ascii_uppercase[last]


def _read(group: str) -> Iterator[Symbol]:
    text = files(__package__).joinpath("catalogue", f"{group}.toml").read_text(encoding="utf-8")
    for category, fields in tomllib.loads(text).items():
        if "pattern" in fields:
            fields["pattern"] = Pattern(**fields["pattern"])
        yield Symbol(category, group, **fields)


CATALOGUE = {symbol.category: symbol for group in GROUPS for symbol in _read(group)}
