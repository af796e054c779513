"""Which incidents may form a complex, and what may not be changed from under one."""

from incidents.command import clocks
from incidents.complexes.models import LEAD, Part
from macs.api.problems import Invalid, Refusal
from macs.journal import oversight
from macs.journal.act import Act
from macs.journal.models import Operation


def require_joinable(lead: Act, part: Act) -> None:
    joining = part.operation
    if joining.kind != "incident":
        raise Invalid({"incident": f"{joining.name} is not an incident."})
    oversight.require_alike(lead.operation, joining)
    _require_one_level(lead.operation, joining)
    _require_one_area(lead.operation, joining)
    for each in (lead, part):
        if clocks.command_of(each) is None:
            detail = f"Nobody has command of {each.operation.name}. Establish it first."
            raise Refusal("no-command", detail)


def split_it_out_first(link: Part) -> Refusal:
    detail = f"{link.element.name} is {link.name}, a part of this complex. Split it out first."
    return Refusal("complex-part", detail)


def led_from_the_part(link: Part) -> Refusal:
    detail = f"{link.element.name} is led by the commander of {link.name}. Make the change there."
    return Refusal("complex-part", detail)


def _require_one_level(lead: Operation, part: Operation) -> None:
    """Which also rules out loops."""
    if above := oversight.overseer_of(part.id, LEAD):
        remedy = "" if above.overseer_id == lead.id else " Split it out first."
        raise Refusal("complex-shape", f"{part.name} is already part of {above.name}.{remedy}")
    if above := oversight.overseer_of(lead.id, LEAD):
        detail = f"{lead.name} is itself part of {above.name}. Bring incidents in there."
        raise Refusal("complex-shape", detail)
    if Part.objects.filter(operation=part).exists():
        detail = f"{part.name} leads a complex of its own. Split its parts out first."
        raise Refusal("complex-shape", detail)


def _require_one_area(lead: Operation, part: Operation) -> None:
    ours, theirs = (oversight.overseer_of(each.id, "area_command") for each in (lead, part))
    if theirs and not (ours and ours.overseer_id == theirs.overseer_id):
        detail = f"{part.name} is under {theirs.name}, and {lead.name} is not. It must leave first."
        raise Refusal("complex-area", detail)
