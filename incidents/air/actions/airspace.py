"""Recording flight restrictions. Only the aviation authority issues or cancels one."""

from typing import Any
from uuid import UUID

from incidents.air import conflicts, restrictions
from incidents.air.authority import AIR_BRANCH
from incidents.air.inputs import TimerInput
from incidents.air.models import Datum, Restriction, RestrictionStatus
from incidents.doctrine.models import Notice
from incidents.scene.models import INCIDENT
from macs.api.inputs import Choice, Moment, Number, Text, Whole
from macs.api.problems import Conflict, Invalid, Refusal
from macs.journal.access import TIMER
from macs.journal.act import Act
from macs.journal.audiences import PARTICIPANTS
from macs.journal.inputs import ActionInput, NewRecordInput, Reference, require_a_change
from macs.journal.models import Timer
from macs.journal.records import find
from macs.journal.registry import action
from macs.journal.timers import Lapsed
from mapping.features.actions import place
from mapping.features.models import Feature
from mapping.features.triggers import FEATURE_GOING
from mapping.geometry import PointField

_HIGHEST_FEET = 60_000


class RestrictionFields(ActionInput):
    status = Choice(["requested", "in_effect"], required=False, help_text="`requested` at first.")
    notam = Text(20, required=False, allow_blank=True, help_text="Its number, such as `6/4821`.")
    centre = PointField(required=False)
    radius = Number(min_value=0.1, max_value=100, required=False, help_text="Nautical miles.")
    floor = Whole(
        min_value=0, max_value=_HIGHEST_FEET, required=False, help_text="Feet. 0 is the surface."
    )
    floor_datum = Choice(Datum.values, required=False, help_text="Needed with a floor above 0.")
    ceiling = Whole(min_value=1, max_value=_HIGHEST_FEET, required=False, help_text="Feet.")
    ceiling_datum = Choice(Datum.values, required=False)
    starts_at = Moment(required=False, help_text="Now unless given.")
    ends_at = Moment(required=False, allow_null=True, help_text="Null until further notice.")
    contact = Text(200, required=False, allow_blank=True, help_text="Whom pilots call to enter.")


class RecordRestrictionInput(NewRecordInput, RestrictionFields):
    feature = Reference(Feature, required=False, help_text="Its outline, in place of a circle.")
    ceiling = Whole(min_value=1, max_value=_HIGHEST_FEET, help_text="Feet.")
    ceiling_datum = Choice(Datum.values, help_text="Above the ground, or above mean sea level.")


class RestrictionInput(ActionInput):
    id = Reference(Restriction, source="restriction")


class AmendRestrictionInput(RestrictionInput, RestrictionFields):
    pass


@action(
    "restriction.record", input=RecordRestrictionInput, by=AIR_BRANCH, undoable=True, on=[INCIDENT]
)
def record_restriction(act: Act, *, feature: Feature | None = None, **fields: Any) -> str:
    """Record one that was requested or issued, as a circle or on a `tfr` feature of the map."""
    if fields.get("floor") and "floor_datum" not in fields:
        raise Invalid({"floor_datum": "Say whether the floor is above the ground or sea level."})
    given = {"status": RestrictionStatus.REQUESTED, "starts_at": act.occurred_at, **fields}
    restriction = Restriction(number=act.next_number(Restriction), **given)
    _require_sense(restriction)
    if feature:
        _require_a_free_outline(feature, restriction)
    elif restriction.centre and restriction.radius:
        circle = restrictions.circle(restriction.centre, restriction.radius)
        label = restrictions.label_of(restriction)
        feature = place(act, category=restrictions.CATEGORY, geometry=circle, label=label)
    else:
        raise Invalid({"centre": "Give a centre and a radius, or the feature that outlines it."})
    restriction.feature, restriction.audience = feature, feature.readers.shared_with(PARTICIPANTS)
    return _in_words(act, act.add(restriction))


@action(
    "restriction.amend", input=AmendRestrictionInput, by=AIR_BRANCH, undoable=True, on=[INCIDENT]
)
def amend_restriction(act: Act, *, restriction: Restriction, **fields: Any) -> str:
    """Record that it is in effect, or has changed. Name only the fields that change."""
    require_a_change(fields, "its status, number, circle, heights, times or contact")
    feature = _outline_of(restriction)
    changed = act.edit(restriction, **fields)
    _require_sense(restriction)
    if changed & {"centre", "radius"} and restriction.centre and restriction.radius:
        act.update(feature, geometry=restrictions.circle(restriction.centre, restriction.radius))
    return _in_words(act, restriction)


@action(
    "restriction.cancel",
    input=RestrictionInput,
    by=AIR_BRANCH,
    undoable=True,
    when_closed=True,
    on=[INCIDENT],
)
def cancel_restriction(act: Act, *, restriction: Restriction) -> str:
    """Record that it was cancelled, or its request withdrawn. Its outline leaves the map."""
    feature = _outline_of(restriction)
    act.edit(restriction, status=RestrictionStatus.CANCELLED, feature=None)
    FEATURE_GOING.fire(act, feature)
    act.discard(feature)
    return f"{restriction.title} cancelled"


@action("restriction.end", input=TimerInput, by=TIMER)
def end_restriction(act: Act, *, id: UUID) -> str:
    restriction = find(Restriction, act.operation, id)
    if not (restriction and restrictions.is_over(act, restriction)):
        raise Lapsed
    act.update(restriction, ended=True)
    return f"{restriction.title} has reached the end of its time"


@action("airspace.compare", input=TimerInput, by=TIMER)
def compare_airspace(act: Act, *, id: UUID) -> str:
    """Runs once a change is stored, so two incidents that change at once still find each other."""
    act.prompt("airspace.review", conflicts.concerned())
    raise Lapsed


@action("airspace.review", input=TimerInput, by=TIMER)
def review_airspace(act: Act, *, id: UUID) -> str:
    Timer.objects.filter(operation=act.operation, action="airspace.review").delete()
    conflicts.review(act)
    if not (changed := act.changes_to(Notice).values()):
        raise Lapsed
    return "Flight restrictions conflict" if any(changed) else "An airspace conflict has ended"


def _outline_of(restriction: Restriction) -> Feature:
    if restriction.feature is None:
        text = f"{restriction.title} has been cancelled. Record a new one."
        raise Refusal("restriction-cancelled", text)
    return restriction.feature


def _require_sense(restriction: Restriction) -> None:
    if (restriction.centre is None) != (restriction.radius is None):
        lacking = "centre" if restriction.centre is None else "radius"
        raise Invalid({lacking: "A circle needs both a centre and a radius."})
    if faults := restriction.faults():
        raise Invalid(faults)


def _require_a_free_outline(feature: Feature, restriction: Restriction) -> None:
    if restriction.radius:
        raise Invalid({"feature": "Give a circle or an outline, not both."})
    if feature.category != restrictions.CATEGORY:
        raise Invalid({"feature": f"{feature.title} is not drawn as a flight restriction."})
    if other := Restriction.objects.filter(feature=feature).first():
        raise Conflict("outline-taken", f"That is the outline of {other.title}.")


def _in_words(act: Act, restriction: Restriction) -> str:
    extent = f"{restriction.radius:g} NM radius" if restriction.radius else "as outlined"
    until = act.clock(restriction.ends_at) if restriction.ends_at else "further notice"
    return (
        f"{restriction.title} {restriction.get_status_display().lower()}: {extent}, "
        f"{restriction.heights}, from {act.clock(restriction.starts_at)} until {until}"
    )
