"""The best head counts for a choice of shifts: a linear programme that starts from its last answer."""

from collections.abc import Collection, Mapping

import numpy as np
from ortools.linear_solver import linear_solver_pb2, pywraplp

from solvers.shift_design.pool import Counts, Pool


class HeadCounts:
    """It is the flow's network with the level, the variation and the duties added, so nearly always whole-numbered."""

    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._solver = solver = pywraplp.Solver.CreateSolver("CLP")
        self._people = [
            [solver.NumVar(low, high, "") for low, high in zip(*bounds, strict=True)]
            for bounds in zip(pool.low.tolist(), pool.high.tolist(), strict=True)
        ]
        self._open = set(range(len(pool.spans)))
        self._settings = pywraplp.MPSolverParameters()
        self._settings.SetIntegerParam(self._settings.PRESOLVE, self._settings.PRESOLVE_OFF)
        self._cover()
        if pool.problem.weights.variation:
            self._variation()
        if pool.problem.weights.duties:
            self._duties()

    def open_only(self, rows: Collection[int]) -> None:
        for row in self._open.symmetric_difference(rows):
            for people, most in zip(
                self._people[row], (self._pool.high if row in rows else self._pool.low)[row], strict=True
            ):
                people.SetUb(int(most))
        self._open = set(rows)

    def charge(self, prices: Mapping[int, float]) -> None:
        """For each duty on these shifts."""
        objective = self._solver.Objective()
        for row, price in prices.items():
            for people in self._people[row]:
                objective.SetCoefficient(people, price)

    def solve(self) -> Counts:
        """Should the solver fail, nobody works but those who are pinned: a poor design, which the search passes by."""
        if self._solver.Solve(self._settings) != pywraplp.Solver.OPTIMAL:
            return self._pool.low
        answer = linear_solver_pb2.MPSolutionResponse()
        self._solver.FillSolutionResponseProto(answer)
        values = np.array(answer.variable_value)[: self._pool.low.size]
        return np.rint(values).astype(np.int64).reshape(-1, 7)

    def _slack(self, price: float) -> pywraplp.Variable:
        slack = self._solver.NumVar(0, self._solver.infinity(), "")
        self._solver.Objective().SetCoefficient(slack, price)
        return slack

    def _cover(self) -> None:
        weights = self._pool.problem.weights
        earlier: list[tuple[pywraplp.Variable, int]] = []
        for balance in self._pool.balances():
            short, over = (self._slack(weight * balance.minutes) for weight in (weights.shortage, weights.excess))
            equation = self._solver.Constraint(balance.rise, balance.rise)
            terms = [(self._people[row][day], 1) for row, day in balance.arriving]
            terms += [(self._people[row][day], -1) for row, day in balance.leaving]
            for variable, sign in (*terms, *earlier, (short, 1), (over, -1)):
                equation.SetCoefficient(variable, sign)
            earlier = [(short, -1), (over, 1)]

    def _variation(self) -> None:
        weight = self._pool.problem.weights.variation
        for week in self._people:
            for day in range(4):
                self._solver.Add(week[day + 1] - week[day] == self._slack(weight) - self._slack(weight))

    def _duties(self) -> None:
        for prices in self._pool.duty_limits():
            limit = self._solver.Constraint(-self._solver.infinity(), 0)
            limit.SetCoefficient(self._slack(self._pool.problem.weights.duties), -1)
            for week, price in zip(self._people, prices, strict=True):
                for people in week:
                    limit.SetCoefficient(people, price)
