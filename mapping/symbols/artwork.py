"""The inks, frames and letters that icons are made of. Letters are strokes, so need no font."""

from mapping.symbols.patterns import HATCHINGS, Pattern, path_of

# On a light map and on paper, then on a dark map.
INKS = {
    "black": ("#1b2129", "#e6ebf1"),
    "slate": ("#24415e", "#a9c6e4"),
    "blue": ("#1552c4", "#7fb0ff"),
    "navy": ("#1d2f7a", "#9db8ff"),
    "teal": ("#0b6b68", "#62d3cc"),
    "green": ("#17703a", "#6fd695"),
    "amber": ("#a85a00", "#ffc14d"),
    "red": ("#c81e1e", "#ff7b72"),
    "magenta": ("#c2128f", "#ff8ad8"),
    "purple": ("#7226b8", "#c9a0f5"),
}
SIGNAL_YELLOW = "#ffc82e"

FRAMES = {
    "circle": "M16 3.5a12.5 12.5 0 1 0 0 25 12.5 12.5 0 0 0 0-25z",
    "square": "M4.5 4.5h23v23h-23z",
    "tile": "M8.5 4.5h15a4 4 0 0 1 4 4v15a4 4 0 0 1-4 4h-15a4 4 0 0 1-4-4v-15a4 4 0 0 1 4-4z",
    "diamond": "M16 1.8 30.2 16 16 30.2 1.8 16z",
    "triangle": "M16 3.5 30 28H2z",
    "hexagon": "M9 4h14l7 12-7 12H9L2 16z",
    "parcel": "M4.5 9 17 4l10.5 6-2 17-18 .5z",
    "shield": "M4.5 5.5 16 3l11.5 2.5V17c0 6-5 10-11.5 12.5C9.5 27 4.5 23 4.5 17z",
    "house": "M16 2.5 28 11v17H4V11z",
    "vehicle": "M2.5 7h22l5 6v11.5h-3a2.5 3 0 0 1-5 0h-11a2.5 3 0 0 1-5 0h-3z",
}

# Each is about 8 wide and 12 tall, centred on the origin.
_LETTERS = {
    "A": "M-4.5 6 0-6l4.5 12M-3 2.5h6",
    "B": "M-3.5-6V6H1a3.1 3.1 0 0 0 0-6.2h-4.5H.3a2.9 2.9 0 0 0 0-5.8z",
    "C": "M4.2-4.2a5 6 0 1 0 0 8.4",
    "D": "M-3.7-6V6h2.4a5.5 6 0 0 0 0-12z",
    "E": "M3.5-6h-7V6h7M-3.5 0h6",
    "F": "M3.5-6h-7V6M-3.5 0h6",
    "G": "M3.7-4.3A5 6 0 1 0 4.6 2V.5H1",
    "H": "M-4-6V6M4-6V6M-4 0h8",
    "I": "M0-6V6M-2.2-6h4.4M-2.2 6h4.4",
    "J": "M3-6v8.5a3.3 3.5 0 0 1-6.6 0",
    "K": "M-3.5-6V6M4-6-3.5 1.5M-1-1 4 6",
    "L": "M-3-6V6h7",
    "M": "M-4.8 6V-6L0 2l4.8-8V6",
    "N": "M-4 6V-6L4 6V-6",
    "O": "M0-6a4.6 6 0 1 0 0 12 4.6 6 0 0 0 0-12z",
    "P": "M-3.5 6V-6h4a3.5 3.5 0 0 1 0 7h-4",
    "R": "M-3.5 6V-6h4a3.3 3.3 0 0 1 0 6.6h-4m4 0L4 6",
    "S": "M3.8-4.2c-1.5-2.7-7.5-2.6-7.5.9 0 4.1 7.7 1.9 7.7 6.1 0 3.8-6.6 3.8-8 .9",
    "T": "M-4.3-6h8.6M0-6V6",
    "U": "M-4-6v8a4 4 0 0 0 8 0v-8",
    "V": "M-4.5-6 0 6l4.5-12",
    "W": "M-6-5.5-3.2 6 0-3l3.2 9L6-5.5",
    "Z": "M-3.8-6h7.6L-3.8 6h7.6",
}
# By how many there are: their size, and the distance from one to the next.
_SETTING = {1: (1.05, 0), 2: (0.76, 9.4), 3: (0.56, 6.6)}
_CRAMPED = ("diamond", "vehicle")
_ROUND = 'stroke-linecap="round" stroke-linejoin="round"'


