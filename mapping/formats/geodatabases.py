"""Esri file geodatabases. GDAL gets a folder that holds their tables and nothing else."""

import re
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from mapping.formats import gdal
from mapping.formats.parts import Findings

CATALOGUE = "a00000001.gdbtable"
TABLE = re.compile(r"a[0-9a-f]{8}\.gdbtabl[ex]")
# The tables that define coordinate systems. Each layer's table has its own among its headings.
_OF_SYSTEMS = ("a00000003.gdbtable", "a00000004.gdbtable")


def read(tables: Iterable[tuple[str, bytes]]) -> Findings:
    """`tables` have names that match `TABLE`."""
    found = Findings("File geodatabase")
    with TemporaryDirectory(suffix=".gdb") as folder:
        for name, content in tables:
            if name in _OF_SYSTEMS:
                gdal.require_self_contained(content.replace(b"\0", b""))  # It is partly UTF-16.
            elif name.endswith("e"):
                start = int.from_bytes(content[32:40], "little")
                size = int.from_bytes(content[start : start + 4], "little")
                gdal.require_self_contained(content[start : start + size].replace(b"\0", b""))
            Path(folder, name).write_bytes(content)
        gdal.layers_in(folder, found)
    return found
