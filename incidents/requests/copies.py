"""Keeps a request the same in every operation that it has reached, and tells each of a change.

A change locks every one of them, so the lock on any one is enough for reading a request.
"""

from collections.abc import Collection
from typing import Any
from uuid import UUID

from incidents.requests.models import Request
from macs.api.rendering import timestamp
from macs.journal import mirrors
from macs.journal.act import Act, Summary


def original(request: Request) -> Request:
    return Request.objects.get(request_id=request.request_id, operation=request.origin_id)


def add(act: Act, request: Request, operation: UUID) -> None:
    """Give a further operation its copy, if it has none."""
    if not Request.objects.filter(request_id=request.request_id, operation=operation).exists():
        there, shared = act.elsewhere(operation), mirrors.shared(request, without=["passed_by_id"])
        with there.in_passing():
            there.save(Request(passed_by=act.operation, **shared))


def change(
    act: Act, request: Request, step: str, *, quiet_in: Collection[UUID] = (), **fields: Any
) -> None:
    """Set `fields` on every copy, and add `step` to its trail and to each operation's entry.

    The operations that are `quiet_in` word their own entries.
    """
    by = act.first.caller.name
    trail = [*original(request).trail, {"at": timestamp(act.occurred_at), "by": by, "text": step}]
    fields = {**fields, "trail": trail}
    for name, value in fields.items():
        setattr(request, name, value)
    for copy in Request.objects.filter(request_id=request.request_id):
        there = act.elsewhere(copy.operation_id)
        with there.in_passing():
            there.update(copy, **fields)
        if copy.operation_id not in quiet_in:
            there.say(said(there, copy, step))


def said(act: Act, request: Request, step: str) -> Summary:
    """Share links, which may see the unit that it is about, are told only that there is news."""
    act.cite(request)
    whose = "" if request.origin_id == act.operation.id else f"{request.origin_name} "
    return Summary(f"{whose}{request.title}: {step}", f"Request {request.title} updated")


def beyond(request: Request, operation: UUID) -> list[Request]:
    """Its copy in an operation, and those that were passed on from there."""
    copies = list(Request.objects.filter(request_id=request.request_id))
    found = [each for each in copies if each.operation_id == operation]
    for copy in found:
        found += [each for each in copies if each.passed_by_id == copy.operation_id]
    return found
