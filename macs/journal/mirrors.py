"""Records that have a copy in each of several operations, and change in all of them together.

The model's `id_field` holds the id that the copies share. A change locks every one of those
operations, so the lock on any one is enough for reading.
"""

from collections.abc import Iterable
from typing import Any, TypeVar
from uuid import UUID

from macs.api.problems import Conflict
from macs.journal.act import Act
from macs.journal.models import OperationRecord

R = TypeVar("R", bound=OperationRecord)


def make(act: Act, record: R, others: Iterable[UUID], said: str) -> R:
    """Store a new one here and in `others`, whose entries are worded as `said`."""
    if act.is_taken(record.record_id):
        raise Conflict("id-taken", "This id has already been used. Choose a new UUID.")
    act.save(record)
    for id_ in others:
        if id_ != act.operation.id:
            there = act.elsewhere(id_)
            there.save(type(record)(**shared(record)))
            there.say(said)
    return record


def copies_of(record: R) -> list[R]:
    same = {record.id_field: record.record_id}
    return list(type(record)._default_manager.filter(**same).order_by("operation"))


def change(act: Act, record: R, said: str, **fields: Any) -> None:
    """Set `fields` on `record`, and make every other copy the same as it."""
    act.update(record, **fields)
    for copy in copies_of(record):
        if copy.operation_id != act.operation.id:
            there = act.elsewhere(copy.operation_id)
            there.update(copy, **shared(record))
            _word(there, said)


def discard(act: Act, record: R, said: str) -> None:
    for copy in copies_of(record):
        there = act.elsewhere(copy.operation_id)
        there.discard(copy)
        if there is not act:
            _word(there, said)


def shared(record: OperationRecord, *, without: Iterable[str] = ()) -> dict[str, Any]:
    """The fields for another copy."""
    names = {each.attname for each in record._meta.concrete_fields}
    return {name: getattr(record, name) for name in names - {"id", "operation_id", *without}}


def _word(there: Act, said: str) -> None:
    """Never as a sequel, which all who see the entry read, whatever the record's audience."""
    if there is not there.first and not there.summary:
        there.summary = said
