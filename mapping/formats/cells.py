"""Reads positions from a table's cells: a pair of columns, or one in any notation."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
import shapely
from numpy.typing import NDArray

from mapping.coordinates import NotAPosition, read_position
from mapping.formats import limits
from mapping.formats.headings import Pair, Single
from mapping.formats.parts import Shapes
from mapping.formats.values import PLAIN_DIGITS

BLANK = "It has no position."
_UNKNOWN = "Its position is 0, 0, which stands for one that is not known."
_GROUPED = re.compile(r"-?\d{1,3}([.,'\u2019 ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_ACCOUNTING = re.compile(r"^\(([\d., ]+)\)$|^([\d., ]+)-$")  # Its two ways to write a minus.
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
_UTM_ZONE = re.compile(r"\d{1,2} ?[A-Z]", re.IGNORECASE)


@dataclass
class Located:
    shapes: Shapes
    faults: dict[int, str] = field(default_factory=dict)
    crs: str | None = None
    decimal_comma: bool | None = None  # None where the positions do not show.
    says_more: bool = False  # Whether the cells hold an address too.
    as_geometry: bool = False  # Whether they are in a notation that can hold an outline.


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
    both, comma = _numbers(across + up, pair.in_degrees)
    xs, ys = both[: len(across)], both[len(across) :]
    located = Located(np.empty(len(xs), object), decimal_comma=comma)
    zones = [] if pair.zone is None else columns[pair.zone]
    in_zones = (
        any(zones) and all(map(_UTM_ZONE.fullmatch, filter(None, zones))) and (abs(xs) > 360).any()
    )
    plain = np.isfinite(xs) & np.isfinite(ys) & (not in_zones)
    xs, ys = -abs(xs) if pair.west else xs, -abs(ys) if pair.south else ys
    located.shapes[plain] = shapely.points(xs[plain], ys[plain])

    for at in np.flatnonzero(~plain).tolist():
        if not across[at] or not up[at]:
            half = across[at] or up[at]
            located.faults[at] = f"It has only half a position, “{half[:40]}”." if half else BLANK
        elif in_zones:
            _read(f"{zones[at]} {xs[at]:.0f} {ys[at]:.0f}", located, at)
        else:
            north, east = _signed(up[at], "S" * pair.south), _signed(across[at], "W" * pair.west)
            _read(f"{north}, {east}", located, at)
    return located


def _joined(columns: list[list[str]]) -> list[str]:
    if len(columns) == 1:
        return columns[0]
    return [" ".join(row).strip() if row[0] else "" for row in zip(*columns, strict=True)]


def _signed(cell: str, hemisphere: str) -> str:
    cell = re.sub(r"(?<=\d),(?=\d)", ".", cell)  # One coordinate has no other use for a comma.
    return f"{cell} {hemisphere}" if hemisphere and not re.search("[-NSEW]", cell) else cell


def _numbers(cells: list[str], in_degrees: bool) -> tuple[NDArray[np.float64], bool | None]:
    """NaN for what is not one number; and whether their decimal mark is a comma."""
    joined = "".join(cells)
    if "," not in joined and "_" not in joined:
        with suppress(ValueError):
            plain = np.array([float(cell or "nan") for cell in cells])
            return plain, False if "." in joined else None
    cells = [_ACCOUNTING.sub(r"-\1\2", cell.translate(PLAIN_DIGITS)) for cell in cells]
    # 706,771 alone could be either. Degrees are not in thousands, nor a column with 706,77 in it.
    in_thousands = not in_degrees and any(cell.count(",") > 1 for cell in cells)
    numbers = np.full(len(cells), np.nan)
    comma = None
    for at, cell in enumerate(cells):
        if not in_degrees and (grouped := _GROUPED.fullmatch(cell)):
            mark = grouped[1]
            if mark not in ".," or not cell.replace(mark, "", 1).lstrip("-").isdigit():
                cell = cell.replace(mark, "")
            elif mark == "," and in_thousands:
                cell = cell.replace(",", "")
        if "_" not in cell:
            with suppress(ValueError):
                numbers[at] = float(cell.replace(",", "."))
                comma = comma or "," in cell or (False if "." in cell else comma)
    return numbers, comma


def _from_one(single: Single, cells: list[str]) -> Located:
    located = Located(np.empty(len(cells), object))
    pairs: dict[int, tuple[float, float]] = {}
    texts: dict[int, str] = {}
    for at, cell in enumerate(cells):
        if not cell:
            located.faults[at] = BLANK
        elif found := _TWO_NUMBERS.fullmatch(cell):
            first, second = float(found[1]), float(found[2])
            x_first = single.longitude_first or abs(first) > 360  # An easting comes first.
            pairs[at] = (first, second) if x_first else (second, first)
        elif found := _WKT.match(cell):
            _require_modest(cell)
            texts[at] = cell[found.start(2) :]
            located.crs = located.crs or (found[1] and f"EPSG:{found[1]}")
        elif found := _AFTER_AN_ADDRESS.search(cell):
            pairs[at], located.says_more = (float(found[2]), float(found[1])), True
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
        else:
            _read(cell, located, at)
    if pairs:
        located.shapes[list(pairs)] = shapely.points(list(pairs.values()))
    if texts:
        located.shapes[list(texts)] = shapely.from_wkt(list(texts.values()), on_invalid="fix")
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


def _read(text: str, located: Located, at: int) -> None:
    try:
        position = read_position(text[:2000])
    except NotAPosition as error:
        located.faults[at] = f"“{text[:60]}” is not a position. {error}"
    else:
        located.shapes[at] = shapely.Point(position.longitude, position.latitude)
