"""What every public page shares: its frame, and how a publication or a place is put into words."""

import hashlib
from datetime import datetime
from importlib.resources import files
from itertools import groupby
from typing import Any

from django.template import Context, Engine
from django.utils.safestring import mark_safe

from incidents.information.models import Edit, Publication
from incidents.information.places import HAVENS
from incidents.public import addresses, maps
from incidents.public.bulletins import Bulletin, Place, in_force, is_grave, is_warning
from incidents.public.documents import Document
from incidents.public.languages import WORDS, Language, Said, languages_of, on_offer, texts_of
from mapping.coordinates import Position, dd
from mapping.surveying import geocoder

Values = dict[str, Any]

_HERE = files(__package__)
_ENGINE = Engine(dirs=[str(_HERE / "templates")])
SCRIPT = Document((_HERE / "assets" / "locate.js").read_bytes(), "text/javascript; charset=utf-8")
# In the page itself, which on a weak signal saves the wait for a second request.
_STYLE = mark_safe(" ".join((_HERE / "assets" / "page.css").read_text(encoding="utf-8").split()))


def render(template: str, bulletin: Bulletin, language: Language, **values: Any) -> bytes:
    newest = bulletin.publications[0] if bulletin.publications else None
    shared = {
        "w": language.words,
        "page_language": language.of_the_page,
        "language": language,
        "languages": _choices(on_offer(bulletin.publications), language),
        "exercise": bulletin.exercise,
        "mixed": not bulletin.exercise and any(each.exercise for each in bulletin.publications),
        "home": addresses.home(bulletin.exercise) + language.query,
        "updated": newest and moment(newest.published_at, newest, language),
        "style": _STYLE,
        "script": SCRIPT.digest,
    }
    page = _ENGINE.get_template(template).render(Context(shared | values))
    return "\n".join(filter(None, map(str.strip, page.split("\n")))).encode()


def moment(at: datetime, publication: Publication, language: Language) -> Values:
    words = language.time(at, publication.time_zone)
    return {"iso": at.isoformat(timespec="seconds"), "words": words}


def notice(publication: Publication, language: Language) -> Values:
    texts, words, standing = texts_of(publication, language), language.words, in_force(publication)
    warning = standing and is_warning(publication)
    history = [
        {
            "change": each["change"],
            "label": words["changes"].get(each["change"], words["first"]),
            "at": moment(datetime.fromisoformat(each["published_at"]), publication, language),
            "note": Said(each["note"], Language(publication.language)),
        }
        for each in reversed(publication.history)
    ]
    written = _named(languages_of(publication))
    return {
        **texts,
        "url": addresses.of_release(publication),
        "standing": standing,
        "warning": warning,
        "tone": ("grave" if is_grave(publication) else "caution") if warning else "",
        "exercise": publication.exercise,
        "change": publication.change,
        "label": words["changes"].get(publication.change, ""),
        "meaning": words["meanings"].get(publication.change, ""),
        "issuer": publication.issuer,
        "contact": publication.contact,
        "at": moment(publication.published_at, publication, language),
        "history": history,
        "corrections": [
            each for each in history if each["change"] == Edit.CORRECTION and each["note"]
        ],
        "others": [each for each in written if each["language"] != texts["headline"].language],
    }


def kind(category: str, language: Language) -> Values:
    return {
        "category": category,
        "kind": language.words["categories"][category],
        "advice": language.words["advice"].get(category, ""),
        "swatch": mark_safe(maps.swatch(category)),
    }


def groups(places: list[Place], language: Language) -> list[Values]:
    return [
        {**kind(category, language), "places": [entry(each) for each in alike]}
        for category, alike in groupby(places, lambda each: each.category)
    ]


def entry(place: Place) -> Values:
    language, geo = Language(place.publication.language), ""
    if place.category in HAVENS:
        geo = dd(Position.of(place.centre))
    return {
        "name": Said(place.name, language),
        "detail": place.detail,
        "exercise": place.exercise,
        "url": addresses.of_release(place.publication),
        "coordinates": geo,
        "geo": geo.replace(" ", ""),
    }


def form(base: str, zones: list[Place]) -> Values:
    """Its example is near the zones, so that it has the right signs."""
    centre = zones[0].centre if zones else None
    example = f"{centre.y:.3f}, {centre.x:.3f}" if centre else ""
    return {"action": f"{base}check/", "addresses": geocoder.is_configured(), "example": example}


def figure(base: str, drawn: Bulletin, language: Language) -> Values:
    """A map and its key. Its address follows its places, so no cache can supply an old one."""
    sources = [(each.publication.id, each.id, each.exercise) for each in drawn.places]
    version = hashlib.sha256(repr(sources).encode()).hexdigest()[:10]
    categories = dict.fromkeys(each.category for each in drawn.zones)
    return {"url": f"{base}map.svg?v={version}", "key": [kind(c, language) for c in categories]}


def _choices(offered: list[Language], chosen: Language) -> list[Values]:
    """The page's own languages stand for their regional forms."""
    listed = [each for each in offered if each.tag in WORDS or each.family not in WORDS]
    current = chosen if chosen in listed else chosen.of_the_page
    return [each | {"current": each["language"] == current} for each in _named(listed)]


def _named(languages: list[Language]) -> list[Values]:
    names = [each.name for each in languages]
    return [
        {"language": each, "name": name if names.count(name) == 1 else f"{name} ({each.tag})"}
        for each, name in zip(languages, names, strict=True)
    ]
