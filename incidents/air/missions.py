"""The steps of a mission, which its own actions and a patient's transport both take."""

from typing import Any

from incidents.air import rules
from incidents.air.models import UNDER_WAY, Mission, MissionStatus
from incidents.doctrine import engine
from incidents.resources import commitments
from incidents.resources.models import Commitment, UnitStatus
from macs.journal.act import Act
from macs.journal.records import find
from mapping.features.models import Feature

NOWHERE: dict[str, Any] = {"site": None, "destination": "", "eta": None}
WITHOUT_AIRCRAFT: dict[str, Any] = {"unit": None, "eta": None, "heard_at": None, "report": ""}


def flown_by(act: Act, unit: Commitment) -> Mission | None:
    under_way = Mission.objects.filter(operation=act.operation, status__in=UNDER_WAY)
    return under_way.filter(unit=unit.unit_id).first()


def aircraft_of(act: Act, mission: Mission) -> Commitment | None:
    return find(Commitment, act.operation, mission.unit_id) if mission.unit_id else None


def draft(act: Act, **fields: Any) -> Mission:
    """A request, not yet saved."""
    asked = {"requested_by": act.speaker, "requested_at": act.occurred_at, **fields}
    return Mission(
        agency_id=act.agency,
        number=act.next_number(Mission),
        status=MissionStatus.REQUESTED,
        since=act.occurred_at,
        **asked,
    )


def advance(act: Act, mission: Mission, status: MissionStatus, **fields: Any) -> None:
    act.update(mission, status=status, since=act.occurred_at, **fields)


def take_off(act: Act, mission: Mission, **bound: Any) -> None:
    """The site that it stood on is free again."""
    left = NOWHERE if mission.status == MissionStatus.LANDED else {}
    heard = {"heard_at": act.occurred_at, "report": ""}
    advance(act, mission, MissionStatus.AIRBORNE, **{**left, **heard, **bound})


def land(act: Act, mission: Mission, unit: Commitment, site: Feature | None) -> None:
    if site:
        engine.apply(act, rules.helispot_fits(act, unit, site, landing=True))
    where = {"site": site, "eta": None, "destination": "" if site else mission.destination}
    advance(act, mission, MissionStatus.LANDED, heard_at=act.occurred_at, report="", **where)


def finish(act: Act, mission: Mission, status: MissionStatus, unit: Commitment | None) -> None:
    advance(act, mission, status, eta=None)
    if unit:
        free_on_the_board(act, mission, unit)


def show_on_the_board(act: Act, mission: Mission, unit: Commitment) -> None:
    """An aircraft with a mission is not available. One that has an assignment keeps it."""
    if unit.status == UnitStatus.AVAILABLE:
        commitments.post(act, unit, None, _task(mission))


def free_on_the_board(act: Act, mission: Mission, unit: Commitment) -> None:
    if unit.task == _task(mission):
        if unit.status == UnitStatus.ASSIGNED:
            commitments.post(act, unit, unit.element)
        else:
            act.update(unit, task="")


def _task(mission: Mission) -> str:
    return f"Mission {mission.number}"
