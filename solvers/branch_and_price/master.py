"""The restricted master: the linear relaxation over the shifts generated so far.

A column is one person's start and stop. Its slots go to a pool of the people who have the same skills at the same
costs, and the programme shares each pool out over the demand. That has the same value as a column for every sequence
of skills, and needs far fewer columns. Any row can be bought off at a cost above that of every plan, which is the role
of the thesis' "super shifts".
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from ortools.linear_solver import pywraplp

from solvers.branch_and_price.branching import Branch, team_bounds
from solvers.branch_and_price.shifts import DAY_OFF, Floats, Mask, Shifts

NEGLIGIBLE = 1e-6


class Round(NamedTuple):
    bound: float
    """Lagrangian, so it holds whether or not pricing has finished."""
    added: int


class Master:
    def __init__(self, shifts: Shifts, columns: Iterable[Sequence[int]] = ()) -> None:
        self.shifts = shifts
        self.columns: dict[tuple[int, int], pywraplp.Variable] = {}
        self._lp = pywraplp.Solver.CreateSolver("CLP")
        # Presolving would throw away the last basis, which is nearly right after a round or a branch.
        self._settings = pywraplp.MPSolverParameters()
        self._settings.SetIntegerParam(self._settings.PRESOLVE, self._settings.PRESOLVE_OFF)
        self._cost = self._lp.Objective()
        self._present = np.zeros_like(shifts.allowed)
        self._allowed = shifts.allowed
        self._one_shift = [self._lp.Constraint(1, 1) for _ in shifts.cost]
        self._counts: dict[tuple[int, int], tuple[pywraplp.Constraint, Mask]] = {}
        self._bounds: dict[tuple[int, int], Branch] = {}
        self._demand = {}
        for skill, slot in np.argwhere(shifts.demand).tolist():
            self._demand[skill, slot] = self._lp.Constraint(int(shifts.demand[skill, slot]), self._lp.infinity())
            self._variable(shifts.ceiling, (self._demand[skill, slot], 1))
        pools = {surcharge.tobytes(): surcharge for surcharge in shifts.surcharge}
        rows = {key: self._pool(surcharge) for key, surcharge in pools.items()}
        self._pools = [rows[surcharge.tobytes()] for surcharge in shifts.surcharge]
        for person, shift in columns:
            self._add(person, shift)

    def restrict(self, allowed: Mask, branches: Sequence[Branch]) -> None:
        """Move to a node, in which everybody must have some allowed shift."""
        for person, shift in np.argwhere(self._present & (allowed != self._allowed)).tolist():
            self.columns[person, shift].SetUb(self._lp.infinity() if allowed[person, shift] else 0)
        self._allowed = allowed
        for person in np.flatnonzero(~(allowed & self._present).any(axis=1)).tolist():
            self._add(person, int(allowed[person].argmax()))
        self._bounds = team_bounds(branches)
        for key, branch in self._bounds.items():
            if key not in self._counts:
                self._counts[key] = self._count(branch.counts(self.shifts))
        for key, (row, _) in self._counts.items():
            row.SetBounds(*self._bounds[key][-2:] if key in self._bounds else (0, len(allowed)))

    def round(self) -> Round:
        """Solve, then price for each person, and add their best shift if its reduced cost is negative."""
        if self._lp.Solve(self._settings) != self._lp.OPTIMAL:
            raise RuntimeError("The master programme could not be solved.")
        prices = np.zeros(self.shifts.demand.shape)
        for place, row in self._demand.items():
            prices[place] = min(max(row.dual_value(), 0), self.shifts.ceiling)
        net = np.where(self._allowed, self.shifts.net_costs(prices), np.inf)
        bound = float((prices * self.shifts.demand).sum())
        for key, (row, counted) in self._counts.items():
            least, most = self._bounds[key][-2:] if key in self._bounds else (0, len(net))
            price = row.dual_value()
            net -= price * counted
            bound += price * (least if price > 0 else most)
        best = net.min(axis=1)
        gaining = np.flatnonzero(best < np.where(self._present, net, np.inf).min(axis=1) - NEGLIGIBLE).tolist()
        for person in gaining:
            self._add(person, int(net[person].argmin()))
        return Round(bound + best.sum(), len(gaining))

    def shares(self) -> Floats:
        """By person and shift, after a round that added nothing."""
        shares = np.zeros(self._present.shape)
        for place, column in self.columns.items():
            shares[place] = column.solution_value()
        return np.where(shares > 1e-9, shares, 0)

    def _variable(self, cost: float, *entries: tuple[pywraplp.Constraint, int]) -> pywraplp.Variable:
        variable = self._lp.NumVar(0, self._lp.infinity(), "")
        self._cost.SetCoefficient(variable, float(cost))
        for row, coefficient in entries:
            row.SetCoefficient(variable, coefficient)
        return variable

    def _pool(self, surcharge: Floats) -> dict[int, pywraplp.Constraint]:
        rows = {}
        for (skill, slot), demand in self._demand.items():
            if np.isfinite(surcharge[skill, slot]):
                if slot not in rows:
                    rows[slot] = self._lp.Constraint(0, self._lp.infinity())
                self._variable(surcharge[skill, slot], (demand, 1), (rows[slot], -1))
        return rows

    def _count(self, counted: Mask) -> tuple[pywraplp.Constraint, Mask]:
        row = self._lp.Constraint(0, self._lp.infinity())
        for sign in (1, -1):
            self._variable(self.shifts.ceiling, (row, sign))
        for (_, shift), column in self.columns.items():
            if counted[shift]:
                row.SetCoefficient(column, 1)
        return row, counted

    def _add(self, person: int, shift: int) -> None:
        slots = range(0) if shift == DAY_OFF else range(self.shifts.start[shift], self.shifts.stop[shift])
        rows = [
            self._one_shift[person],
            *(self._pools[person][slot] for slot in slots if slot in self._pools[person]),
            *(row for row, counted in self._counts.values() if counted[shift]),
        ]
        self.columns[person, shift] = self._variable(self.shifts.cost[person, shift], *((row, 1) for row in rows))
        self._present[person, shift] = True
