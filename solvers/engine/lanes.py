"""The threads that a search runs on, and the measure of their work.

Work is counted, not timed, so that a run repeats exactly. Its unit is about a nanosecond on a desktop core.
"""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import TypeVar

import numpy as np

from solvers.engine.compiler import Compiled
from solvers.engine.rows import RowFinder
from solvers.machine import MOST_THREADS
from solvers.watch import Watch

SECOND = 10**9
T = TypeVar("T")


class Lane:
    """What one thread works with."""

    def __init__(self, compiled: Compiled, watch: Watch, seed: Sequence[int], number: int) -> None:
        self.compiled = compiled
        self.watch = watch
        self.number = number
        self.random = np.random.default_rng([*seed, number])
        self.finder = RowFinder(compiled)

    @property
    def work(self) -> int:
        return int(self.finder.desk.work[0])

    def charge(self, work: float) -> None:
        self.finder.desk.work[0] += int(work)

    def between(self, low: float, high: float) -> float:
        """A random number whose logarithm is uniform."""
        return float(low * (high / low) ** self.random.random())


def on_all(lanes: Sequence[Lane], task: Callable[[Lane], T]) -> list[T]:
    """Runs a task on every lane at once. Those who wait for the slowest are charged its work."""
    others = [_threads().submit(task, lane) for lane in lanes[1:]]
    results = [task(lanes[0]), *(other.result() for other in others)]
    slowest = max(lane.work for lane in lanes)
    for lane in lanes:
        lane.charge(slowest - lane.work)
    return results


@cache
def _threads() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(MOST_THREADS, thread_name_prefix="lane")
