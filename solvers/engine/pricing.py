"""Solves the master programme of the whole roster, which gives prices to dive from and the lower bound."""

import math
import time
from collections.abc import Sequence

from solvers.engine.lanes import SECOND, Lane
from solvers.engine.master import Master
from solvers.engine.progress import Pricing, Progress

_USUAL_ROUNDS = 200
_NEAR_AFTER = 400
_SOLVED_AFTER = 1200
_SMALL = 3
_LONGEST = 20
"""Seconds. A programme that would take longer is solved only for parts of the roster."""
_ROUND_WORK = 150_000
"""What the interpreter spends on one round."""


def is_affordable(lanes: Sequence[Lane], master: Master) -> bool:
    """Judged by pricing a few rows, and by the clock too when there is a deadline."""
    lane, sample = lanes[0], master.people[:: max(len(master.people) // 4, 1)].copy()
    if not len(sample):
        return True
    master.price_some(lane, sample, rounds=2)
    seconds = []
    for _ in range(2):  # One hiccup of the machine should not decide it.
        work, began = lane.work, time.monotonic()
        master.price_some(lane, sample, rounds=1)
        seconds.append(time.monotonic() - began)
    scale = _USUAL_ROUNDS * len(master.people) / len(sample) / len(lanes)
    by_work = (lane.work - work) * scale / SECOND
    # A small programme is of use half solved. A large one takes as long again to dive in, or annealing beats it.
    needed = min(seconds) * scale * (1 if by_work < _SMALL else 2)
    return by_work < _LONGEST and needed < lane.watch.seconds_left


def price(lanes: Sequence[Lane], master: Master, progress: Progress, cost: int, work: float) -> Progress:
    """Prices rows for up to `work`, and for less than half of the time that is left."""
    lane, step = lanes[0], master.compiled.weights.step
    watch, until = lane.watch.within(0.45 * lane.watch.seconds_left), lane.work + work
    rounds, bound = progress.rounds, 0
    pricing: Pricing = progress.pricing
    while pricing != "solved" and lane.work < until and not watch.over:
        master.settle(lane)
        floor, estimate = master.price_all(lanes)
        master.balance(estimate)
        lane.charge(_ROUND_WORK)
        rounds, bound, gap = rounds + 1, max(bound, _rounded_up(floor, step)), master.value() - estimate
        if gap < 0.2 * step or bound >= cost or rounds >= _SOLVED_AFTER:
            pricing = "solved"
        elif gap < 0.003 * estimate or rounds >= _NEAR_AFTER:
            pricing = "near"
        watch.progress("Putting a price on every shift", min(rounds / _NEAR_AFTER, 1))
    if pricing != "open" and not watch.over:
        master.settle(lane)
        bound = max(bound, _rounded_up(master.price_all(lanes, thorough=True)[0], step))
    master.settle(lane)
    # Rows that cost more than the roster in hand were left out, so the bound says nothing above that cost.
    return progress.replace(rounds=rounds, pricing=pricing, bound=max(progress.bound, min(bound, cost)))


def _rounded_up(bound: float, step: int) -> int:
    """The lowest score that a bound allows, with a margin for the sums of floats behind it."""
    return math.ceil((bound - 1e-3 - 1e-9 * abs(bound)) / step) * step if bound > 0 else 0
