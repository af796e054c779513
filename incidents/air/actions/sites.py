"""Running a landing site. `helispot.size` and `helispot.check` keep its size and its checklist."""

from typing import Any

from incidents.air import authority, inputs
from incidents.air.models import INBOUND, LandingSite, Mission
from incidents.resources import commitments
from incidents.scene.models import INCIDENT
from macs.api.inputs import Text, Whole
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.audiences import PARTICIPANTS
from macs.journal.inputs import ActionInput, Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import listed, what_changed
from mapping.features.models import Feature


class LandingSiteInput(ActionInput):
    id = Reference(Feature, source="feature", help_text="A helibase, helispot or landing zone.")


class DescribeLandingSiteInput(LandingSiteInput):
    manager = Text(150, required=False, allow_blank=True, help_text="Whom the pilot calls.")
    frequency = Text(60, required=False, allow_blank=True)
    surface = Text(200, required=False, allow_blank=True)
    elevation = Whole(
        min_value=-1500,
        max_value=30_000,
        required=False,
        allow_null=True,
        help_text="Feet above sea level.",
    )
    hazards = Text(500, required=False, allow_blank=True, help_text="Any that are not on the map.")
    approach = Whole(
        min_value=1,
        max_value=360,
        required=False,
        allow_null=True,
        help_text="The magnetic heading to fly on final approach. North is 360.",
    )
    wind = Text(80, required=False, allow_blank=True)


class CloseLandingSiteInput(LandingSiteInput):
    reason = Text(200, required=False, allow_blank=True)


@action(
    "landing_site.describe",
    input=DescribeLandingSiteInput,
    by=ANY_MEMBER,
    undoable=True,
    on=[INCIDENT],
)
def describe_site(act: Act, *, feature: Feature, **fields: Any) -> str:
    """What a pilot is told of it, from whichever agency's crew is there. Name only what changes."""
    require_a_change(fields, "manager, frequency, surface, elevation, hazards, approach or wind")
    site = _site(feature)
    if "wind" in fields:
        fields["wind_at"] = act.occurred_at if fields["wind"] else None
    changed = act.edit(site, **fields)
    values = {
        "manager": site.manager,
        "frequency": site.frequency,
        "surface": site.surface,
        "elevation": "" if site.elevation is None else f"{site.elevation:,} ft",
        "approach": f"heading {site.approach:03}° magnetic" if site.approach else "",
        "wind": site.wind,
        "hazards": site.hazards,
    }
    phrases = {name: f"{name} {value or 'cleared'}" for name, value in values.items()}
    return f"{feature.title}: {what_changed(phrases, changed | {'wind'} & fields.keys())}"


@action(
    "landing_site.close", input=CloseLandingSiteInput, by=ANY_MEMBER, undoable=True, on=[INCIDENT]
)
def close_site(act: Act, *, feature: Feature, reason: str = "") -> str:
    """Anyone who sees a danger may close it. The summary names the helicopters to wave off."""
    act.edit(_site(feature), closed=True, closed_for=reason)
    inbound = Mission.objects.filter(site=feature, status__in=INBOUND)
    if call_signs := commitments.call_signs_of(act, list(inbound.values_list("unit", flat=True))):
        act.say(f"Tell {listed(call_signs)}, inbound")
    return f"{feature.title} closed{f': {reason}' if reason else ''}"


@action("landing_site.open", input=LandingSiteInput, by=ANY_MEMBER, undoable=True, on=[INCIDENT])
def open_site(act: Act, *, feature: Feature) -> str:
    """Open it again. This is for its own agency, the air operations branch and Command."""
    site = _site(feature)
    authority.require_ownership(act, feature.agency_id)
    act.edit(site, closed=False, closed_for="")
    return f"{feature.title} open"


def _site(feature: Feature) -> LandingSite:
    inputs.require_site(feature, "id")
    site = LandingSite.of(feature)
    site.audience = feature.readers.shared_with(PARTICIPANTS)
    return site
