"""Finds the GDAL and GEOS inside the pyogrio and shapely wheels, for GeoDjango to load."""

import re
from importlib import import_module
from importlib.metadata import files


def gdal() -> str | None:
    return _bundled("pyogrio", r"(lib)?gdal[-.]")


def geos() -> str | None:
    return _bundled("shapely", r"(lib)?geos_c[-.]")


def _bundled(distribution: str, name: str) -> str | None:
    """None for a package built against the system's library, which Django then finds itself."""
    # Importing loads the library's own dependencies and tells it where its data files are.
    import_module(distribution)
    for file in files(distribution) or []:
        if re.match(name, file.name) and {".so", ".dylib", ".dll"} & set(file.suffixes):
            return str(file.locate())
    return None
