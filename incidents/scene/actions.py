from typing import Any
from zoneinfo import ZoneInfo

from incidents.doctrine import engine, profiles
from incidents.scene.models import Incident, IncidentCount, IncidentType
from incidents.scene.triggers import INCIDENT_CLOSED, INCIDENT_CLOSING
from macs.api.inputs import Choice, Flag, Text, TimeZone
from macs.api.problems import Refusal
from macs.journal.access import JURISDICTION
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, OpeningInput, require_a_change
from macs.journal.models import Status
from macs.journal.registry import action, opening
from macs.journal.words import what_changed
from mapping.geometry import PointField

_OPERATION_FIELDS = ("name", "time_zone", "exercise")


class IncidentFields(ActionInput):
    type = Choice(IncidentType.values, required=False)
    number = Text(60, required=False, help_text="Such as dispatch's. MACS gives one otherwise.")
    address = Text(200, required=False, allow_blank=True)
    description = Text(4000, multiline=True, required=False, allow_blank=True)


class OpenIncidentInput(OpeningInput, IncidentFields):
    kind = Choice(["incident"])
    location = PointField()
    profile = Choice(profiles.NAMES, required=False, help_text="Your agency's own unless given.")


class DescribeIncidentInput(IncidentFields):
    name = Text(200, required=False)
    location = PointField(required=False)
    time_zone = TimeZone(required=False)
    exercise = Flag(required=False)


@opening("incident", input=OpenIncidentInput)
def open_incident(act: Act, *, number: str = "", profile: str = "", **fields: Any) -> str:
    engine.adopt(act, profile)
    incident = act.save(Incident(id=act.operation.id, number=number or _next_number(act), **fields))
    noun = "Exercise" if act.operation.exercise else "Incident"
    return f"{noun} {incident.number} opened: {act.operation.name}"


@action("incident.describe", input=DescribeIncidentInput, by=JURISDICTION, when_closed=True)
def describe_incident(act: Act, **fields: Any) -> str:
    """Correct or add to what is known of the incident. Name only the fields that change."""
    require_a_change(fields, "its name, type, address or the like")
    operation, incident = act.operation, act.get(Incident, act.operation.id)
    of_operation = {name: fields.pop(name) for name in _OPERATION_FIELDS if name in fields}
    changed = act.edit(operation, **of_operation) if of_operation else set()
    changed |= act.edit(incident, **fields) if fields else set()
    phrases = {
        "name": f"renamed {operation.name}",
        "exercise": "marked as an exercise" if operation.exercise else "marked as REAL",
        "type": f"type is now {incident.get_type_display().lower()}",
        "number": f"numbered {incident.number}",
        "location": "location moved",
        "address": f"address is now {incident.address or 'blank'}",
        "time_zone": f"times now shown in {operation.time_zone}",
        "description": "description updated",
    }
    return f"Incident {what_changed(phrases, changed)}"


@action("incident.close", input=ActionInput, by=JURISDICTION)
def close_incident(act: Act) -> str:
    """End the incident: terminate command, and release every unit. It stays readable."""
    act.edit(act.operation, status=Status.CLOSED, closed_at=act.occurred_at)
    incident = act.get(Incident, act.operation.id)
    with act.in_passing():
        INCIDENT_CLOSING.fire(act, incident)
        INCIDENT_CLOSED.fire(act, incident)
    return "Incident closed"


@action("incident.reopen", input=ActionInput, by=JURISDICTION, when_closed=True)
def reopen_incident(act: Act) -> str:
    """Open a closed incident again. Its units must check in afresh."""
    reopen(act)
    return "Incident reopened"


def reopen(act: Act) -> None:
    if act.operation.status == Status.OPEN:
        raise Refusal("operation-open", f"{act.operation.name} is already open.")
    act.edit(act.operation, status=Status.OPEN, closed_at=None)


def _next_number(act: Act) -> str:
    year = act.occurred_at.astimezone(ZoneInfo(act.operation.time_zone)).year
    counts = IncidentCount.objects.select_for_update()
    count, _ = counts.get_or_create(agency_id=act.agency, year=year)
    while True:
        count.last += 1
        number = f"{act.agency}-{year}-{count.last:04}"
        if not Incident.objects.filter(number=number).exists():
            count.save()
            return number
