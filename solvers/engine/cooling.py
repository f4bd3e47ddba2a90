"""Runs the annealing kernel down a temperature schedule."""

import time
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from solvers.engine.annealing import BEHIND, Climate, anneal, record_of
from solvers.engine.draft import cost_of, draft_of, total
from solvers.engine.lanes import SECOND, Lane, on_all
from solvers.engine.moves import Scope
from solvers.engine.points import HARD, Array

COLDEST = 0.15
"""Times the lightest weight."""
_CHUNK = SECOND // 20
_FEWEST_CHUNKS = 30
_SHARED_FROM = 2500
"""From this many open cells, threads share one roster instead of each having its own."""


def _schedule(lane: Lane, work: float, heat: float) -> Iterator[tuple[float, int]]:
    """Each chunk's heat and work. It cools faster if it would otherwise not be cold in time."""
    chunks = max(int(work // _CHUNK), _FEWEST_CHUNKS)
    coldest = min(COLDEST * lane.compiled.weights.light, heat)
    began, seconds = time.monotonic(), 0.95 * lane.watch.seconds_left + 1e-9
    for chunk in range(chunks):
        done = max(chunk / (chunks - 1), (time.monotonic() - began) / seconds)
        if done > 1 or lane.watch.cancelled:
            return
        if work > SECOND:
            lane.watch.progress("Annealing", done)
        # Most of the gain is made while the heavy rules are just freezing, so the schedule lingers there.
        yield heat * (coldest / heat) ** (done * (1 + done) / 2), int(work / chunks)


class _HardPrice:
    """Rises while the draft breaks more hard cover than the best grid or any at all, and else falls back."""

    def __init__(self, lane: Lane) -> None:
        self.heavy = lane.compiled.weights.heavy
        self.value = 2 * self.heavy

    def follow(self, is_broken: bool, heat: float) -> None:
        self.value = min(self.value * 1.4, 100 * self.heavy) if is_broken else max(self.value * 0.85, 4 * heat)


def cool(lane: Lane, grid: Array, scope: Scope, work: float, heat: float) -> Array:
    """The best grid met, which is never worse than `grid`."""
    if not len(scope.people):
        return grid
    model = lane.compiled.model
    draft = draft_of(model, grid)
    record, hard_price = record_of(draft, scope), _HardPrice(lane)
    dice = lane.random.integers(2**63, size=1)
    for now, chunk in _schedule(lane, work, heat):
        anneal(model, draft, scope, record, dice, Climate(now, hard_price.value), chunk)
        lane.charge(chunk)
        hard_price.follow(record.totals[BEHIND] > HARD // 2 or total(model, draft) >= HARD, now)
    return record.grid


def cool_on_all(lanes: Sequence[Lane], grid: Array, scope: Scope, work: float, heat: float) -> Array:
    model = lanes[0].compiled.model
    if len(scope.people) * (scope.end - scope.first) >= _SHARED_FROM and len(scope.people) >= 10 * len(lanes) > 10:
        return _cool_together(lanes, grid, scope, work, heat)
    grids = on_all(lanes, lambda lane: cool(lane, grid, scope, work, heat))
    return min(grids, key=lambda each: cost_of(model, each))


def _cool_together(lanes: Sequence[Lane], grid: Array, scope: Scope, work: float, heat: float) -> Array:
    """Each thread takes its own people on its own days, so that they share neither a row nor a cover."""
    lead, model = lanes[0], lanes[0].compiled.model
    best, lowest, hard_price = grid, cost_of(model, grid), _HardPrice(lanes[0])
    grid = grid.copy()
    for now, chunk in _schedule(lead, work, heat):
        groups = np.array_split(lead.random.permutation(scope.people), len(lanes))
        edges = np.linspace(scope.first, scope.end, len(lanes) + 1)
        edges[1:-1] += lead.random.uniform(-0.45, 0.45, len(lanes) - 1) * (edges[1] - edges[0])
        parts = [
            scope._replace(people=people, first=int(first), end=max(int(end), int(first) + 1))
            for people, first, end in zip(groups, edges, edges[1:], strict=False)
        ]
        climate = Climate(now, hard_price.value)
        for part, rows in zip(parts, on_all(lanes, partial(_one_chunk, grid, parts, climate, chunk)), strict=True):
            grid[part.people] = rows
        if (cost := cost_of(model, grid)) < lowest:
            best, lowest = grid.copy(), cost
        hard_price.follow(cost >= HARD, now)
    return best


def _one_chunk(grid: Array, parts: list[Scope], climate: Climate, work: int, lane: Lane) -> Array:
    model, part = lane.compiled.model, parts[lane.number]
    draft = draft_of(model, grid)
    anneal(model, draft, part, record_of(draft, part), lane.random.integers(2**63, size=1), climate, work)
    lane.charge(work)
    return draft.grid[part.people]
