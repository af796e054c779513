"""Idempotency: a request sent again with the same key gets its first entry, and does nothing."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from macs.agencies.callers import Caller
from macs.api.problems import Conflict, Invalid
from macs.journal.models import Entry, Receipt
from macs.prepared import prepared

MAX_KEY_LENGTH = 255


@prepared
def _receipt(id_: str) -> QuerySet[Receipt, Any]:
    return Receipt.objects.filter(id=id_).values_list("request", "entry_id")


@dataclass(frozen=True)
class Ticket:
    """One caller's key for one request. Without a key it remembers nothing."""

    id: str | None = None
    request: str = ""

    def redeem(self) -> Entry | None:
        if self.id is None:
            return None
        for request, entry_id in _receipt(self.id):
            if request != self.request:
                raise Conflict("key-reused", "This Idempotency-Key was used for another request.")
            return Entry.objects.get(id=entry_id)
        return None

    def stamp(self, entry: Entry) -> None:
        if self.id:
            Receipt.objects.create(id=self.id, request=self.request, entry=entry)


def ticket(
    key: str | None, caller: Caller, operation_id: UUID | None, action: str, body: Mapping[str, Any]
) -> Ticket:
    """`operation_id` is None for the request that opens an operation."""
    if key is None:
        return Ticket()
    if not 0 < len(key) <= MAX_KEY_LENGTH:
        raise Invalid({"Idempotency-Key": f"A key has 1 to {MAX_KEY_LENGTH} characters."})
    # The key, which is not stored, salts the body: an erased name cannot be confirmed by guessing.
    return Ticket(_digest([caller.id, operation_id, key]), _digest([key, action, body]))


def unfailing_ticket(
    key: str | None, caller: Caller, operation_id: UUID, action: str, body: Mapping[str, Any]
) -> Ticket:
    """Any key will do, even one already used for another request. A true retry is still known."""
    return ticket(_digest([key, action, body]) if key else None, caller, operation_id, action, body)


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True, default=str).encode()).hexdigest()
