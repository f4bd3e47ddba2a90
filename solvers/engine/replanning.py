"""Frees a part of the roster, solves that part's master programme, and dives in it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solvers.engine.cooling import cool
from solvers.engine.diving import dive
from solvers.engine.draft import cost_of
from solvers.engine.lanes import Lane
from solvers.engine.master import Master
from solvers.engine.moves import Scope, scope_of
from solvers.engine.points import HARD, Array

_ROUNDS = 25
_LONGEST_WINDOW = 42


@dataclass
class Replanner:
    """One thread's search. It moves on to rosters that are merely as good, so as to cross plateaus."""

    lane: Lane
    master: Master
    is_solved: bool
    """Whether the master has been solved for the whole roster, so that its rows and prices say something."""
    scope: Scope
    grid: Array
    cells: float
    """About how many cells to free at a time."""

    def __post_init__(self) -> None:
        self.cost = cost_of(self.lane.compiled.model, self.grid)

    def whole(self) -> None:
        self._dive(self.master.within(self.master.choices, self.grid), self.scope)

    def part(self, work: float) -> None:
        """Afterwards `cells` has moved towards the size that takes `work`."""
        lane, began = self.lane, self.lane.work
        free = self._disputed() if self.is_solved and lane.random.random() < 0.3 else self._block()
        choices = self.master.choices & (free[:, :, None] | np.eye(self.master.choices.shape[2], dtype=bool)[self.grid])
        part = self.master.within(choices, self.grid)
        lane.charge(10 * choices.size)
        for _ in range(_ROUNDS):
            if not lane.watch.over:
                part.improve(lane)
        part.settle(lane)
        if not self.is_solved:
            self._learn_prices(part)
        _, estimate = part.price_all([lane])
        if self.cost >= HARD or estimate < self.cost - lane.compiled.weights.step + 0.01:
            self._dive(part, scope_of(choices, self.grid))
        self.cells = float(np.clip(self.cells * (1.1 if lane.work - began < work else 0.9), 40, 0.7 * self._open_cells))

    @property
    def _open_cells(self) -> int:
        return len(self.scope.people) * (self.scope.end - self.scope.first)

    def _dive(self, master: Master, scope: Scope) -> None:
        lane, began, weights = self.lane, self.lane.work, self.lane.compiled.weights
        master.market.stiffness[0] = weights.heavy * lane.between(0.02, 0.2)
        grid = dive(lane, master, by_rows=lane.random.random() < 0.5, share=lane.between(0.03, 0.08))
        grid = cool(lane, grid, scope, (lane.work - began) / 5, weights.light * lane.between(0.2, 0.6))
        if (cost := cost_of(lane.compiled.model, grid)) <= self.cost:
            self.grid, self.cost = grid, cost

    def _block(self) -> Array:
        """Some people on all days, everybody on some days, or something between."""
        random, scope = self.lane.random, self.scope
        days, people = scope.end - scope.first, len(scope.people)
        shortest = min(max(self.cells / people, 5), days)
        longest = max(min(self.cells / 4, days if self.is_solved else _LONGEST_WINDOW, days), shortest)
        length = round(float(random.choice([shortest, longest, self.lane.between(shortest, longest)])))
        first = scope.first + int(
            np.clip(random.integers(-length // 3, days - length + length // 3 + 1), 0, days - length)
        )
        free = np.zeros(self.grid.shape, bool)
        free[random.permutation(scope.people)[: max(round(self.cells / length), 2)], first : first + length] = True
        return free

    def _disputed(self) -> Array:
        """The cells in which the roster and the master's mixture differ, and some others."""
        favourite, firmness = self.master.favourites(np.arange(len(self.grid)))
        agreed = (favourite == self.grid) & (firmness > self.lane.random.uniform(0.6, 1))
        free: Array = ~agreed | (self.lane.random.random(agreed.shape) < self.lane.random.uniform(0, 0.3))
        return free

    def _learn_prices(self, part: Master) -> None:
        """The next part that overlaps this one starts from its prices. Covers that it held have none worth keeping."""
        moved = part.market.heads != np.rint(part.market.heads)
        self.master.market.multiplier[moved] = part.market.multiplier[moved]


def merged(replanners: Sequence[Replanner], start: Array) -> Array:
    """The best of the threads' rosters, with the others' changes on top where that is better still."""
    best, *others = sorted(replanners, key=lambda replanner: replanner.cost)
    grid, cost = best.grid, best.cost
    for other in others:
        both = np.where(other.grid != start, other.grid, grid)
        if (together := cost_of(best.lane.compiled.model, both)) < cost:
            grid, cost = both, together
    return grid
