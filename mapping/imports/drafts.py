"""The features of a small import, made ready before the operation is locked."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from django.contrib.gis.geos import GEOSGeometry
from rest_framework.exceptions import ValidationError

from macs import bulk
from macs.journal.records import type_of
from mapping.features.details import FloorField
from mapping.features.models import Feature
from mapping.geometry import WGS84
from mapping.imports import meaning, own_exports, pieces
from mapping.imports.meaning import LONGEST_LABEL, LONGEST_REMARKS
from mapping.imports.models import Part, Upload
from mapping.imports.table import Table, as_text


@dataclass(frozen=True)
class Draft:
    feature: Feature
    label: str  # As the file has it. The action may run twice, and may change the feature's.
    rendered: dict[str, Any]
    geometry: object  # As the database's driver takes it.


@dataclass(frozen=True)
class Drafts:
    crs: str  # That the upload had been read with.
    features: list[Draft]
    cut_short: int


def draft(upload: Upload, choices: meaning.Choices) -> Drafts:
    table = Table.decode(b"".join(pieces.read(upload, Part.TABLE)))
    labels, kind = meaning.labels(table, choices), type_of(Feature)
    floors, attributes = _floors_apart(table)
    remarks = meaning.remarks(attributes, labels)
    categories = meaning.categories(table, choices.categories or {})
    features = [
        Feature(
            category=category,
            label=cut(label, LONGEST_LABEL),
            remarks=cut(text, LONGEST_REMARKS),
            floor=floor,
            geometry=GEOSGeometry(memoryview(shape), srid=WGS84),
        )
        for category, label, text, floor, shape in zip(
            categories, labels, remarks, floors, table.wkb, strict=True
        )
    ]
    return Drafts(
        upload.crs,
        [
            Draft(each, each.label, kind.render(each), geometry)
            for each, geometry in zip(features, bulk.prepared(features, "geometry"), strict=True)
        ],
        sum(len(text) > LONGEST_REMARKS for text in remarks),
    )


def _floors_apart(table: Table) -> tuple[list[str], Table]:
    """Each feature's floor, and what is left for its remarks. Others count floors differently."""
    floors, rest = [""] * len(table), own_exports.restored(table)
    if own_exports.FLOOR not in rest.columns:
        return floors, rest
    left, field = list(rest.columns[own_exports.FLOOR]), FloorField()
    for at in own_exports.rows_in(table):
        with suppress(ValidationError):
            floors[at], left[at] = field.to_internal_value(as_text(left[at])), None
    return floors, replace(rest, columns=rest.columns | {own_exports.FLOOR: left})


def cut(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
