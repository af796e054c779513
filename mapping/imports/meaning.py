"""What a table's columns stand for: each feature's label, category, address and remarks."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from mapping.imports import own_exports
from mapping.imports.table import SHAPES, Table, as_lines, as_text
from mapping.layers.packing import Contents
from mapping.symbols import CATALOGUE

LONGEST_LABEL, LONGEST_REMARKS = 200, 4000
UNCLASSIFIED = "other"

_CATEGORY = ("category", "featurecategory")
# The NWCG's names (PMS 936), where they are not ours.
_NWCG = {
    "Airstrip or Airport": "airstrip",
    "Completed Mixed Construction Line": "completed_mixed_line",
    "Fire Station": "station",
    "Hoselay": "hose_line",
    "Hot Spot - Spot Fire": "spot_fire",
    "Incident Command Post": "command_post",
    "IR Heat Perimeter": "heat_perimeter",
    "Mobile Weather Unit": "weather_station",
    "Planned Mixed Construction Line": "planned_mixed_line",
    "Staging Area": "staging",
    "UAS Launch and Recovery": "uas_site",
    "Uncontained": "uncontained_edge",
    "Wildfire Daily Fire Perimeter": "fire_perimeter",
}
# Our symbol is only near these, so the remarks keep the name.
_NWCG_NEAR = {"Closure": "road_closure", "Hazard Tree": "hazard"}
_REMARKS = ("remarks", "description", "desc", "comments", "comment", "notes")
_ADDRESS = "address addr fulladdress fulladdr siteaddress siteaddr streetaddress addrfull situs"
_NUMBER = "addrhousenumber housenumber housenum addnumber addnum streetnumber number"
_STREET = "addrstreet street streetname fullstreet stnamfull stname road"


@dataclass(frozen=True)
class Choices:
    """What the person importing decided. None leaves a thing to be found in the file."""

    categories: Mapping[str, str] | None = None  # By shape. None for a layer with its own symbol.
    label_column: str | None = None  # Blank for no labels.
    address_columns: Sequence[str] | None = None


def labels(table: Table, choices: Choices) -> list[str]:
    if choices.label_column is None:
        return as_lines(own_exports.restored(table).names)
    return (
        as_lines(table.columns[choices.label_column]) if choices.label_column else [""] * len(table)
    )


def category_column(table: Table) -> str | None:
    # The national service's joined layers have it as poly_FeatureCategory.
    joined = (name for name in table.columns if _key(name).endswith("featurecategory"))
    return _column(table, _CATEGORY) or next(joined, None)


def address_columns(table: Table) -> list[str]:
    if whole := _column(table, _ADDRESS.split()):
        return [whole]
    number, street = _column(table, _NUMBER.split()), _column(table, _STREET.split())
    return [number, street] if number and street else []


def named_categories(table: Table) -> list[str]:
    """The category that each feature names for itself, if it is ours and suits its shape."""
    if not (column := category_column(table)):
        return [""] * len(table)

    @cache
    def ours(text: str, dimension: int) -> str:
        category = _by_name().get(_key(text), "")
        return category if category and SHAPES[dimension] in CATALOGUE[category].shapes else ""

    dimensions = table.dimensions.tolist()
    return list(map(ours, as_lines(table.columns[column]), dimensions))


def categories(table: Table, chosen: Mapping[str, str]) -> list[str]:
    usual = [chosen.get(shape, UNCLASSIFIED) for shape in SHAPES]
    dimensions = table.dimensions.tolist()
    named = named_categories(table)
    return [own or usual[dimension] for own, dimension in zip(named, dimensions, strict=True)]


def remarks(table: Table, labelled: Sequence[str]) -> list[str]:
    """A line for each attribute that the label and the category do not already say."""
    free_text, classified = _column(table, _REMARKS), category_column(table)
    columns = sorted(table.columns, key=lambda column: column != free_text)
    headings = {column: "" if column == free_text else f"{as_text(column)}: " for column in columns}
    names, named = as_lines(table.names), named_categories(table)
    near, written = set(map(_key, _NWCG_NEAR)), []
    for at, label in enumerate(labelled):
        said = label if len(label) <= LONGEST_LABEL else None
        texts = {column: as_text(table.columns[column][at]) for column in columns}
        one_line = [" ".join(text.split()) for text in texts.values()]
        # A number that happens to equal the label is still worth keeping, under its own heading.
        repeated = next((c for c, text in zip(texts, one_line, strict=True) if text == said), None)
        if one_line.count(said or "") > 1:
            repeated = _column(table, ("name", "label"))
            repeated = repeated if repeated and texts[repeated] == said else None
        obeyed = (
            classified if classified and named[at] and _key(texts[classified]) not in near else None
        )
        lines = [
            headings[column] + text
            for column, text in texts.items()
            if text and column not in (repeated, obeyed)
        ]
        if names[at] and names[at] != said and " ".join(names[at].split()) not in one_line:
            lines.append(f"Name: {names[at]}")
        written.append("\n".join(lines))
    return written


def contents(table: Table, choices: Choices) -> Contents:
    """For a layer, which keeps every attribute as it is."""
    chosen = address_columns(table) if choices.address_columns is None else choices.address_columns
    parts = [as_lines(table.columns[column]) for column in chosen]
    addresses = (
        parts[0] if len(parts) == 1 else as_lines(list(map(" ".join, zip(*parts, strict=True))))
    )
    columns = table.columns
    if (
        choices.label_column is not None
        and table.names not in columns.values()
        and any(table.names)
    ):
        columns = {"Name in the file": table.names, **columns}
    classified = () if choices.categories is None else categories(table, choices.categories)
    return Contents(table.wkb, table.bounds, labels(table, choices), addresses, classified, columns)


def _column(table: Table, wanted: Sequence[str]) -> str | None:
    keys = {_key(column): column for column in reversed(table.columns)}
    return next((keys[key] for key in wanted if key in keys), None)


def _key(text: str) -> str:
    return re.sub(r"[\W_]+", "", text.casefold())


@cache
def _by_name() -> dict[str, str]:
    named = {_key(symbol.name): category for category, symbol in CATALOGUE.items()}
    named |= {_key(name): category for name, category in (_NWCG | _NWCG_NEAR).items()}
    return named | {_key(category): category for category in CATALOGUE}
