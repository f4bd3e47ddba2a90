"""What would come of putting something else in one cell: "why not here?" and "who can take this shift?"."""

from collections.abc import Iterator
from dataclasses import dataclass

from rostering.roster.breaches import Breach, HeadCounts, RowDays, cover_breaches, row_breaches
from rostering.roster.cells import OFF, Row, options
from rostering.roster.checker import violation_of
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.score import Score, Violation, total
from rostering.wording import mention

Sourced = tuple[Breach, int]


@dataclass(frozen=True)
class CellTrial:
    employee: str
    day: int
    before: str
    after: str
    possible: bool
    """Whether nothing hinders it and it breaks no hard rule."""
    hindrance: str
    """What stands in the way apart from the rules, such as a pin. Empty if nothing does."""
    change: Score
    """What it adds to the plan's score."""
    breaks: tuple[Violation, ...]
    """The violations that it brings or makes worse, dearest first."""
    mends: tuple[Violation, ...]
    """The violations that it ends or makes smaller, as they are now."""


def why_not(problem: Problem, roster: Roster, employee: str, day: int) -> list[CellTrial]:
    """Each shift and a day off in one cell, but for what it already holds."""
    problem.require("person", [employee], problem.employee, "row")
    problem.require_day(day, "column")
    codes = (code for code in (*problem.shift, OFF) if code != roster.rows[employee][day])
    bench = _Bench(problem, roster, day)
    return [bench.trial(employee, code) for code in codes]


def who_can_take(problem: Problem, roster: Roster, day: int, shift: str) -> list[CellTrial]:
    """Everybody who is not on the shift yet: first those who can, best for the score first."""
    problem.require("shift", [shift], problem.working, "shift")
    problem.require_day(day, "column")
    bench = _Bench(problem, roster, day)
    trials = [bench.trial(key, shift) for key in problem.employee if roster.rows[key][day] != shift]
    return sorted(trials, key=lambda trial: (not trial.possible, bool(trial.hindrance), trial.change))


class _Bench:
    """Scores only what a cell on one day can affect: its row, and the covers of that day and the next morning."""

    def __init__(self, problem: Problem, roster: Roster, day: int) -> None:
        self._problem, self._roster, self._day = problem, roster, day
        self._covers = [
            (cover, source)
            for cover, source in problem.lowered.covers
            if cover.day == day or (cover.overnight and cover.day == day + 1)
        ]
        self._heads = HeadCounts(roster.rows)

    def trial(self, key: str, code: str) -> CellTrial:
        day, row = self._day, self._roster.rows[key]
        changed = (*row[:day], code, *row[day + 1 :])
        before = list(self._breaches(key, row, self._heads, code))
        after = list(self._breaches(key, changed, HeadCounts(self._roster.rows | {key: changed}), code))
        breaks, hindrance = self._not_within(after, before), self._hindrance(key, code)
        return CellTrial(
            employee=key,
            day=day,
            before=row[day],
            after=code,
            possible=not hindrance and not any(violation.cost.hard for violation in breaks),
            hindrance=hindrance,
            change=total(breach.cost for breach, _ in after) - total(breach.cost for breach, _ in before),
            breaks=breaks,
            mends=self._not_within(before, after),
        )

    def _breaches(self, key: str, row: Row, heads: HeadCounts, code: str) -> Iterator[Sourced]:
        days = RowDays(row)
        for primitive, source in self._problem.lowered.rows[key]:
            yield from ((breach, source) for breach in row_breaches(primitive, days))
        touched = options(self._roster.rows[key][self._day]) | {code}
        for cover, source in self._covers:
            if touched & cover.of or touched & cover.overnight:
                yield from ((breach, source) for breach in cover_breaches(cover, heads))

    def _not_within(self, these: list[Sourced], those: list[Sourced]) -> tuple[Violation, ...]:
        new = (each for each in these if not any(each[0].is_within(other) for other, _ in those))
        violations = (violation_of(self._problem, *each) for each in new)
        return tuple(sorted(violations, key=lambda violation: violation.cost, reverse=True))

    def _hindrance(self, key: str, code: str) -> str:
        cell = self._roster.rows[key][self._day]
        name = self._problem.cell_name(cell)
        if cell != OFF and cell in self._problem.free:
            return f"{mention(key)} is absent: {name}."
        if (key, self._day) in self._roster.pinned and code not in options(cell):
            return f"{mention(key)} is pinned to {'a day off' if cell == OFF else name}."
        return ""