def icon(ink: str, frame: str, inverse: bool, letters: str, strokes: str, solids: str) -> str:
    """Each has a white edge or ground, so that it reads on any map, light or dark."""
    colour, ground = INKS[ink][0], "#fff"
    if ink == "amber" and frame in ("triangle", "diamond"):
        colour, ground = INKS["black"][0], SIGNAL_YELLOW
    if not frame:
        parts = [_path(strokes, "#fff", 6.5), _path(solids, "#fff", 3.5)]
    elif inverse:
        parts = [_path(FRAMES[frame], "#fff", 3.5), _path(FRAMES[frame], colour, 1, colour)]
        colour = "#fff"
    else:
        parts = [_path(FRAMES[frame], colour, 2.3, ground)]
    parts += [_path(strokes, colour, 2.2 if frame else 3), _path(solids, "none", 0, colour)]
    if letters:
        size, step = _SETTING[len(letters)]
        size, step = (size * 0.85, step * 0.85) if frame in _CRAMPED else (size, step)
        down = {"house": 18, "shield": 15}.get(frame, 16)
        for index, letter in enumerate(letters):
            across = 16 + (index - (len(letters) - 1) / 2) * step
            drawn = _path(_LETTERS[letter], colour, round(2.4 / size**0.5, 2))
            parts.append(f'<g transform="translate({across:g} {down})scale({size:g})">{drawn}</g>')
    return "".join(parts)


def line_icon(colour: str, pattern: Pattern) -> str:
    plate = '<rect y="6" width="32" height="20" rx="4" fill="#fff"/>'
    return plate + _path(path_of(pattern.along([(2.5, 16), (29.5, 16)])), colour, pattern.pen)


def area_icon(colour: str, dashed: bool, pattern: Pattern | None, fill: str) -> str:
    square = "M5 5h22v22H5z"
    opacity = {"none": 0, "shade": 0.4}.get(fill, 0.11)
    parts = [
        '<rect x="1.5" y="1.5" width="29" height="29" rx="4" fill="#fff"/>',
        f'<path d="{square}" fill="{colour}" fill-opacity="{opacity}"/>',
    ]
    if fill in HATCHINGS:
        tile = _path(HATCHINGS[fill], colour, 2 if fill == "stipple" else 1.6)
        tiles = (f'<g transform="translate({x} {y})">{tile}</g>' for x in (0, 16) for y in (0, 16))
        parts.append(
            f'<svg x="5" y="5" width="22" height="22" viewBox="0 0 32 32">{"".join(tiles)}</svg>'
        )
    if pattern:
        edge = pattern.along([(5, 5), (27, 5), (27, 27), (5, 27), (5, 5)], 0.65)
        parts.append(_path(path_of(edge), colour, pattern.pen * 0.8))
    else:
        dashes = ' stroke-dasharray="4.5 2.83" stroke-dashoffset="2.25"' if dashed else ""
        parts.append(
            f'<path d="{square}" fill="none" stroke="{colour}" stroke-width="2.3"{dashes}/>'
        )
    return "".join(parts)


def _path(path: str, stroke: str, pen: float, fill: str = "none") -> str:
    paint = f'fill="{fill}" fill-rule="evenodd" stroke="{stroke}" stroke-width="{pen:g}"'
    return f'<path d="{path}" {paint} {_ROUND}/>' if path else ""
