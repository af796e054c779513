"""Opens an operation: the one action that has no operation to lock yet."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID, uuid4

from django.conf import settings

from macs.agencies.callers import Caller
from macs.api.problems import Invalid
from macs.journal import pipeline, receipts
from macs.journal.access import Standing
from macs.journal.act import Act
from macs.journal.audiences import Level, Viewer
from macs.journal.locking import with_locks
from macs.journal.models import Operation, Participant, Participation
from macs.journal.registry import OPENINGS


def opening_standings(caller: Caller) -> list[Standing]:
    """Those that the caller would have in an operation that they opened."""
    roles = sorted(caller.roles.items())
    return [Standing(agency, role, Participation.JURISDICTIONAL) for agency, role in roles]


def open_operation(caller: Caller, body: Mapping[str, Any], key: str | None = None) -> UUID:
    """The caller's agency becomes the first participant, with jurisdiction."""
    kind = body.get("kind")
    if not isinstance(kind, str) or kind not in OPENINGS:
        raise Invalid({"kind": f"Expected one of: {', '.join(OPENINGS)}."})
    action = OPENINGS[kind]
    ticket = receipts.ticket(key, caller, None, action.name, body)
    request = pipeline.Request.read(action, body)

    def in_transaction(_: object) -> UUID:
        if first := ticket.redeem():
            return first.operation_id
        standing = request.standing_among(opening_standings(caller))
        fields = dict(request.fields)
        operation = Operation(
            id=fields.pop("id", None) or uuid4(),
            kind=fields.pop("kind"),
            name=fields.pop("name"),
            time_zone=fields.pop("time_zone", settings.MACS_TIME_ZONE),
            exercise=fields.pop("exercise", False) or settings.MACS_DEMO,
        )
        viewer = Viewer(Level.PARTICIPANTS, frozenset([standing.agency]))
        act = Act(operation, caller, viewer, standing, request.meta)
        operation.opened_at = act.occurred_at
        act.add(operation)
        act.save(
            Participant(
                agency_id=act.agency,
                participation=standing.participation,
                joined_at=act.occurred_at,
            )
        )
        ticket.stamp(pipeline.run(action, act, fields).entry)
        return operation.id

    return with_locks([], in_transaction)
