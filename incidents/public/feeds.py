"""A bulletin for programs: Atom feeds of its statements and its alerts, and GeoJSON of places."""

from datetime import UTC, datetime
from typing import Any
from uuid import NAMESPACE_URL, uuid5

import orjson
import shapely
from django.utils.feedgenerator import Atom1Feed
from django.utils.html import linebreaks
from django.utils.xmlutils import SimplerXMLGenerator
from shapely.geometry import mapping as to_geojson

from incidents.cap.vocabulary import EXERCISE_MARK
from incidents.cap.writing import MEDIA_TYPE as CAP
from incidents.information.models import Publication
from incidents.public import addresses, alerts
from incidents.public.bulletins import Bulletin, Place, in_force
from incidents.public.documents import Document
from incidents.public.languages import ENGLISH, Language, headline_of, texts_of
from macs.api.rendering import timestamp
from mapping.exports.elements import fit_for_xml

STATEMENTS, ALERTS, PLACES = "statements.atom", "alerts.atom", "places.geojson"


class _Feed(Atom1Feed):
    def latest_post_date(self) -> datetime:
        """Django dates an empty feed now, which would change its ETag for nothing."""
        return super().latest_post_date() if self.items else datetime.fromtimestamp(0, UTC)

    def item_attributes(self, item: dict[str, Any]) -> dict[str, str]:
        return {"xml:lang": item["language"]}

    def add_item_elements(self, handler: SimplerXMLGenerator, item: dict[str, Any]) -> None:
        super().add_item_elements(handler, item)
        if item.get("is_cap"):  # Some readers take the first link, and some look for this type.
            link = {"rel": "alternate", "type": CAP, "href": item["link"]}
            handler.addQuickElement("link", "", link)


def statements(bulletin: Bulletin, base: str, language: Language) -> Document:
    """One entry for each release, which changes with it."""
    feed = _feed(bulletin, base, STATEMENTS, language, language.words["statements"])
    for each in bulletin.publications:
        link = addresses.in_full(addresses.of_release(each)) + language.query
        first = each.history[0]["published_at"] if each.history else timestamp(each.published_at)
        feed.add_item(
            link=link,
            unique_id=each.release_id.urn,
            pubdate=datetime.fromisoformat(first),
            **_entry(each, language),
        )
    return _document(feed)


def cap_alerts(bulletin: Bulletin, base: str, language: Language) -> Document:
    """Each message has an id and a link of its own, since a poller skips those that it has seen."""
    feed = _feed(bulletin, base, ALERTS, language, language.words["alerts_feed"])
    for each in filter(alerts.has_message, bulletin.publications):
        feed.add_item(
            link=addresses.in_full(f"{addresses.of_release(each)}alert.xml?version={each.version}"),
            unique_id=uuid5(each.release_id, str(each.version)).urn,
            pubdate=each.published_at,
            is_cap=True,
            **_entry(each, language),
        )
    return _document(feed)


def places(bulletin: Bulletin) -> Document:
    features = [_feature(each) for each in bulletin.places]
    collection = {"type": "FeatureCollection", "exercise": bulletin.exercise, "features": features}
    return Document(orjson.dumps(collection), "application/geo+json")


def _feed(bulletin: Bulletin, base: str, name: str, language: Language, title: str) -> _Feed:
    return _Feed(
        title=_marked(bulletin.exercise, f"{language.words['title']}: {title}"),
        link=addresses.in_full(base) + language.query,
        description="",
        language=language.of_the_page.tag,
        feed_url=addresses.in_full(base + name) + language.query,
        feed_guid=uuid5(NAMESPACE_URL, f"{addresses.sender()}{base}{name}{language.query}").urn,
    )


def _entry(publication: Publication, language: Language) -> dict[str, Any]:
    texts = texts_of(publication, language)
    told = ("note", "instruction", "body") if in_force(publication) else ("note",)
    paragraphs = [
        EXERCISE_MARK + language.words["exercise_banner"] if publication.exercise else "",
        language.words["meanings"].get(publication.change, ""),
        *(texts[name].text for name in told),
    ]
    summary = "\n\n".join(filter(None, paragraphs)) or texts["headline"].text
    return {
        "title": fit_for_xml(_marked(publication.exercise, headline_of(publication, language))),
        "description": linebreaks(fit_for_xml(summary), autoescape=True),  # Atom's is HTML.
        "author_name": fit_for_xml(publication.issuer),
        "updateddate": publication.published_at,
        "categories": [publication.change, *(["exercise"] if publication.exercise else [])],
        "language": texts["headline"].language.tag,
    }


def _document(feed: _Feed) -> Document:
    return Document(feed.writeString("utf-8").encode(), feed.content_type)


def _feature(place: Place) -> dict[str, Any]:
    source = place.publication
    return {
        "type": "Feature",
        "id": place.id,
        "geometry": to_geojson(shapely.orient_polygons(place.shape)),
        "properties": {
            "category": place.category,
            "kind": Language(ENGLISH).words["categories"][place.category],
            "name": _marked(place.exercise, place.name),
            "detail": place.detail,
            "exercise": place.exercise,
            "issuer": source.issuer,
            "published_at": timestamp(source.published_at),
            "release": str(source.release_id),
            "url": addresses.in_full(addresses.of_release(source)),
        },
    }


def _marked(exercise: bool, text: str) -> str:
    return EXERCISE_MARK + text if exercise else text
