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


def with_locks(operation_ids: Collection[UUID], work: Callable[[dict[UUID, Operation]], T]) -> T:
    """Run `work` in one transaction, given those of the operations that exist, locked in id order.

    `work` runs again after a deadlock over shared rows, and after losing a race to insert a unique
    one. The next time it finds the winner's row, and can answer properly.
    """
    tries_left = 0 if connection.in_atomic_block else _TRIES - 1
    while True:
        try:
            with transaction.atomic():
                rows = Operation.objects.select_for_update(no_key=True).filter(id__in=operation_ids)
                return work({operation.id: operation for operation in rows.order_by("id")})
        except (IntegrityError, OperationalError) as error:
            deadlock = getattr(error.__cause__, "sqlstate", None) in _DEADLOCK
            if not tries_left or not (deadlock or isinstance(error, IntegrityError)):
                raise
            tries_left -= 1
            time.sleep(random.uniform(0.002, 0.02))
