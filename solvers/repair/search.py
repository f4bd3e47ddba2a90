"""Finds ways to close a gap: fewest places left open, then fewest changed cells, then the lowest score."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from rostering.change import Change
from rostering.roster.breaches import RowDays, row_breaches
from rostering.roster.cells import OFF, Codes, Row
from rostering.roster.primitives import Cell, Cost, Count, Primitive, RowPrimitive, Run
from solvers.cpsat.cells import Literal, negated
from solvers.cpsat.model import RosterModel
from solvers.cpsat.solving import solve
from solvers.repair.gap import Gap
from solvers.repair.parameters import RepairParameters
from solvers.step import Move
from solvers.watch import Watch

_EFFORT = 0.6
_POLISH_EFFORT = 0.1
"""In CP-SAT's deterministic seconds, for each way."""
_QUICK: dict[str, Any] = {
    "linearization_level": 2,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "max_presolve_iterations": 1,
}
"""The searches are short, so a thorough presolve would take longer than it saves."""


class Way(NamedTuple):
    left_open: int
    changes: tuple[Change, ...]

    @property
    def rank(self) -> tuple[int, int]:
        return self.left_open, len(self.changes)


def ways(gap: Gap, params: RepairParameters, rejected: Sequence[Move], watch: Watch) -> list[Way]:
    """Few cells are set free at first, and more only while that might give something better.

    All the ways leave equally many places open, and none is another with changes added.
    """
    found: list[Way] = []
    days = {goal.day for goal in gap.goals}
    brief = watch.within(params.seconds)
    for reach in range(3) if days else ():
        is_whole = bool(found) and not found[0].left_open
        first_watch = brief if is_whole or reach == 2 else watch
        # Each day with a gap takes a change, so that many cannot be beaten.
        is_unbeatable = len(found) == params.ways and len(found[-1].changes) <= len(days)
        if first_watch.over or (is_whole and (reach == 2 or is_unbeatable)):
            break
        watch.progress("Looking for cover", reach / 3)
        search = _Search(gap, reach, rejected, first_watch, params)
        for earlier in found:
            search.go_beyond(earlier)
        for number in range(params.ways):
            if (way := search.best(found, brief if number else first_watch)) is None:
                break
            found = _best_of([*found, way], params.ways)
            search.go_beyond(way)
    return found


def _best_of(found: list[Way], count: int) -> list[Way]:
    best: list[Way] = []
    for way in sorted(found, key=lambda way: way.rank):
        if not best or (
            way.left_open == best[0].left_open and not any({*each.changes} <= {*way.changes} for each in best)
        ):
            best.append(way)
    return best[:count]


