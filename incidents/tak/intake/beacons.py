"""One alarm for each time that a beacon is switched on, however often it repeats."""

from datetime import timedelta

from django.utils import timezone

from incidents.tak import clients
from incidents.tak.cot.messages import Cancellation, Emergency
from incidents.tak.intake.outcomes import TAKEN, Outcome
from incidents.tak.models import Beacon, Client, Pulse
from macs.journal.pipeline import perform
from mapping.coordinates import Position, usng

# A cancellation can be lost. So once its alarm has ended, a beacon heard after this long is new.
SILENCE = timedelta(minutes=2)


def take(client: Client, emergency: Emergency) -> Outcome:
    pulse, now = _latest(client, emergency.uid), timezone.now()
    if pulse and _is_a_replay(pulse, emergency):
        return TAKEN
    outcome = TAKEN
    if pulse is None or _is_over(pulse):
        pulse = Pulse(beacon=_raise(client, emergency), uid=emergency.uid, began=emergency.at)
        outcome = Outcome(f"{pulse.beacon.alarm.title} is raised in MACS. Use the radio as well.")
    elif pulse.beacon.cancelled_at:
        _switch(client, pulse, on=True)
    elif (alarm := pulse.beacon.alarm).ended_at:
        again = "If you need help, cancel it and switch it on again."
        outcome = Outcome(f"{alarm.title} has ended in MACS, and your beacon is still on. {again}")
    pulse.heard_at, pulse.stopped = now, None
    if emergency.point is not None:
        pulse.longitude, pulse.latitude = emergency.point.x, emergency.point.y
    pulse.save()
    return outcome


def cancel(client: Client, cancellation: Cancellation) -> Outcome:
    pulse = _latest(client, *cancellation.uids)
    if pulse is None or pulse.beacon.cancelled_at:
        return TAKEN
    _switch(client, pulse, on=False)
    pulse.stopped = cancellation.at
    pulse.save()
    if (alarm := pulse.beacon.alarm).ended_at:
        return TAKEN
    return Outcome(f"Noted. {alarm.title} stays open until Command ends it, so tell them by radio.")


def _latest(client: Client, *uids: str) -> Pulse | None:
    own = Pulse.objects.filter(beacon__client=client.id, uid__in=uids[:10])
    return own.select_related("beacon").order_by("-heard_at").first()


def _is_a_replay(pulse: Pulse, emergency: Emergency) -> bool:
    """It dates from before the cancellation that has already come."""
    began, at, stopped = pulse.began, emergency.at, pulse.stopped
    return bool(began and at and stopped and began <= at < stopped)


def _is_over(pulse: Pulse) -> bool:
    silent = pulse.beacon.cancelled_at or timezone.now() - pulse.heard_at > SILENCE
    return bool(silent and pulse.beacon.alarm.ended_at)


def _raise(client: Client, emergency: Emergency) -> Beacon:
    where = None if emergency.point is None else Position.of(emergency.point)
    body = {
        "kind": emergency.kind,
        "call_sign": emergency.call_sign,
        "position": f"USNG {usng(where)}" if where else "",
    }
    action = "tak.geofence" if emergency.is_geofence else "tak.emergency"
    entry = perform(clients.caller_for(client), client.operation_id, action, body)
    alarms = [each["id"] for each in entry["changes"] if each["type"] == "alarm"]
    return Beacon.objects.get(id__in=alarms)


def _switch(client: Client, pulse: Pulse, *, on: bool) -> None:
    body = {"id": pulse.beacon_id, "on": on}
    perform(clients.caller_for(client), client.operation_id, "tak.switch_beacon", body)
