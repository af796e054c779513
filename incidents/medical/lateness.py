"""A report that was held up must not take a patient back to where they no longer are."""

from collections.abc import Sequence

from incidents.medical import words
from incidents.medical.models import Patient, Place
from macs.api.problems import Conflict
from macs.journal.act import Act

_ON_THE_WAY = (Place.TRIAGE, Place.TREATMENT, Place.AMBULANCE)


def still_to_move(act: Act, patients: Sequence[Patient], place: str) -> list[Patient]:
    """Those who have not since got as far or further. It is refused if that leaves nobody."""
    due = [
        each
        for each in patients
        if act.occurred_at >= each.since or _stage(place) > _stage(each.place)
    ]
    if not due:
        detail = (
            f"Later word has moved {words.tags(patients)} on since {act.clock(act.occurred_at)}."
        )
        raise Conflict("overtaken", detail)
    return due


def _stage(place: str) -> int:
    return _ON_THE_WAY.index(Place(place)) if place in _ON_THE_WAY else len(_ON_THE_WAY)
