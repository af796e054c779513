"""Inserts thousands of rows, in a fraction of the time that `bulk_create` takes."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection, connections
from django.db.models import Model

_MOST_VALUES = (
    6000  # In one statement. A longer one takes SQLite more time to compile than it saves.
)
_FEW = 20
_PLAIN = {"CharField", "TextField", "PositiveIntegerField", "PositiveBigIntegerField"}


def create(
    rows: Sequence[Model],
    unique: Sequence[str] = (),
    update: Sequence[str] = (),
    ready: Mapping[str, Sequence[Any]] | None = None,
    if_greater: str = "",
) -> None:
    """Like `bulk_create`, but automatic ids are not read back. The rows are all of one model.

    Where one with the same `unique` columns exists, its `update` columns are set instead: always
    or, with `if_greater`, only where that would raise the column which it names.
    `ready` has any fields whose values were `prepared` beforehand.
    """
    if not rows:
        return
    model = type(rows[0])
    if len(rows) < _FEW and not if_greater:
        model._default_manager.bulk_create(
            rows, update_conflicts=bool(unique), unique_fields=unique, update_fields=update
        )
        return
    fields = [field for field in model._meta.concrete_fields if not field.auto_created]
    values: list[Any] = [None] * (len(rows) * len(fields))
    for at, field in enumerate(fields):
        values[at :: len(fields)] = (ready or {}).get(field.name) or prepared(rows, field.name)
    insert(model, [str(field.column) for field in fields], values, unique, update, if_greater)
    for row in rows:
        row._state.adding, row._state.db = False, DEFAULT_DB_ALIAS


def insert(
    model: type[Model],
    columns: Sequence[str],
    values: Sequence[Any],
    unique: Sequence[str] = (),
    update: Sequence[str] = (),
    if_greater: str = "",
) -> None:
    """`values` runs row after row, each as the database's driver takes it."""
    if not values:
        return
    quote, width = connection.ops.quote_name, len(columns)
    table, listed = quote(model._meta.db_table), ", ".join(map(quote, columns))
    updates = ", ".join(f"{quote(column)} = EXCLUDED.{quote(column)}" for column in update)
    if if_greater:
        updates += f" WHERE EXCLUDED.{quote(if_greater)} > {table}.{quote(if_greater)}"
    conflict = f"ON CONFLICT ({', '.join(map(quote, unique))}) DO UPDATE SET {updates}" * bool(
        unique
    )
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor != "postgresql":
            # Not `executemany`, which gives up the GIL for each row. With another thread busy, it
            # would wait to get it back each time, while holding the database's only write lock.
            row, step = f"({','.join('?' * width)})", _MOST_VALUES // width * width
            for start in range(0, len(values), step):
                some = values[start : start + step]
                rows = ",".join([row] * (len(some) // width))
                statement = f"INSERT INTO {table} ({listed}) VALUES {rows} {conflict}"
                connection.connection.execute(statement, some)
            return
        if unique:  # COPY cannot update, so it fills a table that is then merged.
            cursor.execute(f"CREATE TEMPORARY TABLE bulk AS SELECT {listed} FROM {table} LIMIT 0")
        with cursor.cursor.copy(
            f"COPY {'bulk' if unique else table} ({listed}) FROM STDIN"
        ) as copy:
            for start in range(0, len(values), width):
                copy.write_row(values[start : start + width])
        if unique:
            cursor.execute(f"INSERT INTO {table} ({listed}) SELECT * FROM bulk {conflict}")
            cursor.execute("DROP TABLE bulk")


def prepared(rows: Sequence[Model], name: str) -> list[Any]:
    """One field of each, as the database's driver takes it."""
    if not rows:
        return []
    field: Any = rows[0]._meta.get_field(name)
    values = [vars(row)[field.attname] for row in rows]
    if type(field).__name__ in _PLAIN:
        return values
    database = connections[DEFAULT_DB_ALIAS]  # `connection` looks it up at each use.
    if all(value is values[0] for value in values):
        return [field.get_db_prep_save(values[0], database)] * len(values)
    if type(field).__name__ == "UUIDField" and not field.null:
        return values if database.features.has_native_uuid_field else [each.hex for each in values]
    return [field.get_db_prep_save(value, database) for value in values]
