"""What the one in need does: ask, call it off, say that it has come, and look ahead."""

from typing import Any
from uuid import UUID, uuid4

from incidents.organization import authority
from incidents.organization.authority import COMMAND
from incidents.organization.models import Element
from incidents.requests import copies, deliveries, routing, words
from incidents.requests.models import (
    UNFINISHED,
    DeliveryStatus,
    Forecast,
    Priority,
    Request,
    RequestStatus,
)
from incidents.roster.kinds import type_named
from incidents.roster.models import UnitKind
from incidents.scene.models import AREA_COMMAND, EOC, INCIDENT
from macs.api.inputs import Choice, Flag, Moment, Text, Whole
from macs.api.problems import Conflict, Forbidden, Invalid
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, NewRecordInput, Reference
from macs.journal.registry import action
from macs.journal.words import listed

ANYWHERE = (INCIDENT, AREA_COMMAND, EOC)
_HOURS = {f"in_{hours}_hours": hours for hours in (12, 24, 48, 72)}


class KindFields(ActionInput):
    kind = Choice(UnitKind.values)
    type = Text(20, required=False, allow_blank=True, help_text="Any, unless given.")

    def validate_type(self, words: str) -> str:
        return type_named(words)[:20]


class MakeRequestInput(NewRecordInput, KindFields):
    quantity = Whole(min_value=1, max_value=1_000_000, required=False, help_text="1 unless given.")
    description = Text(
        1000, required=False, allow_blank=True, help_text="What it is, for the kind `other`."
    )
    priority = Choice(Priority.values, required=False, help_text="`routine` unless given.")
    needed_at = Moment(required=False, help_text="Now, unless given.")
    deliver_to = Text(200, required=False, allow_blank=True, help_text="Where it is to report.")
    substitutes = Text(500, required=False, allow_blank=True, help_text="Or suggested sources.")
    element = Reference(Element, required=False, allow_null=True, help_text="The one that asks.")
    approved = Flag(
        required=False,
        help_text="Command approves it, and it goes on. True for Command's own, unless given.",
    )


class RequestInput(ActionInput):
    id = Reference(Request, source="request")


class CancelRequestInput(RequestInput):
    reason = Text(500, required=False, allow_blank=True)


class ReceiveInput(RequestInput):
    delivery = Whole(min_value=1, max_value=2**53, help_text="The id of one that is of supplies.")


def _more() -> Whole:
    return Whole(min_value=0, max_value=999, required=False, help_text="0 unless given.")


class SetForecastInput(KindFields):
    in_12_hours, in_24_hours, in_48_hours, in_72_hours = _more(), _more(), _more(), _more()


@action("request.make", input=MakeRequestInput, by=ANY_MEMBER, on=(INCIDENT, AREA_COMMAND))
def make_request(
    act: Act,
    *,
    id: UUID | None = None,
    element: Element | None = None,
    approved: bool | None = None,
    **fields: Any,
) -> Summary:
    """Ask for units or supplies. An element's request waits for Command; Command's goes on."""
    if fields["kind"] == UnitKind.OTHER and not fields.get("description"):
        raise Invalid({"description": "Say what is needed."})
    if id and act.is_taken(id):
        raise Conflict("id-taken", "This id has already been used. Choose a new UUID.")
    if element or approved:
        authority.require_say_over(act, None if approved else element)
    if approved is None:
        approved = element is None and authority.runs(act, None)
    request = Request(
        request_id=id or uuid4(),
        agency_id=act.agency,
        origin=act.operation,
        origin_name=act.operation.name,
        number=act.next_number(Request, origin=act.operation),
        element=element.id if element else None,
        requested_by=act.speaker,
        requested_at=act.occurred_at,
        approved_by=act.caller.name if approved else "",
        status=RequestStatus.WAITING,
        outstanding=fields.get("quantity", 1),
        **{"quantity": 1, "priority": Priority.ROUTINE, "needed_at": act.occurred_at, **fields},
        **routing.held_by(act, act.operation),
    )
    act.save(request)
    held = routing.pass_on(act, request) if approved else {}
    urgently = " urgently" if request.priority == Priority.URGENT else ""
    holder = held.get("holder_name", request.holder_name)
    step = f"{words.wanted(request)} asked for{urgently}, from {holder}"
    copies.change(act, request, step, quiet_in=[act.operation.id], **held)
    said = f"{request.title}: {step}"
    return Summary(f"{said}, for {element.name}" if element else said, said if element else None)


@action("request.cancel", input=CancelRequestInput, by=ANY_MEMBER, on=ANYWHERE)
def cancel_request(act: Act, *, request: Request, reason: str = "") -> Summary:
    """Call off what is no longer needed. Units that are on their way come on until released."""
    _require_requester(act, request)
    if request.status not in UNFINISHED:
        routing.require_waiting(request)
    step = f"cancelled: {reason}" if reason else "cancelled"
    copies.change(act, request, step, quiet_in=[act.operation.id], status=RequestStatus.CANCELLED)
    return copies.said(act, request, step)


@action("request.receive", input=ReceiveInput, by=ANY_MEMBER, on=ANYWHERE)
def receive_supplies(act: Act, *, request: Request, delivery: int) -> Summary:
    """Record that supplies have come. A unit's arrival is recorded by checking it in."""
    _require_requester(act, request)
    sent = request.deliveries.filter(id=delivery, unit=None, status=DeliveryStatus.SENT).first()
    if sent is None:
        raise Invalid({"delivery": f"{request.title} has no such supplies on their way."})
    sent.status, sent.arrived_at = DeliveryStatus.ARRIVED, act.occurred_at
    sent.save()
    step = f"{sent.quantity} of “{sent.name}” received"
    deliveries.recount(act, request, step, quiet_in=[act.operation.id])
    return copies.said(act, request, step)


@action("forecast.set", input=SetForecastInput, by=COMMAND, undoable=True, on=(INCIDENT,))
def set_forecast(act: Act, *, kind: str, type: str = "", **needs: int) -> str:
    """Say how many more of a kind will be needed. With none at any hour, its forecast goes."""
    earlier = Forecast.objects.filter(operation=act.operation, kind=kind, type=type).first()
    what = f"{words.noun(kind, type)}s"
    if any(needs.values()):
        every = {name: needs.get(name, 0) for name in _HOURS}
        act.update(earlier or Forecast(kind=kind, type=type), made_at=act.occurred_at, **every)
        figures = (f"{n} in {_HOURS[name]} hours" for name, n in every.items() if n)
        return f"Forecast of more {what}: {listed(figures)}"
    if earlier is None:
        raise Invalid({"in_12_hours": "Give the number needed at one of the hours, at least."})
    act.remove(earlier)
    return f"No more {what} are forecast"


def _require_requester(act: Act, request: Request) -> None:
    if request.origin_id != act.operation.id:
        raise Forbidden(f"Only {request.origin_name}, which asked, may do this.")
    element = Element.objects.filter(id=request.element).first() if request.element else None
    if not (act.acts_for(request.agency_id) or authority.runs(act, element)):
        raise Forbidden(f"Only Command, or whoever asked, may do this to {request.title}.")
