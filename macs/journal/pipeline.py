"""The one path that every change takes: check, lock, run the procedure, append the entry."""

import logging
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any
from uuid import UUID

from django.db import transaction

from macs.agencies.callers import Caller
from macs.api.problems import Forbidden, Invalid, NotFound, Problem, Refusal
from macs.journal import history, receipts, salvage, writing
from macs.journal.access import (
    NO_SUCH_OPERATION,
    Access,
    Standing,
    access_among,
    audience_of,
    in_position_since,
)
from macs.journal.act import Act
from macs.journal.history import Event
from macs.journal.inputs import OperationId, RecordId
from macs.journal.locking import with_locks
from macs.journal.models import Operation, Status
from macs.journal.registry import ACTIONS, Action
from macs.journal.triggers import ACTION_ENDING, ACTION_SETTLED

logger = logging.getLogger(__name__)


def perform(
    caller: Caller, operation_id: UUID, name: str, body: Mapping[str, Any], key: str | None = None
) -> dict[str, Any]:
    """Perform an action and return its entry, as the caller may see it.

    When this returns the entry is on disk. When it raises a `Problem`, nothing has changed.
    """
    action = ACTIONS[name]
    if action.never_refused:
        return _perform_regardless(caller, operation_id, action, body, key)
    ticket = receipts.ticket(key, caller, operation_id, name, body)
    return _perform(caller, operation_id, Request.read(action, body), ticket)


def _perform_regardless(
    caller: Caller, operation_id: UUID, action: Action, body: Mapping[str, Any], key: str | None
) -> dict[str, Any]:
    """If its details lead to a refusal or a fault, it is performed again without them."""
    ticket = receipts.unfailing_ticket(key, caller, operation_id, action.name, body)
    fields, meta = salvage.read(action.input, body)
    try:
        return _perform(caller, operation_id, Request(action, fields, meta), ticket)
    except Exception as error:
        if not isinstance(error, Problem):
            logger.exception("%s failed, and is being tried without its details", action.name)
    bare = Request(action, {"unread": salvage.as_text(body)}, meta)
    return _perform(caller, operation_id, bare, ticket)


def _perform(
    caller: Caller, operation_id: UUID, request: "Request", ticket: receipts.Ticket
) -> dict[str, Any]:
    def under_lock(operations: dict[UUID, Operation]) -> tuple[Event, Access]:
        participants = audience_of(operations)

        def enter(id_: UUID) -> tuple[Operation, Access]:
            if access := access_among(caller, id_, participants[id_]):
                return operations[id_], access
            raise NotFound(NO_SUCH_OPERATION)

        operation, access = enter(operation_id)
        if first := ticket.redeem():
            event = history.event_at(operation_id, first.seq)
            assert event
        else:
            act = request.begin(caller, operation, access)
            for id_ in request.other_operations():
                request.begin(caller, *enter(id_), alongside=act)
            event = run(request.action, act, request.fields)
            ticket.stamp(event.entry)
        return event, access

    event, access = with_locks({operation_id, *request.other_operations()}, under_lock)
    return event.shown_to(access.viewer)


def preview(
    caller: Caller, operation_id: UUID, name: str, body: Mapping[str, Any]
) -> dict[str, Any]:
    """The entry that an action would make, or its refusal. Nothing is kept, and nobody is told."""
    if not ACTIONS[name].previewed:
        raise Invalid({"preview": f"{name} has no preview."})

    def rolled_back(_: object) -> dict[str, Any]:
        entry = perform(caller, operation_id, name, body)
        transaction.set_rollback(True)
        return entry

    return with_locks([], rolled_back)


