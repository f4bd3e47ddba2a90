"""Which days and shifts make up the period's weekends, and how many people each of those shifts needs."""

from collections import Counter
from dataclasses import dataclass, replace
from datetime import time
from functools import lru_cache

from ortools.sat.python import cp_model

from rostering.errors import InputError
from rostering.roster.cells import Codes
from rostering.roster.primitives import Cover
from rostering.roster.problem import Problem
from rostering.wording import WEEKDAYS
from solvers.cpsat.cells import Choices
from solvers.phases.head_counts import HeadCountModel, demand_by_day
from solvers.watch import Watch
from solvers.weekends_first.method import WeekendParameters

Duty = tuple[int, str]
"""A shift on a day."""
Combination = tuple[Duty, ...]
"""Shifts of one weekend that go to one person, in order."""


@dataclass(frozen=True)
class Weekend:
    main: tuple[int, ...]
    """Its two days, or the one that the period has."""
    shifts: dict[int, Codes]
    """The shifts that belong to it, by day and in order: the main days, and the evening and morning if they count."""

    def name(self, problem: Problem) -> str:
        return f"the weekend of {problem.day_name(self.main[0])}"


def weekends_of(problem: Problem, params: WeekendParameters) -> list[Weekend]:
    if params.first_day != "auto":
        first = WEEKDAYS.index(params.first_day)
    else:
        first = 5 if {5, 6} <= set(problem.weekend) else problem.weekend[0]
    timed = [shift for shift in problem.shifts if shift.start is not None]
    late = problem.nights | {shift.id for shift in timed if shift.start and shift.start >= time(12)}
    beside = {}
    if params.evening_before:
        beside[-1] = _picked(problem, params.evening_shifts, late, "evening")
    if params.morning_after:
        beside[2] = _picked(problem, params.morning_shifts, frozenset(shift.id for shift in timed) - late, "morning")
    weekends = []
    for main in problem.weekends((first, (first + 1) % 7)):
        start = main[0] - (problem.weekday(main[0]) != first)
        shifts = {start + offset: codes for offset, codes in beside.items() if 0 <= start + offset < problem.days}
        weekends.append(Weekend(main, dict(sorted((shifts | dict.fromkeys(main, problem.working)).items()))))
    return weekends


def _picked(problem: Problem, named: tuple[str, ...], usual: Codes, part: str) -> Codes:
    problem.require("shift", named, problem.shift, f"{part}_shifts")
    if not named and not usual:
        raise InputError(f"No shift's start time makes it a shift of the {part}. Pick some.", f"{part}_shifts")
    return frozenset(named) or usual


def wanted_heads(problem: Problem, weekends: list[Weekend], choices: Choices, watch: Watch) -> Counter[Duty]:
    """The fewest people on each weekend shift with which cover, of skills and of several shifts too, is at its best."""
    demand = demand_by_day(problem)
    wanted: Counter[Duty] = Counter()
    for weekend in weekends:
        if watch.over:
            break
        covers = [cover for day in weekend.shifts for cover in demand[day]]
        covers += [cover for cover in demand[max(weekend.shifts) + 1] if cover.overnight]
        duties = tuple((day, code) for day, codes in weekend.shifts.items() for code in sorted(codes))
        first, end = max(min(weekend.shifts) - 1, 0), max(weekend.shifts) + 2
        rows = tuple((key, tuple(row[first:end])) for key, row in choices.items())
        moved = tuple(replace(cover, day=cover.day - first) for cover in covers)
        heads = _fewest_heads(tuple((day - first, code) for day, code in duties), moved, rows)
        wanted.update(dict(zip(duties, heads, strict=False)))
    return +wanted


@lru_cache(maxsize=128)
def _fewest_heads(
    duties: tuple[Duty, ...], covers: tuple[Cover, ...], rows: tuple[tuple[str, tuple[Codes, ...]], ...]
) -> tuple[int, ...]:
    """Days count from the first of `rows`. Remembered, since every step asks again, and weekends are often alike."""
    model, everybody = HeadCountModel(dict(rows), covers, Watch()), tuple(key for key, _ in rows)
    heads = [model.heads(everybody, day, [code]) for day, code in duties]
    model.keep_best(hard=True)
    model.keep_best(hard=False)
    solved = model.minimising(cp_model.LinearExpr.sum(heads))
    return tuple(map(solved.solver.value, heads)) if solved.found else ()
