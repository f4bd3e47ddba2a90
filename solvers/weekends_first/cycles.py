"""Negative cycles of bounded length in an improvement graph.

A node is a kind of thing that can be handed on. An arc is one party taking the thing at its tail and giving up the
thing at its head, so a cycle leaves everything with somebody. Equal things are one node, which keeps the graph small.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from solvers.watch import Watch

N = TypeVar("N", bound=Hashable)
Costs = NDArray[np.float64]

_MOST_TRIES = 500
"""Arcs to try for each start and length. The bounds ignore whose arcs are whose, so they can be far too hopeful."""


@dataclass(eq=False, slots=True)
class Arc(Generic[N]):
    party: str
    takes: N
    gives: N
    cost: float


class ImprovementGraph(Generic[N]):
    def __init__(self, arcs: Iterable[Arc[N]], usable: Callable[[Arc[N]], bool]) -> None:
        """`usable` may turn false for more arcs each time that a cycle has been found."""
        self._usable = usable
        self._index: dict[N, int] = {}
        self._arcs: dict[tuple[int, int], list[Arc[N]]] = defaultdict(list)
        for arc in sorted(arcs, key=lambda arc: arc.cost):
            tail = self._index.setdefault(arc.takes, len(self._index))
            self._arcs[tail, self._index.setdefault(arc.gives, len(self._index))].append(arc)
        self._cheapest = np.full((len(self._index),) * 2, math.inf)
        self._tries = 0

    def cycles(self, longest: int, watch: Watch) -> Iterator[list[Arc[N]]]:
        """Those with a negative cost and distinct parties. Shorter ones come first, since they are easier to explain.

        Some rotation of such a cycle is negative after every arc, so only those paths are followed.
        """
        for length in range(2, longest + 1):
            for ends, parallel in self._arcs.items():
                self._cheapest[ends] = next((arc.cost for arc in parallel if self._usable(arc)), math.inf)
            best = self._cheapest.min(axis=1, initial=0)
            for start in np.argsort(best, kind="stable").tolist():
                if best[start] >= 0 or watch.over:
                    break
                back = [np.where(np.arange(len(best)) == start, 0.0, math.inf)]
                for _ in range(length - 1):
                    back.append((self._cheapest + back[-1]).min(axis=1))
                    back[-1][start] = math.inf
                self._tries = 0
                yield from self._paths([], [start], 0.0, back)

    def _paths(self, path: list[Arc[N]], nodes: list[int], cost: float, back: list[Costs]) -> Iterator[list[Arc[N]]]:
        """`back[k]` is the least that k more arcs can cost from each node to the start, whoever's they are."""
        costs = cost + self._cheapest[nodes[-1]]
        hopes = costs + back[-1]
        for head in sorted(np.flatnonzero((costs < 0) & (hopes < 0)).tolist(), key=hopes.__getitem__):
            for arc in self._arcs[nodes[-1], head] if head not in nodes[1:] else ():
                self._tries += 1
                if self._tries > _MOST_TRIES or not all(map(self._usable, path)):
                    return
                if cost + arc.cost + max(back[-1][head], 0) >= 0:
                    break
                if not self._usable(arc) or any(arc.party == other.party for other in path):
                    continue
                if len(back) == 1:
                    yield [*path, arc]
                else:
                    yield from self._paths([*path, arc], [*nodes, head], cost + arc.cost, back[:-1])
