"""What the holder of a request does with it."""

from datetime import datetime
from typing import Any

from rest_framework import serializers

from incidents.organization.models import Element
from incidents.requests import copies, deliveries, routing, words
from incidents.requests.actions.asking import ANYWHERE, RequestInput
from incidents.requests.models import Delivery, DeliveryStatus, Holder, Request, RequestStatus
from incidents.requests.triggers import UNIT_SUPPLIED, Filling
from incidents.resources import arrivals, commitments
from incidents.resources.actions.arriving import require_free_to_leave
from incidents.resources.models import Commitment, UnitStatus
from incidents.resources.rules import ONE_PLACE, unit_in_one_place
from incidents.roster.models import Unit, UnitKind
from macs.agencies.inputs import KnownAgency
from macs.agencies.models import Agency
from macs.api.inputs import Choice, Flag, Moment, Text, Whole
from macs.api.problems import Conflict, Invalid
from macs.journal.access import ANY_MEMBER, participants_of
from macs.journal.act import Act, Summary
from macs.journal.actions.participants import bring_in
from macs.journal.models import Participation
from macs.journal.registry import action
from macs.journal.words import listed


class PassRequestInput(RequestInput):
    to = Choice(
        [each for each in Holder.values if each != Holder.COMMAND],
        required=False,
        help_text="Whoever is next above, unless given.",
    )
    agency = KnownAgency(required=False, help_text="The agency that is to supply it.")


class AnswerFields(RequestInput):
    heard = Flag(required=False, help_text="You are recording the supplying agency's answer.")


class FillRequestInput(AnswerFields):
    units = serializers.ListField(child=arrivals.CallSignFields(), required=False, max_length=100)
    supplies = Whole(
        min_value=1, max_value=1_000_000, required=False, help_text="How many, if not of units."
    )
    eta = Moment(required=False)
    order_number = Text(60, required=False)


class DenyRequestInput(AnswerFields):
    reason = Text(500)


@action("request.approve", input=RequestInput, by=ANY_MEMBER, on=ANYWHERE)
def approve_request(act: Act, *, request: Request) -> Summary:
    """Agree that it is needed. Command's approval sends it on; anyone else keeps it, to fill."""
    routing.require_holder(act, request)
    held = routing.pass_on(act, request) if request.holder == Holder.COMMAND else {}
    step = f"approved by {request.holder_name}"
    step += f", and passed to {held['holder_name']}" if held else ""
    return _step(act, request, step, approved_by=request.approved_by or act.caller.name, **held)


@action("request.pass", input=PassRequestInput, by=ANY_MEMBER, on=ANYWHERE)
def pass_request(
    act: Act, *, request: Request, to: str = "", agency: Agency | None = None
) -> Summary:
    """Hand what is outstanding to dispatch, the area command, an EOC or a supplying agency."""
    routing.require_holder(act, request)
    if (to or agency) and (to in ("", Holder.AGENCY)) != bool(agency):
        raise Invalid({"agency": "Name an agency if, and only if, it goes to one."})
    held = routing.pass_on(act, request, Holder.AGENCY if agency else to, agency)
    if (held["holder"], held["holder_name"]) == (request.holder, request.holder_name):
        raise Conflict("held-already", f"{request.title} is with {request.holder_name} already.")
    step = f"{words.wanted(request, request.outstanding)} passed to {held['holder_name']}"
    return _step(act, request, step, approved_by=request.approved_by or act.caller.name, **held)


@action("request.deny", input=DenyRequestInput, by=ANY_MEMBER, on=ANYWHERE)
def deny_request(act: Act, *, request: Request, reason: str, heard: bool = False) -> Summary:
    """Refuse what is outstanding. An agency that cannot supply it hands it back instead."""
    routing.require_holder(act, request, heard=heard)
    who = f"{request.holder_name}{_as_heard(heard)}"
    if request.supplier_id:
        back = routing.held_by(act, act.operation)
        return _step(act, request, f"{who} cannot supply it: {reason}", **back)
    what = "denied" if request.outstanding == request.quantity else "the rest denied"
    return _step(act, request, f"{what} by {who}: {reason}", status=RequestStatus.DENIED)


