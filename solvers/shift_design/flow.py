"""The closest fit that any number of shifts can give, as a min-cost flow.

Nodes are the moments between slots. A duty is an arc from its start to its end, a person short is an arc across one
slot, and a person too many is an arc back. A flow then matches every rise and fall of the demand, but round a cyclic
week not its level: for that, the flow across some one slot must be the demand there.
"""

from typing import NamedTuple

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from solvers.shift_design.pool import Counts, Pool
from solvers.watch import Watch

_SEAMS = 6


class Reference(NamedTuple):
    counts: Counts
    bound: int
    """No design has shortage and excess that cost less."""


class _Flow(NamedTuple):
    counts: Counts
    cost: int
    across: int


def reference(pool: Pool, watch: Watch) -> Reference:
    """A toll on crossing one slot gives the bound. Holding the duties across one slot after another gives a design."""
    network = _Network(pool)
    slots, weights = len(pool.demand), pool.problem.weights
    low, high = -slots * weights.shortage, slots * weights.excess
    toll, bound, counts = 0, 0, pool.low
    while low <= high and not watch.over:
        flow = network.tolled(toll)
        if (relaxed := flow.cost - toll * int(network.open[0])) >= bound:
            bound, counts = relaxed, flow.counts
        if flow.across == network.open[0]:
            break
        low, high = (toll + 1, high) if flow.across > network.open[0] else (low, toll - 1)
        toll = (low + high) // 2
    bound *= pool.problem.slot_minutes
    for seam in range(_SEAMS):
        if watch.over or (seam and pool.misfit(counts) == bound):
            break
        counts = network.cut_open(counts, seam * slots * 3 // _SEAMS + seam * pool.problem.day_slots // _SEAMS)
    return Reference(counts, bound)


class _Network:
    def __init__(self, pool: Pool) -> None:
        self.pool = pool
        self.slots = len(pool.demand)
        self.open = pool.demand - pool.present(pool.low)
        """The demand that pinned people leave."""

    def tolled(self, toll: int) -> _Flow:
        """Round the whole week, at any level, paying `toll` for each person who crosses the first slot."""
        return self._solve(self.pool.low, self.pool.high - self.pool.low, 0, toll, per_duty=0)

    def cut_open(self, counts: Counts, seam: int) -> Counts:
        """The best design that keeps the duties across one slot, and of those the one with the fewest duties."""
        crossing = self._crossing(seam % self.slots)
        held = np.where(crossing, counts, self.pool.low)
        return self._solve(
            held, np.where(crossing, 0, self.pool.high - held), seam % self.slots, None, per_duty=1
        ).counts

    def _crossing(self, seam: int) -> Counts:
        return ((seam - self.pool.first) % self.slots < self.pool.stop - self.pool.first).astype(np.int64)

    def _solve(self, held: Counts, room: Counts, seam: int, toll: int | None, per_duty: int) -> _Flow:
        pool, weights, slots = self.pool, self.pool.problem.weights, np.arange(self.slots)
        demand = pool.demand - pool.present(held)
        slack = np.full(self.slots, np.abs(demand).sum() + 1)
        if toll is None:
            demand[seam] = slack[seam] = 0
        at_seam, after = (slots == seam).astype(np.int64), (slots + 1) % self.slots
        crossings = np.concatenate([self._crossing(seam).ravel(), at_seam, -at_seam])
        # Where duties count, a slot of misfit must outweigh any number of them that an augmenting path can save.
        scale = self.slots if per_duty else 1
        prices = np.repeat([per_duty, scale * weights.shortage, scale * weights.excess], [room.size, *[self.slots] * 2])
        solver = SimpleMinCostFlow()
        arcs = solver.add_arcs_with_capacity_and_unit_cost(
            np.concatenate([pool.first.ravel(), slots, after]),
            np.concatenate([pool.stop.ravel() % self.slots, after, slots]),
            np.concatenate([room.ravel(), demand.clip(0), slack]),
            prices + (toll or 0) * crossings,
        )
        solver.set_nodes_supplies(slots, demand - np.roll(demand, 1))
        if (status := solver.solve()) != solver.OPTIMAL:
            raise RuntimeError(f"The min-cost flow ended as {status}.")
        flows = solver.flows(arcs)
        return _Flow(held + flows[: room.size].reshape(room.shape), solver.optimal_cost(), int(flows @ crossings))
