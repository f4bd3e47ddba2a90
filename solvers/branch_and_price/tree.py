"""The search tree. All of it is JSON, so that any worker can carry on with it."""

import math
from typing import NamedTuple

import numpy as np
from pydantic import BaseModel

from solvers.branch_and_price.branching import FRACTION, Branch, allowed_under, fixings, split
from solvers.branch_and_price.master import Master
from solvers.branch_and_price.matching import match
from solvers.branch_and_price.shifts import Ints, Shifts
from solvers.watch import Watch

NODES_BETWEEN_DIVES = 25


class Node(NamedTuple):
    bound: int
    branches: tuple[Branch, ...] = ()
    is_dive: bool = False
    """A dive guesses its way down to a plan. It lies within an open node, so dropping it loses nothing."""


class Tree(BaseModel):
    open: list[Node] = [Node(0)]
    columns: list[tuple[int, int]] = []
    best: list[int] | None = None
    """Each person's shift in the best plan."""
    cost: int | None = None
    nodes: int = 0
    rounds: int = 0

    @property
    def bound(self) -> int | None:
        """None once it is proved that there is no plan."""
        return min((node.bound for node in self.open if not node.is_dive), default=self.cost)

    def consider(self, shifts: Shifts, chosen: Ints) -> None:
        """Make these shifts the best plan, if b-matching covers the demand with them and they are no dearer."""
        cost = shifts.cost[np.arange(len(chosen)), chosen].sum()
        if cost > self._cutoff(shifts):
            return
        matching = match(shifts, shifts.at_work(chosen))
        if not matching.short.any() and cost + matching.surcharge <= self._cutoff(shifts):
            self.best, self.cost = chosen.tolist(), int(cost) + matching.surcharge
            self.open = [node for node in self.open if node.bound < self.cost]

    def grow(self, shifts: Shifts, rounds: int, watch: Watch) -> None:
        """So many pricing rounds, on the open node with the lowest bound and, among those, the newest."""
        master = Master(shifts, self.columns)
        last_round = self.rounds + rounds
        while self.bound != self.cost and self.open and self.rounds < last_round and not watch.over:
            watch.progress(f"Node {self.nodes + 1}, bound {self.bound}", 1 - (last_round - self.rounds) / rounds)
            index = min(range(len(self.open)), key=lambda at: (not self.open[at].is_dive, self.open[at].bound, -at))
            self._visit(self.open.pop(index), master, last_round, watch)
        if self.bound == self.cost:
            self.open = []
        self.columns = list(master.columns)

    def _cutoff(self, shifts: Shifts) -> int:
        return shifts.ceiling if self.cost is None else self.cost

    def _visit(self, node: Node, master: Master, last_round: int, watch: Watch) -> None:
        shifts = master.shifts
        allowed = allowed_under(shifts, node.branches)
        if not allowed.any(axis=1).all():
            return
        master.restrict(allowed, node.branches)
        while True:
            priced = master.round()
            self.rounds += 1
            node = node._replace(bound=max(node.bound, math.ceil(priced.bound / shifts.unit - 1e-4) * shifts.unit))
            if node.bound >= self._cutoff(shifts) or not priced.added:
                break
            if self.rounds >= last_round or watch.over:
                self.open.append(node)
                return
        self.nodes += not node.is_dive
        if node.bound >= self._cutoff(shifts):
            return
        shares = master.shares()
        if shares.max(axis=1).min() >= 1 - FRACTION:
            self.consider(shifts, shares.argmax(axis=1))
            return
        if not node.is_dive:
            self.open += [
                Node(node.bound, (*node.branches, each)) for each in split(shifts, shares, node.branches)[::-1]
            ]
        if node.is_dive or self.nodes % NODES_BETWEEN_DIVES == 1:
            self.open.append(Node(node.bound, (*node.branches, *fixings(shifts, shares)), is_dive=True))
