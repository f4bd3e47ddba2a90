"""A roster: one cell for each person and day, some of them pinned."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Self

from rostering.change import Change
from rostering.errors import InputError
from rostering.roster.cells import OFF, Codes, Row, is_undecided, options
from rostering.roster.problem import Problem
from rostering.score import Place
from rostering.solution import Pins, Solution, repin


class Roster(Solution):
    rows: dict[str, Row]
    pins: Pins = ()

    @classmethod
    def empty(cls, problem: Problem) -> Self:
        return cls(rows=dict.fromkeys(problem.employee, (OFF,) * problem.days))

    @cached_property
    def pinned(self) -> frozenset[Place]:
        return frozenset(self.pins)

    @property
    def has_undecided(self) -> bool:
        return any(is_undecided(cell) for row in self.rows.values() for cell in row)

    def with_rows(self, rows: Mapping[str, Sequence[str]]) -> Self:
        return self.replace(rows={**self.rows, **rows})

    def choices(self, problem: Problem, employee: str, day: int) -> Codes:
        """What a method may put in a cell. A pinned undecided cell may still be decided within its set."""
        cell = self.rows[employee][day]
        if is_undecided(cell) or (employee, day) in self.pinned or (cell != OFF and cell in problem.free):
            return options(cell)
        return problem.lowered.offered(employee, day) | {cell}

    def changes_to(self, after: "Roster") -> tuple[Change, ...]:
        repinned = self.pinned ^ after.pinned
        touched = {place.row for place in repinned}
        return tuple(
            Change(
                row=key,
                column=day,
                before=old,
                after=new,
                pinned=(key, day) in after.pinned if (key, day) in repinned else None,
            )
            for key, row in after.rows.items()
            if key in touched or row != self.rows.get(key)
            for day, (old, new) in enumerate(zip(self.rows.get(key, (OFF,) * len(row)), row, strict=False))
            if old != new or (key, day) in repinned
        )

    def changed(self, problem: Problem, changes: Iterable[Change]) -> Self:
        rows: dict[str, list[str]] = {}
        pins = set(self.pins)
        for change in changes:
            _require_place(problem, change.place)
            if change.after is not None:
                _require_cell(problem, change.place, str(change.after))
                rows.setdefault(change.row, list(self.rows[change.row]))[change.column] = str(change.after)
            repin(pins, change)
        return self.replace(rows=self.rows | rows, pins=tuple(pins))

    def require_fit(self, problem: Problem) -> None:
        problem.require("person", self.rows, problem.employee, "")
        for key in problem.employee:
            if len(row := self.rows.get(key, ())) != problem.days:
                raise InputError(f'The row of "{key}" has {len(row)} days, and the period has {problem.days}.')
            for cell in set(row):
                _require_cell(problem, Place(key, row.index(cell)), cell)
        for pin in self.pins:
            _require_place(problem, pin)

    def carried_over(self, before: Problem, after: Problem) -> Self:
        """The same cells by person and date, less those whose person, date or code is gone."""
        moved = after.day_of(before.start)

        def kept(key: str, day: int) -> bool:
            return key in self.rows and 0 <= day < before.days and options(self.rows[key][day]) <= after.codes

        rows = {
            key: tuple(self.rows[key][day - moved] if kept(key, day - moved) else OFF for day in range(after.days))
            for key in after.employee
        }
        pins = (Place(key, day + moved) for key, day in self.pins if key in rows and kept(key, day))
        return type(self)(rows=rows, pins=tuple(pin for pin in pins if 0 <= pin.column < after.days))


def _require_place(problem: Problem, place: Place) -> None:
    problem.require("person", [place.row], problem.employee, "")
    problem.require_day(place.column)


def _require_cell(problem: Problem, place: Place, cell: str) -> None:
    problem.require("shift", options(cell), problem.codes, f'"{place.row}" on {problem.day_name(place.column)}')
