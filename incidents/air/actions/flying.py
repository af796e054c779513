"""What an aircraft reports. Whoever hears it on the radio may record it."""

from typing import Any
from uuid import UUID

from incidents.air import inputs, missions
from incidents.air.inputs import BoundFields, MissionInput, TimerInput
from incidents.air.models import Mission, MissionStatus
from incidents.resources.models import Commitment
from incidents.scene.models import INCIDENT
from macs.api.inputs import Moment, Text
from macs.api.problems import Refusal
from macs.journal.access import ANY_MEMBER, TIMER
from macs.journal.act import Act, Summary
from macs.journal.records import find
from macs.journal.registry import action
from macs.journal.timers import Lapsed
from mapping.features.models import Feature


class TakeOffInput(MissionInput, BoundFields):
    pass


class AircraftCheckInInput(MissionInput):
    report = Text(200, required=False, allow_blank=True, help_text="Its position, fuel or intent.")
    eta = Moment(required=False, allow_null=True)


class LandInput(MissionInput):
    site = inputs.site_field("The one that it was bound for unless given. Null for none of them.")


@action("mission.take_off", input=TakeOffInput, by=ANY_MEMBER, undoable=True, on=[INCIDENT])
def take_off(act: Act, *, mission: Mission, **bound: Any) -> Summary:
    """It is in the air, and must check in from now on. Any site that it stood on is free."""
    unit = _aircraft(act, mission)
    if mission.status == MissionStatus.AIRBORNE:
        raise Refusal("mission-airborne", f"{unit.call_sign} is in the air already.")
    was_bound_for = mission.site if mission.status == MissionStatus.ASSIGNED else None
    missions.take_off(act, mission, **bound)
    if mission.site != was_bound_for:
        inputs.send_to_its_site(act, mission)
    said = f"{unit.call_sign} airborne on {mission.title}"
    return Summary(f"{said}{inputs.bound_for(act, mission)}", said)


@action("mission.check_in", input=AircraftCheckInInput, by=ANY_MEMBER, undoable=True, on=[INCIDENT])
def check_in(act: Act, *, mission: Mission, report: str = "", **arrival: Any) -> str:
    """It has been heard from, which starts its interval again."""
    unit = _aircraft(act, mission)
    if mission.status != MissionStatus.AIRBORNE or not mission.heard_at:
        text = f"{unit.call_sign} is not in the air. Record its take-off first."
        raise Refusal("mission-not-airborne", text)
    # One that is entered late must not turn the clock back on a later one.
    latest = act.occurred_at >= mission.heard_at
    act.update(
        mission, **{"heard_at": act.occurred_at, "report": report, **arrival} if latest else {}
    )
    arriving = f", arriving {act.clock(eta)}" if (eta := arrival.get("eta")) else ""
    return f"{unit.call_sign} checks in{arriving}{f': {report}' if report else ''}"


@action("mission.land", input=LandInput, by=ANY_MEMBER, undoable=True, on=[INCIDENT])
def land(act: Act, *, mission: Mission, **where: Feature | None) -> Summary:
    """It is on the ground. It occupies its site until it takes off or its mission ends."""
    unit, site = _aircraft(act, mission), where.get("site", mission.site)
    if (mission.status, mission.site) == (MissionStatus.LANDED, site):
        raise Refusal("mission-landed", f"{unit.call_sign} is on the ground already.")
    inputs.require_it_can_land(act, unit, site)
    missions.land(act, mission, unit, site)
    if site:
        act.cite(site)
    said, place = f"{unit.call_sign} on the ground", site.title if site else mission.destination
    return Summary(f"{said} at {place}" if place else said, said)


@action("mission.overdue", input=TimerInput, by=TIMER)
def flag_as_overdue(act: Act, *, id: UUID) -> str:
    mission = find(Mission, act.operation, id)
    if not (mission and mission.heard_at and mission.due_at) or mission.due_at > act.now:
        raise Lapsed
    act.update(mission, overdue=True)
    unit, heard = _aircraft(act, mission), act.clock(mission.heard_at)
    return f"{unit.call_sign} is OVERDUE on {mission.title}: last heard at {heard}"


def _aircraft(act: Act, mission: Mission) -> Commitment:
    inputs.require_unfinished(mission)
    if unit := missions.aircraft_of(act, mission):
        return unit
    raise Refusal("mission-unassigned", f"Mission {mission.number} has no aircraft. Assign one.")
