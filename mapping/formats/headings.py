"""Which of a table's columns may hold its positions, going by their headings."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from mapping.formats import hemispheres

_AXES = {
    "latitude": r"lat|latitude?|latitudine|lattitude|breite|breitengrad|breedtegraad",
    "longitude": r"lon|lng|long|longitude?|longitudine|longtitude|lange|laenge|langengrad",
    "y": r"y|northing|north|hochwert",
    "x": r"x|easting|east|rechtswert",
}
_JOINED = r"(?:dd|dec|gps|geo|point|coord|coords|coordinate|wgs84|deg|intpt|utm|map)?"
_WORDS = {axis: re.compile(f"{_JOINED}(?:{words}){_JOINED}") for axis, words in _AXES.items()}
_DEGREES = {"d", "dd", "deg", "degs", "degree", "degrees", "grad"}
_MINUTES = {"m", "mm", "min", "mins", "minute", "minutes", "minuten", "minutos", "decmin"}
_SECONDS = {"s", "ss", "sec", "secs", "second", "seconds", "sek", "sekunden", "segundos", "decsec"}
_DECIMAL = {"dec", "decimal"}
_HEMISPHERE = {"hem", "hemi", "hemis", "hemisphere", "ns", "ew", "sn", "we", "nors", "eorw"}
_COMPASS = {"n", "s", "e", "w", "north", "south", "east", "west", "or"}
_DIRECTION = {"h", "dir", "direction", "ref", "indicator", "ind", "cardinal", "sign", "code"}
_PARTS = _DEGREES | _MINUTES | _SECONDS | _DECIMAL | _HEMISPHERE | _DIRECTION
_RUN_TOGETHER = re.compile(
    rf"\b({_JOINED}(?:latitude|longitude|lat|long|lon|lng))({'|'.join(sorted(_PARTS))})\b"
)
_ONE_COLUMN = re.compile(
    r"wkt|wkb|geom|geo\b|geoj|shape|locat|posit|coord|koord|point|gps|usng|mgrs|utm|grid|lat|lon"
    r"|northing|^[xy] ?[xy]$"
)
_LAT, _LON = (rf"(?:{_AXES[axis]})" for axis in ("latitude", "longitude"))
_X_FIRST = re.compile(rf"\b{_LON}(?: .*\b| ?){_LAT}\b|\bx ?y\b|\beasting.*northing")
_Y_FIRST = re.compile(r"\by ?x\b|\bnorthing.*easting")
_COORDINATES = re.compile(rf"\b{_LAT}(?: .*\b| ?){_LON}\b|\b[ck]oord(?:s|inate[ns]?)?\b|^gps$")

Sample = Callable[[int], list[str]]  # The first cells of a column.


@dataclass(frozen=True)
class Pair:
    x: tuple[int, ...]  # One column, or one each for degrees, minutes and seconds.
    y: tuple[int, ...]
    in_degrees: bool  # By its headings.
    west: bool = False  # Whether its heading says so, in place of minus signs.
    south: bool = False
    east_west: int | None = None  # The column of each row's hemisphere.
    north_south: int | None = None

    @property
    def columns(self) -> tuple[int, ...]:
        sides = (self.east_west, self.north_south)
        return self.x + self.y + tuple(at for at in sides if at is not None)


@dataclass(frozen=True)
class Single:
    column: int
    x_first: bool | None = None  # None if its heading does not say.
    named: bool = False  # Whether its heading can mean only coordinates, as "Location" cannot.

    @property
    def columns(self) -> tuple[int, ...]:
        return (self.column,)


def candidates(headings: list[str], sample: Sample) -> list[Pair | Single]:
    """The likeliest first."""
    worded = [words_in(heading) for heading in headings]
    return [
        *_pairs(_Axis(worded, "longitude", sample), _Axis(worded, "latitude", sample)),
        *_pairs(_Axis(worded, "x", sample), _Axis(worded, "y", sample)),
        *(
            single(headings, at)
            for at, words in enumerate(worded)
            if _ONE_COLUMN.search(" ".join(words))
        ),
    ]


def single(headings: list[str], column: int) -> Single:
    heading = " ".join(words_in(headings[column] if column < len(headings) else ""))
    x_first = True if _X_FIRST.search(heading) else False if _Y_FIRST.search(heading) else None
    return Single(column, x_first, x_first is not None or bool(_COORDINATES.search(heading)))


def words_in(heading: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", heading[:100]).encode("ascii", "ignore").decode()
    words = re.findall(r"[a-z]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain).lower())
    return _RUN_TOGETHER.sub(r"\1 \2", " ".join(words)).split()


class _Axis:
    """A row of headings, as it bears on one axis."""

    def __init__(self, worded: list[list[str]], name: str, sample: Sample) -> None:
        self.worded, self.sample = worded, sample
        self.in_degrees = name in ("latitude", "longitude")
        self.sides = hemispheres.LATITUDE if name in ("latitude", "y") else hemispheres.LONGITUDE
        # The columns that name the axis, with the rest of each one's words.
        self.named: dict[int, list[str]] = {}
        for at, words in enumerate(worded):
            rest = [word for word in words if not _WORDS[name].fullmatch(word)]
            if len(rest) < len(words):
                self.named[at] = rest
        self.starts = {
            at: [word for word in rest if word not in _COMPASS]
            for at, rest in self.named.items()
            if not hemispheres.holds(sample(at), self.sides, 0.5)
        }

    def span(self, first: int) -> tuple[int, ...]:
        """A column, and those that hold its minutes and seconds."""
        span = [first]
        degrees = [cell for cell in self.sample(first) if cell]
        fractions = sum(bool(re.search(r"[.,]\d*[1-9]|\d\D+\d", cell)) for cell in degrees)
        if self.in_degrees and 2 * fractions <= len(degrees) and not self.is_part(first):
            for unit in (_MINUTES, _SECONDS):
                if (at := self._holding(unit, span)) is None:
                    break
                span.append(at)
        return tuple(span)

    def is_part(self, at: int) -> bool:
        """Whether it is headed as minutes or seconds alone."""
        words = set(self.starts[at])
        return bool(words & (_MINUTES | _SECONDS)) and not words & _DEGREES

    def own_side(self, first: int) -> int | None:
        """Such as LAT_DIR, wherever it is."""
        found = [
            at
            for at, rest in self.named.items()
            if (at not in self.starts and self.in_degrees)
            or (at != first and _HEMISPHERE & set(rest) and not any(self.sample(at)))
        ]
        kin = [at for at in found if self._subject(at) == self._subject(first)]
        return next(iter(kin or [at for at in found if self._may_serve(at, first)]), None)

    def headed_side(self) -> int | None:
        """Such as N/S or Hemisphere."""
        for at, words in enumerate(self.worded):
            plain = set(words) - _DIRECTION
            headed = "hemisphere" in words or (plain and plain <= _HEMISPHERE | _COMPASS)
            if headed and hemispheres.holds(self.sample(at), self.sides, 0.5):
                return at
        return None

    def likely_side(self, span: tuple[int, ...]) -> int | None:
        """One of nothing but its letters, just after the axis or with a heading such as Dir."""
        vague = (
            at
            for at, words in enumerate(self.worded)
            if all(word in _DIRECTION or word.isdigit() for word in words)
        )
        for at in (span[-1] + 1, *vague):
            if hemispheres.holds(self.sample(at), self.sides, 0.9):
                return at
        return None

    def _holding(self, unit: set[str], span: list[int]) -> int | None:
        named = [
            at
            for at, rest in self.named.items()
            if at in self.starts
            and at not in span
            and unit & set(rest)
            and not _DEGREES & set(rest)
            and self._may_serve(at, span[0])
        ]
        after = span[-1] + 1
        words = set(self.worded[after]) if after < len(self.worded) else set()
        unnamed = words & unit and all(w in unit | _DECIMAL or w.isdigit() for w in words)
        return after if unnamed or after in named else next(iter(named), None)

    def _may_serve(self, at: int, first: int) -> bool:
        """Unless another column, such as END_LAT for END_LAT_MIN, has the better claim."""
        subject = self._subject(at)
        return subject in ([], self._subject(first)) or subject not in self._subjects

    @cached_property
    def _subjects(self) -> list[list[str]]:
        return [self._subject(at) for at in self.starts if not self.is_part(at)]

    def _subject(self, at: int) -> list[str]:
        """What the column is the position of: "start", for START_LAT_MIN."""
        return [word for word in self.named[at] if word not in _PARTS and word not in _COMPASS]


def _pairs(across: _Axis, up: _Axis) -> list[Pair]:
    xs, ys = across.starts, up.starts
    # START_LAT goes with START_LON. A lone one of each goes together, whatever else they say.
    firsts = [(x, y) for x in xs for y in ys if x != y and xs[x] == ys[y]][:50]
    lone = [[at for at in each.starts if not each.is_part(at)] for each in (across, up)]
    if [len(each) for each in lone] == [1, 1] and lone[0] != lone[1]:
        firsts = list(dict.fromkeys([*firsts, (lone[0][0], lone[1][0])]))
    spans = []
    for first, second in firsts:
        x, y = across.span(first), up.span(second)
        # The M of Lat, Lon, M is not minutes.
        if len(x) != len(y) and not (set(x) <= xs.keys() and set(y) <= ys.keys()):
            x, y = x[: len(y)], y[: len(x)]
        spans.append((x, y))
    continuing = {at for span in spans for each in span for at in each[1:]}
    whole = [(x, y) for x, y in spans if x[0] not in continuing]
    whole.sort(key=lambda span: (across.is_part(span[0][0]), len(span[0]), len(xs[span[0][0]])))
    pairs = []
    for x, y in whole[:5]:
        west = bool({"w", "west"} & set(words := across.worded[x[0]])) and "e" not in words
        south = bool({"s", "south"} & set(words := up.worded[y[0]])) and "n" not in words
        pairs.append(Pair(x, y, across.in_degrees, west, south, *_sides(across, x, up, y)))
    return pairs


def _sides(
    across: _Axis, x: tuple[int, ...], up: _Axis, y: tuple[int, ...]
) -> tuple[int | None, int | None]:
    """The columns of hemispheres. A street has a direction too, so a vague heading needs more."""
    axes = ((across, x), (up, y))
    if not across.in_degrees and any(re.match(r"-?\d{4}", cell) for cell in across.sample(x[0])):
        return None, None
    own = [axis.own_side(span[0]) for axis, span in axes]
    others = [
        axis.headed_side() if at is None else at for at, (axis, _) in zip(own, axes, strict=True)
    ]
    likely = [
        axis.likely_side(span) if at is None else at
        for at, (axis, span) in zip(others, axes, strict=True)
    ]
    signed = any(cell.startswith("-") for axis, span in axes for cell in axis.sample(span[0]))
    if None not in likely and not signed:
        others = likely
    if any(
        at is not None and hemispheres.contradict(axis.sample(at), axis.sample(span[0]), axis.sides)
        for at, (axis, span) in zip(others, axes, strict=True)
    ):
        others = own
    return others[0], others[1]
