"""The hole that an absence leaves in a roster."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from rostering.change import Change
from rostering.errors import InputError, reading
from rostering.roster.breaches import HeadCounts, cover_breaches
from rostering.roster.cells import OFF, Row
from rostering.roster.primitives import HARD, Cover
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.rules import Demand
from solvers.repair.parameters import RepairParameters


class Gap:
    def __init__(self, problem: Problem, roster: Roster, params: RepairParameters, state: Mapping[str, Any]) -> None:
        self.problem, self.absent = problem, params.employee
        with reading("Parameters of repair"):
            _require_usable(problem, roster, params)
        first = params.first or problem.start
        self.days = problem.days_between(first, params.last or (first if self.absent else None))
        self.changeable = problem.days_between(params.changes_from or first, None)
        self.entry = tuple(self._entry(roster, params.absence))
        """The changes that enter the absence."""
        self.roster = roster.changed(problem, self.entry)
        lost = {int(day): shift for day, shift in state.get("lost", {}).items()} if self._resumes(state) else {}
        self.lost = lost | {each.column: str(each.before) for each in self.entry if each.before in problem.working}
        """The absent person's shifts by day, with those that an earlier step of this run took off the roster."""
        self.limits: list[Cover] = []
        """What the covers must go on meeting."""
        self.goals: list[Cover] = []
        """What they should meet again."""
        self._sort_covers()

    @property
    def state(self) -> dict[str, Any]:
        return {"absent": self.absent, "lost": {str(day): shift for day, shift in self.lost.items()}}

    def left_open(self, rows: Mapping[str, Row]) -> list[tuple[Cover, int]]:
        heads = HeadCounts(rows)
        return [(goal, breach.amount) for goal in self.goals for breach in cover_breaches(goal, heads)]

    def _resumes(self, state: Mapping[str, Any]) -> bool:
        return state.get("absent") == self.absent

    def _entry(self, roster: Roster, absence: str | None) -> Iterator[Change]:
        for day in self.days if self.absent else ():
            key = self.absent or ""
            cell, is_pinned = roster.rows[key][day], (key, day) in roster.pinned
            if is_pinned and cell in self.problem.working:
                shift = f"{self.problem.cell_name(cell)} on {self.problem.day_name(day)}"
                raise InputError(f"The absence falls on a pinned {shift}. Unpin it first.")
            if is_pinned or (cell != OFF and cell in self.problem.free):
                continue
            # A free day gets a pin and no absence, which could count as paid hours.
            if absence and cell != OFF:
                yield Change(row=key, column=day, before=cell, after=absence)
            else:
                yield Change(row=key, column=day, before=cell, after=OFF, pinned=True)

    def _sort_covers(self) -> None:
        """Shortages that no lost shift caused may stay, unless nobody is absent and they fall on the given days."""
        now = HeadCounts(self.roster.rows)
        rows = dict(self.roster.rows)
        if self.absent:
            rows[self.absent] = tuple(self.lost.get(day, cell) for day, cell in enumerate(rows[self.absent]))
        back = HeadCounts(rows)
        for cover, source in self.problem.lowered.covers:
            rule = self.problem.rules[source]
            if not cover.cost.hard and not (isinstance(rule, Demand) and cover.least == (rule.least or rule.preferred)):
                continue
            cover = cover if cover.cost.hard else replace(cover, most=None)
            self.limits.append(limit := _widened(cover, now))
            if self.absent:
                goal = _widened(cover, back)
            else:
                goal = replace(limit, least=cover.least) if cover.day in self.days else limit
            if cover.day >= self.changeable.start and any(cover_breaches(goal, now)):
                self.goals.append(goal)


def _widened(cover: Cover, counts: HeadCounts) -> Cover:
    heads = counts.of(cover)[0]
    least = None if cover.least is None else min(cover.least, heads)
    return replace(cover, cost=HARD, least=least, most=None if cover.most is None else max(cover.most, heads))


def _require_usable(problem: Problem, roster: Roster, params: RepairParameters) -> None:
    problem.require("person", filter(None, [params.employee]), problem.employee, "employee")
    problem.require("kind of absence", filter(None, [params.absence]), problem.free, "absence")
    if params.employee and not params.first:
        raise InputError("Say from which day the person is absent.", "first")
    for name, when in (("first", params.first), ("changes_from", params.changes_from)):
        if when:
            problem.require_date(when, name)
    if roster.has_undecided:
        raise InputError("The roster still has undecided cells. Finish it before repairing it.")
