"""A profile is the words and numbers by which one service runs the same system."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.db import models
from rest_framework import serializers

from incidents.doctrine import data
from incidents.roster.models import UnitKind
from macs.api.inputs import Choice, Input, Many, Text, Whole
from macs.api.problems import Invalid

DEFAULT = "nims"
NAMES = [DEFAULT, "albuquerque", "phoenix", "northeast", "small-department", "nova"]
_SECTIONS = ["operations", "planning", "logistics"]


class Mode(models.TextChoices):
    INVESTIGATIVE = "investigative"
    MOBILE = "mobile"
    STATIONARY = "stationary"


class Strategy(models.TextChoices):
    OFFENSIVE = "offensive"
    DEFENSIVE = "defensive"
    RESCUE_IN_PROGRESS = "rescue_in_progress"
    TRANSITION = "transition"


def _count(least: int = 1, **options: Any) -> Whole:
    return Whole(min_value=least, max_value=99, **options)


def minutes(**options: Any) -> Whole:
    return Whole(min_value=1, max_value=24 * 60, allow_null=True, **options)


class StandingAssignment(Input):
    kind = Choice(UnitKind.values)
    due = _count()
    task = Text(200)


class Settings(Input):
    """Null means none: no limit, no timer, or not offered."""

    division_word = Text(24, help_text="An element that covers a side or an area.")
    floor_word = Text(24, help_text="An element that covers a floor.")
    group_word = Text(24, help_text="An element that has one function.")
    element_leader = Text(40)
    branch_leader = Text(40)
    finance_section = Text(40)
    sides = Choice(["letter", "compass"], help_text="Letters may be used with either.")

    investigative_mode = Text(24, allow_null=True)
    mobile_mode = Text(24, allow_null=True)
    stationary_mode = Text(24)
    strategies = Many(child=Choice(Strategy.values), min_length=1, max_length=4)

    command_expected_from = _count(help_text="Companies on scene.")
    companies_per_element = _count()
    companies_per_element_defensive = _count()
    reports_advise_above = _count()
    reports_urgent_above = _count(allow_null=True)
    chief_for_element_at = _count(allow_null=True, help_text="Companies in the element.")
    company_transfers = _count(0, allow_null=True, help_text="Between company officers.")
    delegation = Choice(["expected", "required"], help_text="For an outside team.")

    mobile_command_minutes = minutes()
    progress_report_minutes = minutes()
    par_minutes = minutes()
    work_before_rehab_minutes = minutes()
    staging_within_minutes = minutes()

    rit_for = Choice(["incident", "each_point_of_entry"], help_text="One team stands by for this.")
    low_air_percent = _count(help_text="A report of this much air, or less, is low air.")

    staging_reports_to = Choice(_SECTIONS)
    accountability_under = Choice(_SECTIONS)
    due_order = serializers.ListField(child=StandingAssignment(), max_length=100)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        urgent, advise = attrs["reports_urgent_above"], attrs["reports_advise_above"]
        if urgent is not None and urgent < advise:
            message = f"It cannot be below the {advise} at which advice starts."
            raise serializers.ValidationError({"reports_urgent_above": message})
        places = [(each["kind"], each["due"]) for each in attrs["due_order"]]
        for kind, due in places:
            if places.count((kind, due)) > 1:
                message = f"The {kind} that is due number {due} has two assignments."
                raise serializers.ValidationError({"due_order": message})
        return attrs


@dataclass(frozen=True)
class Profile:
    key: str
    name: str
    about: str
    settings: Mapping[str, Any]


@cache
def profile(key: str) -> Profile:
    file = data.read(f"profiles/{key}")
    given = {name: None if value is False else value for name, value in file["settings"].items()}
    base = {} if key == DEFAULT else profile(DEFAULT).settings
    return Profile(key, file["name"], file["about"], adjusted(base, given))


def adjusted(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Whole and checked settings, or `Invalid` naming each bad one."""
    try:
        return Settings.read({**base, **changes})
    except Invalid as fault:
        errors = fault.members["errors"]
        raise Invalid({f"settings.{name}": errors[name] for name in errors}) from None
