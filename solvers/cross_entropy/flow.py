"""A single-skill workforce as arrays, and the maximum flow that decides whether a choice of people is enough."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from ortools.graph.python.max_flow import SimpleMaxFlow

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

_UNITS = 10**6
"""To an hour, since flows are whole numbers."""
_ROUNDING = 1e-4


class Flow(NamedTuple):
    hours: Floats
    """By person and week. Those not chosen have none."""
    short: Floats
    """By week."""
    tight: Mask
    """The weeks of a minimum cut: together they ask for more than these people can give them."""

    @property
    def is_enough(self) -> bool:
        return bool(self.short.max() <= _ROUNDING)


@dataclass(frozen=True)
class Candidates:
    demand: Floats
    cost: Floats
    low: Floats
    high: Floats
    least: Floats
    most: Floats
    kept: Mask

    def capacity(self, weeks: Mask) -> Floats:
        """The most that each person can work in these weeks together."""
        return np.minimum(self.high[:, weeks].sum(axis=1), self.most - self.low[:, ~weeks].sum(axis=1))

    def flow(self, chosen: Mask) -> Flow:
        """(5.5.6): hours above the lower bounds flow from people to weeks."""
        people, weeks = int(chosen.sum()), len(self.demand)
        source, sink = people + weeks, people + weeks + 1
        low = self.low[chosen]
        who, when = np.divmod(np.arange(people * weeks), weeks)
        network = SimpleMaxFlow()

        def arcs(tails: ArrayLike, heads: ArrayLike, hours: Floats) -> NDArray[np.int32]:
            units = np.maximum(hours * _UNITS, 0).round().astype(np.int64)
            return network.add_arcs_with_capacity(*np.broadcast_arrays(tails, heads, units))

        extra = arcs(who, people + when, (self.high[chosen] - low).ravel())
        arcs(source, np.arange(people), self.most[chosen] - low.sum(axis=1))
        arcs(people + np.arange(weeks), sink, self.demand - low.sum(axis=0))
        if network.solve(source, sink) != network.OPTIMAL:
            raise RuntimeError("The flow of hours could not be computed.")
        hours = np.zeros_like(self.low)
        hours[chosen] = low + network.flows(extra).reshape(people, weeks) / _UNITS
        tight = np.isin(people + np.arange(weeks), network.get_sink_side_min_cut())
        return Flow(hours, np.maximum(self.demand - hours.sum(axis=0), 0), tight)

    def hours(self, chosen: Mask) -> Floats:
        """The flow's hours, with what is left of each contract spread over the room in its weeks."""
        hours = self.flow(chosen).hours
        room = (self.high - hours) * chosen[:, None]
        left = np.maximum(self.least - hours.sum(axis=1), 0)
        return hours + room * np.minimum(left / np.maximum(room.sum(axis=1), 1e-9), 1)[:, None]

    def repaired(self, chosen: Mask) -> Mask:
        """Algorithm 5.2: add whoever is cheapest an hour in the week that is shortest, until nothing is short."""
        chosen = chosen.copy()
        while not (flow := self.flow(chosen)).is_enough and not chosen.all():
            hours = self.capacity(np.arange(len(self.demand)) == flow.short.argmax())
            price = np.divide(self.cost, hours, out=np.full_like(hours, np.finfo(float).max), where=hours > 0)
            chosen[np.where(chosen, np.inf, price).argmin()] = True
        return chosen

    def trimmed(self, chosen: Mask) -> Mask:
        """Without those whom the others can do without, dearest first."""
        chosen = chosen.copy()
        for person in np.argsort(-self.cost, kind="stable"):
            if chosen[person] and not self.kept[person]:
                chosen[person] = False
                could_do = self.most @ chosen >= self.demand.sum() - _ROUNDING
                chosen[person] = not (could_do and self.flow(chosen).is_enough)
        return chosen
