"""Flight following: when each aircraft must check in, and whose turn it is to land."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import timedelta
from uuid import UUID

from incidents.air import missions, rules
from incidents.air.models import INBOUND, UNDER_WAY, Mission, MissionStatus
from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.resources.models import UnitStatus
from macs.journal.act import Act
from mapping.features.models import Feature

_TIMER = "mission.overdue"


def review(act: Act) -> None:
    """Bring every mission's timer, turn and advice into line with the rest of it."""
    changed = act.changes_to(Mission)
    if removed := [id_ for id_, mission in changed.items() if mission is None]:
        act.unschedule(_TIMER, *removed)
    here = Mission.objects.filter(operation=act.operation).order_by("number")
    reviewed = list(here.filter(status__in=UNDER_WAY) | here.filter(id__in=changed))
    findings: list[Finding | None] = []
    for mission in reviewed:
        unit = missions.aircraft_of(act, mission)
        if mission.status in UNDER_WAY and (unit is None or unit.status == UnitStatus.RELEASED):
            _put_back_in_the_queue(act, mission)
        _wind(act, mission)
        if unit:
            findings.append(rules.aircraft_overdue(act, mission, unit))
    queues = _landing_orders(reviewed)
    turns: dict[UUID, int] = {}
    for site, queue in queues.items():
        turns |= {mission.id: turn for turn, mission in enumerate(queue, 1)}
        findings.append(rules.helispot_frequency(site, queue))
    for mission in reviewed:
        if mission.turn != turns.get(mission.id):
            act.update(mission, turn=turns.get(mission.id))
    engine.review(act, findings, rules=["aircraft-overdue", "helispot-frequency"])


def _put_back_in_the_queue(act: Act, mission: Mission) -> None:
    """Its aircraft has left the incident, and nobody has said that the job is done."""
    if mission.asked_for:
        missions.advance(act, mission, MissionStatus.REQUESTED, **missions.WITHOUT_AIRCRAFT)
        act.say(f"Mission {mission.number} needs another aircraft")
    else:
        missions.finish(act, mission, MissionStatus.CANCELLED, None)


def _wind(act: Act, mission: Mission) -> None:
    due_at = None
    if mission.status == MissionStatus.AIRBORNE and mission.heard_at:
        due_at = mission.heard_at + timedelta(minutes=mission.check_in_minutes)
    if due_at == mission.due_at:
        return
    act.update(mission, due_at=due_at, overdue=bool(due_at and due_at <= act.now))
    if due_at and not mission.overdue:
        act.schedule(_TIMER, mission, due_at)
    else:
        act.unschedule(_TIMER, mission)


def _landing_orders(among: Sequence[Mission]) -> dict[Feature, list[Mission]]:
    """By time of arrival. Those that have given none follow: first any that are in the air."""

    def arrival(mission: Mission) -> tuple[bool, object, bool]:
        waiting = mission.status != MissionStatus.AIRBORNE
        return mission.eta is None, mission.eta or 0, waiting

    queues = defaultdict(list)
    for mission in sorted(among, key=arrival):
        if mission.site and mission.status in INBOUND:
            queues[mission.site].append(mission)
    return queues
