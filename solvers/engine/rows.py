"""Finds whole legal rows: for a first roster, to mend illegal rows, and to ask whether a row can be completed."""

import numpy as np

from solvers.engine.best_row import TOLERANCE, WIDEST, Effort, best_row, desk_for, memory_for
from solvers.engine.compiler import Compiled
from solvers.engine.points import HARD, Array

LEGAL = float(HARD)
"""The ceiling that leaves out whatever is illegal."""
_WINDOW = 28
_LONGEST_WHOLE = 120
"""Days. A longer row is first made with tolls on all its counters, and then mended window by window."""
_TOLL_STEPS = 10
_QUICK = Effort(LEGAL, LEGAL, budget=3e7, width=30, rounds=4, toll_scale=1.0)
_THOROUGH = _QUICK._replace(budget=1e9, width=WIDEST, rounds=8)


class RowFinder:
    """Not to be shared between threads."""

    def __init__(self, compiled: Compiled) -> None:
        self.model = compiled.model
        self.desk = desk_for(self.model, int(compiled.row_size.max(initial=1)))
        self.memory = memory_for(self.model)
        self.scale = compiled.weights.heavy
        self.row = np.zeros(compiled.problem.days, np.int8)

    def legal(self, person: int, price: Array) -> Array | None:
        """A cheap legal row. It misses one only if thousands of partial rows look equally good."""
        return self._strictly(person, price, _QUICK, _THOROUGH)

    def least_illegal(self, person: int, price: Array, random: np.random.Generator) -> Array:
        """A legal row if one is found, else the nearest to legal."""
        is_long = len(price) > _LONGEST_WHOLE
        if not is_long and (row := self._strictly(person, price, _QUICK)) is not None:
            return row
        rough = _QUICK._replace(count_ceiling=np.inf)
        if is_long:
            # Without ties, counts follow tolls smoothly.
            price = price + random.uniform(0, self.scale / 10, price.shape)
            cost = self._by_tolls(person, price)
        else:
            cost = self._find(person, price, np.inf, rough)
        if cost == np.inf or not is_long:
            cost = self._find(person, price, cost, rough._replace(arc_ceiling=np.inf))
        for _ in range(len(price) // 3 if len(price) > _WINDOW else 0):
            if cost > HARD // 2:
                cost = self._mend_window(person, price, cost, random)
        nearest = self.row.copy()
        row = self._strictly(person, price, _THOROUGH) if cost > HARD // 2 else None
        return nearest if row is None else row

    def _by_tolls(self, person: int, price: Array) -> float:
        """Moves the tolls until the best path ends near each counter's best values, and keeps the best row met.

        The counters' units differ too much for one step size, so each has its own, which halves when it overshoots.
        """
        desk, counters = self.desk, self.model.counters[person]
        probe = Effort(LEGAL, np.inf, budget=0.0, width=2, rounds=1, toll_scale=0.0)
        tolls, direction = np.zeros((2, counters))
        lowest, row = np.inf, np.empty_like(self.row)
        for attempt in range(_TOLL_STEPS):
            self.memory.tolls[person, :counters] = tolls
            cost, floor = best_row(self.model, person, price, np.inf, probe, self.memory, desk, row)
            if self._felt(cost) < self._felt(lowest):
                lowest, self.row[:] = cost, row
            if floor > cost - TOLERANCE or floor == np.inf:
                break
            if not attempt:
                low, high = self._best_values(person)
                step = self.scale / 2 / np.maximum(desk.graph.most[0, :counters] / len(price), 1)
            counts = desk.path_counts[:counters]
            wanted = np.sign(counts - np.where(tolls > 0, high, np.where(tolls < 0, low, counts.clip(low, high))))
            step = np.where(wanted * direction < 0, step / 2, step)
            moved, direction = tolls + wanted * step, wanted
            tolls = np.where(moved * tolls < 0, 0, moved)
        return lowest

    def _felt(self, cost: float) -> float:
        """A few hard points are cheap to mend, so a row with some can be a better start than a poor legal one."""
        hard = np.rint(cost / HARD)
        return float(cost + hard * (self.scale / 2 - HARD)) if cost < np.inf else cost

    def _best_values(self, person: int) -> Array:
        """The lowest and the highest value at which each counter costs least."""
        reach = self.desk.graph.most[0, : self.model.counters[person]]
        tables = (
            self.model.tables[at : at + most + 1]
            for at, most in zip(self.model.counter_table[person], reach, strict=False)
        )
        return np.array([np.flatnonzero(table == table.min())[[0, -1]] for table in tables]).reshape(-1, 2).T

    def _mend_window(self, person: int, price: Array, cost: float, random: np.random.Generator) -> float:
        """Within a window few counters can move far, so nearly all of them can be exact."""
        days = np.arange(len(price))
        length = random.integers(_WINDOW // 2, _WINDOW + 1)
        first = random.integers(-length // 2, len(price) - length // 2)
        window = np.where(((first <= days) & (days < first + length))[:, None], price, np.inf)
        window[days, self.row] = price[days, self.row]
        ceiling = cost + HARD // 2
        return self._find(person, window, cost, _QUICK._replace(arc_ceiling=ceiling, count_ceiling=ceiling, rounds=2))

    def _strictly(self, person: int, price: Array, *efforts: Effort) -> Array | None:
        price = np.where(price < HARD // 2, price, np.inf)
        for effort in efforts:
            effort = effort._replace(toll_scale=self.scale)
            cost, floor = best_row(self.model, person, price, np.inf, effort, self.memory, self.desk, self.row)
            if cost < np.inf or floor == np.inf:
                return self.row.copy() if cost < np.inf else None
        return None

    def _find(self, person: int, price: Array, to_beat: float, effort: Effort) -> float:
        """Leaves the better of the new row and the last in `row`, and gives its cost."""
        effort = effort._replace(toll_scale=self.scale)
        return min(to_beat, best_row(self.model, person, price, to_beat, effort, self.memory, self.desk, self.row)[0])
