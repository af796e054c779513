"""Tells a file's format from how it starts, since its name is often wrong."""

import re

from macs.tables.decoding import wide_encoding
from mapping.formats.results import UnreadableMap

HEAD = 1 << 16
OFFERED = (
    "MACS reads KML, KMZ, GPX, GeoJSON, GeoPackage, CSV, Excel (.xlsx), "
    "and a zipped Shapefile or file geodatabase."
)
# \x1e starts each record of a GeoJSON sequence. Comments and fences come by pasting.
AROUND_JSON = r"(?:[\s\x1e\0]|(?://|#|```)[^\n]*+)*+"
_SIGNATURES = {
    b"PK\x03\x04": "zip",
    b"PK\x05\x06": "zip",
    b"\x1f\x8b": "gzip",
    b"SQLite format 3\0": "geopackage",
    b"\0\0\x27\x0a": "shapefile",
}
_OTHERS = {
    rb"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls), or one with a password",
    rb"%PDF-": "a PDF",
    rb"\x89PNG|\xff\xd8\xff|GIF8|II[*+]\0|MM\0[*+]": "a picture",
    rb"7z\xbc\xaf|Rar!|BZh\d1AY|\xfd7zXZ|.{257}ustar": "an archive other than a zip",
    rb"fgb\x03": "FlatGeobuf",
    rb"PAR1": "Parquet",
    rb"PMTiles": "a basemap of tiles",
    rb"MsRc": "a Garmin database (.gdb), which BaseCamp can export as GPX",
    rb".{8}\.FIT": "a Garmin FIT file",
    rb".{4}Standard (Jet|ACE) DB": "an Access database or personal geodatabase",
    rb"AC10\d\d\0|\s*0\s+SECTION\s": "a CAD drawing",
    rb"[\x03\x30].[\x01-\x0c][\x01-\x1f]...\0": "a Shapefile's table (.dbf) without its shapes",
    rb"(PROJ|GEOG)CR?S\[": "a Shapefile's coordinate system (.prj) without its shapes",
}
_PROLOGUE = re.compile(r"(?:\s++|<\?.*?\?>|<!--.*?-->|<![^<>]*+>?|\]>)*+", re.DOTALL)
_ROOT = re.compile(r"<(?:[\w.-]+:)?([A-Za-z][\w.-]*)")
_KML_ROOTS = ("kml", "Document", "Folder", "Placemark", "NetworkLink", "GroundOverlay")
_OTHER_ROOTS = {
    "OGRVRTDataSource": "a VRT, which only points at other files. MACS does not open those",
    "VRTDataset": "a VRT, which only points at other files. MACS does not open those",
    "html": "a web page, perhaps saved in place of the file that it offered",
    "FeatureCollection": "GML",
    "osm": "OpenStreetMap XML",
    "event": "a TAK event (Cursor-on-Target)",
    "TrainingCenterDatabase": "a Garmin TCX file",
}
_JSON = re.compile(AROUND_JSON + r'(?:(?:\[\s*)?\{\s*["}]|\[\s*[][])')


class OtherFormat(UnreadableMap):
    def __init__(self, what: str) -> None:
        super().__init__(f"This is {what}. {OFFERED}")
        self.what = what

    def __reduce__(self) -> tuple[type["OtherFormat"], tuple[str]]:
        """It is pickled on its way from an import's child process."""
        return type(self), (self.what,)


def kind_of(head: bytes) -> str:
    """From the first `HEAD` bytes: a value of `_SIGNATURES`, "kml", "gpx", "json" or "table"."""
    for signature, kind in _SIGNATURES.items():
        if head.startswith(signature):
            return kind
    for pattern, what in _OTHERS.items():
        if re.match(pattern, head, re.DOTALL):
            raise OtherFormat(what)
    text = head.decode(wide_encoding(head) or "utf-8-sig", "replace")
    if _JSON.match(text):
        return "json"
    prologue = _PROLOGUE.match(text)
    if not (root := _ROOT.match(text, prologue.end() if prologue else 0)):
        if text.lstrip().startswith(("<?xml", "<!")):
            raise OtherFormat("XML with no map at its start")
        return "table"
    if root[1] in _KML_ROOTS:
        return "kml"
    if root[1] == "gpx":
        return "gpx"
    raise OtherFormat(_OTHER_ROOTS.get(root[1], "XML that is neither KML nor GPX"))
