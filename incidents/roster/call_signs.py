"""How a call sign is read, so that every way of typing one finds the same unit."""

import re
import unicodedata

# A word that a call sign may start with, and the letters that stand for it.
ABBREVIATIONS = {
    "engine": "e",
    "eng": "e",
    "ladder": "l",
    "lad": "l",
    "truck": "t",
    "trk": "t",
    "rescue": "r",
    "res": "r",
    "battalion chief": "bc",
    "battalion": "bc",
    "batt": "bc",
    "deputy chief": "dc",
    "hazmat": "hm",
    "water tender": "wt",
    "tender": "wt",
    "medic": "m",
    "ambulance": "a",
    "amb": "a",
    "patrol": "p",
}
_KINDS = {
    "e": "engine",
    "l": "ladder",
    "t": "ladder",
    "tower": "ladder",
    "r": "rescue",
    "squad": "rescue",
    "bc": "chief",
    "dc": "chief",
    "chief": "chief",
    "hm": "hazmat",
    "wt": "tender",
    "tanker": "tender",
    "crew": "crew",
    "m": "ambulance",
    "a": "ambulance",
    "p": "patrol",
    "helicopter": "helicopter",
}
_LEADING_WORDS = re.compile(r"^\D+(?= \d)")


def key_of(call_sign: str) -> str:
    """E11, e-11 and "Engine 11" are one unit; 1-12 and 11-2 are two."""
    plain = unicodedata.normalize("NFKC", call_sign).casefold()
    key = " ".join(re.findall(r"\d+|[^\W\d_]+", plain)) or call_sign
    return _LEADING_WORDS.sub(lambda found: ABBREVIATIONS.get(found[0], found[0]), key)[:160]


def kind_of(call_sign: str) -> str:
    """What a unit most likely is, for one that nobody has described."""
    found = _LEADING_WORDS.match(key_of(call_sign))
    return _KINDS.get(found[0] if found else "", "other")
