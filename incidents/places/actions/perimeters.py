from shapely.geometry.base import BaseGeometry

from incidents.doctrine.engine import doctrine_of
from incidents.organization import authority
from incidents.organization.models import Element
from incidents.places.features import derive, made_from, seen_by_all_who_see
from macs.api.problems import Conflict, Invalid
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference
from macs.journal.registry import action
from macs.journal.words import counted, some
from mapping import geodesy
from mapping.features.models import Feature
from mapping.geometry import shape_of, stored
from mapping.ground import Perimeter

_MOST_BREAKS = 100


class DividePerimeterInput(ActionInput):
    id = Reference(Feature, source="feature", help_text="A perimeter, or any other area or line.")


@action("perimeter.divide", input=DividePerimeterInput, by=ANY_MEMBER, undoable=True)
def divide_perimeter(act: Act, *, feature: Feature) -> str:
    """Make a division between each two division or branch breaks, clockwise from the fire's origin.

    Done again after the perimeter or its breaks have changed, it redraws those divisions. Each
    keeps its name and its units on the stretch that is most like its old one.
    """
    if shape_of(feature.geometry) == "point":
        raise Invalid({"id": f"{feature.title} is a point, so it has no perimeter."})
    perimeter = Perimeter(feature.shape)
    marks = seen_by_all_who_see(act, feature, "division_break", "branch_break", "fire_origin")
    breaks = perimeter.breaks_on_it([m.shape for m in marks if m.category != "fire_origin"])
    if not perimeter.breaks_needed <= len(breaks) <= _MOST_BREAKS:
        raise Conflict(
            "breaks",
            f"It has {counted(len(breaks), 'break')} on its edge, and needs "
            f"{perimeter.breaks_needed} to {_MOST_BREAKS}. Place them, then divide it.",
        )
    origins = [mark.shape for mark in marks if mark.category == "fire_origin"]
    origin = min(origins, key=lambda each: geodesy.distance(each, feature.shape), default=None)
    stretches = perimeter.stretches(breaks, origin)

    details = {"made_from": str(feature.id)}
    earlier = made_from(act, feature)
    heirs = _heirs(feature, earlier, stretches)
    names = []
    for place, stretch in enumerate(stretches):
        if division := heirs.get(place):
            authority.require_say_over(act, Element.objects.get(feature=division))
            if not feature.readers.takes_in(division.readers):
                raise Conflict(
                    "wider-audience",
                    f"{division.title} would show its edge to people who may not see it. "
                    "Restrict it alike, or share the perimeter.",
                )
            act.update(division, geometry=stored(stretch))
        else:
            division = derive(act, feature, "division", stretch, details=details)
        names.append(division.title)
    spare = [each for each in earlier if each not in heirs.values()]
    for division in spare:
        act.cite(division)
    word = doctrine_of(act)["division_word"].lower()
    said = f"{feature.title} divided into {some(names, word)}"
    left = some([each.title for each in spare], word) if spare else ""
    return f"{said}; {left} left over, as a break is gone or is off the edge" if left else said


def _heirs(
    perimeter: Feature, earlier: list[Feature], stretches: list[BaseGeometry]
) -> dict[int, Feature]:
    """By the place of its stretch, each division that was made from this perimeter before."""
    plane = geodesy.Plane(perimeter.shape)
    old, new = [plane.flat(each.shape) for each in earlier], [plane.flat(s) for s in stretches]
    likeness = sorted(
        (-(was & now).area / (was | now).area, was.centroid.distance(now.centroid), which, place)
        for which, was in enumerate(old)
        for place, now in enumerate(new)
    )
    heirs: dict[int, Feature] = {}
    for *_, which, place in likeness:
        if place not in heirs and earlier[which] not in heirs.values():
            heirs[place] = earlier[which]
    return heirs
