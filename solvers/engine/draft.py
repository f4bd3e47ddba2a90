"""A roster being worked on, with everything cached that makes a change quick to price."""

from typing import NamedTuple

import numpy as np

from solvers.engine.jit import inlined, kernel
from solvers.engine.model import Model, add_counts, add_heads, loose_match, read_row
from solvers.engine.points import HARD, HARD_SHIFT, Array

REFUSED = 1 << 61


class Draft(NamedTuple):
    grid: Array
    trial: Array
    """The grid with the move under trial written in. Between moves the two are equal."""
    states: Array
    """By person and day, the automaton's state before it."""
    counts: Array
    trial_counts: Array
    row_cost: Array
    heads: Array
    """By cover."""


class Blocks(NamedTuple):
    """The days that a move changes: one block or two, in order. The second may be empty."""

    first: int
    end: int
    second: int
    second_end: int


def draft_of(model: Model, grid: Array) -> Draft:
    people, days = grid.shape
    counts = np.zeros(model.counter_table.shape, np.int32)
    states, row_cost = np.zeros((people, days + 1), np.int32), np.zeros(people, np.int64)
    draft = Draft(grid.copy(), grid.copy(), states, counts, counts.copy(), row_cost, np.zeros_like(model.cover_table))
    _read_all(model, draft)
    return draft


def total(model: Model, draft: Draft) -> int:
    """The draft's score in points."""
    parts = np.concatenate([draft.row_cost, model.tables[model.cover_table + draft.heads]])
    return int((parts >> HARD_SHIFT).sum()) * HARD + int((parts & HARD - 1).sum())


def cost_of(model: Model, grid: Array) -> int:
    return total(model, draft_of(model, grid))


@kernel
def _read_all(model: Model, draft: Draft) -> None:
    for person in range(len(draft.grid)):
        draft.row_cost[person] = read_row(model, person, draft.grid[person], draft.states[person], draft.counts[person])
        add_heads(model, person, draft.grid[person], 1, draft.heads)


@inlined
def sequence_change(model: Model, draft: Draft, person: int, blocks: Blocks) -> int:
    """What the trial adds to a row's cells and automaton, or `REFUSED` if that alone makes a legal row illegal.

    Past a block the row is read only until its state is what it was, so the length of the period does not matter.
    """
    days, codes = model.cell_cost.shape[1:]
    limit = HARD if draft.row_cost[person] < HARD else REFUSED
    change, day = 0, blocks.first
    state = draft.states[person, day]
    while day < days:
        old, new = draft.grid[person, day], draft.trial[person, day]
        arc = model.layer[person, day] + state * codes + new
        cost = model.arc_cost[arc] + model.cell_cost[person, day, new]
        if cost >= limit:
            return REFUSED
        was = model.layer[person, day] + draft.states[person, day] * codes + old
        change += cost - model.arc_cost[was] - model.cell_cost[person, day, old]
        day, state = _onward(draft, person, blocks, day + 1, model.arc_next[arc])
    return change


@inlined
def _onward(draft: Draft, person: int, blocks: Blocks, day: int, state: int) -> tuple[int, int]:
    """The next day that can read differently, and the state before it."""
    if day >= blocks.end and state == draft.states[person, day]:
        if day >= blocks.second_end:
            return draft.grid.shape[1], state
        if day < blocks.second:
            return blocks.second, draft.states[person, blocks.second]
    return day, state


@inlined
def counter_cost(model: Model, draft: Draft, person: int) -> int:
    cost = 0
    for counter in range(model.counters[person]):
        cost += model.tables[model.counter_table[person, counter] + draft.counts[person, counter]]
    return cost


@inlined
def counter_change(model: Model, draft: Draft, person: int, blocks: Blocks) -> int:
    """What the trial adds to a row's counters, whose new values it leaves in `trial_counts`."""
    days, codes = model.cell_cost.shape[1:]
    counts = draft.trial_counts[person]
    for counter in range(model.counters[person]):
        counts[counter] = draft.counts[person, counter]
    day = blocks.first
    state = draft.states[person, day]
    while day < days:
        old, new = draft.grid[person, day], draft.trial[person, day]
        arc = model.layer[person, day] + state * codes + new
        was = model.layer[person, day] + draft.states[person, day] * codes + old
        if old != new or model.arc_marks[arc] != model.arc_marks[was]:
            add_counts(model, person, day, new, model.arc_marks[arc], 1, counts)
            add_counts(model, person, day, old, model.arc_marks[was], -1, counts)
        day, state = _onward(draft, person, blocks, day + 1, model.arc_next[arc])
    for pattern in range(model.loose_start[person], model.loose_start[person + 1]):
        if blocks.first - model.loose[pattern, 3] < model.loose[pattern, 2] < blocks.second_end:
            more = loose_match(model, pattern, draft.trial[person]) - loose_match(model, pattern, draft.grid[person])
            counts[model.loose[pattern, 0]] += model.loose[pattern, 1] * more
    change = 0
    for counter in range(model.counters[person]):
        table = model.counter_table[person, counter]
        change += model.tables[table + counts[counter]] - model.tables[table + draft.counts[person, counter]]
    return change


@inlined
def move_heads(model: Model, draft: Draft, person: int, blocks: Blocks, way: int) -> int:
    """Counts the trial's heads in place of the grid's (`way` 1) or back again (-1), and gives the change in cost."""
    team = model.team[person]
    change, day = 0, blocks.first
    while day < blocks.second_end:
        old, new = draft.grid[person, day], draft.trial[person, day]
        if old != new:
            change += _count_in(model, draft, team, day, new, way) + _count_in(model, draft, team, day, old, -way)
        day = blocks.second if day + 1 == blocks.end else day + 1
    return change


@inlined
def _count_in(model: Model, draft: Draft, team: int, day: int, code: int, way: int) -> int:
    change = 0
    for post in range(model.post_start[team, day, code], model.post_start[team, day, code + 1]):
        cover = model.posts[post, 0]
        was = model.cover_table[cover] + draft.heads[cover]
        draft.heads[cover] += way * model.posts[post, 1]
        change += model.tables[was + way * model.posts[post, 1]] - model.tables[was]
    return change


@inlined
def keep(model: Model, draft: Draft, person: int, blocks: Blocks, change: int) -> None:
    """Makes the trial the row. Its heads have been moved already."""
    days, codes = model.cell_cost.shape[1:]
    draft.row_cost[person] += change
    for counter in range(model.counters[person]):
        draft.counts[person, counter] = draft.trial_counts[person, counter]
    day = blocks.first
    state = draft.states[person, day]
    while day < days:
        draft.states[person, day] = state
        draft.grid[person, day] = draft.trial[person, day]
        arc = model.layer[person, day] + state * codes + draft.grid[person, day]
        day, state = _onward(draft, person, blocks, day + 1, model.arc_next[arc])


@inlined
def drop(draft: Draft, person: int, blocks: Blocks) -> None:
    day = blocks.first
    while day < blocks.second_end:
        draft.trial[person, day] = draft.grid[person, day]
        day = blocks.second if day + 1 == blocks.end else day + 1
