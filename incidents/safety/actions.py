from incidents.accountability import passports
from incidents.accountability.models import EntryPoint
from incidents.organization.authority import COMMAND_OR_SAFETY
from incidents.organization.models import WAITING
from incidents.resources import commitments
from incidents.resources.inputs import UnitInput
from incidents.resources.models import Commitment
from incidents.safety.models import Safety
from macs.api.inputs import Flag, Text
from macs.api.problems import Conflict
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference
from macs.journal.records import find
from macs.journal.registry import action


class AssignRitInput(UnitInput):
    point = Reference(
        EntryPoint, required=False, allow_null=True, help_text="Where it stands by, if at one."
    )


class SafetyMessageInput(ActionInput):
    message = Text(2000, multiline=True, allow_blank=True, help_text="Blank withdraws it.")


class HighRiskInput(ActionInput):
    high_risk = Flag()


@action("rit.assign", input=AssignRitInput, by=COMMAND_OR_SAFETY, undoable=True, urgent=True)
def assign_rit(act: Act, *, unit: Commitment, point: EntryPoint | None = None) -> str:
    """Make a crew a rapid intervention team. It stays one until it is given another task."""
    commitments.require_unreleased(unit)
    passport = passports.of(act, unit)
    if passport.inside:
        raise Conflict("already-inside", f"{unit.call_sign} is inside, so it cannot stand by.")
    place = commitments.place_of(unit.element)
    element = None if place and place.kind in WAITING else unit.element
    commitments.post(act, unit, element, passports.RIT_TASK)
    act.update(passport, rit_point=point)
    at = f" at {point.name}" if point else ""
    return f"{unit.call_sign} is the rapid intervention team{at}"


@action("safety.set_message", input=SafetyMessageInput, by=COMMAND_OR_SAFETY, undoable=True)
def set_message(act: Act, *, message: str) -> str:
    """Give the safety message, which every screen and share link shows."""
    act.edit(_safety(act), message=message, message_at=act.occurred_at if message else None)
    return f"Safety message: {message}" if message else "Safety message withdrawn"


@action("safety.mark_high_risk", input=HighRiskInput, by=COMMAND_OR_SAFETY, undoable=True)
def mark_high_risk(act: Act, *, high_risk: bool) -> str:
    """Mark the incident as one that needs a Safety Officer, whatever its kind and size."""
    act.edit(_safety(act), high_risk=high_risk)
    return "Incident marked high-risk" if high_risk else "Incident no longer marked high-risk"


def _safety(act: Act) -> Safety:
    return find(Safety, act.operation, act.operation.id) or Safety(id=act.operation.id)
