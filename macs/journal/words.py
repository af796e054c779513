"""Pieces of the sentences that summaries are made of."""

from collections.abc import Collection, Iterable, Mapping
from datetime import datetime
from zoneinfo import ZoneInfo


def what_changed(phrases: Mapping[str, str], changed: Collection[str]) -> str:
    """The phrase for each field that an edit changed."""
    return ", ".join(said for name, said in phrases.items() if name in changed) or "left as it was"


def listed(items: Iterable[str], last: str = "and") -> str:
    *most, final = items
    return f"{', '.join(most)} {last} {final}" if most else final


def some(names: Collection[str], noun: str, most: int = 8) -> str:
    """The names in order, or only their number once there are too many to read out."""
    return listed(sorted(names)) if len(names) <= most else counted(len(names), noun)


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number} {one if number == 1 else many or one + 's'}"


def ordinal(number: int) -> str:
    endings = {} if 10 < number % 100 < 14 else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"


def sentences(*parts: str) -> str:
    """Each that is not blank, with a capital and a full stop."""
    said = (part.strip() for part in parts if part.strip())
    return " ".join(
        f"{each[0].upper()}{each[1:]}{'' if each[-1] in '.!?' else '.'}" for each in said
    )


def dated(moment: datetime, time_zone: str) -> str:
    local = moment.astimezone(ZoneInfo(time_zone))
    return f"{local.day} {local:%b %H:%M}"
