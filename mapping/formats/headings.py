"""Which of a table's columns may hold its positions, going by their headings."""

import re
import unicodedata
from dataclasses import dataclass

_AXES = {
    "latitude": r"lat|latitude?|latitudine|lattitude|breite|breitengrad|breedtegraad",
    "longitude": r"lon|lng|long|longitude?|longitudine|longtitude|lange|laenge|langengrad",
    "y": r"y|northing|north|hochwert",
    "x": r"x|easting|east|rechtswert",
}
_JOINED = r"(?:dd|dec|gps|geo|point|coord|coords|coordinate|wgs84|deg|intpt|utm|map)?"
_WORDS = {axis: re.compile(f"{_JOINED}(?:{words}){_JOINED}") for axis, words in _AXES.items()}
_CONTINUES = re.compile(r"m|mins?|minutes|s|secs?|seconds|ns|ew|hem|hemisphere|ref")
_ONE_COLUMN = re.compile(
    r"wkt|wkb|geom|geo\b|geoj|shape|locat|posit|coord|koord|point|gps|usng|mgrs|utm|grid|lat|lon"
)
_LONGITUDE_FIRST = re.compile(r"\b(?:lon|lng|long|longitude) ?lat|\bx ?y\b")


@dataclass(frozen=True)
class Pair:
    x: tuple[int, ...]  # One column, or one each for degrees, minutes, seconds and hemisphere.
    y: tuple[int, ...]
    in_degrees: bool  # By its headings.
    west: bool = False  # Whether its heading says so, in place of minus signs.
    south: bool = False
    zone: int | None = None  # The column of each row's UTM zone.

    @property
    def columns(self) -> tuple[int, ...]:
        return self.x + self.y


@dataclass(frozen=True)
class Single:
    column: int
    longitude_first: bool = False

    @property
    def columns(self) -> tuple[int, ...]:
        return (self.column,)


def candidates(headings: list[str]) -> list[Pair | Single]:
    """The likeliest first."""
    worded = [_words(heading) for heading in headings]
    zone = next((at for at, words in enumerate(worded) if "".join(words).endswith("zone")), None)
    found: list[Pair | Single] = []
    for across, up in (("longitude", "latitude"), ("x", "y")):
        xs, ys = _axis(worded, across), _axis(worded, up)
        # START_LAT goes with START_LON. A lone one of each goes together, whatever else they say.
        pairs = [(x, y) for x in xs for y in ys if x != y and xs[x] == ys[y]]
        if not pairs and len(xs) == len(ys) == 1 and xs.keys() != ys.keys():
            pairs = [(min(xs), min(ys))]
        spans = [(_span(worded, x, across), _span(worded, y, up)) for x, y in pairs]
        spans = [(x, y) if len(x) == len(y) else (x[:1], y[:1]) for x, y in spans]
        continuing = {at for span in spans for each in span for at in each[1:]}
        whole = [(x, y) for x, y in spans if x[0] not in continuing]
        for x, y in sorted(whole, key=lambda span: len(xs[span[0][0]]))[:5]:
            west = not {"w", "west"}.isdisjoint(worded[x[0]]) and "e" not in worded[x[0]]
            south = not {"s", "south"}.isdisjoint(worded[y[0]]) and "n" not in worded[y[0]]
            degrees = across == "longitude"
            found.append(Pair(x, y, degrees, west, south, None if degrees else zone))
    return found + [
        single(headings, at)
        for at, words in enumerate(worded)
        if _ONE_COLUMN.search(" ".join(words)) or words in (["xy"], ["x", "y"])
    ]


def single(headings: list[str], column: int) -> Single:
    heading = headings[column] if column < len(headings) else ""
    return Single(column, bool(_LONGITUDE_FIRST.search(" ".join(_words(heading)))))


def _words(heading: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", heading[:100]).encode("ascii", "ignore").decode()
    return re.findall(r"[a-z]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain).lower())


def _axis(worded: list[list[str]], axis: str) -> dict[int, list[str]]:
    """The columns that name the axis, with the rest of each one's words."""
    found = {}
    for at, words in enumerate(worded):
        rest = [word for word in words if not _WORDS[axis].fullmatch(word)]
        if len(rest) < len(words):
            found[at] = [word for word in rest if word not in ("n", "s", "e", "w", "west", "south")]
    return found


def _span(worded: list[list[str]], first: int, axis: str) -> tuple[int, ...]:
    """A column, and those after it that hold its minutes, seconds or hemisphere."""
    last = first
    for words in worded[first + 1 : first + 4] if axis in ("latitude", "longitude") else ():
        if not _CONTINUES.fullmatch("".join(w for w in words if not _WORDS[axis].fullmatch(w))):
            break
        last += 1
    return tuple(range(first, last + 1))
