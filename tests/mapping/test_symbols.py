from io import BytesIO
from itertools import combinations

import numpy as np
import pytest
import typst
from PIL import Image, ImageFilter

from mapping.printing import drawing
from mapping.symbols import CATALOGUE
from mapping.symbols.patterns import FILLS
from mapping.symbols.raster import png
from tests.support import symbol_sheet
from tests.support.api import ok


def test_every_symbol_is_told_from_every_other_in_black_and_white():
    """In each of its shapes, as a copier that knows no greys would leave it."""
    drawn = [(each, shape) for each in CATALOGUE.values() for shape in each.shapes]
    cells = (
        f'<g transform="translate(0 {20 * row})">{drawing.sample(*each)}</g>'
        for row, each in enumerate(drawn)
    )
    svg = drawing.greyed(drawing.document(36, 20 * len(drawn), cells))
    page = b"#set page(width: 36pt, height: auto, margin: 0pt)\n"
    page += b'#image(bytes(sys.inputs.svg), format: "svg", width: 100%)'
    picture = typst.compile(page, format="png", ppi=288, sys_inputs={"svg": svg})
    copy = Image.open(BytesIO(picture)).convert("L").point(lambda level: 255 * (level < 205))
    ink, spread = (
        np.asarray(each, dtype=bool).reshape(len(drawn), -1)
        for each in (copy, copy.filter(ImageFilter.MaxFilter(3)))
    )

    # Ink in either that is nowhere near ink in the other. 16 pixels are a square point.
    alike = [
        (drawn[a][0].category, drawn[b][0].category, drawn[a][1])
        for a, b in combinations(range(len(drawn)), 2)
        if (ink[a] & ~spread[b]).sum() + (ink[b] & ~spread[a]).sum() < 32
    ]

    assert alike == []


def test_the_catalogue_is_sound():
    symbols = CATALOGUE.values()

    assert (
        len({each.name for each in symbols}) == len({each.svg for each in symbols}) == len(symbols)
    )
    places = sorted(each.common for each in symbols if each.common)
    assert places == list(range(1, len(places) + 1))
    for symbol in symbols:
        assert symbol.fill in FILLS and len(symbol.category) <= 40
        if symbol.pattern:
            x, y = np.concatenate(symbol.pattern.strokes).T
            assert 0 <= x.min() <= x.max() <= symbol.pattern.period
            assert np.abs(y).max() + symbol.pattern.pen / 2 <= 7


@pytest.mark.parametrize("line", [[(0, 0), (90, 0)], [(0, 0), (0, 0), (45, 0), (90, 0)]])
def test_the_ticks_of_a_fires_edge_are_on_the_right_of_the_way_it_was_drawn(line):
    pattern = CATALOGUE["uncontained_edge"].pattern

    eastward, westward = (np.concatenate([*pattern.along(each)]) for each in (line, line[::-1]))

    assert (eastward.min(axis=0).tolist(), eastward.max(axis=0).tolist()) == ([0, 0], [90, 5.5])
    assert westward[:, 1].min() == -5.5


def test_an_icon_can_be_had_as_a_picture_on_a_clear_ground():
    picture = Image.open(BytesIO(png(CATALOGUE["helispot"], 48)))

    assert picture.size == (48, 48) and picture.getpixel((0, 0))[3] == 0
    assert picture.getpixel((24, 24)) == (*bytes.fromhex(CATALOGUE["helispot"].colour[1:]), 255)


def test_sites_that_people_are_sent_to_are_numbered_once(fire, county):
    first = fire.place("drop_point")
    fire.do("feature.remove", id=first["id"])

    labels = [fire.place(each)["label"] for each in ("drop_point", "landing_zone", "roadblock")]

    assert [first["label"], *labels] == ["DP-1", "DP-2", "LZ-1", "RB-1"]
    for_pilots = {
        each["category"] for each in ok(county.chief.get("map/"))["symbols"] if each["aviation"]
    }
    assert {"helispot", "landing_zone"} <= for_pilots and "drop_point" not in for_pilots


def test_the_sheet_in_the_docs_is_the_catalogue():
    current = symbol_sheet.PATH.read_text(encoding="utf-8") == symbol_sheet.sheet()
    assert current, "Run: python -m tests.support.symbol_sheet"
