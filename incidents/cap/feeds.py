"""Lists what an Atom or RSS feed of alerts has. An alert or an envelope is taken as a feed too."""

from dataclasses import dataclass
from xml.etree.ElementTree import Element, tostring

from incidents.cap import documents
from mapping.formats.markup import text_of


@dataclass(frozen=True)
class Listed:
    title: str
    content: bytes = b""  # The alert, if the feed embeds it. Otherwise:
    link: str = ""  # As it was written, so it may be relative.
    revised: str = ""  # Changes when what is behind the link does.


def entries(content: bytes) -> list[Listed]:
    found: list[Listed] = []
    for root in documents.roots(content, []):
        if root.tag in documents.FEEDS:
            for entry in (*root.iter("entry"), *root.iter("item")):
                found += _embedded(entry) or _linked(entry, root)
        else:
            found += _embedded(root)
    documents.require_few(len(found))
    return found


def _embedded(parent: Element) -> list[Listed]:
    return [
        Listed(_title(alert.find("info/event")), _standing_alone(alert))
        for alert in documents.alerts_in(parent)
    ]


def _standing_alone(alert: Element) -> bytes:
    alert.tail = None
    return tostring(alert, "unicode").encode()


def _linked(entry: Element, feed: Element) -> list[Listed]:
    links = [
        (_likelihood(each, url), url)
        for each in entry
        if each.tag in ("link", "enclosure")
        and (url := (each.get("href") or each.get("url") or text_of(each)).strip())
    ]
    link = max(links, key=lambda each: each[0])[1] if links else ""
    # Some feeds say that all is quiet with an entry that leads back to the feed.
    if link and link == text_of(feed.find("id")):
        return []
    revised = " ".join(text_of(entry.find(tag)) for tag in ("id", "guid", "updated", "pubDate"))
    return [Listed(_title(entry.find("title")), link=link, revised=revised)]


def _likelihood(link: Element, url: str) -> tuple[bool, ...]:
    """An entry often links to a page for people as well."""
    media_type = link.get("type", "")
    return (
        "cap" in media_type or "common-alerting" in media_type,
        url.partition("?")[0].endswith((".cap", ".xml")),
        "html" not in media_type,
        link.tag == "link" and link.get("rel", "alternate") == "alternate",
    )


def _title(element: Element | None) -> str:
    return " ".join(text_of(element).split())[:120] or "Untitled"
