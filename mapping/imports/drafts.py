"""The features of a small import, made ready before the operation is locked."""

from dataclasses import dataclass
from typing import Any

from django.contrib.gis.geos import GEOSGeometry

from macs import bulk
from macs.journal.records import type_of
from mapping.features.models import Feature
from mapping.geometry import WGS84
from mapping.imports import meaning, pieces
from mapping.imports.meaning import LONGEST_LABEL, LONGEST_REMARKS
from mapping.imports.models import Part, Upload
from mapping.imports.table import Table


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
    remarks = meaning.remarks(table, labels)
    categories = meaning.categories(table, choices.categories or {})
    features = [
        Feature(
            category=category,
            label=cut(label, LONGEST_LABEL),
            remarks=cut(text, LONGEST_REMARKS),
            geometry=GEOSGeometry(memoryview(shape), srid=WGS84),
        )
        for category, label, text, shape in zip(categories, labels, remarks, table.wkb, strict=True)
    ]
    return Drafts(
        upload.crs,
        [
            Draft(each, each.label, kind.render(each), geometry)
            for each, geometry in zip(features, bulk.prepared(features, "geometry"), strict=True)
        ],
        sum(len(text) > LONGEST_REMARKS for text in remarks),
    )


def cut(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
