"""Queries whose SQL is written once, for the few that every step repeats.

Django takes five to ten times as long to write a small query as the database takes to answer it.
"""

from collections.abc import Callable
from functools import cached_property
from inspect import signature
from typing import Any, Generic, NamedTuple, TypeVar

from django.db import connection
from django.db.models import QuerySet
from django.db.models.expressions import RawSQL
from django.http import Http404

Row = TypeVar("Row")


class _Blank(NamedTuple):
    position: int


class Prepared(Generic[Row]):
    """`build` is called once, with stand-ins for the numbers or texts that are given later.

    It may ask for models, without `select_related`, or for a `values_list` of numbers and texts.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, Row]]) -> None:
        self._build = build

    def all(self, *values: int | str) -> list[Row]:
        if any(isinstance(value, int) and abs(value) >= 2**63 for value in values):
            return []
        model, sql, params = self._written
        filled = [values[each.position] if isinstance(each, _Blank) else each for each in params]
        if model:
            return list(model.objects.raw(sql, filled))
        with connection.cursor() as cursor:
            cursor.execute(sql, filled)
            return cursor.fetchall()

    def first(self, *values: int | str) -> Row | None:
        return next(iter(self.all(*values)), None)

    def get(self, *values: int | str) -> Row:
        if (row := self.first(*values)) is None:
            raise Http404
        return row

    @cached_property
    def _written(self) -> tuple[Any, str, tuple[Any, ...]]:
        blanks = [RawSQL("%s", [_Blank(position)]) for position in range(len(signature(self._build).parameters))]
        query = self._build(*blanks).query
        return None if query.values_select else query.model, *query.sql_with_params()
