"""Queries whose SQL is built once, for those that the commonest actions make.

Django takes several times longer to build a small query than the database takes to answer it.
"""

from collections.abc import Callable, Collection, Sequence
from functools import cache, wraps
from itertools import count
from typing import Any, ParamSpec
from uuid import UUID, uuid4

from django.core.exceptions import EmptyResultSet
from django.db import connection
from django.db.models import QuerySet, UUIDField
from django.db.models.query import ModelIterable

P = ParamSpec("P")
Key = UUID | str | int
_MOST_IDS = 16  # Each length of list has SQL of its own, so a longer one is built afresh.
_UUID = UUIDField()
_UNLIKELY_NUMBERS = count(2**31 - 1, -1)


def prepared(query: Callable[P, QuerySet[Any, Any]]) -> Callable[P, list[Any]]:
    """Make a function that returns a queryset return its rows, as whole models or as tuples.

    Its arguments are positional: UUIDs, strings, integers, or collections of UUIDs. It may only
    filter by them, since it is run with stand-ins.
    """
    build: Callable[..., QuerySet[Any, Any]] = query

    @cache
    def statement(shape: tuple[Any, ...]) -> _Statement:
        stand_ins = [_stand_in(each) for each in shape]
        return _Statement(build(*stand_ins), _flattened(stand_ins))

    @wraps(query)
    def run(*arguments: Any, **_: Any) -> list[Any]:
        shape: tuple[Any, ...] = tuple(
            type(each) if isinstance(each, Key) else len(each) for each in arguments
        )
        if any(isinstance(each, int) and each > _MOST_IDS for each in shape):
            return list(build(*arguments))
        return statement(shape).rows(_flattened(arguments))

    return run


class _Statement:
    def __init__(self, rows: QuerySet[Any, Any], stand_ins: Sequence[object]) -> None:
        self._model = rows.model if rows._iterable_class is ModelIterable else None
        self._compiler = rows.query.get_compiler(rows.db)
        try:
            self._sql, self._parameters = self._compiler.as_sql()
        except EmptyResultSet:
            self._sql, self._parameters = "", ()
        selected = self._compiler.select[: self._compiler.col_count] if self._sql else []
        self._converters = self._compiler.get_converters([each[0] for each in selected])
        self._columns = [field.attname for field in rows.model._meta.concrete_fields]
        self._slots = [
            stand_ins.index(each) if each in stand_ins else None for each in self._parameters
        ]

    def rows(self, values: Sequence[Any]) -> list[Any]:
        if not self._sql:
            return []
        slots = zip(self._slots, self._parameters, strict=True)
        with connection.cursor() as cursor:
            cursor.execute(self._sql, [fixed if at is None else values[at] for at, fixed in slots])
            rows = self._compiler.apply_converters(cursor.fetchall(), self._converters)
        if self._model is None:
            return [tuple(row) for row in rows]
        return [self._model.from_db(self._compiler.using, self._columns, row) for row in rows]


def _stand_in(shape: type | int) -> Key | list[UUID]:
    if isinstance(shape, int):
        return [uuid4() for _ in range(shape)]
    if shape is int:
        return next(_UNLIKELY_NUMBERS)
    return uuid4() if issubclass(shape, UUID) else f"stand-in {uuid4()}"


def _flattened(arguments: Sequence[Key | Collection[UUID]]) -> list[Any]:
    """In the form that the database is given them."""
    keys = (key for each in arguments for key in ([each] if isinstance(each, Key) else each))
    return [
        key if isinstance(key, str | int) else _UUID.get_db_prep_value(key, connection)
        for key in keys
    ]
