"""Straight to a rotation: the best weekends that a little effort finds, and then the least strain."""

from collections.abc import Collection, Iterator
from random import Random
from typing import NamedTuple

from rostering.rotation.ergonomics import Weekends, shift_changes
from rostering.rotation.rotation import Cycle, canonical
from solvers.cpsat.solving import Status
from solvers.rotation.brief import Brief
from solvers.rotation.circuit import cycle_through
from solvers.rotation.clash import without_shifts
from solvers.rotation.flow import strain, weekend_worth
from solvers.rotation.network import Arc
from solvers.watch import Watch

_EFFORT = 0.1
_CIRCUITS = 3


class Outcome(NamedTuple):
    status: Status
    cycle: Cycle = ()


def find(brief: Brief, watch: Watch, polish_seconds: float, rejected: Collection[Cycle] = ()) -> Outcome:
    """The status is "infeasible" with no cycle if none exists, and "optimal" with none if all were rejected."""
    if Brief(without_shifts(brief.problem)).flow().solve(watch, brief.seed).status == "infeasible":
        return Outcome("infeasible")
    flow, random = brief.flow(), Random(brief.seed)
    worth = weekend_worth(brief.problem)
    unwanted = set(map(canonical, rejected))
    exists = False
    while (found := flow.best(-flow.total(worth), watch, brief.seed, _EFFORT, polish_seconds)).flow:
        flows = [found.flow, *_eased(brief, found.flow, watch.within(polish_seconds))]
        cycles = [cycle_through(flow.network, each, random) for each in flows for _ in range(_CIRCUITS)]
        if wanted := [cycle for cycle in cycles if not unwanted or canonical(cycle) not in unwanted]:
            return Outcome("feasible", min(wanted, key=lambda cycle: (Weekends.of(cycle).rank, shift_changes(cycle))))
        exists = True
        flow.exclude(lambda arc: arc, found.flow)
    return Outcome("optimal" if exists else found.status)


def _eased(brief: Brief, given: dict[Arc, int], watch: Watch) -> Iterator[dict[Arc, int]]:
    """A flow with weekends as good and less strain, if a little effort finds one.

    It also avoids crowding: where one week repeats many times over, no order can spread the free weekends.
    """
    flow, worth = brief.flow(), weekend_worth(brief.problem)
    flow.model.add(flow.total(worth) >= sum(worth(arc) * times for arc, times in given.items()))
    flow.model.minimize(flow.total(strain) + flow.crowding())
    if eased := flow.solve(watch, brief.seed, _EFFORT / 2).flow:
        yield eased
