"""Makes small map files, and puts what was read from one into a form that is easy to compare."""

from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
import shapely
from pyogrio import raw


def wkt(found, digits=6):
    return shapely.to_wkt(found.geometries, rounding_precision=digits).tolist()


def skips(found):
    return [f"{each.where}: {each.why}" for each in found.skipped]


def kml(body):
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'


def placemark(name="ICP", coordinates="-77.03,38.89", more=""):
    point = f"<Point><coordinates>{coordinates}</coordinates></Point>"
    return f"<Placemark><name>{name}</name>{more}{point}</Placemark>"


def zipped(files, method=ZIP_DEFLATED):
    with ZipFile(content := BytesIO(), "w", method) as archive:
        for name, each in files.items():
            archive.writestr(name, each)
    return content.getvalue()


def written(name, *layers):
    """The files that GDAL writes for these layers, by their paths."""
    with TemporaryDirectory() as folder:
        for each in layers:
            raw.write(str(Path(folder, name)), **each)
        paths = (path for path in Path(folder).rglob("*") if path.is_file())
        return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def layer(shapes, columns=None, crs="EPSG:4326", kind="Point", **options):
    """`shapes` are WKT, WKB or None. A column is an array, masked where it is blank, or text."""
    arrays = [
        each if isinstance(each, np.ndarray) else np.array(each, object)
        for each in (columns or {}).values()
    ]
    wkb = [shapely.from_wkt(each).wkb if isinstance(each, str) else each for each in shapes]
    return {
        "geometry": np.array(wkb, object),
        "field_data": [np.ma.getdata(each) for each in arrays],
        "field_mask": [np.ma.getmaskarray(each) for each in arrays],
        "fields": list(columns or {}),
        "crs": crs,
        "geometry_type": kind,
        **options,
    }
