import re
from typing import Any

from rest_framework.serializers import ValidationError

from incidents.air import authority, inputs
from incidents.air.models import Aircraft, Airframe
from incidents.resources import commitments
from incidents.resources.inputs import UnitInput
from incidents.resources.models import Commitment
from incidents.roster.models import UnitKind
from incidents.scene.models import AREA_COMMAND, INCIDENT
from macs.api.inputs import Choice, Text
from macs.api.problems import Conflict, Invalid
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.inputs import require_a_change
from macs.journal.records import find
from macs.journal.registry import action


class DescribeAircraftInput(UnitInput):
    airframe = Choice(Airframe.values, required=False, help_text="A helicopter's is known.")
    tail_number = Text(12, required=False, allow_blank=True)
    model = Text(60, required=False, allow_blank=True, help_text="Such as `Bell 205`.")

    def validate_tail_number(self, typed: str) -> str:
        if not re.fullmatch(r"[A-Za-z0-9 -]*", typed):
            raise ValidationError("Expected letters and digits, as in N205KS or C-FABC.")
        return typed.replace(" ", "").upper()


@action(
    "aircraft.describe",
    input=DescribeAircraftInput,
    by=ANY_MEMBER,
    undoable=True,
    on=[INCIDENT, AREA_COMMAND],
)
def describe_aircraft(act: Act, *, unit: Commitment, **fields: Any) -> str:
    """Give a helicopter's tail number and model, or say what a unit of the kind `other` flies as.

    Its type is the unit's own. These details go with it when it is moved to another incident.
    """
    require_a_change(fields, "airframe, tail_number or model")
    authority.require_say_over(act, unit)
    airframe = fields.get("airframe") or inputs.airframe_of(act, unit)
    _require_airframe(unit, airframe)
    _require_own_tail_number(act, unit, fields.get("tail_number", ""))
    aircraft = find(Aircraft, act.operation, unit.unit_id) or Aircraft(unit_id=unit.unit_id)
    aircraft.airframe = aircraft.airframe or airframe
    act.edit(aircraft, **fields)
    known = [aircraft.get_airframe_display().lower(), aircraft.model, aircraft.tail_number]
    return f"{unit.call_sign}: {', '.join(filter(None, known))}"


def _require_airframe(unit: Commitment, airframe: str) -> None:
    if not airframe:
        raise Invalid({"airframe": f"Say whether {unit.call_sign} is fixed-wing or a drone."})
    kind = UnitKind.HELICOPTER if airframe == Airframe.HELICOPTER else UnitKind.OTHER
    if unit.kind != kind:
        text = f"{unit.call_sign} is of the kind “{unit.kind}”. Change that to “{kind}” first."
        raise Invalid({"airframe": text})


def _require_own_tail_number(act: Act, unit: Commitment, tail_number: str) -> None:
    alike = Aircraft.objects.filter(operation=act.operation, tail_number=tail_number)
    here = commitments.committed().filter(operation=act.operation).exclude(id=unit.id)
    if tail_number and (other := here.filter(unit__in=alike.values("unit")).first()):
        raise Conflict("tail-number-taken", f"{tail_number} is {other.call_sign}'s tail number.")