class _Search:
    def __init__(self, gap: Gap, reach: int, rejected: Sequence[Move], watch: Watch, params: RepairParameters) -> None:
        self._gap, self._watch, self._params = gap, watch, params
        rows = gap.roster.rows
        self._choices = {key: list(_choices(gap, key, reach)) for key in rows}
        self._rosters = RosterModel(self._choices)
        self._model = self._rosters.model
        self._free = [
            (key, day) for key, row in self._choices.items() for day, codes in enumerate(row) if len(codes) > 1
        ]
        self._people = list(dict.fromkeys(key for key, _ in self._free))
        for key in self._people:
            self._add_hard_rules(key)
        for limit in gap.limits:
            self._rosters.add(limit)
        for goal in gap.goals:
            self._rosters.add(replace(goal, cost=Cost()))
        self._left_open = self._rosters.soft
        self._changes = cp_model.LinearExpr.sum(
            [negated(self._holds(key, day, rows[key][day])) for key, day in self._free]
        )
        for move in rejected:
            if others := [change for change in move.changes if change.row != gap.absent]:
                self._rule_out(others)
        for primitive in self._weighted_rules():
            self._rosters.add(primitive)
        self._model.add(self._left_open < sum(amount for _, amount in gap.left_open(rows)))

    def go_beyond(self, way: Way) -> None:
        self._model.add(self._left_open <= way.left_open)
        self._rule_out(way.changes)

    def best(self, found: Sequence[Way], watch: Watch) -> Way | None:
        """Of equally small ways, the one that shares least with those found, so that the planner has a real choice."""
        trial, place = self._model.clone(), len(self._free) + 1
        size = place * self._left_open + self._changes
        if len(found) == self._params.ways:
            trial.add(size < place * found[-1].left_open + len(found[-1].changes))
        shared = [self._made(change) for way in found for change in way.changes]
        objective = (len(shared) + 1) * size + cp_model.LinearExpr.sum(shared)
        trial.minimize(objective)
        solved = solve(trial, watch, seed=self._params.seed, effort=_EFFORT, **_QUICK)
        if not solved.found:
            return None
        rows = self._rosters.cells.rows(solved.solver)
        if not watch.over:
            trial.add(objective <= round(solved.solver.objective_value))
            trial.minimize(self._rosters.soft)
            for index, value in enumerate(solved.solver.response_proto.solution):
                trial.add_hint(trial.get_int_var_from_proto_index(index), value)
            polished = solve(trial, watch, seed=self._params.seed, effort=_POLISH_EFFORT, **_QUICK)
            rows = self._rosters.cells.rows(polished.solver) if polished.found else rows
        left_open = sum(amount for _, amount in self._gap.left_open(rows))
        return Way(left_open, self._gap.roster.changes_to(self._gap.roster.with_rows(rows)))

    def _holds(self, key: str, day: int, code: str) -> Literal:
        return self._rosters.cells.holds(key, day, frozenset({code}))

    def _made(self, change: Change) -> Literal:
        return self._holds(change.row, change.column, str(change.after))

    def _rule_out(self, changes: Iterable[Change]) -> None:
        rows = self._gap.roster.rows
        if to_come := [each for each in changes if rows[each.row][each.column] != each.after]:
            self._model.add_bool_or([negated(self._made(change)) for change in to_come])

    def _add_hard_rules(self, key: str) -> None:
        """A rule that the row already breaks may stay broken, but no further."""
        row = self._gap.roster.rows[key]
        for primitive, _ in self._gap.problem.lowered.rows[key]:
            if primitive.cost.hard and not self._watch.over:
                for relaxed in _relaxed(primitive, row, self._choices[key]):
                    self._rosters.add(relaxed)

    def _weighted_rules(self) -> Iterator[Primitive]:
        lowered, days = self._gap.problem.lowered, {day for _, day in self._free}
        own = (primitive for key in self._people for primitive, _ in lowered.rows[key])
        shared = (cover for cover, _ in lowered.covers if cover.day in days or cover.day - 1 in days)
        return (each for each in (*own, *shared) if not each.cost.hard and not self._watch.over)


def _relaxed(primitive: RowPrimitive, row: Row, choices: Sequence[Codes]) -> Iterator[RowPrimitive]:
    breaches = list(row_breaches(primitive, RowDays(row)))
    if not breaches:
        yield primitive
    elif isinstance(primitive, Count) and not primitive.forbids:
        [breach] = breaches
        yield (
            replace(primitive, most=breach.found)
            if breach.found > breach.bound
            else replace(primitive, least=breach.found)
        )
    elif isinstance(primitive, Count):
        matching = RowDays(row).matching
        unbroken = (
            replace(term, starts=tuple(day for day in term.starts if not matching(term)[0] >> day & 1))
            for term in primitive.terms
        )
        yield replace(primitive, terms=tuple(unbroken))
    elif isinstance(primitive, Run):
        # The stretches stay where they are: no cell may move into the set or out of it.
        for day, cell in enumerate(row):
            across = choices[day] - primitive.of if cell in primitive.of else primitive.of
            yield Cell(primitive.employee, day, across, primitive.cost)


def _choices(gap: Gap, key: str, reach: int) -> Iterator[Codes]:
    """At reach 0 people take the open shifts. At 1 they may also give up a later shift, and the days around the gap
    take any of those shifts. At 2 anything goes within a week of it.
    """
    problem = gap.problem
    wanted: dict[int, set[str]] = defaultdict(set)
    for goal in gap.goals:
        wanted[goal.day] |= goal.of
        wanted[goal.day - 1] |= goal.overnight
    gaps = [day for day, codes in wanted.items() if codes]
    for day, cell in enumerate(gap.roster.rows[key]):
        offered = gap.roster.choices(problem, key, day)
        distance = min(abs(day - other) for other in gaps)
        if key == gap.absent or day not in gap.changeable or cell not in problem.lowered.automatic:
            yield frozenset({cell})
        elif reach == 0:
            yield offered & {cell, *wanted[day], *([OFF] if distance == 0 else [])}
        else:
            yield offered if distance <= (0, 1, 7)[reach] else offered & {cell, OFF}
