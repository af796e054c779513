"""The symbol catalogue. `catalogue.toml` is its one source, for the server and the screen."""

import tomllib
from dataclasses import dataclass
from importlib.resources import files
from string import ascii_uppercase


@dataclass(frozen=True)
class Symbol:
    category: str
    name: str
    shapes: list[str]
    colour: str
    colour_on_dark: str
    icon: str
    priority: int = 5
    line: str = "solid"
    fill: str = "none"
    numbered: str | None = None
    reuse: bool = True
    label_alone: bool = False

    @property
    def svg(self) -> str:
        size = 'width="32" height="32" viewBox="0 0 32 32"'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{self.icon}</svg>'

    def label(self, number: int) -> str:
        assert self.numbered
        return self.numbered.format(number=number, letter=letters(number))


def letters(number: int) -> str:
    """A to Z, then AA, AB and so on."""
    before, last = divmod(number - 1, 26)
    return (letters(before) if before else "") + ascii_uppercase[last]


CATALOGUE = {
    category: Symbol(category, **fields)
    for category, fields in tomllib.loads(
        files(__package__).joinpath("catalogue.toml").read_text(encoding="utf-8")
    ).items()
}
