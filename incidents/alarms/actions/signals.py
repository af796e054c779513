"""Emergency traffic, evacuation and safety stops, and the acknowledgement of any alarm."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from incidents.accountability import authority, pars
from incidents.accountability.models import ParCause
from incidents.alarms import maydays, sounding
from incidents.alarms.models import Acknowledgement, Alarm, AlarmKind, Party
from incidents.alarms.triggers import SIGNAL_SOUNDED
from incidents.organization.authority import (
    COMMAND_OR_SAFETY,
    LEADERS,
    holds,
    require_say_over,
)
from incidents.organization.models import SAFETY_OFFICER, Element
from incidents.resources.models import Commitment
from macs.api.inputs import Flag, Many, Text
from macs.api.problems import Conflict, Invalid
from macs.journal.access import ANY_MEMBER, ANY_PARTICIPANT
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, NewRecordInput, Reference
from macs.journal.records import find
from macs.journal.registry import action
from macs.journal.words import counted, some


class SignalInput(NewRecordInput):
    message = Text(500, required=False, allow_blank=True, help_text="Share links see it too.")
    element = Reference(
        Element, required=False, allow_null=True, help_text="The whole incident unless given."
    )


class EmergencyTrafficInput(SignalInput):
    hazardous_event = Flag(
        required=False, help_text="Something sudden, such as a collapse or flashover. A PAR starts."
    )


class AlarmInput(ActionInput):
    id = Reference(Alarm, source="alarm")


class AcknowledgeInput(AlarmInput):
    acknowledgements = Many(
        child=Reference(Acknowledgement),
        min_length=1,
        max_length=2000,
        required=False,
        help_text="Unless given: your agency's for a Mayday, and Command's for anything else.",
    )


@action("alarm.emergency_traffic", input=EmergencyTrafficInput, by=ANY_MEMBER, urgent=True)
def emergency_traffic(act: Act, *, hazardous_event: bool = False, **signal: Any) -> Summary:
    """Warn everyone of a danger. For a responder who is in trouble, declare a Mayday instead."""
    said = _sound(act, AlarmKind.EMERGENCY_TRAFFIC, "EMERGENCY TRAFFIC", **signal)
    if hazardous_event:
        pars.trigger(act, ParCause.HAZARDOUS_EVENT)
    return said


@action("alarm.evacuate", input=SignalInput, by=LEADERS, urgent=True)
def evacuate(act: Act, **signal: Any) -> Summary:
    """Order everyone out of the hazard zone, or out of one element. A PAR starts.

    The Safety Officer may order it too. Nobody counts as out until their exit is recorded.
    """
    if not holds(act, SAFETY_OFFICER):
        require_say_over(act, signal.get("element"))
    said = _sound(act, AlarmKind.EVACUATION, "EVACUATE", **signal)
    pars.trigger(act, ParCause.EVACUATION)
    return said


@action("alarm.safety_stop", input=SignalInput, by=ANY_PARTICIPANT, urgent=True)
def safety_stop(act: Act, **signal: Any) -> Summary:
    """Halt work at once, or say what is to be done instead. Command is told, and acknowledges."""
    by = " by the Safety Officer" if holds(act, SAFETY_OFFICER) else ""
    return _sound(act, AlarmKind.SAFETY_STOP, f"SAFETY STOP{by}", **signal)


@action("alarm.acknowledge", input=AcknowledgeInput, by=ANY_MEMBER, urgent=True)
def acknowledge(act: Act, *, alarm: Alarm, acknowledgements: Sequence[Acknowledgement] = ()) -> str:
    """Say that an alarm has been heard. Command may record what it heard on the radio."""
    sounding.require_open(alarm)
    own = (Party.AGENCY, act.agency) if alarm.kind == AlarmKind.MAYDAY else (Party.COMMAND, "")
    rows = list(acknowledgements) or [
        Acknowledgement.objects.get(alarm=alarm, party=own[0], subject=own[1])
    ]
    if any(row.alarm_id != alarm.id for row in rows):
        raise Invalid({"acknowledgements": f"Not all of these are for {alarm.title}."})
    owed = [row for row in rows if not row.given_at]
    if not owed:
        raise Conflict("already-acknowledged", f"{rows[0].given_by} has acknowledged it.")
    names = [_speak_for(act, row) for row in owed]
    for row in owed:
        row.given_at, row.given_by = act.occurred_at, maydays.signature(act)
        row.relayed = row.party == Party.AGENCY and row.subject != act.agency
    act.save_all(owed)
    heard = ", as heard on the radio" if any(row.relayed for row in owed) else ""
    waiting = Acknowledgement.objects.filter(alarm=alarm, given_at=None).count()
    act.sequels.append(f"{counted(waiting, 'other')} to come" if waiting else "That is everyone")
    return f"{alarm.title} acknowledged by {some(names, 'element')}{heard}"


@action("alarm.end", input=AlarmInput, by=COMMAND_OR_SAFETY, urgent=True)
def end_alarm(act: Act, *, alarm: Alarm) -> str:
    """End emergency traffic, an evacuation or a safety stop."""
    if alarm.kind == AlarmKind.MAYDAY:
        raise Invalid({"id": "End a Mayday with `mayday.end`, which records its outcome."})
    sounding.end(act, alarm)
    return f"{alarm.title} ended"


def _sound(
    act: Act, kind: AlarmKind, call: str, *, element: Element | None = None, **fields: Any
) -> Summary:
    alarm = sounding.sound(act, kind, element=element and element.id, **fields)
    SIGNAL_SOUNDED.fire(act, alarm)
    message = f": {alarm.message}" if alarm.message else ""
    return Summary(
        f"{call}, {element.name}{message}" if element else call + message, call + message
    )


def _speak_for(act: Act, row: Acknowledgement) -> str:
    """The party's name, once the caller proves to have a say for it."""
    if row.party == Party.COMMAND:
        require_say_over(act, None)
        return "Command"
    if row.party == Party.AGENCY:
        if row.subject != act.agency:
            COMMAND_OR_SAFETY.confirm(act)
        return row.subject
    if row.party == Party.UNIT:
        unit = act.get(Commitment, UUID(row.subject))
        authority.require_account_of(act, unit)
        return unit.call_sign
    element = find(Element, act.operation, UUID(row.subject))
    authority.require_account_within(act, element)
    if element is None or not act.viewer.sees(element.readers):
        return "a restricted element"
    act.cite(element)
    return element.name
