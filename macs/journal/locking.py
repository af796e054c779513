"""Transactions that hold the lock on each operation that they write to."""

import random
import time
from collections.abc import Callable, Collection
from typing import TypeVar
from uuid import UUID

from django.db import IntegrityError, OperationalError, connection, transaction

from macs.journal.models import Operation

T = TypeVar("T")
_TRIES = 5
_DEADLOCK = {"40P01", "40001"}  # PostgreSQL's deadlock_detected and serialization_failure.


class _Contended(Exception):
    def __init__(self, operation_id: UUID) -> None:
        self.operation_id = operation_id


def lock_on_the_way(operation_id: UUID) -> Operation:
    """For work under `with_locks` that finds that it needs another operation.

    Waiting for a lock out of order could deadlock. So if another holds it, the work is rolled back
    and run again with this one among the locks that are taken first.
    """
    free = Operation.objects.select_for_update(no_key=True, skip_locked=True)
    for operation in free.filter(id=operation_id):
        return operation
    Operation.objects.get(id=operation_id)  # One that does not exist would be waited for for ever.
    raise _Contended(operation_id)


def with_locks(operation_ids: Collection[UUID], work: Callable[[dict[UUID, Operation]], T]) -> T:
    """Run `work` in one transaction, given those of the operations that exist, locked in id order.

    `work` runs again after a deadlock over shared rows, and after losing a race to insert a unique
    one. The next time it finds the winner's row, and can answer properly.
    """
    tries_left = 0 if connection.in_atomic_block else _TRIES - 1
    wanted = set(operation_ids)
    while True:
        try:
            with transaction.atomic():
                rows = Operation.objects.select_for_update(no_key=True).filter(id__in=wanted)
                return work({operation.id: operation for operation in rows.order_by("id")})
        except _Contended as contended:
            wanted.add(contended.operation_id)
        except (IntegrityError, OperationalError) as error:
            deadlock = getattr(error.__cause__, "sqlstate", None) in _DEADLOCK
            if not tries_left or not (deadlock or isinstance(error, IntegrityError)):
                raise
            tries_left -= 1
            time.sleep(random.uniform(0.002, 0.02))
