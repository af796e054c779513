"""Reads positions from a table's cells: a pair of columns, or one in any notation."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from numpy.typing import NDArray

from mapping.coordinates import NotAPosition, Position, read_position
from mapping.coordinates.evidence import Evidence, evidence
from mapping.formats import hemispheres, limits, numerals
from mapping.formats.headings import Pair, Single
from mapping.formats.parts import Shapes

BLANK = "It has no position."
_UNKNOWN = "Its position is 0, 0, which stands for one that is not known."
_DECIMAL = r"([-+]?\d+(?:\.\d+)?)"
_TWO_NUMBERS = re.compile(rf"[(\[]?\s*{_DECIMAL}\s*[,; ]\s*{_DECIMAL}\s*[)\]]?")
_AFTER_AN_ADDRESS = re.compile(r"\((-?\d+\.\d+), ?(-?\d+\.\d+)\)$")
_WKT = re.compile(
    r"(?:SRID=(\d+);)?\s*((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)"
    r"\s*(?:Z?M?\s*\(|EMPTY)",
    re.IGNORECASE,
)
_WKB = re.compile(r"(?:\\x|0x)?(01[0-9A-F]{40,})", re.IGNORECASE)
_WKB_COLLECTION = re.compile("010[4-7]0000[02468ace]0", re.IGNORECASE)
_TOO_BARE = (
    "could be something other than a position. "
    "Give it decimals, degree signs or the letters N, S, E and W."
)


@dataclass
class Located:
    shapes: Shapes
    faults: dict[int, str] = field(default_factory=dict)
    crs: str | None = None
    decimal_comma: bool | None = None  # None where the positions do not show.
    says_more: bool = False  # Whether the cells hold an address too.
    as_geometry: bool = False  # Whether they are in a notation that can hold an outline.
    sure: bool = True  # False if the cells could be something else, such as sizes or map pages.
    doubtful_mark: str = ""  # The point or comma, if each number's could be marking thousands.
    notes: set[str] = field(default_factory=set)


def locate(
    source: Pair | Single, columns: Sequence[list[str]], spare: Pair | None = None
) -> Located:
    """`spare` serves for the rows that leave `source` blank."""
    if isinstance(source, Pair):
        located = _from_pair(source, columns)
    else:
        located = _from_one(source, columns[source.column])
    shapes = located.shapes
    if spare and (blank := [at for at, why in located.faults.items() if why == BLANK]):
        others = _from_pair(spare, columns)
        shapes[blank] = others.shapes[blank]
        located.faults |= {at: others.faults[at] for at in blank if at in others.faults}
    nowhere = (shapely.get_x(shapes) == 0) & (shapely.get_y(shapes) == 0)
    located.faults |= dict.fromkeys(np.flatnonzero(nowhere).tolist(), _UNKNOWN)
    shapes[nowhere] = None
    return located


def _from_pair(pair: Pair, columns: Sequence[list[str]]) -> Located:
    across, up = (_joined([columns[at] for at in each]) for each in (pair.x, pair.y))
    cells = across + up
    both, comma = numerals.read(cells, pair.in_degrees)
    xs, ys = both[: len(across)], both[len(across) :]
    located = Located(np.empty(len(xs), object), decimal_comma=comma)
    if not pair.in_degrees:
        # Small whole numbers may be the squares of a map book.
        located.sure = not ((both == both.round()) & (abs(both) <= 360))[~np.isnan(both)].all()
        located.sure |= bool(np.isnan(both).all())
        located.doubtful_mark = numerals.doubtful_mark(cells) if comma is not None else ""
    if pair.west:
        xs = -abs(xs)
    if pair.south:
        ys = -abs(ys)
    plain = np.isfinite(xs) & np.isfinite(ys)
    if len(pair.columns) > 2:
        located.faults = _incomplete(pair, columns, across, up)
        plain[list(located.faults)] = False
    east_west, north_south = (
        _letters(columns, at, sides, usual, len(xs))
        for at, sides, usual in (
            (pair.east_west, hemispheres.LONGITUDE, "W" * pair.west),
            (pair.north_south, hemispheres.LATITUDE, "S" * pair.south),
        )
    )
    for numbers, letters, (positive, negative) in ((xs, east_west, "EW"), (ys, north_south, "NS")):
        plain &= ~((numbers < 0) & (letters == positive))
        numbers[(numbers > 0) & (letters == negative)] *= -1
    located.shapes[plain] = shapely.points(xs[plain], ys[plain])

    for at in np.flatnonzero(~plain).tolist():
        if not across[at] or not up[at]:
            half = across[at] or up[at]
            located.faults[at] = f"It has only half a position, “{half[:40]}”." if half else BLANK
        elif at not in located.faults:
            north, east = _signed(up[at], north_south[at]), _signed(across[at], east_west[at])
            _read(f"{north}, {east}", located, at)
    return located


def _joined(columns: list[list[str]]) -> list[str]:
    if len(columns) == 1:
        return columns[0]
    return [" ".join(row).strip() if row[0] else "" for row in zip(*columns, strict=True)]


def _letters(
    columns: Sequence[list[str]], at: int | None, sides: str, usual: str, count: int
) -> NDArray[np.str_]:
    """Each row's hemisphere, from its own column or else from the heading."""
    if at is None:
        return np.full(count, usual)
    return np.array([hemispheres.letter_in(cell, sides) or usual for cell in columns[at]], str)


