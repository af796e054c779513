"""The addresses of XYZ and WMS tile services, as templates that the screen and print both fill."""

import re
from urllib.parse import parse_qsl, urlencode, urlsplit

from mapping.basemaps.archives import BadBasemap

_BOX = "{bbox-epsg-3857}"
_HALF_THE_WORLD_M = 20037508.342789244
# The host goes into a response header, so it may hold nothing but what a host holds.
_HOST = re.compile(r"([a-z0-9.-]+|\[[0-9a-f:]+\])(:\d{1,5})?", re.IGNORECASE)
_SET_HERE = {"service", "request", "bbox", "width", "height", "crs", "srs"}


def template_of(address: str, layers: str | None = None) -> str:
    """From an XYZ template, or any of a WMS's addresses: its own, GetCapabilities or GetMap."""
    address = re.sub(r"(?i)%7B(\w+)%7D", r"{\1}", address.strip())
    address = re.sub(r"(?i)\$?\{([xyz])\}", lambda found: f"{{{found[1].lower()}}}", address)
    address = address.replace("{s}", "a")  # One of several hosts that are all alike.
    try:
        parts = urlsplit(address)
    except ValueError:
        parts = None
    if parts and "@" in parts.netloc:
        raise BadBasemap("holds a password, which every viewer's browser would be given")
    if not parts or not _HOST.fullmatch(parts.netloc) or re.search(r"\s", address):
        raise BadBasemap("is not an address: it needs a host, and can hold no spaces")
    blanks = set(re.findall(r"\{[^}]*\}", address)) - {_BOX}
    if unknown := blanks - {"{z}", "{x}", "{y}"}:
        raise BadBasemap(f"has {min(unknown)}, which MACS cannot fill in")
    if len(blanks) == 3:
        return address

    given = {name.lower(): value for name, value in parse_qsl(parts.query)}
    if blanks or not (layers := layers or given.get("layers")):
        raise BadBasemap("needs {z}, {x} and {y} for XYZ tiles, or --layers for a WMS")
    query = {"version": "1.3.0", "styles": "", "format": "image/png"}
    query |= {name: value for name, value in given.items() if name not in _SET_HERE}
    system = "crs" if query["version"] >= "1.3" else "srs"
    query |= {"service": "WMS", "request": "GetMap", "layers": layers, system: "EPSG:3857"}
    asked = urlencode({**query, "width": 512, "height": 512}, safe=":/,")
    return parts._replace(query=f"{asked}&bbox={_BOX}", fragment="").geturl()


def is_wms(template: str) -> bool:
    return _BOX in template


def tile_address(template: str, z: int, x: int, y: int) -> str:
    side = 2 * _HALF_THE_WORLD_M / (1 << z)
    west, north = x * side - _HALF_THE_WORLD_M, _HALF_THE_WORLD_M - y * side
    box = ",".join(f"{edge:.3f}" for edge in (west, north - side, west + side, north))
    for blank, value in (("{z}", z), ("{x}", x), ("{y}", y), (_BOX, box)):
        template = template.replace(blank, str(value))
    return template
