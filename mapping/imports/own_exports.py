"""A file that MACS exported, brought back to what people gave each feature."""

from dataclasses import replace
from typing import Any

from macs.tables.formulas import unguarded
from mapping.imports.table import Table, as_lines, as_text, counted

FLOOR = "floor"
_ALWAYS = ("id", "category", "symbol", "agency", "audience", "updated_at")
# What MACS works out, and what each format adds for the programs that read it.
_DERIVED = {
    *("id", "symbol", "agency", "audience", "usng", "ddm", "updated_at", "searched"),
    *("name", "title", "type", "shape", "folder", "layer", "latitude", "longitude"),
    *("marker-color", "stroke", "stroke-width", "fill", "fill-opacity"),
}
_SEARCHED = "Search marked in the file"
_RESTRICTED = ("participants", "agencies")


def rows_in(table: Table) -> list[int]:
    """Those that MACS wrote. Others may have been added since."""
    if not all(name in table.columns for name in _ALWAYS):
        return []
    marks = zip(table.columns["symbol"], table.columns["updated_at"], strict=True)
    return [at for at, (symbol, updated_at) in enumerate(marks) if symbol and updated_at]


def restored(table: Table) -> Table:
    """Without what the export added. What was added or renamed in another program stays."""
    if not (rows := rows_in(table)):
        return table
    blank: list[Any] = [None] * len(table)
    columns = {name: list(blank) for name in ("label", "remarks", _SEARCHED)}
    columns |= {name: list(values) for name, values in table.columns.items()}
    names, from_csv = list(table.names), "latitude" in columns
    for at in rows:
        was = {name: as_text(values[at]) for name, values in columns.items()}
        for name in _DERIVED & columns.keys():
            columns[name][at] = None
        # One with no label is shown by its symbol's name.
        label = "" if not was["label"] and names[at] == was["symbol"] else names[at]
        names[at] = columns["label"][at] = unguarded(label) if from_csv else label
        columns["remarks"][at] = unguarded(was["remarks"]) if from_csv else was["remarks"]
        columns[_SEARCHED][at] = was.get("searched")
        if was.get("description"):
            columns["description"][at] = _added_to_description(was)
    filled = {name: values for name, values in columns.items() if any(map(as_text, values))}
    return replace(table, names=names, columns=filled)


def audience_notes(table: Table) -> list[str]:
    """A warning, if the file says that some of its features were not for every viewer."""
    audiences = as_lines(table.columns.get("audience", []))
    restricted = [each for each in audiences if each.partition(" ")[0] in _RESTRICTED]
    if not restricted:
        return []
    to = "; ".join(each[:60] for each in sorted(set(restricted))[:5])
    return [
        f"The file marks {counted(len(restricted), 'feature')} as restricted ({to}). "
        "That is not kept: all that you import is seen by the audience that you choose."
    ]


def _added_to_description(was: dict[str, str]) -> str:
    written = [f"{was['symbol']} {was['label']}", was.get("usng", ""), was.get("ddm", "")]
    known = {" ".join(line.split()) for line in [*written, *was["remarks"].splitlines(), ""]}
    lines = was["description"].splitlines()
    return "\n".join(line for line in lines if " ".join(line.split()) not in known)
