"""Reads map files, whatever wrote them. It needs no database, and no Django set-up."""

from os import PathLike

from mapping.formats.results import MapFile, NeedsCrs, Skipped, UnreadableMap

__all__ = ["MapFile", "NeedsCrs", "Skipped", "UnreadableMap", "read_map_file"]


def read_map_file(path: str | PathLike[str], *, name: str, crs: str | None = None) -> MapFile:
    """The features of a file, whose format is found from its content. `name` is for messages.

    `crs`, such as "EPSG:2239", is the system of a file that does not state its own.
    """
    from mapping.formats import reading  # GDAL, GEOS and PROJ are slow to load.

    return reading.read(path, name, crs)
