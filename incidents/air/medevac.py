"""What a patient's transport does to a helicopter's mission.

Each step is safe to take twice, checks no authority, and leaves the action undoable. Its changes
are made in passing, so they hide nothing of the caller's summary.
"""

from incidents.air import missions
from incidents.air.models import Mission, MissionKind, MissionStatus
from incidents.resources.models import Commitment
from macs.journal.act import Act
from mapping.features.details import AIR_SITES
from mapping.features.models import Feature


def pick_up(act: Act, unit: Commitment, site: Feature | None) -> None:
    """It is on the ground, loading: at `site`, or else at whichever site it was bound for."""
    with act.in_passing():
        mission = _mission_of(act, unit)
        site = site if site and site.category in AIR_SITES else mission.site
        if (mission.status, mission.site) != (MissionStatus.LANDED, site):
            missions.land(act, mission, unit, site)


def lift_off(act: Act, unit: Commitment, destination: str) -> None:
    """It frees its site, and must check in from now on."""
    with act.in_passing():
        mission, bound = _mission_of(act, unit), {"destination": destination[:200]}
        if mission.status != MissionStatus.AIRBORNE:
            missions.take_off(act, mission, **missions.NOWHERE | bound)
        elif mission.destination != bound["destination"]:
            act.update(mission, **missions.NOWHERE | bound)


def deliver(act: Act, unit: Commitment) -> None:
    """A mission that it has been given since, and not yet begun, is left alone."""
    mission = missions.flown_by(act, unit)
    if mission and mission.status != MissionStatus.ASSIGNED:
        with act.in_passing():
            missions.finish(act, mission, MissionStatus.COMPLETED, unit)


def stand_down(act: Act, unit: Commitment) -> None:
    """A mission that the load began is cancelled, unless it is in the air and must be followed.

    One that someone asked for is for them to cancel.
    """
    mission = missions.flown_by(act, unit)
    if mission and not mission.asked_for and mission.status == MissionStatus.LANDED:
        with act.in_passing():
            missions.finish(act, mission, MissionStatus.CANCELLED, unit)


def _mission_of(act: Act, unit: Commitment) -> Mission:
    begun = {"kind": MissionKind.MEDEVAC, "unit_id": unit.unit_id, "asked_for": False}
    return missions.flown_by(act, unit) or missions.draft(act, urgent=True, **begun)
