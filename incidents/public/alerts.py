"""A publication as a CAP message."""

from datetime import datetime, timedelta

from django.conf import settings
from shapely.geometry import shape as from_geojson

from incidents.cap import writing
from incidents.information.models import Edit, Publication
from incidents.information.places import ZONES
from incidents.public import addresses
from incidents.public.bulletins import in_force
from incidents.public.documents import Document
from incidents.public.languages import Language, headline_of, languages_of, texts_of


def has_message(publication: Publication) -> bool:
    """One that was made an alert only as it ended has nothing to cancel."""
    return bool(publication.alert) and (in_force(publication) or bool(_earlier(publication)))


def document(publication: Publication) -> Document:
    terms, standing = publication.alert, in_force(publication)
    assert terms
    zones = [each["geometry"] for each in publication.places if each["category"] in ZONES]
    message = writing.Message(
        sent=_sent(publication, publication.version, publication.published_at),
        expires=publication.published_at + timedelta(hours=terms["hours"]),
        event=terms["event"],
        category=terms["category"],
        # Not "AllClear" at its end: an order may end because a wider one has taken its place.
        response=terms["response"] if standing else "",
        urgency=terms["urgency"] if standing else "Past",
        severity=terms["severity"],
        certainty=terms["certainty"],
        sender_name=publication.issuer,
        words=[_words(publication, each) for each in languages_of(publication)],
        area=terms["area"],
        zones=[from_geojson(each) for each in zones],
        geocodes=terms.get("geocodes", []),
        event_code=terms.get("event_code", ""),
        contact=publication.contact,
        note=publication.note,
        earlier=_earlier(publication),
        cancels=not standing,
        exercise=publication.exercise,
    )
    return Document(writing.write(message), f"{writing.MEDIA_TYPE}; charset=utf-8")


def _words(publication: Publication, language: Language) -> writing.Words:
    texts = texts_of(publication, language)
    page = addresses.in_full(addresses.of_release(publication)) + language.query
    web = page if settings.MACS_URL else ""  # CAP allows only a full address.
    headline, note = texts["headline"].text, texts["note"].text
    if publication.change not in (Edit.FIRST, Edit.UPDATE):
        headline = headline_of(publication, language)
    if not in_force(publication):  # Its old "Leave now" must not reach a phone again.
        return writing.Words(language.tag, headline, note, web=web)
    short, long = (
        texts[name].text if texts[name].language == language else ""
        for name in ("short_text", "long_text")
    )
    description = "\n\n".join(filter(None, (note, texts["body"].text)))
    return writing.Words(
        language.tag, headline, description, texts["instruction"].text, short, long, web
    )


def _earlier(publication: Publication) -> list[writing.Sent]:
    return [
        _sent(publication, each["version"], datetime.fromisoformat(each["published_at"]))
        for each in publication.history
        if each["alert"]
    ]


def _sent(publication: Publication, version: int, at: datetime) -> writing.Sent:
    return writing.Sent(addresses.sender(), f"{publication.release_id}.{version}", at)
