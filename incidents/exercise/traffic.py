"""Drives every unit to wherever the board has sent it, and reports as its tracker would."""

import math
from collections import deque
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import pairwise
from uuid import UUID

import orjson

from incidents.air.models import Mission, MissionStatus
from incidents.exercise import errands, ground, town
from incidents.exercise.cast import named
from incidents.exercise.ground import Spot
from incidents.exercise.roads import roads
from incidents.resources import commitments
from incidents.resources.models import Commitment, UnitStatus
from incidents.roster.models import UnitKind
from incidents.trackers import trackers
from mapping.positions.fixes import Fix, Source
from mapping.positions.models import Position
from mapping.positions.reporting import report

SECONDS = 2
SILENT, SILENT_FOR = UUID(named("E12")), timedelta(minutes=3)
_LAG = timedelta(seconds=3)  # So that a first fix from the visitor's own phone is the newer.
_STOPS_AT_A_TIME = 3  # About 45 miles an hour.
_AIRSPEED = 50  # Metres a second.
_LOW_ORBIT, _HIGH_ORBIT = 450, 900  # Metres from the scene, for a helicopter and for a plane.
_LAST_STOPS = 24  # What is left to drive for one that set out before it was heard of.


@dataclass
class _Vehicle:
    spot: Spot
    way: deque[Spot] = field(default_factory=deque)
    errand: object = None  # What the way was worked out for.

    @property
    def bound_for(self) -> Spot:
        return self.way[-1] if self.way else self.spot


class Traffic:
    def __init__(self) -> None:
        self._vehicles: dict[UUID, _Vehicle] = {}
        self._left_alone: set[UUID] = set()
        self._begun = False

    def move(self, now: datetime) -> None:
        """Plays `SECONDS` of driving."""
        self._left_alone |= _reporting_for_themselves()
        committed = commitments.committed().exclude(unit__in=self._left_alone)
        units = {each.unit_id: each for each in committed.order_by("since")}
        # One that is released goes home, and starts from there if it is called again.
        self._vehicles = {id_: each for id_, each in self._vehicles.items() if id_ in units}
        begun = Mission.objects.filter(status__in=[MissionStatus.AIRBORNE, MissionStatus.LANDED])
        flown = {each.unit_id: each for each in begun.select_related("site")}
        for unit in units.values():
            self._direct(unit, flown.get(unit.unit_id))
            if vehicle := self._vehicles.get(unit.unit_id):
                age = SILENT_FOR if unit.unit_id == SILENT else _LAG
                report(_advance(unit, vehicle, now - age))
        self._left_alone.add(SILENT)
        self._begun = True

    def _direct(self, unit: Commitment, mission: Mission | None) -> None:
        if mission and self._fly(unit, mission):
            return
        coming = unit.status == UnitStatus.EN_ROUTE
        errand = unit.operation_id, unit.element_id, coming
        known = self._vehicles.get(unit.unit_id)
        if known and known.errand == errand:
            return
        end = errands.destination_of(unit)
        if end is None or max(map(abs, end)) > town.REACH:
            self._vehicles.pop(unit.unit_id, None)  # The visitor has opened one beyond the county.
            return
        start = known.spot if known else errands.station_of(unit)
        if unit.kind == UnitKind.HELICOPTER:
            way = _flight(start, end)
        else:
            taken = {each.bound_for for each in self._vehicles.values() if each is not known}
            parking = roads().nearest(end, taken, errands.dangers(unit.operation_id))
            way = roads().way(start, parking, errands.closed_roads())
        if not self._begun:
            way = way[-_LAST_STOPS:] if coming else way[-1:]
        elif not (known or coming):
            way = way[-_LAST_STOPS:]
        self._vehicles[unit.unit_id] = _Vehicle(way[0], deque(way[1:]), errand)

    def _fly(self, unit: Commitment, mission: Mission) -> bool:
        """To its mission's site or, with none, round the scene. False if neither applies."""
        end = errands.spot_of(mission.site.shape) if mission.site else errands.scene_of(unit)
        circling = mission.site is None
        if end is None or max(map(abs, end)) > town.REACH:
            return False
        if circling and mission.status == MissionStatus.LANDED:
            return False
        errand, known = (mission.id, mission.site_id), self._vehicles.get(unit.unit_id)
        if not (known and known.errand == errand and (known.way or not circling)):
            radius = _LOW_ORBIT if unit.kind == UnitKind.HELICOPTER else _HIGH_ORBIT
            lap = _lap(end, radius) if circling else [end]
            start = known.spot if known else lap[0]
            way = [spot for leg in pairwise([start, *lap]) for spot in _flight(*leg)[1:]]
            self._vehicles[unit.unit_id] = _Vehicle(start, deque(way), errand)
        return True


def _lap(centre: Spot, radius: float) -> list[Spot]:
    turns = (math.tau * corner / 24 for corner in range(24))
    return [(centre[0] + radius * math.cos(t), centre[1] + radius * math.sin(t)) for t in turns]


def _flight(start: Spot, end: Spot) -> list[Spot]:
    legs = max(1, round(math.dist(start, end) / (_AIRSPEED * SECONDS / _STOPS_AT_A_TIME)))
    (x, y), east, north = start, end[0] - start[0], end[1] - start[1]
    return [(x + east * leg / legs, y + north * leg / legs) for leg in range(legs + 1)]


def _advance(unit: Commitment, vehicle: _Vehicle, at: datetime) -> Fix:
    metres, course = 0.0, None
    for _ in range(min(_STOPS_AT_A_TIME, len(vehicle.way))):
        last, vehicle.spot = vehicle.spot, vehicle.way.popleft()
        metres += math.dist(last, vehicle.spot)
        course = ground.bearing(last, vehicle.spot)
    longitude, latitude = ground.point(*vehicle.spot)["coordinates"]
    return Fix(
        operation_id=unit.operation_id,
        id=unit.unit_id,
        name=unit.call_sign,
        source=Source.VEHICLE,
        at=at,
        latitude=latitude,
        longitude=longitude,
        accuracy=5,
        speed=metres / SECONDS,
        course=course,
    )


def _reporting_for_themselves() -> set[UUID]:
    """Those to which the visitor has given a tracker, a phone or a TAK client."""
    latest = Position.objects.values_list("mover", "shown")
    others = {mover for mover, shown in latest if orjson.loads(shown)["source"] != Source.VEHICLE}
    return others.union(trackers.in_use().values_list("unit", flat=True))
