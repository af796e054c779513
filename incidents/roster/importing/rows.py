"""Reads what each row of a file says of its unit, gathering every fault before it refuses."""

import re
from dataclasses import asdict, dataclass
from typing import Any

from rest_framework.serializers import ValidationError

from incidents.roster.importing import columns, crews
from incidents.roster.inputs import RosterUnitInput
from incidents.roster.kinds import kind_named
from incidents.roster.models import Unit, UnitKind
from macs.api.problems import Problem
from macs.tables.reading import NoHeadings, Table, read_table
from macs.tables.sheets import Row, Unreadable

_FAULTS_IN_DETAIL = 5
_LONGEST_CELL = 5000
_TOTAL = re.compile(r"(grand |sub ?)?totals?\b", re.IGNORECASE)
_REMARK = re.compile(
    r"[#*] ?\D|[-=_]{3}|\d+ (units|rows|records)\b|\(\d+ rows|(station \w+$)|"
    r"(notes?|page|printed|generated|exported|(last )?updated|revised|source|end of)\b",
    re.IGNORECASE,
)
# What Excel writes to CSV once it has taken 1-12 for a date, or 1E12 for a number.
_MONTH = "(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_MANGLED = re.compile(rf"\d\d?-{_MONTH}|{_MONTH}-\d\d|\d\d?/\d\d?/\d{{4}}|\d([.,]\d+)?E\+\d+")


@dataclass(frozen=True)
class Fault:
    row: int
    column: str | None
    value: str
    message: str

    def __str__(self) -> str:
        place = f"Row {self.row}, {self.column}" if self.column else f"Row {self.row}"
        return f"{place}, “{self.value}”: {self.message}"


class BadRows(Problem):
    def __init__(self, faults: list[Fault], table: Table) -> None:
        rows = len({fault.row for fault in faults})
        sentences = [
            f"Nothing was imported: {rows} {'row needs' if rows == 1 else 'rows need'} correcting.",
            *map(str, faults[:_FAULTS_IN_DETAIL]),
            *(["The rest are in `faults`."] if faults[_FAULTS_IN_DETAIL:] else []),
        ]
        listed = [asdict(fault) for fault in faults]
        super().__init__(" ".join(sentences), faults=listed, sheet=table.sheet, sheets=table.sheets)


