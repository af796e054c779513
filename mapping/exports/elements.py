"""Builds XML in which whatever people typed stays text."""

import re
from xml.etree.ElementTree import Element, indent, tostring

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def fit_for_xml(text: str) -> str:
    """Without the characters that XML cannot hold, even escaped."""
    return _NOT_IN_XML.sub("", text)


def element(tag: str, *content: Element | str | None, **attributes: str) -> Element:
    made = Element(tag, attributes)
    for each in content:
        if isinstance(each, str):
            made.text = fit_for_xml(each)
        elif each is not None:
            made.append(each)
    return made


def document(root: Element) -> bytes:
    indent(root, " ")
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, "unicode").encode()


def degrees(value: float) -> str:
    """To about a millimetre, and never with an exponent, which GPX forbids."""
    return f"{value:z.8f}".rstrip("0").rstrip(".")