def _incomplete(
    pair: Pair, columns: Sequence[list[str]], across: list[str], up: list[str]
) -> dict[int, str]:
    """The rows that lack the minutes or the hemisphere that others have."""
    faults = {}
    for span, side, sides in (
        (pair.x, pair.east_west, hemispheres.LONGITUDE),
        (pair.y, pair.north_south, hemispheres.LATITUDE),
    ):
        if len(span) > 1 and any(columns[span[1]]):
            for at, minutes in enumerate(columns[span[1]]):
                if not minutes and re.fullmatch(r"\D?\d+\D?", columns[span[0]][at]):
                    faults[at] = "It has degrees, but no minutes."
        if side is not None and any(columns[side]):
            for at, cell in enumerate(columns[side]):
                if not hemispheres.letter_in(cell, sides) and (
                    cell or not re.search("[-NSEW]", across[at] + up[at])
                ):
                    faults[at] = f"Its hemisphere is not given as {sides[0]} or {sides[1]}."
    return faults


def _signed(cell: str, hemisphere: str) -> str:
    cell = re.sub(r"(?<=\d),(?=\d)", ".", cell)  # One coordinate has no other use for a comma.
    # The s of 53m22s is for seconds.
    letters = re.findall(r"(?<![A-Z])[NSEW]", re.sub(r"M ?[\d.]+ ?S", "", cell.upper()))
    return cell if not hemisphere or hemisphere in letters else f"{cell} {hemisphere}"


def _from_one(single: Single, cells: list[str]) -> Located:
    located = Located(np.empty(len(cells), object))
    pairs: dict[int, tuple[float, float]] = {}
    texts: dict[int, str] = {}
    needed = Evidence.SLIGHT if single.named else Evidence.FAIR
    slight, unsure = [], 0
    for at, cell in enumerate(cells):
        if not cell:
            located.faults[at] = BLANK
        elif found := _TWO_NUMBERS.fullmatch(cell):
            first, second = float(found[1]), float(found[2])
            # An easting comes first.
            x_first = abs(first) > 360 if single.x_first is None else single.x_first
            pairs[at] = (first, second) if x_first else (second, first)
            if "." not in found[1][:-3] or "." not in found[2][:-3]:
                projected = min(abs(first), abs(second)) >= 10_000
                shown = Evidence.FAIR if projected else evidence(cell, Position(first, second))
                unsure += shown < Evidence.SURE
                if shown < needed:
                    slight.append((at, shown))
        elif found := _WKT.match(cell):
            _require_modest(cell)
            texts[at] = cell[found.start(2) :]
            located.crs = located.crs or (found[1] and f"EPSG:{found[1]}")
        elif found := _AFTER_AN_ADDRESS.search(cell):
            first, second = float(found[1]), float(found[2])
            pairs[at] = (first, second) if single.x_first else (second, first)
            located.says_more = True
        elif found := _WKB.fullmatch(cell):
            _require_modest(cell)
            if len(_WKB_COLLECTION.findall(cell)) > limits.MAX_DEPTH:
                raise limits.too_deep()
            located.shapes[at] = shape = shapely.from_wkb(found[1], on_invalid="ignore")
            if (code := shapely.get_srid(shape)) > 0:
                located.crs = located.crs or f"EPSG:{code}"
        elif cell.startswith("{") and '"coordinates"' in cell:
            _require_modest(cell)
            located.shapes[at] = shapely.from_geojson(cell, on_invalid="ignore")
        elif position := _read(cell, located, at, bool(single.x_first)):
            shown = evidence(cell, position)
            unsure += shown < Evidence.SURE
            if shown < needed:
                slight.append((at, shown))
    if pairs:
        located.shapes[list(pairs)] = shapely.points(list(pairs.values()))
    if texts:
        located.shapes[list(texts)] = shapely.from_wkt(list(texts.values()), on_invalid="fix")
    count = int((~shapely.is_missing(located.shapes)).sum())
    located.sure = single.named or 2 * unsure < count
    for at, shown in slight:
        # 38, -77 is a position among others that plainly are.
        if shown is Evidence.NONE or 2 * len(slight) >= count:
            located.shapes[at], located.faults[at] = None, f"“{cells[at][:60]}” {_TOO_BARE}"
    for at in np.flatnonzero(shapely.is_missing(located.shapes)).tolist():
        located.faults.setdefault(at, f"Its shape, “{cells[at][:40]}”, is damaged.")
    located.as_geometry = bool(texts) or bool((shapely.get_dimensions(located.shapes) > 0).any())
    located.shapes = shapely.force_2d(located.shapes)
    return located


def _require_modest(shape: str) -> None:
    """Before GEOS builds it. The exact count of vertices comes later."""
    if len(shape) > 2 * limits.MAX_DEPTH:
        if shape.count(",") > 4 * limits.MAX_VERTICES or len(shape) > 100 * limits.MAX_VERTICES:
            raise limits.too_detailed()
        if shape.count("(") + shape.count("[") > limits.MAX_DEPTH:
            limits.require_shallow(re.sub(r"[^][(){}]+", "", shape).encode(), b"([{")


def _read(text: str, located: Located, at: int, longitude_first: bool = False) -> Position | None:
    try:
        position = read_position(text[:2000], longitude_first=longitude_first)
    except NotAPosition as error:
        located.faults[at] = f"“{text[:60]}” is not a position. {error}"
        return None
    located.shapes[at] = shapely.Point(position.longitude, position.latitude)
    if position.notation == "utm" and position.note:
        located.notes.add(position.note)
    return position
