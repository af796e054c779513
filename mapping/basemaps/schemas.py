"""What a vector basemap's layers mean. `schemas.toml` holds those that MACS knows."""

import tomllib
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

# Each part that a feature can play, and the shape that it must have. A blank takes any.
ROLES = {
    **dict.fromkeys(["block", "field", "wood", "park", "works", "civic", "water"], "area"),
    **dict.fromkeys(["building", "outline"], "area"),
    **dict.fromkeys(["waterway", "path", "street", "main_street", "railway", "line"], "line"),
    **dict.fromkeys(["water_name", "street_name"], "line"),
    **dict.fromkeys(["point", "hydrant", "locality", "place"], "point"),
    **dict.fromkeys(["boundary", "house_number", "line_name", "landmark"], ""),
}
_SCHEMAS = tomllib.loads(files(__package__).joinpath("schemas.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Rule:
    role: str
    layer: str
    field: str = ""
    values: tuple[str, ...] = ()
    label: str = "name"

    @property
    def shape(self) -> str | None:
        return ROLES[self.role] or None

    def takes(self, properties: Mapping[str, Any]) -> bool:
        return not self.field or str(properties.get(self.field)).lower() in self.values


def schema_name(layers: Collection[str]) -> str | None:
    schema = _schema_of(layers)
    return schema["name"] if schema else None


def rules_for(layers: Collection[str]) -> list[Rule]:
    """How to draw a basemap that has these layers."""
    schema = _schema_of(layers)
    return _rules_of(schema) if schema else [rule for each in layers for rule in _plain(each)]


def town_rules() -> list[Rule]:
    return _rules_of(_SCHEMAS["town"])


def _schema_of(layers: Collection[str]) -> dict[str, Any] | None:
    return next((each for each in _SCHEMAS.values() if set(each["known_by"]) <= set(layers)), None)


def _rules_of(schema: dict[str, Any]) -> list[Rule]:
    return [
        Rule(**{**rule, "values": tuple(rule.get("values", "").split())})
        for rule in schema["rules"]
    ]


def _plain(layer: str) -> Iterator[Rule]:
    """Everything in a layer is drawn, with no more to go on than the layer's name."""

    def named(*words: str) -> bool:
        return any(word in layer.lower() for word in words)

    if named("water", "ocean", "lake", "river", "hydro"):
        roles = ["water", "waterway", "water_name"]
    elif named("road", "street", "highway") and not named("rail"):
        roles = ["outline", "street", "street_name"]
    else:
        roles = ["building" if named("building") else "outline", "line", "street_name"]
    yield from (Rule(role, layer) for role in [*roles, "point", "locality"])
