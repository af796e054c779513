"""The page that tells one person whether their place is in a zone."""

from collections.abc import Iterator
from urllib.parse import urlencode

import numpy as np

from incidents.information.places import ZONES
from incidents.public import addresses, checking, layout, maps, pages
from incidents.public.bulletins import Bulletin, Place, Published
from incidents.public.checking import Finding, Verdict
from incidents.public.documents import Document
from incidents.public.languages import Language, texts_of
from mapping import geodesy
from mapping.coordinates import dd
from mapping.coordinates.reading import LONGEST_TEXT
from mapping.printing.frame import Frame

_ROUGH_METRES, _ROUGHEST_METRES = 100, 50_000


def page(
    published: Published, bulletin: Bulletin, language: Language, text: str, accuracy: str
) -> Document:
    """`accuracy` is in metres, from a device that gave its own location."""
    wider, words = published.around(bulletin), language.words["check"]
    metres = min(int(accuracy[:9]), _ROUGHEST_METRES) if accuracy.isdecimal() else 0
    asked = {"place": text[:LONGEST_TEXT], **({"accuracy": str(metres)} if metres else {})}
    values: layout.Values = {"typed": asked["place"], "asked": f"&{urlencode(asked)}"}
    status = 200
    try:
        findings = checking.check(text, wider.zones, metres)
    except checking.Unanswerable as reason:
        values |= {"problem": words["problems"][reason.problem], "detail": reason.detail}
        status = reason.status
    else:
        values["findings"] = [_told(each, language) for each in findings]
        values |= _map(published, findings[0], language) if len(findings) == 1 else {}
        if metres > _ROUGH_METRES:
            values["rough"] = words["rough"].format(distance=_distance(metres, language))
    unzoned = [
        layout.notice(each, language)
        for each in wider.warnings
        if not any(place["category"] in ZONES for place in each.places)
    ]
    form = layout.form("../", wider.zones)
    body = layout.render("check.html", wider, language, form=form, unzoned=unzoned, **values)
    return Document(body, status=status, personal=True)


def _told(finding: Finding, language: Language) -> layout.Values:
    zones = [_zone(zone, metres, language) for zone, metres in finding.zones]
    inside = finding.verdict == Verdict.INSIDE
    meant = finding.meant and dd(finding.meant)
    return {
        "verdict": finding.verdict.value,
        "title": language.words["check"][finding.verdict],
        "tone": zones[0]["category"] if inside else finding.verdict.value,
        "place": finding.address or dd(finding.position),
        "assumed": finding.position.note,
        "zones": zones,
        "meant": meant,
        "meant_query": meant and urlencode({"place": meant, "lang": language.tag}),
    }


def _zone(zone: Place, metres: float, language: Language) -> layout.Values:
    away = language.words["check"]["away"].format(distance=_distance(metres, language))
    return {
        **layout.kind(zone.category, language),
        **layout.entry(zone),
        "away": away if metres else "",
        "instruction": texts_of(zone.publication, language)["instruction"],
    }


def _map(published: Published, finding: Finding, language: Language) -> layout.Values:
    """The closest of the maps that everyone shares to have the place on it, with a dot for that."""
    spot = np.array([[finding.position.longitude, finding.position.latitude]])
    for base, frame, drawn in _maps(published, finding):
        x, y = frame.on_page(spot)[0] / maps.SIDE if frame else (-1, -1)
        if 0 <= x <= 1 and 0 <= y <= 1:
            dot = {"x": f"{x:.2%}", "y": f"{y:.2%}"}
            return {"map": layout.figure(base, drawn, language), "dot": dot}
    return {}


def _maps(published: Published, finding: Finding) -> Iterator[tuple[str, Frame | None, Bulletin]]:
    for zone, _ in finding.zones[:1]:
        own = published.of_release(zone.publication.release_id)
        assert own
        wider = published.like(own)
        yield addresses.of_release(zone.publication), pages.close_up(own), wider
        yield addresses.home(own.exercise), maps.frame_round(wider.places), wider


def _distance(metres: float, language: Language) -> str:
    words: dict[str, str] = language.words["check"]
    if metres < 300:
        feet = max(10, round(metres / geodesy.FOOT, -1))
        return words["short_distance"].format(
            feet=f"{feet:.0f}", metres=f"{max(5, round(metres, -1)):.0f}"
        )
    places = 1 if metres < 20_000 else 0
    miles, km = metres / geodesy.MILE, metres / 1000
    return words["long_distance"].format(miles=f"{miles:.{places}f}", km=f"{km:.{places}f}")
