"""The pages that are the same for everyone: a bulletin, one release, and what is not there."""

from incidents.information.places import HAVENS, ROADS
from incidents.public import addresses, alerts, layout, maps
from incidents.public.bulletins import Bulletin, in_force, is_warning
from incidents.public.documents import Document
from incidents.public.languages import Language, headline_of
from mapping.printing.frame import Frame

_IN_FULL = 5  # Statements. Those before them are only named.


def overview(bulletin: Bulletin, wider: Bulletin, language: Language) -> Document:
    """Its own links are relative, so an unknown id gets the very bytes of an empty page."""
    standing = [each for each in bulletin.publications if in_force(each)]
    statements = [layout.notice(each, language) for each in standing if not is_warning(each)]
    withdrawn = [each for each in bulletin.publications if not in_force(each)]
    body = layout.render(
        "overview.html",
        bulletin,
        language,
        warnings=[layout.notice(each, language) for each in bulletin.warnings],
        withdrawn=[layout.notice(each, language) for each in withdrawn],
        statements=statements[:_IN_FULL],
        earlier=statements[_IN_FULL:],
        form=bulletin.zones and layout.form("", bulletin.zones),
        map=maps.frame_round(bulletin.places) and layout.figure("", wider, language),
        **_places(bulletin, language),
    )
    return Document(body)


def release(bulletin: Bulletin, wider: Bulletin, language: Language) -> Document:
    (publication,) = bulletin.publications
    body = layout.render(
        "release.html",
        bulletin,
        language,
        title=headline_of(publication, language),
        notice=layout.notice(publication, language),
        has_alert=alerts.has_message(publication),
        form=bulletin.zones and layout.form(addresses.home(bulletin.exercise), bulletin.zones),
        map=close_up(bulletin) and layout.figure("", wider, language),
        **_places(bulletin, language),
    )
    return Document(body)


def close_up(bulletin: Bulletin) -> Frame | None:
    """A release's own map is of its zones, whose streets a distant shelter would shrink away."""
    return maps.frame_round(bulletin.zones or bulletin.places)


def missing(language: Language) -> Document:
    return Document(_apology("missing", language), status=404)


def unavailable(language: Language) -> Document:
    return Document(_apology("unavailable", language), status=503)


def _apology(key: str, language: Language) -> bytes:
    words = {"title": language.words[key], "more": language.words[f"{key}_more"]}
    return layout.render("apology.html", Bulletin([], [], exercise=False), language, **words)


def _places(bulletin: Bulletin, language: Language) -> layout.Values:
    def among(categories: tuple[str, ...]) -> list[layout.Values]:
        places = [each for each in bulletin.places if each.category in categories]
        return layout.groups(places, language)

    zones = layout.groups(bulletin.zones, language)
    return {"zones": zones, "havens": among(HAVENS), "roads": among(ROADS)}
