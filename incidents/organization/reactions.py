"""Keeps the chart whole after every action, and an element and its map feature as one thing."""

from incidents.doctrine import engine
from incidents.organization import authority, chart, rules
from incidents.organization.models import TACTICAL, Element, ElementKind, Position
from macs.journal.access import POSITION_HOLDERS
from macs.journal.act import Act
from macs.journal.audiences import VIEWERS
from macs.journal.models import Operation, Record
from macs.journal.triggers import ACTION_ENDING, UNDOING
from mapping.features.models import Feature
from mapping.features.triggers import (
    FEATURE_ADDED,
    FEATURE_EDITED,
    FEATURE_GOING,
    FEATURE_UNLABELLED,
)

POSITION_HOLDERS.append(authority.position_held_since)


@ACTION_ENDING.reaction
def keep_the_chart_whole(act: Act, operation: Operation) -> None:
    for element in filter(None, act.changes_to(Element).values()):
        engine.apply(act, rules.chart_shape(element))
    if act.touched(Element, Position):
        chart.realign(act)


@UNDOING.reaction
def require_a_say_over_its_element(act: Act, record: Record) -> None:
    if isinstance(record, Position):
        authority.require_say_over(act, record.element)


@FEATURE_UNLABELLED.reaction
def label_it_in_the_incidents_words(act: Act, feature: Feature) -> None:
    """A lane that is waiting to be drawn comes before a new name."""
    if feature.category == "division_break" and act.operation.kind == "incident":
        word = engine.doctrine_of(act)["division_word"]
        feature.label = "" if f"{word} break" == feature.symbol.name else f"{word} break"
    elif _has_a_lane(act, feature):
        undrawn = [each.name for each in _undrawn(act, feature) if each.kind == feature.category]
        spoken_for = [each.name for each in chart.elements_of(act) if each.name not in undrawn]
        feature.label = chart.free_name(chart.catalogue_of(act), feature.category, spoken_for)
        if undrawn and feature.category != ElementKind.DIVISION:
            feature.label = min(undrawn)


@FEATURE_ADDED.reaction
def give_it_its_element(act: Act, feature: Feature) -> None:
    if not _has_a_lane(act, feature):
        return
    for element in _undrawn(act, feature):
        if element.name.casefold() == feature.label.casefold():
            authority.require_say_over(act, element)
            act.update(element, feature=feature, **chart.renaming(element, feature.label))
            return
    if not act.acts_for(feature.agency_id):
        authority.require_say_over(act, None)
    catalogue = chart.catalogue_of(act)
    role = catalogue.role(feature.category)
    chart.establish(act, catalogue, role, feature.label, audience=feature.audience, feature=feature)


@FEATURE_EDITED.reaction
def keep_its_element_alike(act: Act, feature: Feature) -> None:
    for element in Element.objects.filter(feature=feature):
        name = feature.label or element.name
        if (element.name, element.audience) != (name, feature.audience):
            act.update(element, audience=feature.audience, **chart.renaming(element, name))
            chart.claim_name(act, element)


@FEATURE_GOING.reaction
def stand_its_element_down(act: Act, feature: Feature) -> None:
    for element in Element.objects.filter(feature=feature):
        chart.dissolve(act, element)


def _has_a_lane(act: Act, feature: Feature) -> bool:
    return act.operation.kind == "incident" and feature.category in ElementKind.values


def _undrawn(act: Act, feature: Feature) -> list[Element]:
    """The elements that this feature could be the drawing of.

    Only its own agency's, since that agency alone may restrict the two of them later.
    """
    if feature.audience != VIEWERS:
        return []
    kinds = TACTICAL if feature.category in TACTICAL else {feature.category}
    undrawn = Element.objects.filter(operation=act.operation, feature=None, kind__in=kinds)
    return list(undrawn.filter(agency=feature.agency_id))
