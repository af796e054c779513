"""Inserts thousands of rows, in a tenth of the time that `bulk_create` takes to build its SQL."""

from collections.abc import Sequence
from typing import Any

from django.db import connection
from django.db.models import Model

_MOST_VALUES = 32_000  # SQLite allows 32,766 in a statement.


def insert(model: type[Model], columns: Sequence[str], values: Sequence[Any]) -> None:
    """`values` runs row after row, each as the database's driver takes it."""
    if not values:
        return
    quote, width = connection.ops.quote_name, len(columns)
    target = f"{quote(model._meta.db_table)} ({', '.join(map(quote, columns))})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for start in range(0, len(values), width):
                    copy.write_row(values[start : start + width])
            return
        # Not `executemany`, which gives up the GIL for each row. With another thread busy, it would
        # wait 5 ms each time to get it back, while holding the database's only write lock.
        row, step = f"({','.join('?' * width)})", _MOST_VALUES // width * width
        for start in range(0, len(values), step):
            some = values[start : start + step]
            rows = ",".join([row] * (len(some) // width))
            connection.connection.execute(f"INSERT INTO {target} VALUES {rows}", some)
