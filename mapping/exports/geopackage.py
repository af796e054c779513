"""GeoPackage, for QGIS and ArcGIS: a layer each of points, lines and areas."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from pyogrio import raw

from mapping.exports.extracts import PROPERTIES, Extract

_UTC = 100  # GDAL's flag for a time's zone.


def write(extract: Extract) -> bytes:
    with TemporaryDirectory() as folder:
        path = Path(folder, "map.gpkg")
        for layer in extract.layers():
            columns = {
                name: np.array([mark.properties[name] for mark in layer.marks], object)
                for name in PROPERTIES
            }
            times = [mark.updated_at.replace(tzinfo=None) for mark in layer.marks]
            columns["updated_at"] = np.array(times, "datetime64[ms]")
            raw.write(
                str(path),
                np.array([layer.shape_of(mark).wkb for mark in layer.marks], object),
                list(columns.values()),
                list(columns),
                layer=layer.kind,
                driver="GPKG",
                geometry_type=layer.geometry_type,
                crs="EPSG:4326",
                gdal_tz_offsets={"updated_at": np.full(len(times), _UTC)},
                # Older programs warn of any later version.
                dataset_options={"VERSION": "1.2"},
                layer_options={"DESCRIPTION": extract.title},
            )
        return path.read_bytes()