@action("request.fill", input=FillRequestInput, by=ANY_MEMBER, on=ANYWHERE)
def fill_request(
    act: Act,
    *,
    request: Request,
    units: list[dict[str, Any]] | None = None,
    supplies: int = 0,
    eta: datetime | None = None,
    heard: bool = False,
    **order: Any,
) -> Summary:
    """Send units or supplies, for all of it or a part. Each unit is put on its way at once.

    Command may fill an element's request with a unit that is on the incident already.
    """
    routing.require_holder(act, request, heard=heard)
    if bool(units) == bool(supplies):
        raise Invalid({"units": "Give either `units` or `supplies`."})
    if supplies and request.kind != UnitKind.OTHER:
        raise Invalid({"supplies": f"{request.title} is for units. Name them."})
    if (supplies or len(units or ())) > request.outstanding:
        raise Conflict("over-filled", f"{request.title} needs only {request.outstanding} more.")
    sent = [_supply(act, request, described, eta) for described in units or ()]
    if supplies:
        Delivery.objects.create(
            request=copies.original(request),
            name=request.description[:200],
            quantity=supplies,
            status=DeliveryStatus.SENT,
            sent_at=act.occurred_at,
            eta=eta,
        )
    what = listed(each.call_sign for each in sent) if sent else words.wanted(request, supplies)
    step = f"{what} sent by {request.holder_name}{_as_heard(heard)}"
    step += f", due at {act.clock(eta)}" if eta else ""
    deliveries.recount(act, request, step, quiet_in=[act.operation.id], **order)
    for unit in sent:
        UNIT_SUPPLIED.fire(act, Filling(request, unit))
    return copies.said(act, request, step)


def _supply(
    act: Act, request: Request, described: dict[str, Any], eta: datetime | None
) -> Commitment:
    unit, origin = _called(act, request, described), act.elsewhere(request.origin_id)
    if request.deliveries.filter(unit=unit).exclude(status=DeliveryStatus.LAPSED).exists():
        raise Conflict("sent-already", f"{unit.call_sign} is on {request.title} already.")
    here = commitments.committed().filter(operation=act.operation, unit=unit).first()
    if here and origin is act:
        _put_to_work(act, request, here)
        return here
    if unit.agency_id in participants_of([act.operation.id])[act.operation.id]:
        bring_in(origin, unit.agency_id, Participation.ASSISTING)
    if here:
        require_free_to_leave(act, here)
        sent = arrivals.send_on(act, here, origin)
    else:
        unit_in_one_place(act, unit)
        routing.require_not_the_areas(act, request, unit.agency_id, unit.call_sign)
        sent = arrivals.send(origin, unit)
    deliveries.add(request, sent, eta=eta)
    return sent


def _called(act: Act, request: Request, described: dict[str, Any]) -> Unit:
    """A unit that nothing is known of is taken to be what was asked for."""
    supplier = {"agency": request.supplier} if request.supplier else {}
    unit = arrivals.called(act, **{**supplier, **described})
    if not unit.listed and unit.kind in (request.kind, UnitKind.OTHER) and not unit.type:
        unit.kind, unit.type = request.kind, request.type
        unit.save()
    return unit


def _put_to_work(act: Act, request: Request, unit: Commitment) -> None:
    element = Element.objects.filter(id=request.element).first() if request.element else None
    if element is None or unit.element == element:
        raise ONE_PLACE.refusal(f"{unit.call_sign} is there already.")
    commitments.require_direction(act, unit)
    if unit.status == UnitStatus.EN_ROUTE and unit.dispatched_at:
        commitments.post(act, unit, element, status=UnitStatus.EN_ROUTE)
        deliveries.add(request, unit)
    else:
        commitments.post(act, unit, element)
        at = act.occurred_at
        deliveries.add(request, unit, status=DeliveryStatus.ARRIVED, sent_at=at, arrived_at=at)


def _step(act: Act, request: Request, step: str, **fields: Any) -> Summary:
    copies.change(act, request, step, quiet_in=[act.operation.id], **fields)
    return copies.said(act, request, step)


def _as_heard(heard: bool) -> str:
    return " (heard by radio)" if heard else ""
