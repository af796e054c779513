from typing import Any

from django.contrib.gis.geos import GEOSGeometry

from macs.api.inputs import Choice, Text
from macs.api.problems import Conflict, Invalid
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.audiences import Level
from macs.journal.inputs import (
    ActionInput,
    AudienceInput,
    NewRecordInput,
    Reference,
    require_a_change,
)
from macs.journal.registry import action
from macs.journal.words import what_changed
from mapping.features import numbering
from mapping.features.details import FloorField, floor_in_words
from mapping.features.models import Feature
from mapping.features.triggers import (
    FEATURE_ADDED,
    FEATURE_EDITED,
    FEATURE_GOING,
    FEATURE_UNLABELLED,
)
from mapping.geometry import GeoJSONField, shape_of
from mapping.symbols import CATALOGUE

# Details that an edit outdates. Nobody has checked or searched the new ground, a shape drawn by
# hand follows neither the wind nor a building, and a building elsewhere is another building.
_OF_THE_OLD_GROUND = {"checks", "primary_at", "secondary_at", "made_as"}
_OF_THE_OLD_SHAPE = {*_OF_THE_OLD_GROUND, "release", "metres", "wind_from"}
_OF_THE_OLD_PLACE = {*_OF_THE_OLD_SHAPE, "facing", "side_names", "exposures"}


class FeatureFields(ActionInput):
    label = Text(  # type: ignore[assignment]
        200, required=False, allow_blank=True, help_text="Left blank, a helispot numbers itself."
    )
    remarks = Text(4000, multiline=True, required=False, allow_blank=True)
    floor = FloorField(required=False)
    audience = AudienceInput(required=False)


class AddFeatureInput(NewRecordInput, FeatureFields):
    category = Choice(list(CATALOGUE))
    geometry = GeoJSONField()


class RemoveFeatureInput(ActionInput):
    id = Reference(Feature, source="feature")


class EditFeatureInput(RemoveFeatureInput, FeatureFields):
    geometry = GeoJSONField(required=False)


@action("feature.add", input=AddFeatureInput, by=ANY_MEMBER, undoable=True)
def add_feature(act: Act, **fields: Any) -> str:
    """Put a point, line or area on the map. An area that crosses itself is repaired."""
    feature = place(act, **fields)
    floor = f" on {floor_in_words(feature.floor)}" if feature.floor else ""
    return f"{feature.title} placed{floor}{for_whom(feature)}"


def for_whom(feature: Feature) -> str:
    return f" for {feature.readers.in_words()}" if feature.audience.level is Level.AGENCIES else ""


def place(act: Act, **fields: Any) -> Feature:
    """Add a feature with all that follows from it, such as its number or a division's lane."""
    feature = Feature(agency_id=act.agency, **fields)
    typed = bool(feature.label)
    if not typed:
        FEATURE_UNLABELLED.fire(act, feature)
    _require_shape(feature, feature.geometry)
    feature.label = feature.label or numbering.next_label(act.operation, feature.symbol)
    act.add(feature)
    if typed:
        _claim_label(act, feature)
    FEATURE_ADDED.fire(act, feature)
    return feature


@action("feature.edit", input=EditFeatureInput, by=ANY_MEMBER, undoable=True)
def edit_feature(act: Act, *, feature: Feature, **fields: Any) -> str:
    """Move, reshape, relabel or restrict a feature. Name only the fields that change.

    An agency edits its own features. One with jurisdiction may edit any that it can see, but may
    not change who sees another agency's.
    """
    require_a_change(fields, "label, remarks, geometry, floor or audience")
    act.require_ownership(feature.agency_id, or_jurisdiction="audience" not in fields)
    if "geometry" in fields:
        _require_shape(feature, fields["geometry"])
    if fields.get("label") == "" and feature.symbol.numbered:
        raise Invalid({"label": f"{feature.title} is known by its label, so it needs one."})

    title, was = feature.title, feature.geometry
    changed = act.edit(feature, **fields)
    stale = _OF_THE_OLD_GROUND if "floor" in changed else set()
    if "geometry" in changed:
        stale = _OF_THE_OLD_SHAPE if was.intersects(feature.geometry) else _OF_THE_OLD_PLACE
    if stale & feature.details.keys():
        kept = {name: value for name, value in feature.details.items() if name not in stale}
        act.update(feature, details=kept)
    if "label" in changed and not feature.label:
        FEATURE_UNLABELLED.fire(act, feature)
        act.save(feature)
    if "label" in changed:
        _claim_label(act, feature)
    FEATURE_EDITED.fire(act, feature)
    phrases = {
        "label": f"relabelled {feature.label}" if feature.label else "unlabelled",
        "geometry": "moved" if shape_of(feature.geometry) == "point" else "redrawn",
        "floor": f"now on {floor_in_words(feature.floor) if feature.floor else 'no one floor'}",
        "remarks": "given new remarks",
        "audience": f"now shown to {feature.readers.in_words()}",
    }
    return f"{title} {what_changed(phrases, changed)}"


@action("feature.remove", input=RemoveFeatureInput, by=ANY_MEMBER, undoable=True)
def remove_feature(act: Act, *, feature: Feature) -> str:
    """Take a feature off the map: your agency's own or, with jurisdiction, any."""
    act.require_ownership(feature.agency_id)
    FEATURE_GOING.fire(act, feature)
    act.remove(feature)
    return f"{feature.title} removed"


def _claim_label(act: Act, feature: Feature) -> None:
    """A namesake that the caller may not see is let be, since a refusal would reveal it."""
    for other in feature.namesakes():
        if act.viewer.sees(other.readers):
            raise Conflict("label-taken", f"{other.title} is already on the map.")
    numbering.retire(act.operation, feature.symbol, feature.label)


def _require_shape(feature: Feature, geometry: GEOSGeometry) -> None:
    symbol = feature.symbol
    if geometry.empty:
        raise Invalid({"body": f"The {symbol.name.lower()} would be too thin to draw."})
    if shape_of(geometry) not in symbol.shapes:
        shapes = " or ".join(f"{'an' if each == 'area' else 'a'} {each}" for each in symbol.shapes)
        by_label = symbol.label_alone and feature.label
        what = feature.label if by_label else f"A {symbol.name.lower()}"
        raise Invalid({"geometry": f"{what} is drawn as {shapes}."})
