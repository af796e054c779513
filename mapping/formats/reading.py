"""Finds a file's format, has it read, and brings what it holds into WGS 84."""

import shutil
import tempfile
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pyogrio
import pyproj
import shapely
from pyogrio.raw import read as read_layer

from mapping.formats.results import MapFile, NeedsCrs, Skipped, UnreadableMap

_CSV = {"X_POSSIBLE_NAMES": "lon*,lng,x", "Y_POSSIBLE_NAMES": "lat*,y"}


def read(path: str | PathLike[str], name: str, crs: str | None) -> MapFile:
    with Path(path).open("rb") as file:
        head = file.read(4096)
    marks = {
        b"SQLite format 3": ("GeoPackage", "gpkg"),
        b".kml": ("KMZ", "kmz"),
        b"PK\x03\x04": ("Shapefile", "zip"),
        b"<kml": ("KML", "kml"),
        b"<gpx": ("GPX", "gpx"),
        b'"type"': ("GeoJSON", "geojson"),
    }
    kind, suffix = next((each for mark, each in marks.items() if mark in head), ("CSV", "csv"))
    shapes: list[Any] = []
    columns: dict[str, list[Any]] = {}
    skipped = []
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copy(path, Path(folder) / f"map.{suffix}")
        try:
            layers = [
                read_layer(
                    copy,
                    layer=layer,
                    force_2d=True,
                    datetime_as_string=True,
                    **(_CSV if kind == "CSV" else {}),
                )
                for layer, _ in pyogrio.list_layers(copy)
                if not layer.endswith("_points") or kind != "GPX"
            ]
        except RuntimeError:
            raise UnreadableMap(f"“{name}” is damaged, or is not a map file.") from None
    for meta, _, wkb, values in layers:
        if wkb is None:
            continue
        found = shapely.from_wkb(wkb, on_invalid="fix")
        if stated := meta["crs"] or crs:
            move: Any = pyproj.Transformer.from_crs(stated, 4326, always_xy=True).transform
            found = shapely.transform(found, move, interleaved=False)
        elif (np.abs(shapely.get_coordinates(found)) > 180).any():
            raise NeedsCrs("The coordinates are projected, and the file does not say how.")
        kept = ~(shapely.is_missing(found) | shapely.is_empty(found))
        skipped += [Skipped(f"Feature {at + 1}", "It has no shape.") for at in np.where(~kept)[0]]
        for column, each in zip(meta["fields"], values, strict=True):
            plain = [None if value != value else value for value in each[kept].tolist()]
            columns.setdefault(column, [None] * len(shapes)).extend(plain)
        shapes.extend(found[kept])
        for column in columns.values():
            column.extend([None] * (len(shapes) - len(column)))
    named = next((each for key, each in columns.items() if key.lower() == "name"), None)
    names = [str(each or "") for each in named] if named else [""] * len(shapes)
    return MapFile(kind, np.array(shapes, dtype=object), names, columns, skipped)
