"""KML: one feature for each placemark."""

import re
from collections.abc import Collection
from contextlib import suppress
from typing import Any
from urllib.parse import unquote
from xml.etree.ElementTree import Element, tostring

from mapping.formats import balloons, gdal
from mapping.formats.markup import items_in, text_of
from mapping.formats.parts import BAD_COORDINATES, NO_SHAPE, Fault, Findings, Gatherer, Shapes
from mapping.formats.results import Skipped
from mapping.formats.values import unused

_PICTURE = "It is a picture, not a shape."
_NOT_READ = {
    "NetworkLink": ("Network link", "MACS does not follow links. Import the file that it names."),
    "GroundOverlay": ("Ground overlay", _PICTURE),
    "ScreenOverlay": ("Screen overlay", _PICTURE),
    "PhotoOverlay": ("Photo overlay", _PICTURE),
    "Tour": ("Tour", "It is a camera's path, not a shape."),
}
_NUMBER = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?"
_TUPLE = re.compile(rf"({_NUMBER},{_NUMBER})(?:,[^,]*)?,?")
_FIELD_TYPES: dict[str, Any] = {
    **dict.fromkeys(("int", "uint", "short", "ushort"), int),
    **dict.fromkeys(("float", "double"), float),
    "bool": {"1": True, "true": True, "0": False, "false": False}.__getitem__,
}
# Until KML 2.2, a schema made a kind of placemark with a tag of its own, and a tag for each field.
_OWN_KIND = re.compile(rb"""<Schema\b(?=[^<>]*parent=["']Placemark)[^<>]*name=["'](\w+)""")
_TEXTS = ("address", "phoneNumber", "TimeStamp/when", "TimeSpan/begin", "TimeSpan/end")


def read(content: bytes, beside: Collection[str] = ()) -> Findings:
    """`beside` names the files of its KMZ, which are all read, so that a link to one is no loss."""
    found, placemarks = Findings("KML"), Gatherer("Placemark", _read_shapes)
    field_types: dict[str, Any] = {}
    kinds = {"Placemark", *(name.decode() for name in _OWN_KIND.findall(content[:1_000_000]))}
    for item, folders in items_in(content, {*kinds, "SimpleField", *_NOT_READ}, found):
        if item.tag in kinds:
            placemarks.add(_shape(item), _attributes(item, folders, field_types))
        elif item.tag == "SimpleField":
            kind = _FIELD_TYPES.get(item.get("type", "").removeprefix("xsd:"), str)
            # Where two schemas disagree, text loses nothing.
            if field_types.setdefault(item.get("name", ""), kind) is not kind:
                field_types[item.get("name", "")] = str
        elif not _leads_to(item, beside):
            (noun, why), name = _NOT_READ[item.tag], text_of(item.find("name"))[:80]
            found.skipped.append(Skipped(f"{noun} “{name}”" if name else noun, why))
    found.parts.append(placemarks.part())
    return found


def _leads_to(link: Element, beside: Collection[str]) -> bool:
    target = unquote(text_of(link.find("*/href")))
    return link.tag == "NetworkLink" and ":" not in target and target.rpartition("/")[2] in beside


def _read_shapes(sources: list[tuple[str, int]]) -> Shapes:
    body = "".join(f"<Placemark>{shape}</Placemark>" for shape, _ in sources)
    document = f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'
    return gdal.shapes_in(document.encode(), [vertices for _, vertices in sources])


def _shape(placemark: Element) -> tuple[str, int] | Fault:
    """Its shapes as sound KML, and the count of their vertices."""
    try:
        pieces = _pieces(placemark)
    except ValueError:
        return Fault(BAD_COORDINATES)
    if not pieces:
        by_address = text_of(placemark.find("address"))
        return Fault("It has an address, but no position." if by_address else NO_SHAPE)
    shape = "".join(pieces)
    return f"<MultiGeometry>{shape}</MultiGeometry>" if pieces[1:] else shape, shape.count(",")


def _pieces(parent: Element) -> list[str]:
    pieces = []
    for element in parent:
        if element.tag in ("MultiGeometry", "MultiTrack", "GeometryCollection"):
            pieces += _pieces(element)
        elif element.tag == "Polygon":
            outer, inner = (
                [ring for each in element.iterfind(f"{side}//coordinates") if (ring := _ring(each))]
                for side in ("outerBoundaryIs", "innerBoundaryIs")
            )
            pieces += [_polygon(ring, [] if at else inner) for at, ring in enumerate(outer)]
        elif element.tag == "LinearRing":
            if ring := _ring(element.find("coordinates")):
                pieces.append(_polygon(ring, []))
        elif positions := _path(element):
            kinds = [(each, "Point") for each in positions]
            if element.tag != "Point" and positions[1:]:
                kinds = [(" ".join(positions), "LineString")]
            pieces += [f"<{tag}><coordinates>{xy}</coordinates></{tag}>" for xy, tag in kinds]
    return pieces


