"""From a mixture of rows to one row a person: fix what is firmest, let the rest adapt, and repeat."""

import time

import numpy as np

from solvers.engine.lanes import Lane
from solvers.engine.master import Master
from solvers.engine.narrowing import decide
from solvers.engine.points import Array

_WHOLE = 0.98
_STEP_WORK = 200_000
"""What the interpreter spends on one step of a dive."""


def dive(lane: Lane, master: Master, *, by_rows: bool, share: float, daring: float = 0.0) -> Array:
    """Uses the master up. Each step fixes `share` of the open rows or cells, or more if time would run out.

    Dives from one mixture tend to end alike. So a step, with the chance `daring`, fixes a row drawn by its weight.
    """
    watch, step_seconds = lane.watch.within(0.9 * lane.watch.seconds_left), 0.0
    while len(master.people) and not watch.over:
        began = time.monotonic()
        hurry = min(1.5 * step_seconds / (watch.seconds_left + 1e-9), 0.5)
        if by_rows and lane.random.random() < daring:
            _fix_any_row(lane, master)
        elif not (_fix_rows if by_rows else _fix_cells)(lane, master, max(share, hurry)):
            break
        for _ in range(3 if by_rows else 2):
            master.improve(lane)
        master.settle(lane)
        lane.charge(_STEP_WORK)
        step_seconds = time.monotonic() - began
    return master.heaviest()


def _fix_any_row(lane: Lane, master: Master) -> None:
    person = lane.random.choice(master.people, 1)
    weights = master.mixture.weight[person[0]].clip(0)
    slot = lane.random.choice(len(weights), p=weights / weights.sum())
    _fix(master, person, master.mixture.rows[person, slot])


def _fix(master: Master, people: Array, rows: Array) -> None:
    master.people = master.people[~np.isin(master.people, people)]
    master.choices[people] = np.eye(master.choices.shape[2], dtype=bool)[rows]
    master.restrict(people)


def _fix_rows(lane: Lane, master: Master, share: float) -> bool:
    people = master.people
    firmness = master.mixture.weight[people].max(axis=1) + lane.random.uniform(0, 0.03, len(people))
    order = people[np.argsort(-firmness)]
    count = max(1, int(share * len(people)), int(np.count_nonzero(firmness > 1)) // 2)
    master.people = order
    _fix(master, order[:count], master.heaviest()[order[:count]])
    return True


def _fix_cells(lane: Lane, master: Master, share: float) -> bool:
    """Of the cells that are whole already, a tenth is fixed too: it speeds up pricing and leaves room to move."""
    favourite, firmness = master.favourites(master.people)
    split = firmness < _WHOLE
    if not split.any():
        return False
    rank = np.where(split, firmness + lane.random.uniform(0, 0.03, firmness.shape), -1)
    count = max(1, int(share * np.count_nonzero(split)))
    chosen = rank >= np.partition(rank, -count, axis=None)[-count]
    chosen |= (firmness > 0.9999) & (lane.random.random(firmness.shape) < 0.1)
    decide(master.mixture, master.choices, master.people, favourite, chosen)
    master.restrict(master.people)
    return True
