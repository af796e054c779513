"""Each open alarm is an emergency on the map, and a line of chat that says what to do."""

from collections.abc import Iterator
from uuid import UUID

import orjson
from shapely import Point

from incidents.alarms import maydays, sounding
from incidents.alarms.models import Alarm, AlarmKind, Mayday
from incidents.organization.models import Element
from incidents.tak.cot import writing
from incidents.tak.cot.messages import MACS, OURS
from incidents.tak.models import Pulse
from incidents.tak.showing.items import Item, marked
from macs.journal.audiences import Audience, parse
from macs.journal.models import Change, Operation
from mapping.positions.models import Position

_ADVICE = {
    AlarmKind.MAYDAY: "A responder is in trouble. Keep the channel clear, and listen for orders.",
    AlarmKind.EVACUATION: "Get out now, and answer the PAR.",
    AlarmKind.EMERGENCY_TRAFFIC: "Keep the channel clear, and listen.",
    AlarmKind.SAFETY_STOP: "Stop work.",
}
Version = tuple[Audience, str, Point]  # Who may see it, what it says, and where it is.


def items(operation: Operation, scene: Point) -> list[Item]:
    shown: list[Item] = []
    for alarm in sounding.open_alarms(operation.id):
        pulses = _pulses(alarm)
        # A device whose call was merged into this one was sent it, and must hear when it ends.
        origins = frozenset(
            (each.beacon.client, each.uid) for each in pulses if each.beacon_id == alarm.id
        )
        pulse = next((each for each in pulses if each.longitude is not None), None)
        title = marked(operation, alarm.title.upper())
        for readers, words, point in _versions(alarm, pulse, scene):
            events = (
                writing.alarm(_uid(alarm.id), title, words, point),
                writing.chat(str(alarm.id), f"{title}: {words}", alarm.raised_at, (MACS, MACS)),
            )
            shown += [Item(each, readers, origins=origins, urgent=True) for each in events]
    return shown


def outdated(operation_id: UUID, after: int) -> set[str]:
    """The uids of those that may have ended while a client was out of reach."""
    changes = Change.objects.filter(operation=operation_id, seq__gt=after, type="alarm")
    return set(map(_uid, changes.values_list("record_id", flat=True)))


def _uid(alarm_id: UUID) -> str:
    return f"{OURS}alarm-{alarm_id}"


def _pulses(alarm: Alarm) -> list[Pulse]:
    """Its own beacon's, and those of calls merged into it. One that is still on comes first."""
    calls, merged = [alarm.id], [alarm.id]
    while merged := list(
        Mayday.objects.filter(merged_into__in=merged).values_list("id", flat=True)
    ):
        calls += merged
    pulses = Pulse.objects.filter(beacon__in=calls).select_related("beacon").order_by("-heard_at")
    return sorted(pulses, key=lambda each: each.beacon.cancelled_at is not None)


def _versions(alarm: Alarm, pulse: Pulse | None, scene: Point) -> Iterator[Version]:
    """The fullest first. Where nobody's place is known, it stands at the incident's."""
    words = alarm.message or _ADVICE[AlarmKind(alarm.kind)]
    for mayday in Mayday.objects.filter(id=alarm.id):
        account = maydays.account_of(mayday)
        if pulse and pulse.longitude is not None and pulse.latitude is not None:
            yield mayday.readers, account, Point(pulse.longitude, pulse.latitude)
        known = Position.objects.filter(operation=alarm.operation_id)
        for last in known.filter(mover=mayday.unit_id) if mayday.unit_id else ():
            fix = orjson.loads(last.shown)
            readers = mayday.readers.shared_with(parse(last.readers))
            yield readers, account, Point(fix["longitude"], fix["latitude"])
        yield mayday.readers, account, scene
    if alarm.element:
        for element in Element.objects.filter(id=alarm.element):
            yield element.readers.shared_with(alarm.readers), f"{element.name}. {words}", scene
        words = f"Part of the incident. {words}"
    yield alarm.readers, words, scene
