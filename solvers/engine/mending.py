"""Gives people whole new rows, one after another, each the best for the covers as they then stand."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from solvers.engine.draft import draft_of
from solvers.engine.lanes import Lane, on_all
from solvers.engine.points import HARD, HARD_SHIFT, Array
from solvers.engine.relaxation import cell_prices


def mend(lanes: Sequence[Lane], grid: Array, choices: Array, people: Array) -> Array:
    """No row comes out further from legal than it went in."""
    model = lanes[0].compiled.model
    grid = grid.copy()
    hard = draft_of(model, grid).row_cost >> HARD_SHIFT
    waiting = lanes[0].random.permutation(people)
    for done in range(0, len(waiting), len(lanes)):
        if lanes[0].watch.over:
            break
        lanes[0].watch.progress("Finding a legal row for each person", done / len(waiting))
        batch = waiting[done : done + len(lanes)]
        without = grid.copy()
        without[batch] = 0
        task = partial(_row_for, batch, choices, draft_of(model, without).heads)
        without[batch] = on_all(lanes[: len(batch)], task)
        no_worse = batch[draft_of(model, without).row_cost[batch] >> HARD_SHIFT <= hard[batch]]
        grid[no_worse] = without[no_worse]
    return grid


def _row_for(batch: Array, choices: Array, heads: Array, lane: Lane) -> Array:
    compiled, person = lane.compiled, int(batch[lane.number])
    model = compiled.model
    now, more = (model.tables[model.cover_table + heads + extra] for extra in (0, 1))
    hard, soft = (more >> HARD_SHIFT) - (now >> HARD_SHIFT), (more & HARD - 1) - (now & HARD - 1)
    # Noise breaks ties, which would otherwise send everybody to the same days and leave the tolls nothing to grip.
    one_more = (soft + 3 * compiled.weights.heavy * hard) * lane.random.uniform(1, 1.3, len(heads))
    price = np.empty(choices.shape[1:])
    cell_prices(model, person, choices, one_more, np.inf, price)
    price += lane.random.uniform(0, compiled.weights.light / 100, price.shape)
    return lane.finder.least_illegal(person, price, lane.random)
