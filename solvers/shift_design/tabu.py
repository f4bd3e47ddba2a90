"""Tabu search over which shifts to use. For each choice, a linear programme gives the best head counts."""

from collections.abc import Callable, Iterator
from random import Random

import numpy as np

from rostering.shift_design.problem import Span
from rostering.week import DAY_MINUTES
from solvers.shift_design.head_counts import HeadCounts
from solvers.shift_design.pool import Counts, Pool, in_use
from solvers.watch import Watch

Rows = frozenset[int]

_THINNINGS = 6
_SAMPLE = 8
_TENURE = (3, 8)


class TabuSearch:
    def __init__(self, pool: Pool, random: Random, acceptable: Callable[[Counts], bool]) -> None:
        self.pool, self._random, self._acceptable = pool, random, acceptable
        self._staffing, self._scouting = HeadCounts(pool), HeadCounts(pool)
        """The first has only the chosen shifts. The second has all, the others at a price, to see which are missed."""
        self._held = frozenset(in_use(pool.low))
        self._free_of_charge = frozenset(range(len(pool.spans)))
        self._staffed: dict[Rows, tuple[int, Rows]] = {}
        self.best, self.best_cost = pool.low, np.inf
        self.visited: dict[int, int] = {}
        """For each shift that the search has used, the cost of the best design that it was in."""

    def thin_out(self, counts: Counts) -> Rows:
        """Spreads each shift's fixed cost over its duties, again and again, which starves the little-used ones."""
        luck = np.array([self._random.uniform(0.7, 1.3) for _ in self.pool.spans])
        self._scouting.open_only(range(len(self.pool.spans)))
        for _ in range(_THINNINGS):
            self._scouting.charge(
                dict(enumerate((self.pool.problem.weights.shift * luck / (counts.sum(1) + 2)).tolist()))
            )
            counts = self._scouting.solve()
        self._free_of_charge = frozenset(range(len(self.pool.spans)))
        self._scouting.charge(dict.fromkeys(self._free_of_charge, 0))
        return frozenset(in_use(counts))

    def run(self, start: Rows, iterations: int, watch: Watch, floor: int = 0) -> None:
        """Takes the first better neighbour, or else the best of a sample. What it opens or closes stays so a while."""
        cost, rows = self._staff(start)
        frozen_until: dict[int, int] = {}
        for iteration in range(iterations):
            if watch.over or self.best_cost <= floor:
                return
            tabu = frozenset(row for row, until in frozen_until.items() if until > iteration)
            sample = []
            for neighbour in self._neighbours(rows, tabu):
                if (found := self._staff(neighbour))[1] != rows:
                    sample.append(found)
                if found[0] < cost or watch.over:
                    break
            if sample:
                cost, chosen = min(sample, key=lambda each: each[0])
                frozen_until |= dict.fromkeys(rows ^ chosen, iteration + self._random.randint(*_TENURE))
                rows = chosen

    def _staff(self, rows: Rows) -> tuple[int, Rows]:
        """The cost, and those of the shifts that get any people."""
        if rows not in self._staffed:
            self._staffing.open_only(rows)
            counts = self._staffing.solve()
            cost, used = self._staffed[rows] = self.pool.cost(counts), frozenset(in_use(counts))
            self.visited |= {row: min(cost, self.visited.get(row, cost)) for row in used}
            if cost < self.best_cost and self._acceptable(counts):
                self.best, self.best_cost = counts, cost
        return self._staffed[rows]

    def _neighbours(self, rows: Rows, tabu: Rows) -> Iterator[Rows]:
        loose = sorted(rows - tabu - self._held)
        for _ in range(_SAMPLE):
            closing = self._related(loose, self._random.choice((0, 1, 1, 1, 2, 2, 3)))
            if len(closing) == 1:
                yield rows - closing
                if self._random.random() < 0.4:
                    yield from (nudged for nudged in self._nudged(rows, *closing) if not (nudged ^ rows) & tabu)
                    continue
            missed = self._missed(rows - closing, closing | (tabu - rows))
            for count in range(max(len(closing) - 1, 1), min(len(missed), max(len(closing), 2)) + 1):
                yield rows - closing | frozenset(missed[:count])

    def _related(self, rows: list[int], count: int) -> Rows:
        """A shift, and some that begin or end near where it begins or ends."""
        if not rows or not count:
            return frozenset()
        times = _edges(self.pool.spans[first := self._random.choice(rows)])

        def distance(row: int) -> float:
            gaps = ((one - other) % DAY_MINUTES for one in times for other in _edges(self.pool.spans[row]))
            return min(min(gap, DAY_MINUTES - gap) for gap in gaps) + self._random.uniform(0, 120)

        return frozenset([first, *sorted((row for row in rows if row != first), key=distance)[: count - 1]])

    def _nudged(self, rows: Rows, row: int) -> Iterator[Rows]:
        """Moves or stretches a shift by one slot, alone or with all that begin or end at the same time."""
        step = self._random.choice((-1, 1)) * self.pool.problem.slot_minutes
        edges = _edges(self.pool.spans[row])
        times = self._random.choice((edges[:1], edges[1:], edges))
        for moving in ({row}, rows - self._held):
            moved = set()
            for each in moving:
                span = self.pool.spans[each]
                early, late = (step * (time in times) for time in _edges(span))
                moved.add(
                    self.pool.index.get(Span((span.start + early) % DAY_MINUTES, span.minutes + late - early), each)
                )
            yield rows - moving | moved

    def _missed(self, rows: Rows, barred: Rows) -> list[int]:
        """The other shifts that would be used if each duty on them cost a little, the most used first."""
        everything = frozenset(range(len(self.pool.spans)))
        price = max(self.pool.problem.weights.shift, 1) / 7
        repriced = sorted((self._free_of_charge | barred) - rows)
        self._scouting.charge({row: price * self._random.uniform(0.5, 1.5) for row in repriced})
        self._scouting.charge(dict.fromkeys(rows - self._free_of_charge, 0))
        self._free_of_charge = rows
        self._scouting.open_only(everything - barred)
        duties = (counts := self._scouting.solve()).sum(1)
        others = [row for row in in_use(counts) if row not in rows]
        return sorted(others, key=lambda row: -duties[row] * self._random.uniform(0.5, 1.5))


def _edges(span: Span) -> tuple[int, ...]:
    return span.start, (span.start + span.minutes) % DAY_MINUTES
