from incidents.places.features import amend, derive, require_kind
from macs.api.inputs import Choice, Flag, Number
from macs.api.problems import Conflict, Invalid
from macs.api.rendering import timestamp
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference
from macs.journal.registry import action
from macs.journal.words import counted
from mapping.features.models import Feature
from mapping.geometry import shape_of
from mapping.ground import SearchGrid
from mapping.words import distance_in_words

MOST_CELLS = 400


class LayGridInput(ActionInput):
    id = Reference(Feature, source="feature", help_text="Any area.")
    metres = Number(min_value=2, max_value=50_000, help_text="The side of a cell.")


class MarkSearchInput(ActionInput):
    id = Reference(Feature, source="feature", help_text="A search area.")
    search = Choice(["primary", "secondary"])
    done = Flag(default=True)


@action("search.lay_grid", input=LayGridInput, by=ANY_MEMBER, undoable=True)
def lay_grid(act: Act, *, feature: Feature, metres: float) -> str:
    """Cover an area with search areas: A1, B1 and so on. A second grid's are 2-A1, 2-B1.

    They take the place of a search area, and keep its marks and remarks. Any other area stays.
    """
    if shape_of(feature.geometry) != "area":
        raise Invalid({"id": f"{feature.title} is not an area."})
    grid = SearchGrid(feature.shape, metres)
    if len(grid) > MOST_CELLS:
        raise Invalid({"metres": f"That makes {len(grid):,} cells. The most is {MOST_CELLS}."})
    if not (cells := dict(grid)):
        raise Invalid({"id": f"{feature.title} is too small for a grid."})
    inherited = {"floor": feature.floor}
    if feature.category == "search_area":
        act.require_ownership(feature.agency_id)
        inherited |= {"details": feature.details, "remarks": feature.remarks}
        act.remove(feature)
    searches = Feature.objects.filter(operation=act.operation, category="search_area")
    taken = {label.casefold() for label in searches.values_list("label", flat=True)}
    prefix, number = "", 1
    while any(f"{prefix}{name}".casefold() in taken for name in cells):
        number += 1
        prefix = f"{number}-"
    for name, cell in cells.items():
        derive(act, feature, "search_area", cell, label=prefix + name, **inherited)
    size = distance_in_words(metres)
    return f"Search grid laid over {feature.title}: {counted(len(cells), 'cell')} of {size}"


@action("search.mark", input=MarkSearchInput, by=ANY_MEMBER, undoable=True)
def mark_search(act: Act, *, feature: Feature, search: str, done: bool) -> str:
    """Record that an area's primary or secondary search is complete, or is not after all."""
    require_kind(feature, ["search_area"], "a search area")
    marks = feature.details
    if search == "secondary" and done and "primary_at" not in marks:
        raise Conflict("no-primary", "Its primary search is not complete yet. Mark that first.")
    if done:
        amend(
            act, feature, **{f"{search}_at": marks.get(f"{search}_at", timestamp(act.occurred_at))}
        )
    else:
        amend(act, feature, **{"secondary_at": None, f"{search}_at": None})
    return f"{feature.title}: {search} search {'complete' if done else 'not complete'}"
