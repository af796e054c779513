"""What all alarms share: their raising, and the acknowledgements that they are owed."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from incidents.accountability import passports
from incidents.alarms.models import Acknowledgement, Alarm, AlarmKind, Party
from incidents.organization.models import Element
from incidents.resources import commitments
from incidents.resources.models import AWAY, Commitment, UnitStatus
from macs.api.problems import Conflict
from macs.journal import snapshots
from macs.journal.access import participants_of
from macs.journal.act import Act
from macs.journal.records import find
from macs.prepared import prepared

Key = tuple[str, str]  # An acknowledgement's party and subject.


@prepared
def open_alarms(operation: UUID) -> QuerySet[Alarm]:
    return Alarm.objects.filter(operation=operation, ended_at=None).order_by("number")


def sound(act: Act, kind: AlarmKind, **fields: Any) -> Alarm:
    number = Alarm.objects.filter(operation=act.operation, kind=kind).count() + 1
    return act.add(Alarm(kind=kind, number=number, raised_at=act.occurred_at, **fields))


def require_open(alarm: Alarm) -> None:
    if alarm.ended_at:
        raise Conflict("alarm-ended", f"{alarm.title} has ended.")


def end(act: Act, alarm: Alarm) -> None:
    require_open(alarm)
    act.update(alarm, ended_at=max(alarm.raised_at, act.occurred_at))


def keep_the_list(act: Act, alarm: Alarm) -> None:
    """Whoever joins while it is open owes one too."""
    owed = _owed(act, alarm)
    rows = {
        (each.party, each.subject): each for each in Acknowledgement.objects.filter(alarm=alarm)
    }
    if alarm.kind != AlarmKind.MAYDAY:
        _ask_again_for_newcomers(act, {key: row for key, row in rows.items() if row.given_at}, owed)
    act.discard_all([row for key, row in rows.items() if key not in owed and not row.given_at])
    act.save_all(
        [
            Acknowledgement(alarm=alarm, party=party, subject=subject)
            for party, subject in sorted(owed - rows.keys())
        ]
    )


def _ask_again_for_newcomers(
    act: Act, given: Mapping[Key, Acknowledgement], owed: set[Key]
) -> None:
    """An element's acknowledgement does not cover a crew that joins it without having heard."""
    units = act.changes_to(Commitment)
    before = {
        UUID(each["id"]): each
        for each in snapshots.latest_versions(act.operation.id, "unit", units)
        if each["status"] not in AWAY
    }
    for id_, unit in units.items():
        if unit is None or unit.status in AWAY or unit.element is None:
            continue
        came_from = None
        if was := before.get(id_) or (unit.part_of_id and before.get(unit.part_of_id)):
            element = was["element"] and find(Element, act.operation, UUID(was["element"]))
            came_from = _speaking_for(element) if element else (Party.UNIT, was["id"])
        joined = _speaking_for(unit.element)
        if came_from not in given and joined in given and joined in owed:
            act.update(given[joined], given_at=None, given_by="")


def _speaking_for(element: Element) -> Key:
    return Party.ELEMENT, str((commitments.place_of(element) or element).id)


def _owed(act: Act, alarm: Alarm) -> set[Key]:
    """Each agency answers a Mayday. Each element that has units answers anything else."""
    if alarm.kind == AlarmKind.MAYDAY:
        agencies = participants_of([act.operation.id])[act.operation.id]
        return {(Party.AGENCY, agency) for agency in agencies}
    owed: set[Key] = {(Party.COMMAND, "")}
    within = find(Element, act.operation, alarm.element) if alarm.element else None
    if alarm.element and not within:
        return owed
    inside = set(passports.inside(act).values_list("unit", flat=True))
    for unit in commitments.on_scene(act, within).select_related("element__parent"):
        if unit.element:
            owed.add(_speaking_for(unit.element))
        elif unit.task or unit.status != UnitStatus.ASSIGNED or unit.unit_id in inside:
            owed.add((Party.UNIT, str(unit.unit_id)))  # The rest are at the command post.
    return owed