class RosterFile:
    """A file that has no bad row. Making one raises `Unreadable` or `BadRows` otherwise."""

    def __init__(self, content: bytes, sheet: str | None = None) -> None:
        self.table = _table_in(content, sheet)
        self.columns = columns.choose(self.table)
        self.warnings = list(self.table.warnings)
        # By key: a unit's row, and only those fields of which the file speaks.
        self.units: dict[str, tuple[int, dict[str, Any]]] = {}
        self._faults: list[Fault] = []
        self._checks = RosterUnitInput().fields
        self._inverted = crews.surnames_first(self._text(row, "crew") for row in self.table.rows)

        for row in self.table.rows:
            if row.broken:
                value = ", ".join(filter(None, row.cells))
                self._faults.append(Fault(row.number, None, _brief(value), row.broken))
            elif self._is_a_unit(row):
                self._read(row)
        if self._faults:
            raise BadRows(self._faults, self.table)
        if not self.units:
            raise Unreadable("The file has headings, but no units below them.")

    def _is_a_unit(self, row: Row) -> bool:
        call_sign = self.columns["call_sign"]
        if row.text(call_sign).casefold() == self.table.header.text(call_sign).casefold():
            return False  # The headings again, as at the top of each printed page.
        first, *rest = filter(None, row.cells)
        if _TOTAL.match(first) or (not rest and _REMARK.match(first)):
            self.warnings.append(f"Row {row.number}, “{_brief(first)}”, was skipped as no unit.")
            return False
        return True

    def _read(self, row: Row) -> None:
        spoilt = {name: why for name in self.columns if (why := self._spoilt(row, name))}
        for name, why in spoilt.items():
            self._refuse(row, name, why)
        texts = {name: "" if name in spoilt else self._text(row, name) for name in self.columns}

        fields = self._kind_and_type(row, texts) | self._people(row, texts)
        if "station" in texts:
            fields["station"] = texts["station"]
        if "qualifications" in texts:
            listed = map(str.strip, re.split(r"[;|\n]|,(?![^()]{0,60}\))", texts["qualifications"]))
            fields["qualifications"] = list(dict.fromkeys(filter(None, listed)))
        if texts["call_sign"]:
            fields["call_sign"] = texts["call_sign"]
        elif "call_sign" not in spoilt:
            self._refuse(row, "call_sign", "Give the unit a call sign, or delete the row.")

        fields = self._checked(row, fields)
        if "call_sign" in fields:
            key = Unit.key_for(fields["call_sign"])
            first, earlier = self.units.setdefault(key, (row.number, fields))
            if first != row.number:
                twins = f"Rows {first} (“{earlier['call_sign']}”) and {row.number}"
                self._refuse(row, "call_sign", f"{twins} are the same unit. Keep one.")

    def _spoilt(self, row: Row, name: str) -> str:
        column = self.columns[name]
        if len(row.text(column)) > _LONGEST_CELL:
            return f"This is longer than {_LONGEST_CELL:,} characters."
        if name == "personnel" and crews.head_count(row.text(column)) is not None:
            return ""  # A number belongs here, whatever format Excel gave it.
        if _MANGLED.fullmatch(row.text(column)):
            return "Excel has turned this into a date or number. Format it as Text, and retype it."
        return row.fault(column)

    def _kind_and_type(self, row: Row, texts: dict[str, str]) -> dict[str, Any]:
        """Either column may give both, as in "Type 3 Engine". A blank kind says nothing."""
        fields: dict[str, Any] = {}
        if "type" in texts:
            kind, type_ = kind_named(texts["type"])
            both = kind and type_
            fields = {"kind": kind, "type": type_} if both else {"type": texts["type"]}
        if words := texts.get("kind"):
            fields["kind"], type_ = kind_named(words)
            if type_ and not fields.get("type"):
                fields["type"] = type_
            if fields["kind"] is None:
                known = ", ".join(map(str, UnitKind.labels))
                self._refuse(row, "kind", f"This is not a kind that MACS knows. Use: {known}.")
                del fields["kind"]
        return fields

    def _people(self, row: Row, texts: dict[str, str]) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        count = crews.head_count(texts.get("personnel", ""))
        if "personnel" in texts:
            fields["personnel"] = count
            if texts["personnel"] and count is None:
                self._refuse(row, "personnel", "Give a whole number of people, such as 4.")

        crew = texts.get("crew")
        if not crew:
            return fields if crew is None else {**fields, "crew": []}
        if (counted := crews.head_count(crew)) is not None:
            if count not in (None, counted):
                other = columns.name_of(self.table, self.columns["personnel"])
                self._refuse(row, "crew", f"{other} says {count}. Make the two agree.")
            return {"personnel": counted}
        if not crews.could_be_names(crew):
            self._refuse(row, "crew", "Give a whole number of people, or their names.")
            return fields
        names, guessed = crews.names_in(crew, count, self._inverted)
        if guessed:
            people = "one person" if len(names) == 1 else f"{len(names)} people"
            self.warnings.append(
                f"Row {row.number}, “{_brief(crew)}”, was read as {people}. "
                "If that is wrong, put semicolons between people."
            )
        return {"crew": names, "personnel": len(names) if count is None else count}

    def _checked(self, row: Row, fields: dict[str, Any]) -> dict[str, Any]:
        """Those that pass the same checks as a unit typed in by hand."""
        passed = {}
        for name, value in fields.items():
            try:
                passed[name] = self._checks[name].run_validation(value)
            except ValidationError as error:
                source = {"personnel": "crew", "type": "kind"}.get(name, name)
                self._refuse(row, name if self._text(row, name) else source, _first(error.detail))
        return passed

    def _text(self, row: Row, name: str) -> str:
        text = row.text(self.columns[name])[:_LONGEST_CELL] if name in self.columns else ""
        return "" if columns.says_nothing(text) else text

    def _refuse(self, row: Row, name: str, message: str) -> None:
        column = self.columns[name]
        heading = columns.name_of(self.table, column)
        self._faults.append(Fault(row.number, heading, _brief(row.text(column)), message))


def _table_in(content: bytes, sheet: str | None) -> Table:
    needed, known = columns.CALL_SIGN_HEADINGS, columns.KNOWN_HEADINGS
    try:
        return read_table(content, needed=needed, known=known, sheet=sheet)
    except NoHeadings:
        raise Unreadable(
            "No column of call signs was found. Above the units, put a row of headings "
            "in which one is “Call sign”, “Unit” or “Apparatus”."
        ) from None


def _brief(text: str) -> str:
    return text if len(text) <= 80 else f"{text[:79]}…"


def _first(detail: Any) -> str:
    while not isinstance(detail, str):
        detail = next(iter(detail.values() if isinstance(detail, dict) else detail))
    return str(detail)
