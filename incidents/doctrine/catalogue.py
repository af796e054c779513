"""The roles on the chart and the templates made of them, in one incident's words."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from incidents.doctrine import data
from incidents.doctrine.models import Doctrine

ROLES: dict[str, dict[str, Any]] = data.read("roles")
TEMPLATES: dict[str, dict[str, Any]] = data.read("templates")
MAYDAY_CHECKLIST: dict[str, str] = data.read("mayday")
STAFF = [key for key, role in ROLES.items() if role["kind"] == "staff"]
AREA_STAFF = [key for key, role in ROLES.items() if role["kind"] == "area_staff"]
ELEMENT_ROLES = [key for key in ROLES if key not in STAFF + AREA_STAFF]
_TITLE_SETTINGS = {
    "branch": "branch_leader",
    "division": "element_leader",
    "group": "element_leader",
}


@dataclass(frozen=True)
class Role:
    key: str
    kind: str
    name: str  # Blank where each one is given a name of its own.
    title: str
    under: list[str]
    checklist: dict[str, str]


@dataclass(frozen=True)
class Template:
    key: str
    name: str
    types: list[str]
    staff: list[str]
    elements: list[dict[str, Any]]


class Catalogue:
    def __init__(self, doctrine: Doctrine) -> None:
        self.doctrine = doctrine

    @cached_property
    def sides(self) -> list[str]:
        """Clockwise from the front."""
        word = self.doctrine["division_word"]
        lettered = [f"{word} {letter}" for letter in "ABCD"]
        compass = [f"{point} {word}" for point in ("North", "East", "South", "West")]
        return [*compass, *lettered] if self.doctrine["sides"] == "compass" else lettered

    def role(self, key: str) -> Role:
        role = ROLES[key]
        name = self._worded(role.get("name", ""))
        setting = _TITLE_SETTINGS.get(role["kind"])
        title = self.doctrine[setting] if setting else role.get("title", name)
        under = [self._worded(each) for each in role.get("under", ())]
        return Role(key, role["kind"], name, title, under, role["checklist"])

    def template(self, key: str) -> Template:
        template = TEMPLATES[key]
        elements = [
            {**each, "name": self._worded(each.get("name", "")) or self.role(each["role"]).name}
            for each in template["elements"]
        ]
        return Template(key, **{**template, "elements": elements})

    def _worded(self, pattern: str) -> str:
        doctrine = self.doctrine
        return pattern.format(
            division=doctrine["division_word"],
            floor=doctrine["floor_word"],
            group=doctrine["group_word"],
            finance=doctrine["finance_section"],
            staging_reports_to=doctrine["staging_reports_to"],
            accountability_under=doctrine["accountability_under"],
        )
