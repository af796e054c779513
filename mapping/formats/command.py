"""`macs convert`, which needs no database."""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

import click
import orjson

from mapping.formats import MapFile, NeedsCrs, UnreadableMap, limits, read_map_file

_BESIDE_A_SHAPEFILE = (".shp", ".shx", ".dbf", ".prj", ".cpg")


@click.command()
@click.argument("file", type=click.Path(exists=True, path_type=Path))
@click.option("--crs", metavar="EPSG:N", help="The coordinate system of a file that states none.")
def convert(file: Path, crs: str | None) -> None:
    """Print a map file as WGS 84 GeoJSON, and say on stderr what was skipped.

    FILE is KML, KMZ, GPX, GeoJSON, GeoPackage, CSV or Excel, or a Shapefile or file geodatabase,
    zipped or not.
    """
    # Each of numpy's threads reserves memory as it loads, and nothing here uses them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        found = _read(file, crs)
    except NeedsCrs as error:
        raise click.ClickException(f"{error} Give it with --crs.") from None
    except UnreadableMap as error:
        raise click.ClickException(str(error)) from None
    for note in found.notes:
        _say(f"Note: {note}")
    for skipped in found.skipped:
        _say(f"Skipped: {skipped.where}. {skipped.why}")
    if not found.names:
        if found.skipped:
            first = found.skipped[0]
            cause = _printable(f"{first.where}: {first.why}")
            raise click.ClickException(f"Nothing in the file could be put on a map. {cause}")
        _say("Note: The file holds no features.")
    _print(found)


def _read(file: Path, crs: str | None) -> MapFile:
    """A dataset that is several files on this computer is zipped, as it would be for upload."""
    members = [file]
    if file.is_dir():
        members = [each for each in file.iterdir() if each.is_file()]
    elif file.suffix.lower() == ".shp":
        beside = (each for each in file.parent.iterdir() if each.stem.lower() == file.stem.lower())
        members = [each for each in beside if each.suffix.lower() in _BESIDE_A_SHAPEFILE]
    if members == [file]:
        return read_map_file(file, name=file.name, crs=crs)
    if sum(member.stat().st_size for member in members) > limits.MAX_BYTES:
        raise limits.too_large()
    with TemporaryDirectory() as folder:
        with ZipFile(zipped := Path(folder, "map.zip"), "w", strict_timestamps=False) as archive:
            for member in members:
                archive.write(member, member.name)
        return read_map_file(zipped, name=file.name, crs=crs)


def _say(text: str) -> None:
    click.echo(_printable(text), err=True)


def _printable(text: str) -> str:
    """On one line, and with nothing from the file that a terminal would act on."""
    return "".join(each if each.isprintable() else " " for each in text)


def _print(found: MapFile) -> None:
    import shapely

    out = sys.stdout.buffer
    out.write(b'{"type":"FeatureCollection","features":[')
    # RFC 7946 has outer rings run anticlockwise.
    for at, shape in enumerate(shapely.to_geojson(shapely.orient_polygons(found.geometries))):
        properties = {heading: column[at] for heading, column in found.columns.items()}
        feature = {"type": "Feature", "geometry": orjson.Fragment(shape), "properties": properties}
        out.write((b",\n" if at else b"\n") + orjson.dumps(feature))
    out.write(b"\n]}\n")
