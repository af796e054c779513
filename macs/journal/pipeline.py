"""The one path that every change takes: check, lock, run the procedure, append the entry."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from macs.agencies.callers import Caller
from macs.api.problems import Forbidden, Invalid, NotFound, Refusal
from macs.journal import history, receipts, writing
from macs.journal.access import (
    NO_SUCH_OPERATION,
    Access,
    Standing,
    access_among,
    participants_of,
)
from macs.journal.act import Act
from macs.journal.history import Event
from macs.journal.inputs import OperationId, RecordId
from macs.journal.locking import with_locks
from macs.journal.models import Operation, Status
from macs.journal.registry import ACTIONS, Action


def perform(
    caller: Caller, operation_id: UUID, name: str, body: Mapping[str, Any], key: str | None = None
) -> dict[str, Any]:
    """Perform an action and return its entry, as the caller may see it.

    When this returns the entry is on disk. When it raises a `Problem`, nothing has changed.
    """
    action = ACTIONS[name]
    ticket = receipts.ticket(key, caller, operation_id, name, body)
    request = Request.read(action, body)

    def under_lock(operations: dict[UUID, Operation]) -> dict[str, Any]:
        participants = participants_of(operations)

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
            others = {
                id_: request.begin(caller, *enter(id_), alongside=act)
                for id_ in request.other_operations()
            }
            event = run(action, act, request.fields, others)
            ticket.stamp(event.entry)
        return event.shown_to(access.viewer)

    return with_locks({operation_id, *request.other_operations()}, under_lock)


def run(
    action: Action, act: Act, fields: Mapping[str, Any], others: Mapping[UUID, Act] | None = None
) -> Event:
    """Run a procedure whose operations are locked, and append an entry to each that it changed."""
    others = others or {}

    def resolved(value: Any) -> Any:
        if isinstance(value, RecordId):
            return act.get(value.model, value.id)
        if isinstance(value, OperationId):
            return others[value.id]
        return [resolved(item) for item in value] if isinstance(value, list) else value

    act.summary = action.procedure(act, **{name: resolved(each) for name, each in fields.items()})
    act.check_was()
    for other, name in [*((other, action.name) for other in others.values()), *act.consequences]:
        if other.changed:
            writing.append(other, name)
    entry, changes = writing.append(act, action.name)
    return Event(entry, changes, today={})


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
        if allowed and self.fault:
            raise self.fault
        if agency := agency or self.meta.get("agency"):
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
        standing = self.standing_among(access.standings, alongside.agency if alongside else None)
        if operation.status == Status.CLOSED and not self.action.when_closed:
            raise Refusal("operation-closed", f"{operation.name} is closed. Reopen it first.")
        return Act(operation, caller, access.viewer, standing, self.meta)
