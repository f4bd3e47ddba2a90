"""The checker's score of many variants of one row at once, which is what makes the weekend steps quick.

The weekdays are undecided, so most of a rule's matches cannot change, and they are left out. Only differences between
the scores mean anything.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from rostering.roster.breaches import RowDays
from rostering.roster.cells import Codes, options
from rostering.roster.primitives import Cell, Cost, Count, RowPrimitive, Run, Term

Edit = Mapping[int, str]
"""New cells for some days of a row."""
Numbers = NDArray[np.int64]
Flags = NDArray[np.bool_]

_BATCH = 1000
"""Variants at a time, which bounds the memory that a year with many shifts takes."""


class RowPrices:
    def __init__(self, primitives: Iterable[RowPrimitive], row: Sequence[str], days: Collection[int]) -> None:
        """Only the cells on `days` may differ from `row` later."""
        self._counts: list[Count] = []
        self._runs: list[Run] = []
        self._forbidden: list[tuple[Term, Cost]] = []
        changing, fixed = sum(1 << day for day in days), RowDays(row)
        for primitive in primitives:
            if isinstance(primitive, Cell):
                if primitive.day in days:
                    self._forbidden.append((Term((primitive.of,), (primitive.day,)), primitive.cost))
            elif isinstance(primitive, Run):
                self._runs.append(primitive)
            elif not primitive.forbids:
                self._counts.append(primitive)
            else:
                live = (_that_can_match(term, fixed, changing) for term in primitive.terms)
                self._forbidden += [(term, primitive.cost) for term in live if term.starts]

    def scores(self, row: Sequence[str], edits: Sequence[Edit]) -> tuple[Numbers, Numbers]:
        """By how much each edit changes the row's hard score, and its soft score."""
        batches = (self._batch(row, edits[first : first + _BATCH]) for first in range(0, len(edits) or 1, _BATCH))
        soft, hard = np.concatenate(list(batches), axis=1)
        return hard, soft

    def _batch(self, row: Sequence[str], edits: Sequence[Edit]) -> Numbers:
        variants = _Variants(row, [{}, *edits])
        totals = np.zeros((2, len(edits) + 1), np.int64)
        for term, cost in self._forbidden:
            totals[int(cost.hard)] += cost.points(term.weight) * variants.matches(term, surely=True)
        for count in self._counts:
            if count.most is not None:
                totals[int(count.cost.hard)] += _points(count.cost, variants.total(count, surely=True) - count.most)
            if count.least:
                totals[int(count.cost.hard)] += _points(count.cost, count.least - variants.total(count, surely=False))
        for run in self._runs:
            totals[int(run.cost.hard)] += variants.run_points(run)
        return totals[:, 1:] - totals[:, :1]


def _that_can_match(term: Term, fixed: RowDays, changing: int) -> Term:
    possible, touched = term.start_bits, 0
    for offset, codes in enumerate(term.pattern):
        possible &= (fixed.holding(codes)[0] | changing) >> offset
        touched |= changing >> offset
    return replace(term, starts=tuple(start for start in term.starts if (possible & touched) >> start & 1))


def _points(cost: Cost, deviations: Numbers) -> Numbers:
    units = -(-np.maximum(deviations, 0) // cost.per)
    return cost.weight * (
        units if cost.shape == "linear" else units**2 if cost.shape == "quadratic" else np.sign(units)
    )


class _Variants:
    """One row of the arrays for each variant, one column for each day."""

    def __init__(self, row: Sequence[str], edits: Sequence[Edit]) -> None:
        cells = dict.fromkeys([*row, *(cell for edit in edits for cell in edit.values())])
        number = {cell: index for index, cell in enumerate(cells)}
        self._options = [options(cell) for cell in cells]
        self._cells = np.tile([number[cell] for cell in row], (len(edits), 1))
        changes = [(index, day, number[cell]) for index, edit in enumerate(edits) for day, cell in edit.items()]
        variant, day, value = np.array(changes, np.intp).reshape(-1, 3).T
        self._cells[variant, day] = value
        self.holding = cache(self._holding)

    def _holding(self, codes: Codes, surely: bool) -> Flags:
        held: Flags = np.array([each <= codes if surely else not each.isdisjoint(codes) for each in self._options])
        return held[self._cells]

    def matches(self, term: Term, *, surely: bool) -> Numbers:
        starts = np.array(term.starts)
        found = self.holding(term.pattern[0], surely)[:, starts]
        for offset, codes in enumerate(term.pattern[1:], 1):
            found &= self.holding(codes, surely)[:, starts + offset]
        matches: Numbers = found.sum(axis=1)
        return matches

    def total(self, count: Count, *, surely: bool) -> Numbers:
        carried = np.full(len(self._cells), count.carried)
        return sum((term.weight * self.matches(term, surely=surely) for term in count.terms), carried)

    def run_points(self, run: Run) -> Numbers:
        surely, points = self._slots(run, surely=True), np.zeros(len(self._cells), np.int64)
        if run.most is not None:
            variant, first, end = _stretches(surely)
            lengths = end - first + (first == 1) * (min(run.carried, run.most) - 1)
            np.add.at(points, variant, _points(run.cost, lengths - run.most))
        if (run.least or 0) > 1:
            variant, first, end = _stretches(self._slots(run, surely=False))
            so_far = surely.cumsum(axis=1)
            exists = so_far[variant, end - 1] > so_far[variant, first - 1]
            excused = (first <= 2) & run.open_start | (end == surely.shape[1] - 1) & run.open_end
            lengths = end - first + (first == 1) * (run.carried - 1)
            np.add.at(points, variant, _points(run.cost, (run.least or 0) - lengths) * (exists & ~excused))
        return points

    def _slots(self, run: Run, *, surely: bool) -> Flags:
        """An empty column, one for what is carried in from the history, one for each slot, and an empty one."""
        days = self.holding(run.of, surely)
        slots = np.zeros((len(days), 3 + (days.shape[1] if run.slots is None else len(run.slots))), np.bool_)
        slots[:, 1] = run.carried > 0
        if run.slots is None:
            slots[:, 2:-1] = days
        for index, slot in enumerate(run.slots or (), 2):
            slots[:, index] = days[:, slot].any(axis=1)
        return slots


def _stretches(slots: Flags) -> tuple[Numbers, Numbers, Numbers]:
    """For each stretch: its variant, its first column, and the column after its last."""
    variant, edges = np.nonzero(slots[:, 1:] != slots[:, :-1])
    return variant[::2], edges[::2] + 1, edges[1::2] + 1
