"""The shifts that a search may use, as arrays with a row for each shift and a column for each weekday."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rostering.shift_design.design import Design, Heads
from rostering.shift_design.problem import Problem, Span

Counts = NDArray[np.int64]


class Balance(NamedTuple):
    """One equation of the cover: arriving - leaving + Δ shortage - Δ excess = Δ demand, from a stretch to the next.

    That is the paper's TAx = Tb, which is far sparser than Ax = b. The first stretch has its plain equation instead.
    """

    arriving: list[tuple[int, int]]
    leaving: list[tuple[int, int]]
    rise: int
    demand: int
    minutes: int


class Pool:
    def __init__(self, problem: Problem, design: Design, spans: Iterable[Span] | None = None) -> None:
        """Some of the problem's candidates, or all, and with them every shift that has people pinned to it."""
        self.problem = problem
        held = {span for (span, _), people in design.pinned.items() if people}
        self.spans = sorted(held.union(problem.candidates if spans is None else spans))
        self.index = {span: row for row, span in enumerate(self.spans)}
        self.demand = np.array(problem.curve, dtype=np.int64)
        starts, self.minutes = np.array(self.spans, dtype=np.int64).reshape(-1, 2).T
        self.first = starts[:, None] // problem.slot_minutes + problem.day_slots * np.arange(7)
        self.stop = self.first + self.minutes[:, None] // problem.slot_minutes
        """The slot after the last, which on a Sunday can lie beyond the week."""
        self.low = np.zeros_like(self.first)
        self.high = self._worthwhile(max(design.pinned.values(), default=0))
        for (span, day), people in design.pinned.items():
            if span in self.index:
                self.low[self.index[span], day] = self.high[self.index[span], day] = people

    def _worthwhile(self, most_pinned: int) -> Counts:
        """More people than the demand ever asks for during a shift can only help with the duties or the variation."""
        weights, twice = self.problem.weights, np.tile(self.demand, 2)
        high = np.zeros_like(self.first)
        for row, span in enumerate(self.spans):
            days = list(self.problem.candidates.get(span, ()))
            high[row, days] = twice[
                self.first[row, days, None] + np.arange(self.stop[row, 0] - self.first[row, 0])
            ].max(1)
            if weights.variation or weights.duties:
                high[row, days] = max(high[row].max(), most_pinned)
        return high

    def counts(self, heads: Heads) -> Counts:
        """As much of a design as the pool allows."""
        counts = np.zeros_like(self.first)
        for span in heads.keys() & self.index.keys():
            counts[self.index[span]] = heads[span]
        return counts.clip(self.low, self.high)

    def heads(self, counts: Counts) -> dict[Span, tuple[int, ...]]:
        return {self.spans[row]: tuple(counts[row].tolist()) for row in in_use(counts)}

    def present(self, counts: Counts) -> Counts:
        rows, slots = in_use(counts), len(self.demand)
        steps = np.zeros(2 * slots, dtype=np.int64)
        np.add.at(steps, self.first[rows], counts[rows])
        np.subtract.at(steps, self.stop[rows], counts[rows])
        return steps.cumsum().reshape(2, slots).sum(0)

    def misfit(self, counts: Counts) -> int:
        weights, over = self.problem.weights, self.present(counts) - self.demand
        return self.problem.slot_minutes * int(np.maximum(weights.excess * over, -weights.shortage * over).sum())

    def cost(self, counts: Counts) -> int:
        """The checker's soft score, without its sentences."""
        weights, duties = self.problem.weights, counts.sum(1)
        missed = self.problem.duties.missed_by(int(duties.sum()), int(duties @ self.minutes))
        variation = int(np.abs(np.diff(counts[duties > 0, :5])).sum())
        fixed = weights.shift * int(np.count_nonzero(duties))
        return self.misfit(counts) + fixed + weights.variation * variation + round(weights.duties * missed)

    def balances(self) -> Iterator[Balance]:
        """One for each stretch of the week within which neither the demand nor any shift begins or ends."""
        slots = len(self.demand)
        cells = [(int(row), int(day)) for row, day in np.argwhere(self.high)]
        arriving: dict[int, list[tuple[int, int]]] = {}
        leaving: dict[int, list[tuple[int, int]]] = {}
        for cell in cells:
            arriving.setdefault(int(self.first[cell]), []).append(cell)
            leaving.setdefault(int(self.stop[cell]) % slots, []).append(cell)
        arriving[0] = [cell for cell in cells if self.first[cell] == 0 or self.stop[cell] > slots]
        leaving[0] = []
        curve = self.problem.curve
        edges = sorted({*arriving, *leaving, *(slot for slot in range(1, slots) if curve[slot] != curve[slot - 1])})
        for slot, following in zip(edges, [*edges[1:], slots], strict=True):
            rise = curve[slot] - (curve[slot - 1] if slot else 0)
            minutes = (following - slot) * self.problem.slot_minutes
            yield Balance(arriving.get(slot, []), leaving.get(slot, []), rise, curve[slot], minutes)

    def duty_limits(self) -> list[list[float]]:
        """For each limit on the duties per week, how far one duty of each shift takes the average beyond it.

        The average is a ratio. It becomes linear by taking the minutes worked to be the minutes in demand.
        """
        duties, week = self.problem.duties, max(int(self.demand.sum()), 1) * self.problem.slot_minutes
        too_many = (60 * duties.weekly_hours - duties.most * self.minutes) / week
        too_few = (duties.least * self.minutes - 60 * duties.weekly_hours) / week
        return [too_many.tolist(), too_few.tolist()]

    def edge_fit(self) -> Counts:
        """For each shift, how often the demand rises as it starts or falls as it ends."""
        rise = self.demand - np.roll(self.demand, 1)
        return (rise[self.first] > 0).sum(1) + (rise[self.stop % len(rise)] < 0).sum(1)


def in_use(counts: Counts) -> list[int]:
    rows: list[int] = np.flatnonzero(counts.any(1)).tolist()
    return rows
