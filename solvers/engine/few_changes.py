"""Searches near a roster: for the most gain within a number of changed cells, or for the same gain with fewer."""

from collections.abc import Sequence

import numpy as np

from solvers.engine.cooling import COLDEST, cool
from solvers.engine.draft import cost_of
from solvers.engine.lanes import SECOND, Lane, on_all
from solvers.engine.moves import Scope
from solvers.engine.points import Array

_ATTEMPTS = 12


def best_within(lanes: Sequence[Lane], scope: Scope, most_changes: int) -> Array:
    """Each attempt puts another price on a change, which keeps the allowance from being spent on trifles."""
    model, weights = lanes[0].compiled.model, lanes[0].compiled.weights
    work = np.clip(len(scope.people) * (scope.end - scope.first) / 1000, 0.05, 3) * SECOND / _ATTEMPTS

    def rank(grid: Array) -> tuple[int, int]:
        return cost_of(model, grid), int(np.count_nonzero(grid != scope.anchor))

    def attempts(lane: Lane) -> Array:
        best = scope.anchor
        for attempt in range(_ATTEMPTS):
            price = lane.between(weights.light / 8, max(weights.heavy / 4, weights.light / 2))
            near = scope._replace(change_price=price, most_changes=most_changes)
            grid = cool(lane, best if attempt % 2 else scope.anchor, near, work * 0.8, price * lane.between(0.5, 1.5))
            grid = _spare(lane, grid, near, work * 0.2)
            best = min(best, grid, key=rank)
            lane.watch.progress("Looking for the best few changes", (attempt + 1) / _ATTEMPTS)
        return best

    return min(on_all(lanes, attempts), key=rank)


def tidied(lane: Lane, grid: Array, scope: Scope) -> Array:
    """No worse than `grid`, with changes from the anchor undone where they gained nothing."""
    changed = np.flatnonzero((grid != scope.anchor).any(axis=1))
    work = min(len(changed) * (scope.end - scope.first) / 20_000, 0.1) * SECOND
    return _spare(lane, grid, scope._replace(people=changed), work)


def _spare(lane: Lane, grid: Array, scope: Scope, work: float) -> Array:
    light = lane.compiled.weights.light
    return cool(lane, grid, scope._replace(change_price=light / 16), work, COLDEST * light / 8)
