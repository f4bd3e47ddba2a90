"""The random moves of annealing. Each writes itself into the draft's trial."""

from typing import NamedTuple

import numpy as np

from solvers.engine.draft import Blocks, Draft
from solvers.engine.jit import inlined
from solvers.engine.points import Array

NOBODY = -1


class Scope(NamedTuple):
    """What a search may change."""

    choices: Array
    """By person, day and code."""
    people: Array
    """Those who have a choice anywhere."""
    first: int
    end: int
    """The days on which anybody has."""
    anchor: Array
    """The grid that changes are counted from."""
    change_price: float
    """What a cell that differs from the anchor feels like. At 0 the anchor is ignored."""
    most_changes: int


def scope_of(choices: Array, anchor: Array) -> Scope:
    is_open = choices.sum(axis=2) > 1
    days = np.flatnonzero(is_open.any(axis=0))
    first, end = (int(days[0]), int(days[-1]) + 1) if len(days) else (0, 0)
    return Scope(choices, np.flatnonzero(is_open.any(axis=1)), first, end, anchor, 0.0, anchor.size)


@inlined
def random_bits(dice: Array) -> int:
    """31 bits from a 64-bit congruential generator, whose state is `dice[0]`."""
    dice[0] = dice[0] * 6364136223846793005 + 1442695040888963407
    return int(dice[0] >> 33 & 0x7FFFFFFF)


@inlined
def below(dice: Array, limit: int) -> int:
    return random_bits(dice) * limit >> 31


@inlined
def _block(scope: Scope, dice: Array, longest: int) -> tuple[int, int]:
    """Short blocks are likelier. Letting a block hang over an edge gives the edges their share."""
    length = 1 + below(dice, 1 + below(dice, longest))
    first = scope.first + below(dice, scope.end - scope.first + length - 1) - length + 1
    return max(first, scope.first), min(first + length, scope.end)


@inlined
def _both(one: tuple[int, int], other: tuple[int, int]) -> Blocks:
    early, late = (one, other) if one[0] <= other[0] else (other, one)
    if early[1] >= late[0]:
        end = max(early[1], late[1])
        return Blocks(early[0], end, end, end)
    return Blocks(early[0], early[1], late[0], late[1])


@inlined
def propose(draft: Draft, scope: Scope, dice: Array) -> tuple[int, int, Blocks, bool]:
    """One or two people, the days changed, and whether the move changes anything and is allowed."""
    person = scope.people[below(dice, len(scope.people))]
    kind = below(dice, 100)
    if kind < 65 and len(scope.people) > 1:
        partner = scope.people[below(dice, len(scope.people))]
        block = _block(scope, dice, 10 if kind >= 4 else scope.end - scope.first)
        blocks = _both(block, _block(scope, dice, 6) if kind >= 40 else block)
        if scope.change_price and kind & 3 == 0:
            return person, partner, blocks, _restore(draft, scope, person, partner, blocks)
        return person, partner, blocks, _swap(draft, scope, person, partner, blocks)
    block = _block(scope, dice, 4)
    if kind < 80:
        code = draft.grid[person, min(block[1], scope.end - 1) if kind & 1 else max(block[0] - 1, 0)]
        code = below(dice, scope.choices.shape[2]) if kind & 6 else code
        return person, NOBODY, _both(block, block), _fill(draft, scope, person, block, code)
    other = scope.first + below(dice, scope.end - scope.first - (block[1] - block[0]) + 1)
    second = other, other + block[1] - block[0]
    if second[0] < block[1] and block[0] < second[1]:
        return person, NOBODY, _both(block, block), False
    if kind < 90:
        return person, NOBODY, _both(block, second), _exchange(draft, scope, person, block, other)
    allowed = _fill(draft, scope, person, block, 0)
    allowed = allowed and _fill(draft, scope, person, second, below(dice, scope.choices.shape[2]))
    return person, NOBODY, _both(block, second), allowed


@inlined
def _swap(draft: Draft, scope: Scope, person: int, partner: int, blocks: Blocks) -> bool:
    differs, day = False, blocks.first
    while day < blocks.second_end:
        own, theirs = draft.grid[person, day], draft.grid[partner, day]
        if not (scope.choices[person, day, theirs] and scope.choices[partner, day, own]):
            return False
        draft.trial[person, day], draft.trial[partner, day] = theirs, own
        differs |= own != theirs
        day = blocks.second if day + 1 == blocks.end else day + 1
    return differs


@inlined
def _restore(draft: Draft, scope: Scope, person: int, partner: int, blocks: Blocks) -> bool:
    differs, day = False, blocks.first
    while day < blocks.second_end:
        for each in (person, partner):
            draft.trial[each, day] = scope.anchor[each, day]
            differs |= draft.grid[each, day] != scope.anchor[each, day]
        day = blocks.second if day + 1 == blocks.end else day + 1
    return differs and person != partner


@inlined
def further_changes(draft: Draft, scope: Scope, person: int, blocks: Blocks) -> int:
    """How many more cells of a row differ from the anchor in the trial than in the grid."""
    more, day = 0, blocks.first
    while day < blocks.second_end:
        anchor = scope.anchor[person, day]
        more += int(draft.trial[person, day] != anchor) - int(draft.grid[person, day] != anchor)
        day = blocks.second if day + 1 == blocks.end else day + 1
    return more


@inlined
def _fill(draft: Draft, scope: Scope, person: int, block: tuple[int, int], code: int) -> bool:
    differs = False
    for day in range(block[0], block[1]):
        if not scope.choices[person, day, code]:
            return False
        draft.trial[person, day] = code
        differs |= draft.grid[person, day] != code
    return differs


@inlined
def _exchange(draft: Draft, scope: Scope, person: int, block: tuple[int, int], other: int) -> bool:
    differs = False
    for day in range(block[0], block[1]):
        twin = other + day - block[0]
        own, theirs = draft.grid[person, day], draft.grid[person, twin]
        if not (scope.choices[person, day, theirs] and scope.choices[person, twin, own]):
            return False
        draft.trial[person, day], draft.trial[person, twin] = theirs, own
        differs |= own != theirs
    return differs
