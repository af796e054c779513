"""CSV, for spreadsheets."""

import csv
from io import StringIO

import shapely

from macs.tables.formulas import guarded
from mapping.exports.elements import degrees
from mapping.exports.extracts import PROPERTIES, Extract

_FIRST = ("symbol", "label", "usng", "ddm")  # What a person looks for, before what a program does.
_HEADINGS = [*_FIRST, "latitude", "longitude", *(name for name in PROPERTIES if name not in _FIRST)]


def write(extract: Extract) -> bytes:
    writer = csv.DictWriter(text := StringIO(), [*_HEADINGS, "wkt"])
    writer.writeheader()
    for mark in extract.marks:
        writer.writerow(
            {name: guarded(value) for name, value in mark.properties.items()}
            | {
                "latitude": degrees(mark.position.latitude),
                "longitude": degrees(mark.position.longitude),
                "wkt": shapely.to_wkt(mark.shape, rounding_precision=8),
            }
        )
    return text.getvalue().encode("utf-8-sig")  # Without the mark, Excel misreads accents.