def run(action: Action, act: Act, fields: Mapping[str, Any]) -> Event:
    """Run a procedure whose operations are locked, and append an entry to each that it changed."""

    def resolved(value: Any) -> Any:
        if isinstance(value, RecordId):
            return act.get(value.model, value.id)
        if isinstance(value, OperationId):
            return act.family[value.id]
        return [resolved(item) for item in value] if isinstance(value, list) else value

    action.by.confirm(act)
    act.summary = action.procedure(act, **{name: resolved(each) for name, each in fields.items()})
    act.check_was()
    _end_each(act)
    for each in [each for each in act.family.values() if each.changed]:
        with each.in_passing():
            ACTION_SETTLED.fire(each, each.operation)
    for other in act.family.values():
        if other.changed and other is not act:
            writing.append(other, other.name or action.name)
    return Event(*writing.append(act, action.name), today={})


def _end_each(first: Act) -> None:
    """A reaction to the ending of one act may begin another."""
    ended: set[UUID] = set()
    while waiting := [
        act
        for id_, act in first.family.items()
        if id_ not in ended and (act.changed or act is first)
    ]:
        for act in waiting:
            ended.add(act.operation.id)
            with act.in_passing():
                ACTION_ENDING.fire(act, act.operation)


@dataclass(frozen=True)
class Request:
    """An action's body, read before any lock is taken so that a large one delays nobody.

    What is wrong with it is held back until the caller proves entitled to an answer.
    """

    action: Action
    fields: Mapping[str, Any]
    meta: Mapping[str, Any]
    fault: Invalid | None = None

    @classmethod
    def read(cls, action: Action, body: Mapping[str, Any]) -> "Request":
        try:
            fields = action.input.read(body)
        except Invalid as fault:
            return cls(action, {}, {}, fault)
        meta = fields.pop("meta", {})
        return cls(action, fields, meta)

    def other_operations(self) -> set[UUID]:
        return {value.id for value in self.fields.values() if isinstance(value, OperationId)}

    def standing_among(self, standings: Sequence[Standing], agency: str | None = None) -> Standing:
        """The agency that the caller acts for."""
        authority = self.action.by
        allowed = [standing for standing in standings if authority.allows(standing)]
        allowed = [standing for standing in allowed if standing.takes_part] or allowed
        if allowed and self.fault:
            raise self.fault
        agency = agency or self.meta.get("agency")
        if allowed and self.action.never_refused:
            return max(allowed, key=lambda each: (each.agency == agency, each.is_member))
        if agency:
            allowed = [standing for standing in allowed if standing.agency == agency]
        if not allowed:
            acting = f" You are acting for {agency}." if agency else ""
            raise Forbidden(f"Only {authority.who} may do this.{acting}")
        if len(allowed) > 1:
            choices = " or ".join(standing.agency for standing in allowed)
            raise Invalid({"meta.agency": f"Say which agency you are acting for: {choices}."})
        return allowed[0]

    def begin(
        self, caller: Caller, operation: Operation, access: Access, alongside: Act | None = None
    ) -> Act:
        if alongside and alongside.operation.id == operation.id:
            raise Refusal("same-operation", "Choose an operation other than this one.")
        if alongside is None:
            if not self.action.suits(operation.kind):
                kind = operation.kind.replace("_", " ")
                detail = f"This cannot be done in {operation.name}, which is of the kind “{kind}”."
                raise Refusal("kind-of-operation", detail)
            for guard in GUARDS:
                guard(self, caller, operation, access)
        standings = (access.proxy,) if access.proxy else access.standings
        if not any(each.is_member for each in standings) and in_position_since(
            caller, operation.id
        ):
            standings = tuple(replace(each, in_position=True) for each in standings)
        standing = self.standing_among(standings, alongside.agency if alongside else None)
        if operation.status == Status.CLOSED and not self.action.when_closed:
            raise Refusal("operation-closed", f"{operation.name} is closed. Reopen it first.")
        family = alongside.family if alongside else {}
        return Act(operation, caller, access.viewer, standing, self.meta, family=family)


# Each may refuse a request before the caller's standing is looked at, for a more telling reason.
GUARDS: list[Callable[[Request, Caller, Operation, Access], None]] = []
