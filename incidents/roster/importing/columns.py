"""Decides which of a table's columns holds which field of a unit."""

from incidents.roster.importing import crews
from incidents.roster.kinds import kind_named
from macs.tables.reading import Table, heading_key
from macs.tables.sheets import Unreadable, letters_of

# The surest heading comes first, and wins if a file has several: "Unit ID" beside "Call sign" is
# probably some other system's number.
_HEADINGS = {
    "call_sign": "call sign, call signs, radio call sign, unit call sign, radio name, unit, units, "
    "unit id, unit name, unit number, unit no, unit code, unit designator, designator, identifier, "
    "apparatus, apparatus id, apparatus name, apparatus number, apparatus no, radio id, "
    "resource, resource id, resource name, vehicle, vehicle id, vehicle number, vehicle no, rig",
    "kind": "kind, unit kind, resource kind, apparatus kind, category, class",
    "type": "nims type, ics type, nwcg type, typing, type, unit type, apparatus type, "
    "resource type, vehicle type, level, service level",
    "station": "station, stations, station number, station no, station name, station id, "
    "home station, fire station, stn, sta, firehouse, house, quarters, base, home base, precinct",
    "personnel": "head count, crew size, crew count, personnel count, number of personnel, "
    "no of personnel, no personnel, personnel, staffing, staffing level, people, persons, staff, "
    "strength, min staffing, minimum staffing",
    "crew": "crew names, crew members, crew, crew list, members, names, assigned personnel",
    "qualifications": "qualifications, qualification, quals, certifications, certification, "
    "certs, capabilities, capability, skills",
}
_KEYS = {name: list(map(heading_key, words.split(", "))) for name, words in _HEADINGS.items()}
_PLACEHOLDERS = {"-", "--", "\u2013", "\u2014", "n/a", "none", "null", "tbd", "?", "vacant"}

FIELDS = list(_KEYS)
CALL_SIGN_HEADINGS = frozenset(_KEYS["call_sign"])
KNOWN_HEADINGS = {key: name for name, keys in _KEYS.items() for key in keys}


def says_nothing(text: str) -> bool:
    return not text or text.casefold() in _PLACEHOLDERS


def name_of(table: Table, column: int) -> str:
    return " ".join(table.header.text(column).split())[:60] or f"Column {letters_of(column)}"


def choose(table: Table) -> dict[str, int]:
    """The column for each field that the table has."""
    keys = [heading_key(heading) for heading in table.header.cells]
    ranked = [keys.index(key) for key in KNOWN_HEADINGS if key in keys]
    headed = {KNOWN_HEADINGS[keys[column]] for column in ranked}
    chosen: dict[str, int] = {}
    for column in ranked:
        values = [text for row in table.rows if not says_nothing(text := row.text(column))]
        likelier = _judging_by(values, keys[column])
        chosen.setdefault(KNOWN_HEADINGS[keys[column]] if likelier in headed else likelier, column)

    for column in chosen.values():
        heading = table.header.text(column).casefold()
        twins = [at for at, other in enumerate(table.header.cells) if other.casefold() == heading]
        if len(twins) > 1:
            raise Unreadable(
                f"Columns {letters_of(twins[0])} and {letters_of(twins[1])} are both headed "
                f"“{name_of(table, column)}”. Rename or remove one."
            )
    return chosen


def ignored(table: Table, chosen: dict[str, int]) -> list[str]:
    used = {at for row in (table.header, *table.rows) for at, text in enumerate(row.cells) if text}
    return [name_of(table, column) for column in sorted(used - set(chosen.values()))]


def _judging_by(values: list[str], key: str) -> str:
    """Departments head kinds "Type", head counts "Crew" and names "Personnel"."""
    name, half = KNOWN_HEADINGS[key], len(values) / 2
    if name == "type" and sum(kind_named(text)[0] is not None for text in values) > half:
        return "kind"
    if name == "crew" and values and all(crews.head_count(text) is not None for text in values):
        return "personnel"
    if key in ("personnel", "people", "staff"):  # Not "Staffing", which may say "Paid on call".
        named = [text for text in values if crews.could_be_names(text) and not text.isalpha()]
        return "crew" if len(named) > half else name
    return name
