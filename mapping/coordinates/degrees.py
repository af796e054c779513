"""Reads latitude and longitude, with or without minutes and seconds. The text is in upper case."""

import re
from dataclasses import dataclass

from mapping.coordinates.position import NoNotation, NotAPosition, Position

_WORDS = [
    (r"\bLAT(?:ITUDE)?[ /,&-]*(?:LONGITUDE|LONG|LON|LNG)\b[.:=]*|[()\[\]{}]|/$", " "),
    (r"\b(?:GPS|WGS ?-?84|NAD ?-?83|POSITION|LOCATION|COORDINATES|COORDS?|AND)\b:?", " "),
    (r"\"?(?<![A-Z])(?:LAT(?:ITUDE)?|Y)(?![A-Z])\"?[.:= ]*", " Y "),
    (r"\"?(?<![A-Z])(?:LONGITUDE|LONG|LON|LNG|X)(?![A-Z])\"?[.:= ]*", " X "),
    (r"(?<![A-Z])(?:(N)ORTH|(S)OUTH|(E)AST|(W)EST)(?![A-Z])", r"\1\2\3\4"),
    (r"(?<=\d) ?(?:DEGREES?|DEGS?|D|O)\.?(?![A-Z])", "°"),
    (r"(?<=\d) ?(?:SECONDS?|SECS?)\.?", '"'),
    (r"(?<=\d) ?M ?(?=\d)", "'"),
    (r"(?<=\d) ?(?:MINUTES?|MINS?|M)\.?(?![A-DF-MO-RT-VX-Z])", "'"),
    (r"(\d)([°'\"])([.,]\d+)(?= ?[NSEW])", r"\1\3\2"),  # 53'.37N, as on charts.
]
_AFTER_AN_M = re.compile(r"(\d ?M ?\d+(?:[.,]\d+)?)( ?S(?!EC|OUTH))?")
_TOKEN = re.compile(r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)[ ]?[°'\"]?|[NSEWXY]|[,;/|]")
_BETWEEN_PARTS = re.compile(r"(?<![.\d])(\d+[°']?)[-:](?=\d)")
_NOTATIONS = {1: "dd", 2: "ddm", 3: "dms"}
_EXAMPLE = "as in 38.8895, -77.0352"


@dataclass(frozen=True)
class _Angle:
    degrees: float
    axis: str  # Y, X, or nothing if it does not say.
    parts: int


def read_degrees(text: str, longitude_first: bool = False) -> Position:
    tokens = _tokens(text)
    first, second = map(_angle, _halves(tokens))
    if first.axis and first.axis == second.axis:
        both = "latitudes" if first.axis == "Y" else "longitudes"
        raise NotAPosition(f"These are two {both}. One of each is needed.")
    note = ""
    unmarked = not (first.axis or second.axis)
    if unmarked and longitude_first:
        first, second = second, first
    if unmarked and 90 < abs(first.degrees) <= 180 and abs(second.degrees) <= 90:
        first, second, note = second, first, "The longitude was taken to come first."
    elif first.axis == "X" or second.axis == "Y":
        first, second = second, first
    if unmarked and min(abs(first.degrees), abs(second.degrees)) > 1000:
        raise NotAPosition("These numbers are too large for degrees. For UTM, give the zone too.")
    if abs(first.degrees) > 90:
        raise NotAPosition(f"Latitude {first.degrees:.8g} is beyond 90°.")
    if abs(second.degrees) > 180:
        raise NotAPosition(f"Longitude {second.degrees:.8g} is beyond 180°.")
    return Position(first.degrees, second.degrees, _NOTATIONS[max(first.parts, second.parts)], note)


def _tokens(text: str) -> list[str]:
    text = _seconds_or_south(text)
    for pattern, replacement in _WORDS:
        text = re.sub(pattern, replacement, text)
    if re.search(r"\d\.\d+\.\d", text) and not re.search(r"[A-DF-MO-RT-VZ]", text):
        raise NotAPosition("A number has two decimal points. Put spaces between its parts.")
    text = _decimal_points(text)
    text = re.sub(r"(?<![^\s,;])([-+]) (?=\d)", r"\1", text)
    text = _BETWEEN_PARTS.sub(r"\1 ", text)
    text = re.sub(r"(?<=[\d'\"])-(?=[NSEW])|(?<=[NSEW]) - ", " ", text)
    if len(re.findall("[NSEW]", text)) == 1:  # It belongs to the number that it touches.
        text = re.sub(r"(?<=[\d°'\"]) (?=[NSEW]\d)|(?<=[\d°'\"][NSEW]) (?=\d)", ", ", text)
    tokens = [token.replace(" ", "") for token in _TOKEN.findall(text)]
    if _TOKEN.sub("", text).strip(" .:") or not any(map(_is_number, tokens)):
        raise NoNotation(
            "This is not a position. Type latitude and longitude, a USNG or UTM reference, "
            "or paste a map's link."
        )
    return tokens


def _seconds_or_south(text: str) -> str:
    """After an m for minutes, an s is for seconds, unless it is all that the latitude has."""
    marked = [bool(letter) for _, letter in _AFTER_AN_M.findall(text)]
    if not any(marked):
        return text
    as_seconds = _AFTER_AN_M.sub(lambda found: found[1] + '"' * bool(found[2]), text)
    sides = re.findall(r"(?<![A-CE-LN-Z])([NSEW])(?:ORTH|OUTH|AST|EST)?(?![A-Z])", as_seconds)
    if sides not in (["E"], ["W"]) or marked == [True, True]:
        return as_seconds
    if len(marked) == 1:
        raise NotAPosition("The S could be for seconds or for south. Add N or S after it.")
    return text


def _decimal_points(text: str) -> str:
    """A comma between digits is a decimal one, unless it is all that parts the two halves."""
    if "." in text.rstrip(". "):
        return text
    if found := re.fullmatch(r" *([-+]?\d+),(\d+),([-+]?\d+),(\d+) *", text):
        return "{}.{} {}.{}".format(*found.groups())
    commas = re.findall(r"(?<=\d),(?=\d)", text)
    halves_are_marked = ";" in text or len(re.findall("[NSEW]", text)) == 2
    return re.sub(r"(?<=\d),(?=\d)", ".", text) if len(commas) == 2 or halves_are_marked else text


def _is_number(token: str) -> bool:
    return any(character.isdigit() for character in token)


def _halves(tokens: list[str]) -> tuple[list[str], list[str]]:
    """Finds where the second angle starts, by the surest sign that the text gives."""
    words = [token for token in tokens if token not in ",;/|"]
    numbers = [place for place, token in enumerate(words) if _is_number(token)]
    if len(numbers) < 2:
        raise NotAPosition(f"Both a latitude and a longitude are needed, {_EXAMPLE}.")
    inner = range(numbers[0] + 1, numbers[-1] + 1)
    labels = [place for place in inner if words[place] in "XY"]
    sides = [place for place in inner if words[place] in "NSEW"]
    if labels or sides:
        sides_lead = any(word in "NSEW" for word in words[: numbers[0]])
        alone = not (labels or sides_lead or sides[1:] or words[-1] in "NSEW")
        ends_first = _ends_its_half(tokens) if alone else not sides_lead
        start = labels[0] if labels else sides[0] + ends_first
        return words[:start], words[start:]

    before_a_comma = [
        sum(token not in ",;/|" for token in tokens[:place])
        for place, token in enumerate(tokens)
        if token in ",;/|"
    ]
    decimals = all("." in words[place] for place in numbers[:2])
    if len(words) == 3 and len(before_a_comma) == 2 and decimals:
        return words[:1], words[1:2]  # The third is an altitude.
    clues = [
        [place for place in inner if words[place][0] in "+-" or words[place].endswith("°")],
        [place for place in before_a_comma if place in inner],
        [numbers[len(numbers) // 2]] if len(numbers) % 2 == 0 else [],
    ]
    for places in clues:
        if len(places) == 1:
            return words[: places[0]], words[places[0] :]
    raise NotAPosition("It is not clear where the latitude ends. Put a comma after it.")


def _ends_its_half(tokens: list[str]) -> bool:
    """Whether the only letter, which is between the numbers, goes with those before it."""
    at = next(place for place, token in enumerate(tokens) if token in "NSEW")
    parted_before, parted_after = (tokens[at + step] in ",;/|" for step in (-1, 1))
    if parted_before != parted_after:
        return parted_after
    first, second = (next(filter(_is_number, half)) for half in (tokens[:at], tokens[at:]))
    if tokens[at] in "NS" or second[0] in "+-":
        return True
    one, other = (abs(float(each.rstrip("°'\""))) for each in (first, second))
    if first[0] in "+-" or (one > 90) != (other > 90):
        return one > 90
    raise NotAPosition(f"It is not clear which number is {tokens[at]}. Add N or S to the other.")


def _angle(words: list[str]) -> _Angle:
    numbers = [word for word in words if _is_number(word)]
    letters = [word for word in words if not _is_number(word)]
    axes = {"Y" if letter in "NSY" else "X" for letter in letters}
    if len(axes) > 1 or sum(letter in "NSEW" for letter in letters) > 1:
        raise NotAPosition("The letters N, S, E and W do not fit the numbers. Give each one.")
    if len(numbers) > 3 or any(number[0] in "+-" for number in numbers[1:]):
        raise NotAPosition(f"There are too many numbers for one position, {_EXAMPLE}.")
    axis = axes.pop() if axes else ""
    minus = numbers[0].startswith("-")
    if minus and {"N", "E"} & set(letters):
        raise NotAPosition(f"{numbers[0]} has a minus sign, but is marked north or east.")
    values = _values(_unpacked(numbers[0], axis) if len(numbers) == 1 and axis else numbers)
    degrees = sum(value / 60**place for place, value in enumerate(values))
    return _Angle(-degrees if minus or {"S", "W"} & set(letters) else degrees, axis, len(values))


def _unpacked(number: str, axis: str) -> list[str]:
    """Pilots and receivers run the parts together: 385322N, or 07702.11W."""
    found = re.fullmatch(r"(\d{4,7})(\.\d*)?", number)
    if not found:
        return [number]
    whole, fraction = found[1], found[2] or ""
    parts = [whole[:-4], whole[-4:-2]] if len(whole) > 5 else [whole[:-2]]
    if len(parts[0]) == 3 and axis == "Y":
        return [number]
    return [*parts, whole[-2:] + fraction]


def _values(numbers: list[str]) -> list[float]:
    values: list[float] = []
    for number in numbers:
        place = "°'\"".index(number[-1]) if number[-1] in "°'\"" else len(values)
        # People type one tick for seconds as often as two.
        place = len(values) if (place, len(values)) == (1, 2) else place
        if place < len(values) or place > 2 or (place and not values):
            raise NotAPosition("Degrees come first, then minutes, then seconds.")
        if values and not values[-1].is_integer():
            raise NotAPosition("Only the last of degrees, minutes and seconds may have decimals.")
        value = abs(float(number.rstrip("°'\"")))
        if place and value >= 60:
            unit = "Minutes" if place == 1 else "Seconds"
            raise NotAPosition(f"{unit} must be under 60, and these are {value:g}.")
        values += [0.0] * (place - len(values)) + [value]
    return values
