from incidents.command.models import Element
from incidents.resources.commitments import on_scene
from incidents.resources.models import Commitment, Unit, UnitStatus
from macs.api.problems import Refusal
from macs.journal.access import operations_open_to
from macs.journal.act import Act


def unit_in_one_place(act: Act, unit: Unit) -> None:
    """The refusal says where the unit is, so that it can be moved, if the caller may know."""
    held = on_scene().filter(unit=unit).first()
    if held is None:
        return
    if held.operation_id == act.operation.id:
        raise Refusal("unit-in-one-place", f"{unit.call_sign} is already checked in here.")
    if other := operations_open_to(act.caller).filter(id=held.operation_id).first():
        raise Refusal(
            "unit-in-one-place",
            f"{unit.call_sign} is committed to {other.name}. Move it from there.",
            current={"unit": unit.id, "operation": other.id},
        )
    raise Refusal("unit-in-one-place", f"{unit.call_sign} is committed to another incident.")


def unit_on_scene(unit: Commitment) -> None:
    if unit.status == UnitStatus.RELEASED:
        raise Refusal("unit-released", f"{unit.call_sign} has been released. Check it in again.")


def element_staffed(act: Act, element: Element) -> None:
    """No crew may drop off the board because its division did."""
    units = list(Commitment.objects.filter(element=element).order_by("call_sign"))
    if units:
        seen = all(act.viewer.sees(unit.readers) for unit in units)
        names = ", ".join(unit.call_sign for unit in units) if seen else "units"
        raise Refusal("element-staffed", f"{element.name} still has {names}. Reassign them first.")
