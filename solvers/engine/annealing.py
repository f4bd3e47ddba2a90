"""Simulated annealing. A row never gets further from legal, but hard cover has a price and may be broken."""

import math
from typing import NamedTuple

import numpy as np

from solvers.engine.draft import (
    REFUSED,
    Blocks,
    Draft,
    counter_change,
    counter_cost,
    drop,
    keep,
    move_heads,
    sequence_change,
)
from solvers.engine.jit import inlined, kernel
from solvers.engine.model import Model
from solvers.engine.moves import NOBODY, Scope, further_changes, propose, random_bits
from solvers.engine.points import HARD, HARD_SHIFT, Array


class Record(NamedTuple):
    """The best grid met so far: the lowest in points, and then in changes from the anchor."""

    grid: Array
    stale: Array
    """By person, whether the draft's row has changed since."""
    totals: Array


class Climate(NamedTuple):
    heat: float
    hard_price: float
    """What a hard point on a cover feels like."""


BEHIND, _CHANGES, _BEST_CHANGES, _WORK = range(4)
"""In `totals`: by how many points the draft is worse than the record, and each one's changes from the anchor."""


def record_of(draft: Draft, scope: Scope) -> Record:
    changes = np.count_nonzero(draft.grid != scope.anchor)
    return Record(draft.grid.copy(), np.zeros(len(draft.grid), np.bool_), np.array([0, changes, changes, 0], np.int64))


@kernel
def anneal(model: Model, draft: Draft, scope: Scope, record: Record, dice: Array, climate: Climate, work: int) -> None:
    totals = record.totals
    totals[_WORK] = 0
    while totals[_WORK] < work:
        totals[_WORK] += 50
        person, partner, blocks, possible = propose(draft, scope, dice)
        changes = 0
        if possible and scope.change_price:
            changes = further_changes(draft, scope, person, blocks)
            changes += further_changes(draft, scope, partner, blocks) if partner != NOBODY else 0
            possible = totals[_CHANGES] + changes <= scope.most_changes
        change = REFUSED
        if possible:
            # Within a team a swap leaves the heads as they are. With an anchor, a pair's move may be no swap.
            keeps_heads = partner != NOBODY and model.team[person] == model.team[partner] and not scope.change_price
            surcharge = changes * scope.change_price
            change = _try(model, draft, person, partner, blocks, dice, climate, surcharge, not keeps_heads, totals)
        if change == REFUSED:
            drop(draft, person, blocks)
            if partner != NOBODY:
                drop(draft, partner, blocks)
            continue
        record.stale[person] = record.stale[person if partner == NOBODY else partner] = True
        totals[BEHIND] += change
        totals[_CHANGES] += changes
        if totals[BEHIND] < 0 or (totals[BEHIND] == 0 and totals[_CHANGES] < totals[_BEST_CHANGES]):
            _note_best(draft, record)


@inlined
def _try(
    model: Model,
    draft: Draft,
    person: int,
    partner: int,
    blocks: Blocks,
    dice: Array,
    climate: Climate,
    surcharge: float,
    moves_heads: bool,
    totals: Array,
) -> int:
    """Keeps the move and gives its change in points, or gives `REFUSED`. The cheapest reasons to refuse come first."""
    paired = partner != NOBODY
    own = sequence_change(model, draft, person, blocks)
    if own == REFUSED:
        return REFUSED
    theirs = sequence_change(model, draft, partner, blocks) if paired else 0
    if theirs == REFUSED:
        return REFUSED
    totals[_WORK] += 80
    bearable = -climate.heat * math.log((random_bits(dice) + 1) / 2**31) - surcharge
    if (
        not moves_heads
        and own + theirs - counter_cost(model, draft, person) - counter_cost(model, draft, partner) > bearable
    ):
        return REFUSED
    totals[_WORK] += 130
    own += counter_change(model, draft, person, blocks)
    if own > HARD // 2:
        return REFUSED
    theirs += counter_change(model, draft, partner, blocks) if paired else 0
    if theirs > HARD // 2:
        return REFUSED

    covers = _move_heads(model, draft, person, partner, blocks, 1) if moves_heads else 0
    hard_covers = covers + HARD // 2 >> HARD_SHIFT
    if own + theirs + covers - hard_covers * HARD + hard_covers * climate.hard_price > bearable:
        if moves_heads:
            _move_heads(model, draft, person, partner, blocks, -1)
        return REFUSED
    keep(model, draft, person, blocks, own)
    if paired:
        keep(model, draft, partner, blocks, theirs)
    return own + theirs + covers


@inlined
def _move_heads(model: Model, draft: Draft, person: int, partner: int, blocks: Blocks, way: int) -> int:
    change = move_heads(model, draft, person, blocks, way)
    return change if partner == NOBODY else change + move_heads(model, draft, partner, blocks, way)


@inlined
def _note_best(draft: Draft, record: Record) -> None:
    record.totals[BEHIND], record.totals[_BEST_CHANGES] = 0, record.totals[_CHANGES]
    for person in range(len(draft.grid)):
        if record.stale[person]:
            record.stale[person] = False
            for day in range(draft.grid.shape[1]):
                record.grid[person, day] = draft.grid[person, day]
