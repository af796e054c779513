"""Emergencies from TAK. A device can raise an alarm, and only a person can end it."""

from typing import Any
from uuid import UUID

from incidents.alarms import maydays, sounding
from incidents.alarms.models import AlarmKind
from incidents.alarms.triggers import SIGNAL_SOUNDED
from incidents.resources.models import Commitment
from incidents.tak.models import Beacon
from macs.api.inputs import Flag, Id, Text
from macs.journal.access import DEVICE
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput
from macs.journal.records import find
from macs.journal.registry import action


class BeaconInput(ActionInput):
    kind = Text(40, required=False)
    call_sign = Text(40, required=False, allow_blank=True)
    position = Text(200, required=False, allow_blank=True)


class SwitchBeaconInput(ActionInput):
    id = Id(source="alarm_id")  # Not a `Reference`, since the client may not see its own beacon.
    on = Flag()


@action("tak.emergency", input=BeaconInput, by=DEVICE, never_refused=True)
def raise_emergency(
    act: Act, *, kind: str = "Emergency", call_sign: str = "", **told: Any
) -> Summary:
    """It is a Mayday, for the unit that the client stands for or else for whoever carries it."""
    beacon = _light(act, kind, call_sign)
    # After a fault it is run again with its details `unread`, and the unit may have been the cause.
    unit_id = None if told.get("unread") else act.caller.unit_id
    unit = find(Commitment, act.operation, unit_id) if unit_id else None
    who = f"{beacon.call_sign} (TAK: {kind})"
    return maydays.declare(act, unit, (), beacon.id, who=who, **told)


@action("tak.geofence", input=BeaconInput, by=DEVICE, urgent=True)
def breach_geofence(act: Act, *, kind: str, call_sign: str, position: str) -> Summary:
    """Somebody has crossed a line, which is a danger but not yet a Mayday."""
    beacon = _light(act, kind, call_sign)
    alarm = sounding.sound(act, AlarmKind.EMERGENCY_TRAFFIC, id=beacon.id, message=f"TAK: {kind}")
    act.cite(beacon)
    SIGNAL_SOUNDED.fire(act, alarm)
    said = f"EMERGENCY TRAFFIC: {alarm.message}"
    return Summary(", ".join(filter(None, [said, beacon.call_sign, position])), otherwise=said)


@action("tak.switch_beacon", input=SwitchBeaconInput, by=DEVICE, urgent=True, when_closed=True)
def switch_beacon(act: Act, *, alarm_id: UUID, on: bool) -> str:
    """Notes it, and leaves the alarm as it is."""
    beacon = Beacon.objects.get(id=alarm_id, client=act.caller.id)
    act.update(beacon, cancelled_at=None if on else act.now)
    alarm = beacon.alarm
    what = "is on again" if on else "was cancelled on the device"
    rest = "has already ended" if alarm.ended_at else "stays open until a person ends it"
    return f"The TAK beacon of {beacon.call_sign} {what}. {alarm.title} {rest}"


def _light(act: Act, kind: str, call_sign: str) -> Beacon:
    """Share links may not see it, and that must not hide the alarm's entry from them."""
    with act.in_passing():
        call_sign = call_sign or act.caller.name
        return act.save(Beacon(client=act.caller.id, kind=kind, call_sign=call_sign))
