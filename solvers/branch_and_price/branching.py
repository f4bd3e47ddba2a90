"""Branching on start and stop: first for the whole team, then for one person."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.branch_and_price.shifts import Floats, Mask, Shifts

TEAM = -1
START, STOP = 0, 1
FRACTION = 1e-5


class Branch(NamedTuple):
    """Of the person's or the team's shifts, `least` to `most` have their start (or stop) at `slot` or before."""

    person: int
    end: int
    slot: int
    least: int
    most: int

    def counts(self, shifts: Shifts) -> Mask:
        return (shifts.start, shifts.stop)[self.end] <= self.slot


def allowed_under(shifts: Shifts, branches: Sequence[Branch]) -> Mask:
    allowed = shifts.allowed.copy()
    for branch in branches:
        if branch.person != TEAM:
            allowed[branch.person] &= branch.counts(shifts) == bool(branch.least)
    return allowed


def team_bounds(branches: Sequence[Branch]) -> dict[tuple[int, int], Branch]:
    """The last branch on each count, which is the tightest."""
    return {(branch.end, branch.slot): branch for branch in branches if branch.person == TEAM}


def split(shifts: Shifts, shares: Floats, branches: Sequence[Branch]) -> tuple[Branch, Branch]:
    """Two branches that both exclude the fractional `shares` (by person and shift), the nearer one first.

    People are often interchangeable, so that barring one from a shift only hands it to the next. A count over the team
    does not have that escape, and the number of people who work at all moves the bound most.
    """
    begun = _running_shares(shifts, shares)
    team, bounds, people = begun.sum(axis=0), team_bounds(branches), len(shares)
    doubt = np.abs(team - team.round())
    for (end, slot), branch in bounds.items():
        doubt[end, slot] *= branch.least < team[end, slot] < branch.most
    if doubt.max() > FRACTION:
        heads = START, shifts.slots - 1
        end, slot = heads if doubt[heads] > FRACTION else divmod(int(doubt.argmax()), doubt.shape[1])
        whole, value = bounds.get((end, slot), Branch(TEAM, end, slot, 0, people)), team[end, slot]
    else:
        person, end, slot = map(int, np.unravel_index(np.abs(begun - begun.round()).argmax(), begun.shape))
        whole, value = Branch(person, end, slot, 0, 1), begun[person, end, slot]
    fewer, more = whole._replace(most=int(value)), whole._replace(least=int(value) + 1)
    return (more, fewer) if value % 1 >= 0.5 else (fewer, more)


def fixings(shifts: Shifts, shares: Floats) -> list[Branch]:
    """A dive's next guess: the person who is nearest to one shift, without being there, gets it."""
    largest = shares.max(axis=1)
    person = int(np.where(largest < 1 - FRACTION, largest, 0).argmax())
    shift = shares[person].argmax()
    ends = (START, int(shifts.start[shift])), (STOP, int(shifts.stop[shift]))
    return [Branch(person, end, slot - 1 + by, by, by) for end, slot in ends for by in (0, 1)]


def _running_shares(shifts: Shifts, shares: Floats) -> Floats:
    """By person, end and slot: the share of the person's shifts that have that end at the slot or before."""
    at = np.zeros((len(shares), 2, shifts.slots + 2))
    used = shares.any(axis=0)
    for end, slots in ((START, shifts.start), (STOP, shifts.stop)):
        at[:, end] = shares[:, used] @ (slots[used, None] == np.arange(shifts.slots + 2))
    return at.cumsum(axis=2)
