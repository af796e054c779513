"""What the actions of this package do alike to features."""

from collections.abc import Collection
from typing import Any

from shapely.geometry.base import BaseGeometry

from macs.api.problems import Invalid
from macs.journal.act import Act
from mapping.features.actions import place
from mapping.features.models import Feature
from mapping.geometry import stored


def require_kind(feature: Feature, categories: Collection[str], what: str) -> None:
    if feature.category not in categories:
        raise Invalid({"id": f"{feature.title} is not {what}."})


def amend(act: Act, feature: Feature, **details: Any) -> None:
    """Set these details and leave the rest. None takes one away."""
    merged = {**feature.details, **details}
    act.edit(feature, details={name: value for name, value in merged.items() if value is not None})


def derive(act: Act, source: Feature, category: str, shape: BaseGeometry, **fields: Any) -> Feature:
    """A new feature that gives away where `source` is, and so is shown to the same people."""
    return place(act, category=category, geometry=stored(shape), audience=source.readers, **fields)


def made_from(act: Act, source: Feature) -> list[Feature]:
    """The divisions of a building or a perimeter that the caller may see."""
    divisions = Feature.objects.filter(operation=act.operation, category="division")
    return [
        each
        for each in divisions.order_by("label")
        if each.details.get("made_from") == str(source.id) and act.viewer.sees(each.readers)
    ]


def seen_by_all_who_see(act: Act, feature: Feature, *categories: str) -> list[Feature]:
    """The others that it may draw on without giving any of them away."""
    others = Feature.objects.filter(operation=act.operation, category__in=categories)
    return [
        other
        for other in others.exclude(id=feature.id).order_by("label", "id")
        if other.readers.takes_in(feature.readers)
    ]
