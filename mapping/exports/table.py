"""CSV, for spreadsheets."""

import csv
import re
from io import StringIO

import shapely

from mapping.exports.elements import degrees
from mapping.exports.extracts import PROPERTIES, Extract

_FIRST = ("symbol", "label", "usng", "ddm")  # What a person looks for, before what a program does.
_HEADINGS = [*_FIRST, "latitude", "longitude", *(name for name in PROPERTIES if name not in _FIRST)]
_SIGNS = "-=+@\uff0d\uff1d\uff0b\uff20"  # Excel takes the full-width forms too.
_FORMULA = re.compile(
    rf"\A(?=[\s']*[{_SIGNS}])"
    # A spreadsheet that splits at semicolons or tabs starts a cell after each, and after each line
    # break. A dash there is left as the list that it is, unless it could call something.
    rf'|(?<=[;\t\r\n])(?=[ "]*(?:[=\uff1d]|[{_SIGNS}][^\n]*[(|!]))'
)


def write(extract: Extract) -> bytes:
    writer = csv.DictWriter(text := StringIO(), [*_HEADINGS, "wkt"])
    writer.writeheader()
    for mark in extract.marks:
        writer.writerow(
            {name: _FORMULA.sub("'", value) for name, value in mark.properties.items()}
            | {
                "latitude": degrees(mark.position.latitude),
                "longitude": degrees(mark.position.longitude),
                "wkt": shapely.to_wkt(mark.shape, rounding_precision=8),
            }
        )
    return text.getvalue().encode("utf-8-sig")  # Without the mark, Excel misreads accents.
