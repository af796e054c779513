"""Gives a file to the reader of its format, and each dataset in an archive to its own."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath

from mapping.formats import (
    geodatabases,
    geojson,
    geopackages,
    gpx,
    kml,
    limits,
    shapefiles,
    sniffing,
    tables,
)
from mapping.formats.archives import Allowance, Archive, gunzipped
from mapping.formats.parts import Findings
from mapping.formats.results import Skipped, UnreadableMap

_READERS: dict[str, Callable[[bytes], Findings]] = {
    "geopackage": geopackages.read,
    "gpx": gpx.read,
    "json": geojson.read,
    "shapefile": lambda content: shapefiles.read({"shp": content}),
}
_SHAPEFILE = ("shp", "shx", "dbf", "prj", "cpg")
_INDEXES = ("sbn", "sbx", "qix", "qpj", "qmd", "fbn", "fbx", "ain", "aih", "atx", "shp.xml", "xml")
_TABLES = (".csv", ".tsv", ".txt")
# What a KMZ or a TAK data package carries for drawing and listing its contents.
_TRIMMINGS = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".svg", ".xsl", ".dae", "manifest.xml")
_DOCUMENTS = {
    "content.xml": "an OpenDocument file (.ods)",
    "xl/workbook.bin": "a binary Excel workbook (.xlsb)",
    "word/document.xml": "a Word document",
    "Index/Document.iwa": "an Apple Numbers file",
}
_NO_MAP = "not a map file"

Dataset = tuple[PurePosixPath, Callable[[], Findings]]


def findings_in(content: bytes, allowance: Allowance, beside: Collection[str] = ()) -> Findings:
    kind = sniffing.kind_of(content[: sniffing.HEAD])
    if kind in _READERS:
        return _READERS[kind](content)
    if kind == "kml":
        return kml.read(content, beside)
    if kind == "table":
        return tables.read_text(content)
    with allowance.inside():
        if kind == "gzip":
            return findings_in(gunzipped(content, allowance), allowance)
        archive = Archive(content, allowance)
        names = set(map(str, archive.paths))
        if "xl/workbook.xml" in names:
            return tables.read_workbook(content, archive)
        if documents := [what for name, what in _DOCUMENTS.items() if name in names]:
            raise sniffing.OtherFormat(documents[0])
        return _together(list(_datasets(archive, allowance)))


def _datasets(archive: Archive, allowance: Allowance) -> Iterator[Dataset]:
    left = {str(path).lower(): path for path in archive.paths}
    for path in archive.paths:
        if path.name.lower() == geodatabases.CATALOGUE:
            inside = [
                left.pop(key) for key, each in list(left.items()) if each.parent == path.parent
            ]
            yield path.parent, partial(_geodatabase, archive, inside)
        elif path.suffix.lower() == ".shp" and str(path).lower() in left:
            stem = str(path)[:-3].lower()
            files = {end: left.pop(stem + end) for end in _SHAPEFILE if stem + end in left}
            for end in _INDEXES:
                left.pop(stem + end, None)
            yield path, partial(_shapefile, archive, files)
    beside = {path.name for path in left.values()}
    for key, path in left.items():
        if not key.endswith(_TRIMMINGS):
            yield path, partial(_member, archive, path, allowance, beside)


def _geodatabase(archive: Archive, paths: list[PurePosixPath]) -> Findings:
    named = {path.name.lower(): path for path in paths}
    wanted = filter(geodatabases.TABLE.fullmatch, named)
    return geodatabases.read((name, archive.read(named[name])) for name in wanted)


def _shapefile(archive: Archive, paths: dict[str, PurePosixPath]) -> Findings:
    return shapefiles.read({end: archive.read(path) for end, path in paths.items()})


def _member(
    archive: Archive, path: PurePosixPath, allowance: Allowance, beside: Collection[str]
) -> Findings:
    # Anything at all may be a table, so here it must be named as one.
    is_text = sniffing.kind_of(archive.read(path, sniffing.HEAD)) == "table"
    if is_text and path.suffix.lower() not in _TABLES:
        raise sniffing.OtherFormat(_NO_MAP)
    found = findings_in(archive.read(path), allowance, beside)
    return replace(found, format="KMZ") if found.format == "KML" else found


def _together(datasets: list[Dataset]) -> Findings:
    """One dataset that cannot be read is reported, and does not hold up the others."""
    whole, formats, read = Findings(""), {}, []
    refusals: list[tuple[PurePosixPath, UnreadableMap]] = []
    for path, reader in datasets:
        try:
            read.append((path, reader()))
        except limits.OverLimit:
            raise
        except UnreadableMap as error:
            refusals.append((path, error))
        limits.require_few_layers(len(read))
    if not read:
        # The most telling first: damage, then a format that is known, then the rest.
        refusals.sort(key=lambda each: (hasattr(each[1], "what"), _NO_MAP in str(each[1])))
        why = f"“{refusals[0][0]}”: {refusals[0][1]}" if refusals else sniffing.OFFERED
        raise UnreadableMap(f"The archive holds no map that can be read. {why}")

    for path, found in read:
        formats[found.format] = True
        within = f" in “{path}”" if read[1:] else ""
        for part in found.parts:
            part.title = part.title or path.stem
        whole.parts += found.parts
        whole.skipped += [Skipped(each.where + within, each.why) for each in found.skipped]
        whole.notes += [f"{path}: {note}" if within else note for note in found.notes]
    for path, refusal in refusals:
        why = (
            f"It is {refusal.what}." if isinstance(refusal, sniffing.OtherFormat) else str(refusal)
        )
        whole.skipped.append(Skipped(f"File “{path}”", why))
    whole.format = " and ".join(formats)
    return whole
