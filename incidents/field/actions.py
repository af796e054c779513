"""Each is an ordinary action, narrowed to the link's own unit."""

from typing import Any
from uuid import UUID

from incidents.accountability.actions.roll_call import answer_par
from incidents.accountability.models import Par
from incidents.resources import commitments
from incidents.resources.actions.arriving import check_in
from incidents.resources.actions.assigning import set_status
from incidents.resources.models import Commitment, UnitStatus
from macs.api.inputs import Choice, Id, Text
from macs.api.problems import Conflict, Forbidden, Invalid
from macs.attachments.actions import add_attachment, uploaded
from macs.journal.access import UNIT_LINK
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, NewRecordInput, Reference
from macs.journal.registry import action
from mapping.features.actions import place
from mapping.features.models import Feature
from mapping.geometry import GeoJSONField

ON_SCENE = "on_scene"
# Not `en_route`, which would undo its check-in, and so take it out of every later PAR.
_STATUSES = [
    ON_SCENE,
    UnitStatus.ASSIGNED.value,
    UnitStatus.AVAILABLE.value,
    UnitStatus.OUT_OF_SERVICE.value,
]
HAZARDS = ["hazard", "electrical_hazard", "hazmat", "gas_leak"]


class FieldStatusInput(ActionInput):
    status = Choice(_STATUSES, help_text="`on_scene` checks in, and takes up any assignment.")


class FieldParInput(ActionInput):
    id = Reference(Par, source="par")


class FieldHazardInput(NewRecordInput):
    category = Choice(HAZARDS, required=False, help_text="`hazard` unless given.")
    label = Text(200, required=False, allow_blank=True)  # type: ignore[assignment]
    geometry = GeoJSONField()


class FieldPhotoInput(NewRecordInput):
    file = Id(help_text="One that this link has sent to the operation's `files/`.")
    hazard = Reference(Feature)


@action("field.report_status", input=FieldStatusInput, by=UNIT_LINK, undoable=True)
def report_status(act: Act, *, status: str) -> Summary:
    """A crew says what it is doing. A late report never overrules a newer order."""
    unit = _own_unit(act)
    commitments.require_unreleased(unit)
    if act.occurred_at < unit.since:
        detail = f"{unit.call_sign}'s place on the board was changed at {act.clock(unit.since)}"
        raise Conflict("overtaken", f"{detail}, after this report. Send your status again.")
    if status != ON_SCENE:
        return set_status(act, unit=unit, status=status)
    if unit.status != UnitStatus.EN_ROUTE:
        raise Conflict("checked-in", f"{unit.call_sign} is already checked in.")
    return check_in(act, unit)


@action("field.answer_par", input=FieldParInput, by=UNIT_LINK, undoable=True, urgent=True)
def answer_own_par(act: Act, *, par: Par) -> Summary:
    """A crew says that it has all its members."""
    return answer_par(act, par=par, units=[_own_unit(act)])


@action("field.report_hazard", input=FieldHazardInput, by=UNIT_LINK, undoable=True)
def report_hazard(act: Act, *, category: str = "hazard", **fields: Any) -> str:
    """Put a hazard on everyone's map."""
    said = f"Reported by {_own_unit(act).call_sign}"
    hazard = place(act, category=category, remarks=said, **fields)
    return f"{hazard.title}. {said}"


@action("field.attach_photo", input=FieldPhotoInput, by=UNIT_LINK, when_closed=True)
def attach_photo(act: Act, *, hazard: Feature, file: UUID, id: UUID | None = None) -> str:
    """Add a photo to a hazard. It is a second action, so that the warning does not wait for it."""
    if hazard.category not in HAZARDS:
        raise Forbidden("A unit's link attaches photos only to hazards.")
    if not uploaded(act, file).is_picture:
        raise Invalid({"file": "That is not a photo."})
    return add_attachment(act, file=file, subject_type="feature", subject=hazard.id, id=id)


def _own_unit(act: Act) -> Commitment:
    assert act.caller.unit_id
    return act.get(Commitment, act.caller.unit_id)
