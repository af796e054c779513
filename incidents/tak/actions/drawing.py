"""Markers and shapes from TAK, which are features like any other."""

from typing import Any

from incidents.tak.models import Mark
from macs.api.inputs import Choice
from macs.api.problems import Forbidden
from macs.journal.access import DEVICE
from macs.journal.act import Act
from macs.journal.registry import action
from macs.journal.words import what_changed
from mapping.features.actions import (
    AddFeatureInput,
    EditFeatureInput,
    RemoveFeatureInput,
    for_whom,
    place,
)
from mapping.features.models import Feature
from mapping.features.triggers import FEATURE_EDITED, FEATURE_GOING
from mapping.geometry import shape_of

# By how the CoT type begins. None of them has a number or a lane that would follow from it.
CATEGORIES = {
    "a-h-": "threat",
    "b-r-f-h-c": "casualty_collection",
    "b-m-r": "access_route",
    "": "other",
}


class DrawInput(AddFeatureInput):
    category = Choice(list(CATEGORIES.values()))


class RedrawInput(EditFeatureInput):
    category = Choice(list(CATEGORIES.values()), required=False)


@action("tak.draw", input=DrawInput, by=DEVICE)
def draw(act: Act, **fields: Any) -> str:
    feature = place(act, **fields)
    return f"{_title(feature)} placed from TAK{for_whom(feature)}"


@action("tak.redraw", input=RedrawInput, by=DEVICE)
def redraw(act: Act, *, feature: Feature, **fields: Any) -> str:
    """With no field, only its colour or its icon in TAK has changed."""
    _require_a_say(act, feature)
    title = _title(feature)
    changed = act.edit(feature, **fields)
    FEATURE_EDITED.fire(act, feature)
    phrases = {
        "label": f"relabelled {feature.label}" if feature.label else "unlabelled",
        "category": f"now {feature.symbol.name.lower()}",
        "geometry": "moved" if shape_of(feature.geometry) == "point" else "redrawn",
        "remarks": "given new remarks",
        "audience": f"now shown to {feature.readers.in_words()}",
    }
    return f"{title} {what_changed(phrases, changed) if changed else 'restyled'} in TAK"


@action("tak.erase", input=RemoveFeatureInput, by=DEVICE)
def erase(act: Act, *, feature: Feature) -> str:
    _require_a_say(act, feature)
    FEATURE_GOING.fire(act, feature)
    act.remove(feature)
    return f"{_title(feature)} deleted in TAK"


def _require_a_say(act: Act, feature: Feature) -> None:
    """Over what it drew itself or, if it has its agency's sight, what that agency drew in TAK."""
    mark = Mark.objects.filter(feature=feature.id).first()
    for_its_agency = act.caller.sees_as_agency and feature.agency_id == act.agency
    if not (mark and (mark.client == act.caller.id or for_its_agency)):
        raise Forbidden(f"Only whoever drew {_title(feature)} may change it, so it is put back.")


def _title(feature: Feature) -> str:
    if feature.category != CATEGORIES[""]:
        return feature.title
    return feature.label or ("A marker" if shape_of(feature.geometry) == "point" else "A shape")
