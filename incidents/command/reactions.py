"""Keeps a division or staging area on the map and its element on the board as one thing."""

from incidents.command.models import Element, ElementKind
from incidents.command.triggers import ELEMENT_GOING
from macs.journal.act import Act
from mapping.features.models import Feature
from mapping.features.triggers import FEATURE_ADDED, FEATURE_EDITED, FEATURE_GOING


@FEATURE_ADDED.reaction
def establish_its_element(act: Act, feature: Feature) -> None:
    if act.operation.kind == "incident" and feature.category in ElementKind.values:
        act.save(
            Element(
                kind=feature.category,
                name=feature.label,
                audience=feature.audience,
                agency_id=feature.agency_id,
                feature=feature,
            )
        )


@FEATURE_EDITED.reaction
def keep_its_element_alike(act: Act, feature: Feature) -> None:
    for element in Element.objects.filter(feature=feature):
        if (element.name, element.audience) != (feature.label, feature.audience):
            element.name, element.audience = feature.label, feature.audience
            act.save(element)


@FEATURE_GOING.reaction
def stand_its_element_down(act: Act, feature: Feature) -> None:
    for element in Element.objects.filter(feature=feature):
        ELEMENT_GOING.fire(act, element)
        act.remove(element)
