"""Reads a cell about people: a head count, or names."""

import re
from collections.abc import Iterable

_NUMBERS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
_COUNT = re.compile(
    rf"\+?(\d{{1,9}}|{'|'.join(_NUMBERS)})"
    r"[ -]?(people|personnel|persons?|staff|crew|members?|man|ffs?|firefighters?|officers?)?"
)
_SCIENTIFIC = re.compile(r"\d(\.\d+)?E\+0[012]", re.IGNORECASE)
_OUTSIDE_BRACKETS = r"(?![^()]{0,60}\))"
_LIST_MARK = re.compile(r"[;|\n]")
# The slash of a rank, as in "FF/PM Lee", does not come between people.
_JOINER = re.compile(rf"(?:/(?!(?:PM|EMT|FF)\b)|&| and ){_OUTSIDE_BRACKETS}")
# Nor does the comma before a suffix, as in "Lee, Jr.".
_COMMA = re.compile(rf",{_OUTSIDE_BRACKETS}(?! ?(?:Jr|Sr|II|III|IV|RN|MD|EMT)\.? ?(?:,|$))", re.I)
_INITIALS = re.compile(r"(\w\.? ?|(\w\. ?){2,3})")


def head_count(text: str) -> int | None:
    if _SCIENTIFIC.fullmatch(text) and float(text).is_integer():
        return int(float(text))
    if not (found := _COUNT.fullmatch(text.casefold())):
        return None
    return int(found[1]) if found[1].isdecimal() else _NUMBERS.index(found[1])


def could_be_names(text: str) -> bool:
    """False for a count that went wrong, such as "3-4", "4.5" or "3 or 4"."""
    return re.match(r"\W*[^\W\d]", text) is not None


def surnames_first(column: Iterable[str]) -> bool | None:
    """Whether commas in this column are inside names or between them, if its cells agree."""
    shown = set()
    for text in column:
        entries, parts = _split(_LIST_MARK, text), _split(_COMMA, text)
        if len(entries) > 1:
            shown |= {True for entry in entries if len(_split(_COMMA, entry)) == 2}
        elif len(parts) > 1 and _plainly_a_list(parts) and not _JOINER.search(text):
            shown.add(False)
    return shown.pop() if len(shown) == 1 else None


def names_in(text: str, count: int | None, inverted: bool | None) -> tuple[list[str], bool]:
    """The names, and whether they are a guess.

    "Smith, John" may be one person or two. The row's own `count` settles it, or else the habit of
    the rest of the column, `inverted`.
    """
    if _LIST_MARK.search(text):
        return _split(_LIST_MARK, text), False
    entries = _split(_JOINER, text)
    if len(entries) > 1 and all(len(_split(_COMMA, entry)) == 2 for entry in entries):
        return entries, False
    parts = [part for entry in entries for part in _split(_COMMA, entry)]
    if len(entries) > 1 or len(parts) % 2 or count == len(parts):
        return parts, False
    pairs = [f"{last}, {first}" for last, first in zip(parts[::2], parts[1::2], strict=True)]
    if all(_INITIALS.fullmatch(part) for part in parts[1::2]):
        return pairs, False
    if _plainly_a_list(parts):
        return parts, False
    if count == len(pairs) or inverted is not None:
        return pairs if count == len(pairs) or inverted else parts, False
    return pairs if len(pairs) == 1 else parts, True


def _plainly_a_list(parts: list[str]) -> bool:
    return len(parts) % 2 == 1 or all(" " in part for part in parts)


def _split(separator: re.Pattern[str], text: str) -> list[str]:
    return [name for part in separator.split(text) if (name := part.strip(" ,"))]
