"""A problem as flat arrays, which is all that the kernels see. Costs are `points`."""

from typing import NamedTuple

from solvers.engine.jit import inlined
from solvers.engine.points import Array


class Model(NamedTuple):
    cell_cost: Array
    """By person, day and code."""

    layer: Array
    """By person and day, where the automaton's arcs begin. An arc lies at layer + state * codes + code."""
    arc_next: Array
    arc_cost: Array
    arc_marks: Array

    counters: Array
    """By person, how many counters they have."""
    counter_table: Array
    """By person and counter, where in `tables` the cost of the value 0 lies."""
    tally_block: Array
    """By person and day. The tallies of a code run from `tally_start[block + code]` to the next start."""
    tally_start: Array
    tallies: Array
    """Rows of counter and amount."""
    mark_start: Array
    """By person and day (with one more for the end), where the day's `marks` begin."""
    marks: Array
    """Rows of counter, amount and the bit that an arc must have for it."""
    loose_start: Array
    """By person, with one more for the end."""
    loose: Array
    """Rows of counter, amount, first day, length, and the pattern's first row in `loose_sets`."""
    loose_sets: Array

    team: Array
    """By person. People of one team count towards the same covers."""
    post_start: Array
    """By team, day and code (with one more for the end), where the cell's `posts` begin."""
    posts: Array
    """Rows of cover and sign."""
    cover_table: Array
    """By cover, where in `tables` the cost of 0 heads lies."""

    tables: Array


@inlined
def loose_match(model: Model, pattern: int, row: Array) -> bool:
    first, sets = model.loose[pattern, 2], model.loose[pattern, 4]
    offset = 0
    while offset < model.loose[pattern, 3] and model.loose_sets[sets + offset, row[first + offset]]:
        offset += 1
    return bool(offset == model.loose[pattern, 3])


@inlined
def read_row(model: Model, person: int, row: Array, states: Array, counts: Array) -> int:
    """A row's own cost. Fills in the state before each day, and each counter's value."""
    codes = model.cell_cost.shape[2]
    for counter in range(model.counters[person]):
        counts[counter] = 0
    cost = states[0] = 0
    for day in range(len(row)):
        arc = model.layer[person, day] + states[day] * codes + row[day]
        cost += model.cell_cost[person, day, row[day]] + model.arc_cost[arc]
        states[day + 1] = model.arc_next[arc]
        add_counts(model, person, day, row[day], model.arc_marks[arc], 1, counts)
    for pattern in range(model.loose_start[person], model.loose_start[person + 1]):
        counts[model.loose[pattern, 0]] += model.loose[pattern, 1] * loose_match(model, pattern, row)
    for counter in range(model.counters[person]):
        cost += model.tables[model.counter_table[person, counter] + counts[counter]]
    return cost


@inlined
def add_counts(model: Model, person: int, day: int, code: int, marks: int, way: int, counts: Array) -> None:
    block = model.tally_block[person, day] + code
    for tally in range(model.tally_start[block], model.tally_start[block + 1]):
        counts[model.tallies[tally, 0]] += way * model.tallies[tally, 1]
    if marks:
        for mark in range(model.mark_start[person, day], model.mark_start[person, day + 1]):
            if marks >> model.marks[mark, 2] & 1:
                counts[model.marks[mark, 0]] += way * model.marks[mark, 1]


@inlined
def add_heads(model: Model, person: int, row: Array, share: float, heads: Array) -> None:
    team = model.team[person]
    for day in range(len(row)):
        for post in range(model.post_start[team, day, row[day]], model.post_start[team, day, row[day] + 1]):
            heads[model.posts[post, 0]] += share * model.posts[post, 1]
