"""Keeps each crew's card true after every action: who is inside, its work, and its need of rest."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from incidents.accountability import crews
from incidents.accountability.models import Member, Passport, Rit
from incidents.command import clocks
from incidents.command.models import Command
from incidents.organization.models import TACTICAL, ElementKind
from incidents.resources import commitments
from incidents.resources.models import AWAY, Commitment, UnitStatus
from incidents.roster.models import UnitKind
from incidents.scene.models import Incident
from macs.journal import snapshots
from macs.journal.act import Act
from macs.journal.records import find
from macs.prepared import prepared

RIT_TASK, RESCUE_TASK = "Rapid intervention", "Rapid intervention: rescue"
FIRE_COMPANIES = {UnitKind.ENGINE, UnitKind.LADDER, UnitKind.RESCUE, UnitKind.HAZMAT, UnitKind.CREW}
NO_AIR_REPORT: Mapping[str, Any] = {"air": None, "air_at": None, "low_air": False}
RESTED: Mapping[str, Any] = {**NO_AIR_REPORT, "cycles": 0, "worked": 0, "working_since": None}
_RIT = re.compile(r"(rit|ric|rapid intervention)\b", re.IGNORECASE)


def of(act: Act, unit: Commitment) -> Passport:
    """Unsaved, if the unit has only just arrived."""
    return find(Passport, act.operation, unit.unit_id) or Passport(unit_id=unit.unit_id)


def inside(act: Act) -> QuerySet[Member]:
    return Member.objects.filter(operation=act.operation, point__isnull=False)


def worse_air(*passports: Passport) -> dict[str, Any]:
    """The fields of whichever is shortest of air, for a crew that is made up of them."""
    short = min(passports, key=lambda each: (not each.low_air, each.air is None, each.air or 0))
    return {name: getattr(short, name) for name in NO_AIR_REPORT}


def keep_up(act: Act) -> None:
    """A plain assignment reads no member, and writes nothing unless work starts or stops."""
    recount = _crews_changed(act)
    units: dict[UUID, Commitment | None] = dict.fromkeys(recount)
    if _work_timer_may_have_changed(act):
        units |= {each.unit_id: each for each in commitments.on_scene(act)}
    units |= {each.unit_id: each for each in _units(act.operation.id, recount)}
    units |= act.changes_to(Commitment)
    if not units:
        return
    passports = {each.unit_id: each for each in _passports(act.operation.id, units)}
    here = {id_: unit for id_, unit in units.items() if unit and unit.status not in AWAY}
    recount |= {
        id_
        for id_, unit in units.items()
        if not (unit and id_ in here and id_ in passports)
        or unit.personnel != (None if passports[id_].uncounted else passports[id_].crew)
    }
    members = defaultdict(list)
    for member in crews.members_of(act.operation.id, recount):
        members[member.unit_id].append(member)

    gone = []
    for id_ in units.keys() - here.keys():
        unit = units[id_]
        crews.require_out(unit.call_sign if unit else "That unit", members[id_])
        if unit is None or unit.status == UnitStatus.RELEASED:
            gone.append(id_)
        elif id_ in passports:
            here[id_] = unit  # Sent off again, it keeps its crew for when it is back.
    if gone:
        act.discard_all([member for id_ in gone for member in members[id_]])
        act.discard_all([passports[id_] for id_ in gone if id_ in passports])
        act.unschedule("crew.rehab_due", *gone)

    limit = _work_limit(act) if here else None
    for id_, unit in here.items():
        passport = passports.get(id_) or Passport(unit_id=id_)
        before = dict(vars(passport))
        if id_ in recount:
            _count(passport, unit, _mustered(act, unit, passport, members[id_]))
        _classify(passport, unit)
        _time(act, passport, unit, limit)
        if passport._state.adding or vars(passport) != before:
            act.save(passport)


def _crews_changed(act: Act) -> set[UUID]:
    members = act.changes_to(Member)
    before = snapshots.latest_versions(act.operation.id, "crew_member", members)
    left = {UUID(each["unit"]) for each in before}
    joined = {each.unit_id for each in members.values() if each}
    return left | joined | act.changes_to(Passport).keys()


def _work_timer_may_have_changed(act: Act) -> bool:
    for id_, command in act.changes_to(Command).items():
        before = snapshots.latest_versions(act.operation.id, "command", [id_])
        if not (command and before) or command.terminated_at or before[0]["terminated_at"]:
            return True
        return bool(before[0]["timers"]["work_before_rehab"] != command.timers["work_before_rehab"])
    return act.touched(Incident)


def _work_limit(act: Act) -> timedelta | None:
    command = find(Command, act.operation, act.operation.id)
    if command and command.terminated_at:
        return None
    minutes = (command.timers if command else clocks.usual_timers(act))["work_before_rehab"]
    return timedelta(minutes=minutes) if minutes else None


def _mustered(
    act: Act, unit: Commitment, passport: Passport, members: list[Member]
) -> list[Member]:
    """A crew that went in uncounted is all inside, however many it turns out to be."""
    crew = crews.muster(act, unit, members)
    if passport.uncounted and len(members) == 1 and members[0].is_inside:
        for member in crew[1:]:
            member.point_id, member.entered_at = members[0].point_id, members[0].entered_at
        act.save_all(crew[1:])
    return crew


def _count(passport: Passport, unit: Commitment, members: Sequence[Member]) -> None:
    entries = sorted((each.entered_at, each.point_id) for each in members if each.entered_at)
    passport.crew, passport.uncounted = len(members), unit.personnel is None
    passport.inside = len(entries)
    passport.entered_at, passport.point_id = entries[0] if entries else (None, None)


def _classify(passport: Passport, unit: Commitment) -> None:
    """A RIT is known by its task, so that the due order or a typed order makes one."""
    place = commitments.place_of(unit.element)
    passport.resting = bool(place and place.kind == ElementKind.REHAB and unit.status not in AWAY)
    if unit.status in (*AWAY, UnitStatus.OUT_OF_SERVICE) or not _RIT.match(unit.task):
        passport.rit, passport.rit_point_id = "", None
    else:
        passport.rit = Rit.COMMITTED if passport.inside or unit.task == RESCUE_TASK else Rit.READY


def _time(act: Act, passport: Passport, unit: Commitment, limit: timedelta | None) -> None:
    """Work adds up over its spells, and only rehab sets it back."""
    at_work = bool(limit) and _is_at_work(passport, unit)
    if passport.resting and not passport.inside:
        vars(passport).update(RESTED)
    elif at_work and not passport.working_since:
        passport.working_since = min(act.occurred_at, passport.entered_at or act.now)
    elif passport.working_since and not at_work:
        passport.worked += max(0, int((act.occurred_at - passport.working_since).total_seconds()))
        passport.working_since = None

    left = limit - timedelta(seconds=passport.worked) if limit else None
    due_at = passport.working_since + left if passport.working_since and left is not None else None
    passport.overworked = left is not None and (due_at or act.now + left) <= act.now
    due_at = None if passport.overworked else due_at
    if due_at != passport.rehab_due_at:
        passport.rehab_due_at = due_at
        if due_at:
            act.schedule("crew.rehab_due", passport, due_at)
        else:
            act.unschedule("crew.rehab_due", passport)


def _is_at_work(passport: Passport, unit: Commitment) -> bool:
    if passport.inside:
        return True
    place = commitments.place_of(unit.element)
    hands_on = place.kind in TACTICAL if place else bool(unit.task)
    assigned = unit.status == UnitStatus.ASSIGNED and passport.rit != Rit.READY
    return hands_on and assigned and unit.kind in FIRE_COMPANIES


@prepared
def _passports(operation: UUID, units: Collection[UUID]) -> QuerySet[Passport]:
    return Passport.objects.filter(operation=operation, unit__in=units)


@prepared
def _units(operation: UUID, units: Collection[UUID]) -> QuerySet[Commitment]:
    return Commitment.objects.filter(operation=operation, unit__in=units)
