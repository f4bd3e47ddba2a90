"""Whom to employ, with a proof.

The whole of model (4.4.1) is too slow for CBC at a hundred people. So a master programme chooses the people while
their hours are pooled, and a linear programme then shares the hours out. If that fails or costs more, its prices give
a cut that holds for every workforce. With one skill and no hourly cost this is the minimum cut of a maximum flow.
"""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import pulp
from pulp import LpAffineExpression as Linear

from rostering.staffing.checker import total_cost
from rostering.staffing.problem import Problem
from rostering.staffing.wording import figure
from rostering.staffing.workforce import Workforce
from solvers.milp import Status, solve
from solvers.staffing.decisions import Decisions
from solvers.staffing_milp.allocation import Allocation, allocate, earnings
from solvers.staffing_milp.programme import OutOfTime, Programme
from solvers.watch import Watch

_FIRST_NODES = 300
"""Short searches find the cuts and a good workforce, before the long one that proves it."""
_SEARCH_SHARE = 0.85
"""Of the time left. The rest is for the hours of whatever the search has found by then."""


@dataclass
class Choice:
    workforce: Workforce | None = None
    cost: float = float("inf")
    bound: float = 0
    is_proved: bool = False
    """That the workforce is the cheapest or, if there is none, that none exists."""
    shortage: dict[str, list[float]] | None = None
    """What is short with everybody employed, if anything is."""

    def is_above(self, cost: float) -> bool:
        """By more than CBC's eight digits can explain."""
        return self.cost * (1 - 1e-7) - 1e-6 > cost


def choose(
    problem: Problem, decisions: Decisions, watch: Watch, seed: int = 0, start: Iterable[str] | None = None
) -> Choice:
    """The cheapest workforce, or the best found in the time. It costs no more than the team `start` does."""
    choice = Choice()

    def tried(team: frozenset[str]) -> Allocation:
        allocation = allocate(problem, decisions, team, watch)
        found = allocation.workforce
        is_welcome = found is not None and frozenset(found.employed) not in decisions.refused
        if found is not None and is_welcome and (cost := total_cost(problem, found)) < choice.cost:
            choice.workforce, choice.cost = found, cost
        return allocation

    with suppress(OutOfTime):
        if start is not None:
            tried(frozenset(start) & decisions.candidates.keys() | decisions.kept)
        if choice.workforce is None and (everybody := tried(frozenset(decisions.candidates))).workforce is None:
            return Choice(is_proved=True, shortage=everybody.shortage)
        master, seen = _Master(problem, decisions), set()
        choice.bound = master.relaxed_cost(watch)
        nodes: int | None = _FIRST_NODES
        while not choice.is_proved:
            watch.progress(f"Choosing people. No workforce can cost less than {figure(choice.bound)}.")
            status = master.search(watch, seed, nodes, None if nodes else choice.workforce)
            if status in ("optimal", "infeasible"):
                choice.bound = choice.cost if status == "infeasible" else min(master.objective.value(), choice.cost)
            if status == "unknown":
                if nodes is None:
                    break
                nodes = None
            elif choice.is_above(choice.bound):
                allocation = tried(team := master.team())
                if choice.is_above(master.objective.value()):
                    master.cut(allocation, watch)
                    # A team comes back only through rounding, or as a rejected one with somebody idle added.
                    if team in seen:
                        master.rule_out(team)
                    seen.add(team)
                elif status == "feasible":
                    nodes = None
            choice.is_proved = not choice.is_above(choice.bound)
    return choice


class _Master(Programme):
    def __init__(self, problem: Problem, decisions: Decisions) -> None:
        super().__init__(problem, decisions)
        self.hired = {key: self.variable(int(key in decisions.kept), 1) for key in decisions.candidates}
        pools, twins = defaultdict(list), defaultdict(list)
        for key, (least, most) in decisions.candidates.items():
            self.factors[key] = self._factor(self.hired[key], least, most)
            employee = problem.employee[key]
            pool = (*self.skills(key), employee.hourly_cost, key in decisions.hours and key)
            pools[pool].append(key)
            twins[pool, problem.terms[key], employee.fixed_cost, least, most, key in decisions.kept].append(key)
        for members in pools.values():
            self.add_pool(members)
        self.cover_demand()
        for team in decisions.refused:
            self.rule_out(team)
        for first, second in (pair for keys in twins.values() for pair in pairwise(keys) if not decisions.refused):
            self.lp += self.hired[first] >= self.hired[second]
        self.objective = self.cost()

    def _factor(self, hired: pulp.LpVariable, least: float, most: float) -> Linear:
        """(4.4.4)."""
        if least == most:
            return hired * least
        factor = self.variable(0, most)
        self.lp += factor <= hired
        self.lp += factor >= least * hired
        return Linear(factor)

    def relaxed_cost(self, watch: Watch) -> float:
        """A first bound. From here on people are hired whole."""
        cost = self.objective.value() if self.solved(self.objective, watch) else 0
        for hired in self.hired.values():
            hired.cat = pulp.LpInteger
        return cost

    def search(self, watch: Watch, seed: int, nodes: int | None, start: Workforce | None) -> Status:
        if start is not None:
            for key, hired in self.hired.items():
                hired.setInitialValue(int(key in start.employed))
        watch = watch.within(_SEARCH_SHARE * watch.seconds_left)
        return solve(self.lp, watch, seed=seed, nodes=nodes, warm_start=start is not None)

    def team(self) -> frozenset[str]:
        return frozenset(key for key, hired in self.hired.items() if (hired.value() or hired.lowBound) > 0.5)

    def rule_out(self, team: frozenset[str]) -> None:
        if team <= self.hired.keys():
            self.lp += pulp.lpSum(1 - hired if key in team else hired for key, hired in self.hired.items()) >= 1

    def cut(self, allocation: Allocation, watch: Watch) -> None:
        """At these prices, no pool can earn more than its members could, each within their own contract."""
        pools = [pool for pool in self.pools if len(pool.members) > 1]
        rates: dict[str, list[float]] = {}
        for pool in pools:
            pay = 0 if allocation.workforce is None else self.problem.employee[pool.members[0]].hourly_cost
            prices = [allocation.prices[skill] for skill in pool.hours if skill in allocation.prices]
            best = [max(week) - pay for week in zip([0.0] * self.problem.weeks, *prices, strict=True)]
            rates |= dict.fromkeys(pool.members, best)
        most = earnings(self.problem, self.decisions, rates, watch)
        for pool in pools:
            if any(by_week := rates[pool.members[0]]):
                earned = pulp.lpSum(rate * pool.in_weeks([week]) for week, rate in enumerate(by_week) if rate)
                self.lp += earned <= self.scaled(pool.members, (most[key] for key in pool.members))
