"""What the actions on missions take, and the checks that they share."""

from typing import Any

from rest_framework.serializers import ValidationError

from incidents.air import missions, rules
from incidents.air.models import UNFINISHED, Aircraft, Airframe, Mission
from incidents.doctrine import engine
from incidents.resources.models import Commitment
from incidents.roster.models import UnitKind
from macs.api.inputs import Id, Moment, Text
from macs.api.problems import Invalid, Refusal
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference
from macs.journal.records import find
from mapping.features.details import AIR_SITES
from mapping.features.models import Feature


class TimerInput(ActionInput):
    id = Id()


class MissionInput(ActionInput):
    id = Reference(Mission, source="mission")


def site_field(help_text: str) -> Reference:
    return Reference(Feature, required=False, allow_null=True, help_text=help_text)


class BoundFields(ActionInput):
    site = site_field("The helibase, helispot or landing zone where it is to land.")
    destination = Text(200, required=False, allow_blank=True, help_text="If that is no site.")
    eta = Moment(required=False, allow_null=True, help_text="It sets the landing order.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        """It is bound for one place, so naming either kind clears the other."""
        if attrs.get("site") and attrs.get("destination"):
            raise ValidationError({"destination": "Give a site or a destination, not both."})
        if attrs.get("site"):
            return {**attrs, "destination": ""}
        return {**attrs, "site": None} if attrs.get("destination") else attrs


def require_site(feature: Feature, field: str) -> None:
    if feature.category not in AIR_SITES:
        text = f"{feature.title} is not a helibase, a helispot or a landing zone."
        raise Invalid({field: text})


def require_unfinished(mission: Mission) -> None:
    if mission.status not in UNFINISHED:
        raise Refusal("mission-over", f"Mission {mission.number} has been {mission.status}.")


def airframe_of(act: Act, unit: Commitment) -> str:
    """Blank for a unit that does not fly."""
    if unit.kind == UnitKind.HELICOPTER:
        return Airframe.HELICOPTER
    described = find(Aircraft, act.operation, unit.unit_id)
    return described.airframe if described else ""


def require_it_can_land(act: Act, unit: Commitment | None, site: Feature | None) -> None:
    if site:
        require_site(site, "site")
    if site and unit and airframe_of(act, unit) != Airframe.HELICOPTER:
        text = f"{unit.call_sign} is not a helicopter. Give it a destination instead of a site."
        raise Invalid({"site": text})


def send_to_its_site(act: Act, mission: Mission) -> None:
    unit = missions.aircraft_of(act, mission)
    require_it_can_land(act, unit, mission.site)
    if unit and mission.site:
        engine.apply(act, rules.helispot_fits(act, unit, mission.site, landing=False))


def bound_for(act: Act, mission: Mission) -> str:
    """Such as " for Helispot H-1, arriving 14:20", to follow a verb. Blank if nobody has said."""
    if mission.site:
        act.cite(mission.site)
    place = mission.site.title if mission.site else mission.destination
    arriving = f", arriving {act.clock(mission.eta)}" if mission.eta else ""
    return f"{f' for {place}' if place else ''}{arriving}"
