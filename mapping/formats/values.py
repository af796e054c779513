"""Attributes: values that JSON and both databases keep, and the column that names a feature."""

import math
import re
from collections.abc import Container
from datetime import date, time
from typing import Any

from macs.tables.reading import heading_key
from mapping.formats.parts import Columns

LARGEST_EXACT = 2**53 - 1  # A browser would change the last digits of a larger number.
# Dashes from a word processor, and the full-width digits of an East Asian keyboard.
PLAIN_DIGITS = dict.fromkeys([*range(0x2010, 0x2016), 0x2212], ord("-")) | {
    0xFEE0 + code: code for code in b"0123456789.,-"
}
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
# With no leading zero, which marks a code, and no more digits than a float holds.
_WHOLE = r"-?[1-9][0-9]{0,14}|0"
_NUMBERS = {
    mark: re.compile(
        rf"(?:(?:-?(?:[1-9][0-9]{{0,14}}|0)[{mark}][0-9]+(?:[eE][-+][0-9]{{1,2}})?|{_WHOLE})?\n)*+"
    )
    for mark in ".,"
}
_STARTS_AS_NUMBER = re.compile(r"\n*[-0-9][0-9.,' ]*\n")
_THOUSANDS = {mark: re.compile(rf"(?<=\d)[{other}' ](?=\d{{3}}\b)") for mark, other in (".,", ",.")}
_GROUPED_FRACTION = {
    mark: re.compile(rf"{each.pattern}\d{{3}}[{mark}]\d") for mark, each in _THOUSANDS.items()
}
_SAYABLE = {str, int, float}
_NAMES = ("name", "label", "title", "callsign", "nome", "nombre", "nom", "naam", "navn", "namn")
_NOT_ITS_NAME = re.compile(r"(file|user|layer|owner|editor|state|county|city|country|agency)name")


def storable(values: list[Any]) -> list[Any]:
    """Without NaN, infinity, NUL or half characters, and with very long numbers as text."""
    filled = list(filter(None, values))
    kinds = set(map(type, filled))
    if (
        kinds <= {bool}
        or (kinds == {str} and _is_storable("".join(filled)))
        or (kinds == {int} and max(map(abs, filled)) <= LARGEST_EXACT)
        or (kinds == {float} and math.isfinite(sum(filled)))
    ):
        return values
    return [_storable(value) for value in values]


def _is_storable(text: str) -> bool:
    return "\0" not in text if text.isascii() else not _UNSTORABLE.search(text)


def _storable(value: Any) -> Any:
    match value:
        case str():
            return _UNSTORABLE.sub("", value)
        case float() if not math.isfinite(value):
            return None
        case int() if abs(value) > LARGEST_EXACT:
            return str(value)
        case date() | time():
            return value.isoformat()
        case list():
            return [_storable(each) for each in value]
        case dict():
            return {_storable(key): _storable(each) for key, each in value.items()}
    return value


def typed(cells: list[str], decimal_mark: str = ".") -> list[Any]:
    """Numbers if every cell is plainly one, and otherwise text. A blank is None."""
    joined = "\n".join(cells) + "\n"
    if not joined.isascii():
        joined = joined.translate(PLAIN_DIGITS)
    # Only a fraction shows that 1,234 is in thousands, and not a list or a telephone's number.
    if _STARTS_AS_NUMBER.match(joined) and _GROUPED_FRACTION[decimal_mark].search(joined):
        joined = _THOUSANDS[decimal_mark].sub("", joined)
    if joined.count("\n") != len(cells) or not _NUMBERS[decimal_mark].fullmatch(joined):
        return [cell or None for cell in cells]
    if decimal_mark not in joined:
        return [int(cell) if cell else None for cell in joined.splitlines()]
    return [float(cell) if cell else None for cell in joined.replace(",", ".").splitlines()]


def unused(heading: str, taken: Container[str]) -> str:
    """The heading, numbered if it is taken."""
    heading = name = _UNSTORABLE.sub("", heading)
    number = 1
    while name in taken:
        name = f"{heading} {(number := number + 1)}"
    return name


def names_in(columns: Columns, count: int) -> list[str]:
    """From the columns called "name" or the like. Failing those, from one such as "SITE_NAME"."""
    keys = {heading: heading_key(heading) for heading in columns if any(columns[heading])}
    chosen = [heading for name in _NAMES for heading, key in keys.items() if key == name]
    if not chosen:
        likely = [h for h, key in keys.items() if "name" in key and not _NOT_ITS_NAME.search(key)]
        variety = {heading: len(set(map(str, columns[heading][:1000]))) for heading in likely}
        chosen = sorted(likely, key=lambda heading: -variety[heading])[:1]
    names = [""] * count
    for heading in chosen:
        names = [
            name or (str(value).strip() if type(value) in _SAYABLE else "")
            for name, value in zip(names, columns[heading], strict=True)
        ]
    return names
