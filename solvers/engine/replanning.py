"""Dives again and again: in the whole roster, or in a part of it while the rest stands still."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from solvers.engine.cooling import cool
from solvers.engine.diving import dive
from solvers.engine.draft import cost_of
from solvers.engine.lanes import SECOND, Lane, on_all
from solvers.engine.master import Master, holding
from solvers.engine.moves import Scope, scope_of
from solvers.engine.points import HARD, Array
from solvers.engine.progress import Progress

_ROUNDS = 25
_LONGEST_WINDOW = 42
_TURN = SECOND // 2
"""The threads compare rosters after at most this much work, or after one dive if that takes longer."""


class _Find(NamedTuple):
    cost: int
    grid: Array
    cells: float

    def or_better(self, cost: int, grid: Array) -> "_Find":
        return self._replace(cost=cost, grid=grid) if cost <= self.cost else self


class Replanning:
    """It moves on to rosters that are merely as good, so as to cross plateaus."""

    def __init__(self, lanes: Sequence[Lane], master: Master, scope: Scope, grid: Array, progress: Progress) -> None:
        self.lanes, self.master, self.scope = lanes, master, scope
        self.model = master.compiled.model
        self.bound = progress.bound
        self.is_priced = progress.pricing != "too large"
        self.best = _Find(cost_of(self.model, grid), grid, progress.part_cells)
        self._is_stuck = progress.work > progress.gained_at
        self._lowest: dict[tuple[int, bool], int] = {}
        """By lane and way of diving, the best that a dive in the whole roster came to."""
        self._prices: dict[int, tuple[Array, Array]] = {}

    @property
    def cells(self) -> float:
        """About how many cells a part has. It follows the size that takes a turn's work."""
        return self.best.cells

    def whole(self, work: float) -> Array:
        return self._repeat(self._whole, work, "Choosing one row for each person")

    def parts(self, work: float) -> Array:
        turn = min(work / 4, _TURN)
        return self._repeat(lambda lane, find: self._part(lane, find, turn), work, "Replanning parts of the roster")

    def _repeat(self, attempt: Callable[[Lane, _Find], _Find], work: float, doing: str) -> Array:
        lead = self.lanes[0]
        began = lead.work

        def turn(lane: Lane) -> _Find:
            find, until = self.best, lane.work + min(work / 2, _TURN)
            while find.cost > self.bound and not lane.watch.over:
                before = lane.work
                find = attempt(lane, find)
                if 2 * lane.work - before > until:
                    break
            return find

        while self.best.cost > self.bound and lead.work - began < 0.75 * work and not lead.watch.over:
            lead.watch.progress(doing, (lead.work - began) / work)
            self._merge(on_all(self.lanes, turn))
        return self.best.grid

    def _merge(self, finds: list[_Find]) -> None:
        """Takes the best of the threads' rosters, with the others' changes on top where that is better still."""
        (cost, grid, _), *others = sorted(finds, key=lambda find: find.cost)
        for other in others:
            both = np.where(other.grid != self.best.grid, other.grid, grid)
            if (together := cost_of(self.model, both)) < cost:
                grid, cost = both, together
        self.best = _Find(cost, grid, float(np.mean([find.cells for find in finds])))
        for _, (covers, multipliers) in sorted(self._prices.items()):
            self.master.market.multiplier[covers] = multipliers

    def _whole(self, lane: Lane, find: _Find) -> _Find:
        """Neither way of diving wins on every problem, so the one that has done better gets most of the turns."""
        by_rows, by_cells = (self._lowest.get((lane.number, way), 0) for way in (True, False))
        way = lane.random.random() < (0.5 if by_rows == by_cells else 0.9 if by_rows < by_cells else 0.1)
        cost, grid = self._dive(lane, self.master.within(self.master.choices, find.grid), self.scope, by_rows=way)
        self._lowest[lane.number, way] = min(self._lowest.get((lane.number, way), cost), cost)
        return find.or_better(cost, grid)

    def _part(self, lane: Lane, find: _Find, work: float) -> _Find:
        began = lane.work
        free = self._disputed(lane, find) if self.is_priced and lane.random.random() < 0.3 else self._block(lane, find)
        choices = holding(self.master.choices, find.grid, ~free)
        part = self.master.within(choices, find.grid)
        lane.charge(10 * choices.size + SECOND // 1000)
        for _ in range(_ROUNDS):
            if not lane.watch.over:
                part.improve(lane)
        part.settle(lane)
        if not self.is_priced:
            # A later part that overlaps this one starts from its prices. Covers that it held have none worth keeping.
            moved = part.market.heads != np.rint(part.market.heads)
            self._prices[lane.number] = moved, part.market.multiplier[moved]
        could_gain = part.price_all([lane])[1] < find.cost - lane.compiled.weights.step + 0.01
        if find.cost >= HARD or could_gain:
            scope = scope_of(choices, find.grid)
            find = find.or_better(*self._dive(lane, part, scope, by_rows=lane.random.random() < 0.5))
        most = max(0.7 * len(self.scope.people) * (self.scope.end - self.scope.first), 40)
        return find._replace(cells=min(max(find.cells * (1.1 if lane.work - began < work else 0.9), 40), most))

    def _dive(self, lane: Lane, master: Master, scope: Scope, *, by_rows: bool) -> tuple[int, Array]:
        """No one setting wins everywhere, so each dive draws its own."""
        began, weights = lane.work, lane.compiled.weights
        master.market.stiffness[0] = weights.heavy * lane.between(0.02, 0.2)
        daring = max(lane.random.uniform(-0.3, 0.8), 0) if self._is_stuck else 0
        grid = dive(lane, master, by_rows=by_rows, share=lane.between(0.03, 0.08), daring=daring)
        lane.charge(SECOND // 1000)
        grid = cool(lane, grid, scope, (lane.work - began) / 5, weights.light * lane.between(0.2, 0.6))
        return cost_of(self.model, grid), grid

    def _block(self, lane: Lane, find: _Find) -> Array:
        """Some people on all days, everybody on some days, or something between."""
        random, scope = lane.random, self.scope
        days = scope.end - scope.first
        shortest = min(max(find.cells / len(scope.people), 5), days)
        longest = max(min(find.cells / 4, days, days if self.is_priced else _LONGEST_WINDOW), shortest)
        length = round(float(random.choice([shortest, longest, lane.between(shortest, longest)])))
        overhang = length // 3
        first = scope.first + min(max(int(random.integers(-overhang, days - length + overhang + 1)), 0), days - length)
        free = np.zeros(find.grid.shape, bool)
        free[random.permutation(scope.people)[: max(round(find.cells / length), 2)], first : first + length] = True
        return free

    def _disputed(self, lane: Lane, find: _Find) -> Array:
        """The cells in which the roster and the master's mixture differ, and some others."""
        favourite, firmness = self.master.favourites(np.arange(len(find.grid)))
        agreed = (favourite == find.grid) & (firmness > lane.random.uniform(0.6, 1))
        free: Array = ~agreed | (lane.random.random(agreed.shape) < lane.random.uniform(0, 0.3))
        return free
