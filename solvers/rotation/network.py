"""The graph in which a rotation is a circuit: a node for each weekday and state of the automaton.

Weeks are interchangeable, so they share their nodes and the graph's size does not depend on how many there are. Only
the weeks from the first pin to the last get nodes of their own, which the circuit passes once.
"""

from collections.abc import Collection, Mapping
from itertools import pairwise
from typing import NamedTuple

from rostering.rotation.problem import Problem
from solvers.rotation.automaton import Automaton, BlockCodes, State

FIRST_PINNED = 7


class Node(NamedTuple):
    position: int
    """A weekday of the shared weeks, or from `FIRST_PINNED` on, a day of the pinned weeks."""
    state: State

    @property
    def weekday(self) -> int:
        return self.position % 7


Arc = tuple[Node, Node]


class Network:
    def __init__(self, problem: Problem, pinned: Mapping[int, str], struck: Collection[BlockCodes] = ()) -> None:
        self.problem = problem
        self.first_week, self.pinned_weeks = _covering({day // 7 for day in pinned}, problem.weeks)
        days = 7 * problem.weeks
        pins = {FIRST_PINNED + (day - 7 * self.first_week) % days: code for day, code in pinned.items()}
        transitions = Automaton(problem, struck).transitions()
        wanted = {(day, code) for day in range(7) for code in ("", *problem.shift) if problem.demand(code, day) > 0}
        self.arcs = _on_cycles(
            [
                (Node(position, state), Node(following, successor))
                for position, following in self._steps()
                for state, successors in transitions.items()
                for successor in successors
                if (following % 7, successor.code) in wanted and pins.get(following, successor.code) == successor.code
            ]
        )

    def _steps(self) -> list[tuple[int, int]]:
        own = list(range(FIRST_PINNED, FIRST_PINNED + 7 * self.pinned_weeks))
        if self.pinned_weeks == self.problem.weeks:
            return list(pairwise([*own, own[0]]))
        return [*pairwise([*range(7), 0]), *(pairwise([6, *own, 0]) if own else ())]


def _covering(weeks: Collection[int], cycle: int) -> tuple[int, int]:
    """The first week and the length of the shortest stretch round the cycle that holds all of `weeks`."""
    if not weeks:
        return 0, 0
    in_order = sorted(weeks)
    gap, first = max((after - before, after) for before, after in pairwise([*in_order, in_order[0] + cycle]))
    return first % cycle, cycle - gap + 1


def _on_cycles(arcs: list[Arc]) -> list[Arc]:
    """Without the arcs that come from or lead to a dead end."""
    while True:
        tails, heads = {tail for tail, _ in arcs}, {head for _, head in arcs}
        kept = [(tail, head) for tail, head in arcs if tail in heads and head in tails]
        if len(kept) == len(arcs):
            return arcs
        arcs = kept
