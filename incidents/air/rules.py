"""The rules about landing sites and missions. A notice names no site, which may be restricted."""

from collections.abc import Sequence

from incidents.air.models import LandingSite, Mission, MissionStatus
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Remedy
from incidents.resources import commitments
from incidents.resources.models import Commitment
from macs.journal.act import Act
from macs.journal.words import listed
from mapping.features.details import HELICOPTERS, LANDING_SITES
from mapping.features.guides import helicopter_of
from mapping.features.models import Feature


def helispot_fits(act: Act, unit: Commitment, site: Feature, *, landing: bool) -> Finding | None:
    """Another helicopter on the pad matters only on landing. A helibase has room for several."""
    faults = ["closed"] if LandingSite.of(site).closed else []
    needs, takes = HELICOPTERS.get(f"type_{unit.type}"), HELICOPTERS[helicopter_of(site)]
    if needs and needs.circle > takes.circle:
        faults.append(f"sized for {takes.name}, too small for a {needs.name}")
    if landing and site.category in LANDING_SITES:
        there = Mission.objects.filter(site=site, status=MissionStatus.LANDED)
        if others := list(there.exclude(unit=unit.unit_id).values_list("unit", flat=True)):
            faults.append(f"occupied by {listed(commitments.call_signs_of(act, others))}")
    if not faults:
        return None
    did = "landed" if landing else "was sent"
    text = f"{unit.call_sign} {did} here while it was {listed(faults)}."
    return Finding("helispot-fits", text, site, urgent=True)


def helispot_frequency(site: Feature, inbound: Sequence[Mission]) -> Finding | None:
    if len(inbound) < 2 or LandingSite.of(site).frequency:
        return None
    text = f"{len(inbound)} helicopters are inbound, and it has no frequency of its own."
    return Finding("helispot-frequency", text, site, remedy=Remedy.SET_FREQUENCY)


def aircraft_overdue(act: Act, mission: Mission, unit: Commitment) -> Finding | None:
    if not (mission.overdue and mission.heard_at):
        return None
    text = f"Is overdue on {mission.title}: last heard at {act.clock(mission.heard_at)}."
    return Finding("aircraft-overdue", text, unit, urgent=True, remedy=Remedy.SHOW_MISSION)
