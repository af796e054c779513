"""The EMS branch's places on the map."""

from collections.abc import Iterator

from incidents.casualties.models import Group
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Remedy
from incidents.medical.models import Patient, Place
from incidents.places.advice import TREATMENT_AREAS, for_each_audience, on_the_map
from macs.journal.act import Act
from mapping import geodesy
from mapping.features.models import Feature
from mapping.words import distance_in_words

SYMBOLS: dict[str, tuple[str, ...]] = {
    Place.TRIAGE: ("triage_area", "casualty_collection"),
    Place.TREATMENT: (*TREATMENT_AREAS, "medical"),
    Place.MORGUE: ("morgue",),
}
# An area for no one category may hold the most urgent.
URGENT = ("treatment_immediate", "treatment_delayed", "treatment_area")
KEPT_APART = ("morgue", "treatment_minor")
# Procedures say to isolate them, and give no distance. This one is out of earshot of talk.
_APART_METRES = 30


def usual_for(patient: Patient, place: str, drawn: list[Feature]) -> Feature | None:
    """The one area that is meant for them, if there is no doubt which."""
    if place != Place.TREATMENT:
        choices = SYMBOLS.get(place, ())
    elif patient.group == Group.RESPONDER:
        choices = ("medical",)
    else:
        choices = (f"treatment_{patient.category}", "treatment_area")
    for symbol in choices:
        if found := [
            each
            for each in drawn
            if each.category == symbol and each.readers.takes_in(patient.readers)
        ]:
            return found[0] if len(found) == 1 else None
    return None


def morgue_apart(act: Act) -> Iterator[Finding]:
    drawn = on_the_map(act, [*URGENT, *KEPT_APART])
    urgent = sorted(
        (each for each in drawn if each.category in URGENT),
        key=lambda each: URGENT.index(each.category),
    )
    for site in (each for each in drawn if each.category in KEPT_APART):
        near = [
            each
            for each in urgent
            if (each.floor or "1") == (site.floor or "1")
            and geodesy.distance(site.shape, each.shape) < _APART_METRES
        ]
        for readers, area in for_each_audience(site, near).items():
            text = (
                f"Is within {distance_in_words(_APART_METRES)} of the "
                f"{area.symbol.name.lower()}. Move it out of sight."
            )
            remedy = Remedy.MOVE_FEATURE
            yield Finding("morgue-apart", text, site, remedy=remedy, cause_readers=readers)