def _path(element: Element) -> list[str]:
    if element.tag in ("Point", "LineString"):
        return _positions(text_of(element.find("coordinates")))
    if element.tag == "Track":
        fixes = (text_of(each).replace(",", " ").split() for each in element.iterfind("coord"))
        return _positions(" ".join(",".join(fix[:2]) for fix in fixes))
    if element.tag == "Model" and (place := element.find("Location")) is not None:
        return _positions(f"{place.findtext('longitude')},{place.findtext('latitude')}")
    return []


def _ring(coordinates: Element | None) -> str:
    positions = _positions(text_of(coordinates))
    if positions and len(set(positions)) < 3:
        raise ValueError("A ring needs three corners.")
    return " ".join(positions if positions[:1] == positions[-1:] else [*positions, positions[0]])


def _polygon(outer: str, inner: list[str]) -> str:
    rings = [("outerBoundaryIs", outer), *(("innerBoundaryIs", ring) for ring in inner)]
    body = "".join(
        f"<{side}><LinearRing><coordinates>{ring}</coordinates></LinearRing></{side}>"
        for side, ring in rings
    )
    return f"<Polygon>{body}</Polygon>"


def _positions(text: str) -> list[str]:
    """Each as "longitude,latitude". Google Earth forgives spaces and commas out of place."""
    tuples = " ".join(text.split()).replace(" ,", ",").split(" ")
    if not all(map(_TUPLE.fullmatch, tuples)):
        tuples = " ".join(tuples).replace(", ", ",").split()
        # Four or five numbers are more likely one position with decimal commas, and are refused.
        if len(tuples) == 1 and len(numbers := tuples[0].rstrip(",").split(",")) >= 6:
            tuples = _grouped(numbers)
    matches = [_TUPLE.fullmatch(each) for each in tuples]
    if not all(matches):
        raise ValueError("A position is two or three numbers.")
    return [match[1].replace("+", "") for match in matches if match]


def _grouped(numbers: list[str]) -> list[str]:
    """Positions that were joined by commas, where their count shows how many numbers each has."""
    # With six numbers, or twelve, a level third number tells heights from longitudes.
    level = len(set(numbers[2::3])) == 1
    size = 3 if len(numbers) % 3 == 0 and (len(numbers) % 2 or level) else 2
    if size == 2 and (len(numbers) % 3 == 0 or "0" in numbers):
        raise ValueError("The numbers could be grouped in two ways.")
    return [",".join(numbers[at : at + size]) for at in range(0, len(numbers), size)]


def _attributes(placemark: Element, folders: list[str], types: dict[str, Any]) -> dict[str, Any]:
    fields = (each for each in placemark if each.tag in types and placemark.tag != "Placemark")
    data = {each.tag: _as(types[each.tag], text_of(each)) for each in fields}
    for extended in placemark.iterfind("ExtendedData"):
        for each in extended.iter():
            key = each.get("name", "")
            if each.tag == "SimpleData":
                data[key] = _as(types.get(key, str), text_of(each))
            elif each.tag == "Data":
                data[key] = text_of(each.find("value")) or None
            elif each.tag not in ("value", "displayName") and not len(each) and text_of(each):
                data[each.tag] = text_of(each)
    description, table = balloons.read(_html_in(placemark.find("description")))
    own = {"name": text_of(placemark.find("name")), "description": description}
    own |= {path.rpartition("/")[2]: text_of(placemark.find(path)) for path in _TEXTS}
    own["folder"] = " / ".join(filter(None, folders))

    attributes: dict[str, Any] = {key: value for key, value in own.items() if value}
    for key, value in (table | data).items():
        if key and (key not in attributes or value not in (None, attributes[key])):
            attributes[unused(key, attributes)] = value
    return attributes


def _html_in(description: Element | None) -> str:
    if description is None:
        return ""
    inner = (tostring(child, "unicode", method="html") for child in description)
    return (description.text or "") + "".join(inner)


def _as(kind: Any, text: str) -> Any:
    # A leading zero marks a code, whatever the schema calls it.
    if not re.match(r"0\d", text):
        with suppress(ValueError, KeyError):
            return kind(text) if text else None
    return text
