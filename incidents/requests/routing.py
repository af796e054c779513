"""Who holds a request, and who gets it next."""

from typing import Any

from incidents.doctrine import engine
from incidents.doctrine.engine import RULES, Finding
from incidents.organization import authority
from incidents.requests import copies
from incidents.requests.models import UNFINISHED, Holder, Request, RequestStatus
from incidents.requests.triggers import REQUEST_ANSWERING
from incidents.scene.models import AREA_COMMAND, EOC, INCIDENT
from macs.agencies.models import Agency
from macs.api.problems import Conflict, Forbidden, Invalid
from macs.journal import oversight
from macs.journal.access import participants_of
from macs.journal.act import Act
from macs.journal.models import Operation

_HOLDERS = {INCIDENT: Holder.COMMAND, AREA_COMMAND: Holder.AREA, EOC: Holder.EOC}


def held_by(act: Act, operation: Operation) -> dict[str, Any]:
    """The fields of a request that has just reached an operation."""
    name = f"Command at {operation.name}" if operation.kind == INCIDENT else operation.name
    return _held(act, _HOLDERS[operation.kind], operation, name)


def pass_on(
    act: Act, request: Request, to: str = "", agency: Agency | None = None
) -> dict[str, Any]:
    """The fields of a request that goes `to` another, or else to whoever is next above.

    A complex comes first, and then an area command, whatever was asked for.
    """
    above = {each.kind: each.overseer for each in oversight.overseers_of(act.operation.id)}
    if next_up := above.get(INCIDENT) or above.get(AREA_COMMAND):
        if next_up.kind == AREA_COMMAND and to not in ("", Holder.AREA):
            text = f"{request.title} went to {next_up.name}, as every request from here does."
            engine.apply(act, Finding("area-routing", text))
    elif to == Holder.AREA:
        raise Invalid({"to": f"{act.operation.name} is not under an area command."})
    elif to == Holder.EOC and not (next_up := above.get(EOC)):
        raise Invalid({"to": f"{act.operation.name} is not linked to an EOC."})
    if next_up:
        copies.add(act, request, next_up.id)
        return held_by(act, next_up)
    if agency is None:
        return _held(act, Holder.DISPATCH, act.operation, "Dispatch")
    if agency.code not in participants_of([act.operation.id])[act.operation.id]:
        text = f"{agency.name} would not see it. Invite it to {act.operation.name} first."
        raise Invalid({"agency": text})
    return _held(act, Holder.AGENCY, act.operation, agency.name, agency)


def cancel_all(act: Act) -> None:
    """What an operation that is closing has asked for."""
    here = act.operation
    for request in Request.objects.filter(operation=here, origin=here, status__in=UNFINISHED):
        step = f"cancelled, since {here.name} has closed"
        copies.change(act, request, step, quiet_in=[here.id], status=RequestStatus.CANCELLED)


def require_holder(act: Act, request: Request, *, heard: bool | None = None) -> None:
    """For an answer. `heard` is None for a step that does not speak for a supplying agency."""
    require_waiting(request)
    if request.held_in_id != act.operation.id:
        raise Conflict("held-elsewhere", f"{request.title} is with {request.holder_name} now.")
    if request.supplier_id and act.acts_for(request.supplier_id):
        return
    if not authority.runs(act, None):
        raise Forbidden(f"Only {request.holder_name} may answer {request.title}.")
    REQUEST_ANSWERING.fire(act, request)
    if request.supplier_id and heard is False:
        raise RULES["agency-authority"].refusal(
            f"{request.holder_name} answers {request.title} itself. If you heard it, say so."
        )


def require_not_the_areas(act: Act, request: Request, agency: str, call_sign: str) -> None:
    """For a unit that would come from quarters, and so pass the area's base by."""
    area = oversight.overseer_of(act.operation.id, AREA_COMMAND)
    if area is None or request.holder != Holder.COMMAND:
        return
    if agency in participants_of([area.overseer_id])[area.overseer_id]:
        raise RULES["area-routing"].refusal(
            f"{area.name} deploys new units, such as {call_sign}. Approve {request.title} instead."
        )


def require_waiting(request: Request) -> None:
    if request.status != RequestStatus.WAITING:
        state = "has arrived" if request.status == RequestStatus.ARRIVED else f"is {request.status}"
        raise Conflict("request-closed", f"{request.title} {state} already.")


def _held(
    act: Act, holder: str, operation: Operation, name: str, supplier: Agency | None = None
) -> dict[str, Any]:
    return {
        "holder": holder,
        "held_in": operation,
        "supplier": supplier,
        "holder_name": name,
        "held_since": act.occurred_at,
    }
