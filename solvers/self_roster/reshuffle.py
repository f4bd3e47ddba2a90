"""The look-ahead's last resort: CP-SAT chooses everybody's end row at once.

A cell may keep its shift, take its present target, or go to an open shift or a day off. That leaves a model far smaller
than the ward's own. It does not know whether single swaps lead to a row, so rows are tried, and ruled out if none do.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace

from ortools.sat.python import cp_model

from rostering.roster.cells import OFF, Codes, Row
from rostering.roster.primitives import HARD
from solvers.cpsat.cells import Literal, negated
from solvers.cpsat.model import RosterModel
from solvers.cpsat.solving import solve
from solvers.self_roster.board import Board
from solvers.watch import Watch

_EFFORT = 8.0
"""In CP-SAT's deterministic seconds, for all rounds together."""
_MOST_ROUNDS = 12
_MISSES_EACH = 2
"""Somebody whose row has been out of reach this often keeps the target they had."""


class Reshuffle:
    def __init__(self, board: Board, targets: Mapping[str, Row], only_spare: bool, watch: Watch) -> None:
        """With `only_spare`, nobody leaves a shift that needs them, unless their target already does."""
        self._board, self._targets, self._watch = board, targets, watch
        choices = {
            key: [self._choices(key, day, only_spare) for day in range(board.problem.days)]
            for key in board.schedules
            if not watch.over
        }
        self._rosters = RosterModel(choices)
        self._model, self._cells = self._rosters.model, self._rosters.cells
        for key in choices:
            if not watch.over:
                self._add_person(key)
        self._add_covers()

    def rows(self, can_reach: Callable[[str, Row], bool], shortage: int, seed: int) -> dict[str, Row]:
        """Rows that leave less than `shortage` open, or none."""
        self._model.add(self._shortage < shortage)
        self._cells.hint(self._targets)
        misses: dict[str, int] = defaultdict(int)
        effort = _EFFORT
        for _ in range(_MOST_ROUNDS):
            solved = solve(self._model, self._watch, seed=seed, effort=effort, linearization_level=2)
            if not solved.found:
                break
            rows = self._cells.rows(solved.solver)
            if not (missed := [key for key, row in rows.items() if not can_reach(key, row)]):
                return rows
            for key in missed:
                misses[key] += 1
                self._model.add_bool_or([negated(same) for same in self._same_as(key, rows[key])])
                if misses[key] >= _MISSES_EACH:
                    self._model.add_bool_and(self._same_as(key, self._targets[key]))
            self._cells.hint(rows)
            effort = max(effort - solved.solver.deterministic_time, _EFFORT / _MOST_ROUNDS)
        return {}

    def _choices(self, key: str, day: int, only_spare: bool) -> Codes:
        schedule, row, tally = self._board.schedules[key], self._board.rows[key], self._board.tally
        codes = {row[day], self._targets[key][day]}
        may_leave = schedule.can_leave(row, day) and (not only_spare or tally.has_spare(key, day, row[day]))
        if row[day] == OFF or may_leave:
            shifts = (shift for shift in self._board.problem.shift if schedule.can_take(row, day, shift))
            codes |= {OFF, *(shift for shift in shifts if any(map(tally.short, tally.counted_in(key, day, shift))))}
        return frozenset(codes)

    def _same_as(self, key: str, row: Row) -> list[Literal]:
        return [self._cells.holds(key, day, frozenset({cell})) for day, cell in enumerate(row)]

    def _add_person(self, key: str) -> None:
        schedule, row, problem = self._board.schedules[key], self._board.rows[key], self._board.problem
        for primitive in schedule.limits_kept_by(row, self._targets[key]):
            self._rosters.add(replace(primitive, cost=HARD))
        most_changes = max(schedule.most_changes, schedule.changed_days(row))
        self._model.add(sum(self._same_as(key, schedule.proposal)) >= problem.days - most_changes)
        working = (self._cells.holds(key, day, problem.working) for day in range(problem.days))
        self._model.add(sum(working) == sum(cell in problem.working for cell in row))

    def _add_covers(self) -> None:
        tally = self._board.tally
        gains: dict[int, list[cp_model.LinearExprT]] = defaultdict(list)
        for key, row in self._cells.choices.items():
            for day, codes in enumerate(row):
                for code in sorted(codes) if len(codes) > 1 else ():
                    gain = self._cells.holds(key, day, frozenset({code})) - (code == self._board.rows[key][day])
                    for index, sign in tally.counted_in(key, day, code).items():
                        gains[index].append(sign * gain)
        left_open = []
        for index, heads in enumerate(tally.heads):
            then = cp_model.LinearExpr.sum([heads, *gains[index]])
            if tally.floors[index] > 0:
                left_open.append(self._model.new_int_var(0, tally.short(index), ""))
                self._model.add(then + left_open[-1] >= int(tally.floors[index]))
            if tally.ceilings[index] < float("inf"):
                self._model.add(then <= int(max(tally.ceilings[index], heads)))
        self._shortage = cp_model.LinearExpr.sum(left_open)
        self._model.minimize(self._shortage)
