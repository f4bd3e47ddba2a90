"""Finds whole legal rows: for a first roster, to mend illegal rows, and to ask whether a row can be completed."""

import numpy as np

from solvers.engine.best_row import WIDEST, Effort, best_row, desk_for, memory_for
from solvers.engine.compiler import Compiled
from solvers.engine.points import HARD, Array

LEGAL = float(HARD)
"""The ceiling that leaves out whatever is illegal."""
_WINDOW = 28
_QUICK_BUDGET = 2e7
_LARGE_BUDGET = 1e9


class RowFinder:
    """Not to be shared between threads."""

    def __init__(self, compiled: Compiled) -> None:
        self.model = compiled.model
        self.desk = desk_for(self.model, int(compiled.row_size.max(initial=1)))
        self.memory = memory_for(self.model)
        self.scale = compiled.weights.heavy
        self.row = np.zeros(compiled.problem.days, np.int8)

    def legal(self, person: int, price: Array, *, thorough: bool) -> Array | None:
        """A cheap legal row. A thorough search misses one only if thousands of partial rows look equally good."""
        price = np.where(price < HARD // 2, price, np.inf)
        efforts = [Effort(LEGAL, LEGAL, _QUICK_BUDGET, 30, 4, self.scale)]
        efforts += [Effort(LEGAL, LEGAL, _LARGE_BUDGET, WIDEST, 8, self.scale)] if thorough else []
        for effort in efforts:
            cost, floor = best_row(self.model, person, price, np.inf, effort, self.memory, self.desk, self.row)
            if cost < np.inf:
                return self.row.copy()
            if floor == np.inf:
                break
        return None

    def least_illegal(self, person: int, price: Array, random: np.random.Generator) -> Array:
        """A legal row if one is found, else the nearest to legal. A long row is mended window by window."""
        if (row := self.legal(person, price, thorough=False)) is not None:
            return row
        lenient = Effort(LEGAL, np.inf, _QUICK_BUDGET, 30, 2, self.scale)
        cost, _ = best_row(self.model, person, price, np.inf, lenient, self.memory, self.desk, self.row)
        days = len(self.row)
        if cost == np.inf or days <= _WINDOW:
            lenient = lenient._replace(arc_ceiling=np.inf, rounds=4)
            cost = min(cost, best_row(self.model, person, price, cost, lenient, self.memory, self.desk, self.row)[0])
        for first in random.permutation(np.arange(0, days, _WINDOW // 4)) if days > _WINDOW else ():
            if cost < HARD // 2:
                break
            window = np.full_like(price, np.inf)
            window[np.arange(days), self.row] = price[np.arange(days), self.row]
            window[first : first + _WINDOW] = price[first : first + _WINDOW]
            cost = min(cost, best_row(self.model, person, window, cost, lenient, self.memory, self.desk, self.row)[0])
        nearest = self.row.copy()
        row = self.legal(person, price, thorough=True) if cost >= HARD // 2 else None
        return nearest if row is None else row
