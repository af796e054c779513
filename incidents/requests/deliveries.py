"""Follows what was sent against a request until it arrives."""

from collections.abc import Collection
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from incidents.requests import copies
from incidents.requests.models import (
    Delivery,
    DeliveryStatus,
    Holder,
    Priority,
    Request,
    RequestStatus,
)
from incidents.resources.models import Commitment, UnitStatus
from macs.journal.act import Act
from macs.prepared import prepared

_NEWS: dict[str, str] = {
    DeliveryStatus.SENT: "is on its way",
    DeliveryStatus.ARRIVED: "has arrived",
    DeliveryStatus.LAPSED: "is no longer coming",
}


def suits(request: Request, kind: str, type_: str) -> bool:
    """Types are not ranked, since a type 1 engine cannot go where a type 3 can."""
    return request.kind == kind and request.type in ("", type_)


def in_turn(request: Request) -> tuple[int, datetime, int]:
    """Sorts one operation's requests."""
    return Priority.values.index(request.priority), request.needed_at, request.number


def add(request: Request, unit: Commitment, **fields: Any) -> Delivery:
    """`unit` is its record where it is wanted, unless it is only promised. Then call `recount`."""
    return Delivery.objects.create(
        request=copies.original(request),
        unit_id=unit.unit_id,
        name=unit.call_sign,
        **{"status": DeliveryStatus.SENT, "sent_at": unit.dispatched_at, **fields},
    )


def recount(
    act: Act, request: Request, step: str, *, quiet_in: Collection[UUID] = (), **fields: Any
) -> None:
    """Bring every copy into line with its deliveries. One that was called off stays so."""
    coming = [each for each in request.deliveries if each.status != DeliveryStatus.LAPSED]
    outstanding = max(0, request.quantity - sum(each.quantity for each in coming))
    if request.status not in (RequestStatus.DENIED, RequestStatus.CANCELLED):
        here = all(each.status == DeliveryStatus.ARRIVED for each in coming)
        done = RequestStatus.ARRIVED if here else RequestStatus.FILLED
        fields["status"] = RequestStatus.WAITING if outstanding else done
    copies.change(act, request, step, quiet_in=quiet_in, outstanding=outstanding, **fields)


def follow(act: Act) -> None:
    """Note the arrival or the turning back of each unit that this act changed."""
    changed = act.changes_to(Commitment).items()
    units = {id_: unit for id_, unit in changed if unit is None or unit.dispatched_at}
    if not units:
        return
    tracked = set()
    for delivery in _of_units(act.operation.id, units):
        assert delivery.unit_id
        unit = units[delivery.unit_id]
        if unit and unit.dispatched_at != delivery.sent_at:
            unit = None
        if unit:
            tracked.add(unit.unit_id)
        if (status := _status(delivery, unit)) != delivery.status:
            delivery.status, delivery.arrived_at = status, unit.checked_in_at if unit else None
            delivery.save()
            _tell(act, delivery.request, f"{delivery.name} {_NEWS[status]}")
    for id_, unit in units.items():
        if unit and id_ not in tracked and _was_just_dispatched(act, unit):
            _match_with_dispatch(act, unit)


@prepared
def _of_units(operation: UUID, units: Collection[UUID]) -> QuerySet[Delivery]:
    sent = Delivery.objects.filter(unit__in=units, request__operation=operation)
    return sent.exclude(status=DeliveryStatus.PROMISED)


def _status(delivery: Delivery, unit: Commitment | None) -> str:
    """`unit` is None once it is off the board, or on another journey."""
    if unit is None:
        arrived = delivery.status == DeliveryStatus.ARRIVED
    elif unit.status == UnitStatus.EN_ROUTE:
        return DeliveryStatus.SENT
    else:
        arrived = unit.checked_in_at is not None
    return DeliveryStatus.ARRIVED if arrived else DeliveryStatus.LAPSED


def _was_just_dispatched(act: Act, unit: Commitment) -> bool:
    """Not one that another operation has sent on, such as to an area's base."""
    if unit.status != UnitStatus.EN_ROUTE or unit.dispatched_at != act.occurred_at:
        return False
    others = (each for each in act.family.values() if each is not act)
    return act is act.first or not any(unit.unit_id in e.changes_to(Commitment) for e in others)


def _match_with_dispatch(act: Act, unit: Commitment) -> None:
    """Dispatch answers a request by sending a unit, and does not say which request it was for."""
    waiting = Request.objects.filter(
        operation=act.operation,
        passed_by=None,
        status=RequestStatus.WAITING,
        holder=Holder.DISPATCH,
    )
    suited = (each for each in waiting if suits(each, unit.kind, unit.type))
    if request := min(suited, key=in_turn, default=None):
        add(request, unit)
        _tell(act, request, f"{unit.call_sign} sent by dispatch")


def _tell(act: Act, request: Request, step: str) -> None:
    """This act's own entry is about the unit, and says enough."""
    recount(act, request, step, quiet_in=[act.operation.id])
