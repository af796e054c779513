"""The parts of a building that can be divisions, and keeping those divisions on them."""

from collections.abc import Iterator

from shapely.geometry.base import BaseGeometry

from incidents.doctrine.engine import doctrine_of
from incidents.doctrine.models import Doctrine
from incidents.places.features import made_from
from macs.api.problems import Conflict, Invalid
from macs.journal.act import Act
from mapping import buildings
from mapping.features import guides
from mapping.features.details import ROOF
from mapping.features.models import Feature
from mapping.geometry import stored


def redraw_divisions(act: Act, building: Feature) -> list[Feature]:
    """Put each on the part that now has its name. Returns those that moved."""
    moved, by_floor = [], dict[str, dict[str, BaseGeometry]]()
    for division in made_from(act, building):
        if "made_as" in division.details and division.readers == building.readers:
            if division.floor not in by_floor:
                parts = _every_part(building, doctrine_of(act), division.floor)
                by_floor[division.floor] = {name: shape for shape, name in parts}
            ground = by_floor[division.floor].get(division.details["made_as"])
            if ground and not ground.normalize().equals_exact(division.shape.normalize(), 1e-6):
                moved.append(act.update(division, geometry=stored(ground)))
    return moved


def _every_part(
    feature: Feature, doctrine: Doctrine, floor: str
) -> Iterator[tuple[BaseGeometry, str]]:
    named = [{"wing": wing} for wing in buildings.WINGS]
    named += [{each.role: each.key} for each in guides.guides_of(feature) if each.key]
    for part in [{}, *named]:
        if not floor or part.keys() <= {"wing", "quadrant"}:
            yield part_of(feature, doctrine, floor, part)


def part_of(
    feature: Feature, doctrine: Doctrine, floor: str, part: dict[str, str]
) -> tuple[BaseGeometry, str]:
    """Its ground and its name. With no `part`, the whole floor."""
    word, storey = doctrine["division_word"], _floor_name(doctrine, floor)
    if not part:
        return feature.shape, storey
    ((kind, key),) = part.items()
    if kind == "wing":
        name = f"{storey} {key.title()}" if floor else f"{key.title()} Wing {word}"
        return buildings.wing_of(feature.shape, key), name
    building = guides.building_of(feature)
    if building is None:
        raise Conflict("no-address-side", "Its sides have no names yet. Tap its address side.")
    if kind == "side":
        name = guides.side_names(feature)[key]
        name = f"{word} {key}" if name in guides.SIDE_NAMES else f"{name} {word}"
        return building.yard(key), name
    if kind == "corner":
        return building.corner(key), f"{guides.corner_name(feature, key)} {word}"
    key = key.upper()
    inside = kind == "quadrant"
    shape = building.quadrant(key) if inside else guides.exposures_of(feature, building).get(key)
    if shape is None:
        raise Invalid({kind: f"The building has no {kind} {key}."})
    return shape, f"{storey} {kind.title()} {key}".strip()


def _floor_name(doctrine: Doctrine, floor: str) -> str:
    if floor == ROOF:
        return f"Roof {doctrine['division_word']}"
    if floor.startswith("B"):
        level = "" if floor == "B1" else f" {floor[1:]}"
        return f"Basement{level} {doctrine['division_word']}"
    return floor and f"{doctrine['floor_word']} {floor}"
