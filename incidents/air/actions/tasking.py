"""Asking for a mission, giving it an aircraft, and ending it."""

from typing import Any

from incidents.air import authority, inputs, missions
from incidents.air.inputs import BoundFields, MissionInput
from incidents.air.models import Mission, MissionKind, MissionStatus
from incidents.area.authority import require_not_from_above
from incidents.resources import commitments
from incidents.resources.models import Commitment, UnitStatus
from incidents.scene.models import INCIDENT
from macs.api.inputs import Choice, Flag, Text, Whole
from macs.api.problems import Conflict, Invalid, Refusal
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act, Summary
from macs.journal.inputs import NewRecordInput, Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import what_changed

_FLYING = (MissionStatus.AIRBORNE, MissionStatus.LANDED)


class MissionFields(BoundFields):
    task = Text(500, required=False, allow_blank=True)
    urgent = Flag(required=False, help_text="A life depends on it.")
    check_in_minutes = Whole(min_value=1, max_value=120, required=False, help_text="15 at first.")


class RequestMissionInput(NewRecordInput, MissionFields):
    kind = Choice(MissionKind.values)
    requested_by = Text(200, required=False)
    unit = Reference(Commitment, required=False, help_text="To assign its aircraft at once.")


class EditMissionInput(MissionInput, MissionFields):
    pass


class AssignMissionInput(MissionInput):
    unit = Reference(Commitment)


class CancelMissionInput(MissionInput):
    reason = Text(200, required=False, allow_blank=True)


@action("mission.request", input=RequestMissionInput, by=ANY_MEMBER, undoable=True, on=[INCIDENT])
def request_mission(act: Act, *, unit: Commitment | None = None, **fields: Any) -> Summary:
    """Ask for a flight. It waits until it is given an aircraft."""
    inputs.require_it_can_land(act, None, fields.get("site"))
    mission = act.add(missions.draft(act, **fields))
    said = f"{mission.requested_by} requests {'urgent ' * mission.urgent}{mission.title}"
    given = ""
    if unit:
        _give(act, mission, unit)
        given = f", assigned to {unit.call_sign}"
    task = f": {mission.task}" if mission.task else ""
    return Summary(f"{said}{inputs.bound_for(act, mission)}{given}{task}", f"{said}{given}{task}")


@action("mission.assign", input=AssignMissionInput, by=ANY_MEMBER, undoable=True, on=[INCIDENT])
def assign_mission(act: Act, *, mission: Mission, unit: Commitment) -> Summary:
    """Give it an aircraft, or another in place of one that has not taken off."""
    inputs.require_unfinished(mission)
    act.expect(mission, ["unit"])
    if earlier := missions.aircraft_of(act, mission):
        if mission.status in _FLYING:
            text = f"{earlier.call_sign} is flying it. End this mission, and request another."
            raise Refusal("mission-begun", text)
        authority.require_say_over(act, earlier)
        missions.free_on_the_board(act, mission, earlier)
    _give(act, mission, unit)
    said = f"{unit.call_sign} assigned to {mission.title}"
    return Summary(f"{said}{inputs.bound_for(act, mission)}", said)


@action("mission.edit", input=EditMissionInput, by=ANY_MEMBER, undoable=True, on=[INCIDENT])
def edit_mission(act: Act, *, mission: Mission, **fields: Any) -> Summary:
    """Change its task, where it is bound, or how often it checks in. Name only what changes."""
    require_a_change(fields, "task, urgent, site, destination, eta or check_in_minutes")
    _require_a_say(act, mission)
    changed = act.edit(mission, **fields)
    if "site" in changed:
        if mission.status == MissionStatus.LANDED:
            raise Refusal("mission-landed", "It is on the ground. Say where when it takes off.")
        if "eta" not in fields:
            act.update(mission, eta=None)
        inputs.send_to_its_site(act, mission)
    if changed & {"site", "destination", "eta"}:
        changed.add("bound")
    bound = inputs.bound_for(act, mission)
    phrases = {
        "bound": f"now bound{bound}" if bound.startswith(" for") else f"has no destination{bound}",
        "urgent": "now urgent" if mission.urgent else "no longer urgent",
        "check_in_minutes": f"checks in every {mission.check_in_minutes} min",
        "task": f"task is now: {mission.task or 'blank'}",
    }
    name = f"Mission {mission.number}"
    return Summary(f"{name} {what_changed(phrases, changed)}", f"{name} changed")


@action("mission.complete", input=MissionInput, by=ANY_MEMBER, undoable=True, on=[INCIDENT])
def complete_mission(act: Act, *, mission: Mission) -> str:
    """The job is done. Its aircraft is free, holds no site, and checks in no more."""
    unit = _require_a_say(act, mission)
    if unit is None:
        text = f"Mission {mission.number} has no aircraft. Assign one, or cancel it."
        raise Refusal("mission-unassigned", text)
    missions.finish(act, mission, MissionStatus.COMPLETED, unit)
    return f"{unit.call_sign} has completed {mission.title}"


@action("mission.cancel", input=CancelMissionInput, by=ANY_MEMBER, undoable=True, on=[INCIDENT])
def cancel_mission(act: Act, *, mission: Mission, reason: str = "") -> str:
    """Call it off, at any stage."""
    missions.finish(act, mission, MissionStatus.CANCELLED, _require_a_say(act, mission))
    return f"{mission.title.capitalize()} cancelled{f': {reason}' if reason else ''}"


def _require_a_say(act: Act, mission: Mission) -> Commitment | None:
    """For the agency that asked, and whoever directs its aircraft. Returns that aircraft."""
    unit = missions.aircraft_of(act, mission)
    if unit is None:
        authority.require_ownership(act, mission.agency_id)
    elif not act.acts_for(mission.agency_id):
        authority.require_say_over(act, unit)
    inputs.require_unfinished(mission)
    return unit


def _give(act: Act, mission: Mission, unit: Commitment) -> None:
    require_not_from_above(act.operation, act.caller, act.meta)
    authority.require_say_over(act, unit)
    commitments.require_unreleased(unit)
    if not inputs.airframe_of(act, unit):
        raise Invalid({"unit": f"{unit.call_sign} is not an aircraft."})
    if unit.status == UnitStatus.OUT_OF_SERVICE:
        raise Refusal("aircraft-out-of-service", f"{unit.call_sign} is out of service.")
    if busy := missions.flown_by(act, unit):
        raise Conflict("aircraft-busy", f"{unit.call_sign} already has {busy.title}.")
    missions.advance(act, mission, MissionStatus.ASSIGNED, unit_id=unit.unit_id)
    missions.show_on_the_board(act, mission, unit)
    inputs.send_to_its_site(act, mission)
