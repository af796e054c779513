from typing import assert_never
from uuid import UUID

from incidents.tak import clients
from incidents.tak.cot.messages import Cancellation, Chat, Deletion, Drawing, Emergency
from incidents.tak.intake import beacons, chat, drawings
from incidents.tak.intake.outcomes import Outcome
from incidents.tak.models import Client
from macs.api.problems import Invalid, Problem
from macs.journal.locking import with_locks

Deed = Drawing | Deletion | Chat | Emergency | Cancellation


def take(client_id: UUID, message: Deed) -> Outcome:
    """Under the operation's lock, so that two connections cannot both be the first to say it.

    Raises `Revoked`. Any other refusal is a reply.
    """
    try:
        operation_id = clients.get(client_id).operation_id
        return with_locks([operation_id], lambda _: _take(clients.get(client_id), message))
    except clients.Revoked:
        raise
    except Problem as refusal:
        said = refusal.detail
        if isinstance(refusal, Invalid):  # The names of fields would mean nothing in TAK.
            said = " ".join(each for field in refusal.members["errors"].values() for each in field)
        return Outcome(f"MACS did not take that. {said}")


def _take(client: Client, message: Deed) -> Outcome:
    match message:
        case Drawing():
            return drawings.take(client, message)
        case Deletion():
            return drawings.delete(client, message)
        case Chat():
            return chat.take(client, message)
        case Emergency():
            return beacons.take(client, message)
        case Cancellation():
            return beacons.cancel(client, message)
    assert_never(message)
