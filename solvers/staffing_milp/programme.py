"""Model (4.4.1) in PuLP, over pools of people.

A pool has one variable for each skill and week, within the sum of its members' bounds. With a pool for each person
this is the thesis' model. With larger pools it is a small relaxation of it.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import pulp
from pulp import LpAffineExpression as Linear

from rostering.staffing.problem import Problem
from rostering.staffing.workforce import Workforce
from solvers.milp import solve
from solvers.staffing.decisions import Decisions
from solvers.watch import Watch

Prices = dict[str, list[float]]
"""What one more hour of demand would cost, by skill and week."""


class OutOfTime(Exception):
    """The watch was over before a linear programme had been solved."""


@dataclass(frozen=True)
class Pool:
    """People with the same skills and the same hourly cost."""

    members: Sequence[str]
    hours: dict[str, list[pulp.LpVariable]]

    def in_weeks(self, weeks: Iterable[int]) -> Linear:
        return Linear([(by_week[week], 1) for week in weeks for by_week in self.hours.values()])


class Programme:
    def __init__(self, problem: Problem, decisions: Decisions) -> None:
        self.problem, self.decisions = problem, decisions
        self.lp = pulp.LpProblem("staffing", pulp.LpMinimize)
        self.factors: dict[str, Linear] = {}
        self.pools: list[Pool] = []
        self.shortage: dict[str, list[pulp.LpVariable]] = {}
        self._demand: dict[str, list[pulp.LpConstraint]] = {}
        self._variables = 0
        # PuLP fills an empty objective with a variable of its own, which spoils the file for the next objective.
        self._zero = self.variable(0, 0)

    def solved(self, objective: Linear, watch: Watch) -> bool:
        """Whether the linear programme has a solution, which its variables then hold."""
        self.lp.setObjective(objective + self._zero)
        status = solve(self.lp, watch)
        if status not in ("optimal", "infeasible"):
            raise OutOfTime
        return status == "optimal"

    def variable(self, least: float = 0, most: float = math.inf, category: str = pulp.LpContinuous) -> pulp.LpVariable:
        self._variables += 1
        return self.lp.add_variable(f"v{self._variables}", least, most if math.isfinite(most) else None, category)

    def employ(self, keys: Iterable[str]) -> None:
        """Each as a pool of their own. A free part-time factor stays free."""
        for key in keys:
            least, most = self.decisions.candidates[key]
            self.factors[key] = Linear(least if least == most else self.variable(least, most))
            self.add_pool([key])

    def add_pool(self, members: Sequence[str]) -> None:
        """(4.4.1c) to (4.4.1g). The members' factors must exist."""
        weeks, terms = self.problem.weeks, [self.problem.terms[key] for key in members]
        pool = Pool(members, {skill: [self.variable() for _ in range(weeks)] for skill in self.skills(members[0])})
        self.pools.append(pool)
        single = (range(week, week + 1) for week in range(weeks))
        for stretch in dict.fromkeys([*single, range(weeks), *(w.weeks for each in terms for w in each.windows)]):
            lows, highs = zip(*(each.reach(stretch) for each in terms), strict=True)
            self._bound(pool.in_weeks(stretch), self.scaled(members, lows), self.scaled(members, highs))
        for (skill, week), hours in self.decisions.hours.get(members[0], {}).items():
            self.lp += pool.hours[skill][week] == hours

    def skills(self, key: str) -> list[str]:
        return sorted(self.problem.skills_of[key])

    def scaled(self, members: Sequence[str], amounts: Iterable[float]) -> Linear:
        """The sum of each member's amount times their factor."""
        total = Linear()
        for key, amount in zip(members, amounts, strict=True):
            total.constant += amount * self.factors[key].constant
            total.update({variable: amount * weight for variable, weight in self.factors[key].items() if amount})
        return total

    def _bound(self, hours: Linear, least: Linear, most: Linear) -> None:
        if len(hours) == 1 and len(least) == len(most) == 0:
            [variable] = hours.keys()
            variable.bounds(min(least.constant, most.constant), most.constant)
            return
        if len(least) or least.constant:
            self.lp += hours >= least
        self.lp += hours <= most

    def cover_demand(self) -> None:
        """(4.4.1b)."""
        for skill, demand in sorted(self.problem.demand.items()):
            self.shortage[skill] = [self.variable(0, 0) for _ in demand]
            rows = [pool.hours[skill] for pool in self.pools if skill in pool.hours] + [self.shortage[skill]]
            self._demand[skill] = [pulp.lpSum(row[week] for row in rows) >= hours for week, hours in enumerate(demand)]
            for constraint in self._demand[skill]:
                self.lp += constraint

    def cost(self) -> Linear:
        """(4.4.1h) and (4.4.1i)."""
        parts = []
        for pool in self.pools:
            people = [self.problem.employee[key] for key in pool.members]
            fixed = (each.fixed_cost - each.hourly_cost * self.problem.terms[each.id].paid for each in people)
            parts.append(self.scaled(pool.members, fixed))
            if people[0].hourly_cost:
                parts.append(people[0].hourly_cost * pool.in_weeks(range(self.problem.weeks)))
        return pulp.lpSum(parts)

    def prices(self) -> Prices:
        return {skill: [max(row.pi or 0, 0) for row in rows] for skill, rows in self._demand.items()}

    def workforce(self) -> Workforce:
        """The solution, when each person is a pool."""
        employed = {key: min(round(factor.value(), 9), 1) for key, factor in self.factors.items()}
        hours = {pool.members[0]: values(pool.hours) for pool in self.pools}
        for key in hours.keys() & self.decisions.hours.keys():
            for (skill, week), pinned in self.decisions.hours[key].items():
                hours[key][skill][week] = pinned
        return Workforce.model_validate({"employed": employed, "hours": hours})


def values(variables: Mapping[str, Sequence[pulp.LpVariable]]) -> dict[str, list[float]]:
    return {key: [max(round(each.valueOrDefault(), 6), 0.0) for each in row] for key, row in variables.items()}
