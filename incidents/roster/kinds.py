"""The words that departments use for a unit's kind and type."""

import re
import unicodedata

from incidents.roster.models import UnitKind

_WORDS = {
    UnitKind.ENGINE: "eng, pumper, pump, pumper engine, engine pumper, mini pumper, fire truck, "
    "brush, brush truck, brush engine, brush rig, grass, grass rig, wildland, wildland engine, "
    "structure engine, rescue engine, rescue pumper, pumper tanker, engine tanker",
    UnitKind.LADDER: "truck, ladder truck, aerial, aerial ladder, aerial platform, platform, "
    "tower, tower ladder, ladder tower, quint, tiller, snorkel",
    UnitKind.RESCUE: "squad, rescue squad, rescue truck, heavy rescue, medium rescue, "
    "light rescue, technical rescue, usar",
    UnitKind.CHIEF: "battalion, battalion chief, batt chief, bc, deputy chief, dc, "
    "assistant chief, division chief, district chief, chief officer, command",
    UnitKind.HAZMAT: "hazardous materials, hm",
    UnitKind.TENDER: "tanker, water tender, water tanker, tanker pumper, tactical tender, wt",
    UnitKind.CREW: "hand crew, hotshot, hotshot crew",
    UnitKind.AMBULANCE: "amb, medic, paramedic, ems, rescue ambulance, micu",
    UnitKind.PATROL: "patrol car, police, police car, squad car, cruiser",
    UnitKind.HELICOPTER: "helo, heli, copter, air ambulance",
    # Known to be none of the above, unlike a word that may be a slip for one of them.
    UnitKind.OTHER: "utility, support, service, staff, boat, marine, dozer, bulldozer, tractor, "
    "air tanker, drone, bus, trailer, atv, utv, rehab, air and light, k9, motorcycle",
}
_FILLER = {"unit", "company", "co", "vehicle", "apparatus", "team"}
_NUMERALS = ["I", "II", "III", "IV", "V", "VI", "VII"]
_NUMBERED = re.compile(rf"(?:TYPE|T)?[ .:#-]*0?(\d|{'|'.join(_NUMERALS)})(?:[ -]?(IA))?")
_TYPE_WITHIN = re.compile(r"\b(type[ -]*(\d|[iv]+)([ -]?ia)?|als|bls)\b", re.IGNORECASE)


def _key(words: str) -> str:
    kept = [word for word in re.findall(r"[^\W_]+", words.casefold()) if word not in _FILLER]
    return "".join(kept).removesuffix("s")


_KINDS = {
    _key(spelling): kind.value
    for kind, words in _WORDS.items()
    for word in (kind.value, *words.split(", "))
    for spelling in (word, f"fire {word}" if word != "truck" else word)
}


def type_named(words: str) -> str:
    """One value however it is written, so that types compare: "Type 1" and "I" are "1"."""
    plain = " ".join(unicodedata.normalize("NFKC", words).upper().split())
    if found := _NUMBERED.fullmatch(plain):
        number = _NUMERALS.index(found[1]) + 1 if found[1] in _NUMERALS else found[1]
        return f"{number}{found[2] or ''}"
    return plain.removeprefix("TYPE ")


def kind_named(words: str) -> tuple[str | None, str]:
    """The kind, and any type given with it, as in "Type 3 Engine".

    Only a whole phrase counts: an air tanker is no tanker, and a pickup truck no truck.
    """
    words = unicodedata.normalize("NFKC", words)
    typed = _TYPE_WITHIN.search(words)
    rest = words.replace(typed[0], " ") if typed else words
    return _KINDS.get(_key(rest)), type_named(typed[0]) if typed else ""
