"""Queries whose SQL is built once, for the few that every action makes.

Django takes several times longer to build a small query than the database takes to answer it.
"""

from functools import cached_property
from typing import Any
from uuid import uuid4

from django.db import connection
from django.db.models import QuerySet


class Prepared:
    """`Prepared(rows, "name")(value)` is `list(rows.filter(name=value))`, for a `values_list`."""

    def __init__(self, rows: QuerySet[Any, Any], field: str) -> None:
        self._rows = rows.filter(**{field: uuid4()})
        self._field = rows.model._meta.get_field(field)

    @cached_property
    def _compiled(self) -> tuple[Any, str]:
        compiler = self._rows.query.clone().get_compiler(self._rows.db)
        sql, parameters = compiler.as_sql()
        assert len(parameters) == 1, "Only the named field may be filtered on"
        return compiler, sql

    def __call__(self, value: object) -> list[Any]:
        compiler, sql = self._compiled
        with connection.cursor() as cursor:
            cursor.execute(sql, [self._field.get_db_prep_value(value, connection)])
            return list(compiler.results_iter([cursor.fetchall()], tuple_expected=True))
