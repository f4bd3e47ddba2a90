"""The second programme (section 4.4.3): the same people at the same cost, with better hours."""

from itertools import pairwise
from typing import NamedTuple

import pulp
from pulp import LpAffineExpression as Linear

from rostering.staffing.checker import total_cost
from rostering.staffing.problem import Problem
from rostering.staffing.workforce import Workforce
from solvers.staffing.decisions import Decisions
from solvers.staffing_milp.programme import Programme
from solvers.watch import Watch

# Where the broken line that stands in for a square touches it, as shares of the largest deviation.
_PERSON_KNOTS = (0, 1 / 16, 1 / 4, 1 / 2, 1)
_WEEK_KNOTS = (0, *(2.0**power for power in range(-10, 1)))


class Aims(NamedTuple):
    """The weights of (4.4.5), (4.4.6) and (4.4.7), or what a workforce scores on each."""

    hours: float
    skills: float
    spare: float


def even_out(problem: Problem, decisions: Decisions, cheapest: Workforce, weights: Aims, watch: Watch) -> Workforce:
    """`cheapest` holds the people, with hours that cost the least."""
    programme = Programme(problem, decisions)
    programme.employ(sorted(cheapest.employed))
    programme.cover_demand()
    aims = []
    for pool in programme.pools:
        [key] = pool.members
        terms, factor = problem.terms[key], cheapest.employed[key]
        for week, (low, net, high) in enumerate(zip(terms.low, terms.net, terms.high, strict=True)):
            if weights.hours and high > low and not problem.is_subcontractor(key):
                above = factor * (min(high, max(problem.weekly_demand[week], 2 * net)) - net)
                deviation = pool.in_weeks([week]) - factor * net
                aims.append(weights.hours * _square(programme, deviation, factor * (net - low), above, _PERSON_KNOTS))
        for skill, cost in problem.employee[key].skill_costs.items():
            aims.append(weights.skills * cost * pulp.lpSum(pool.hours[skill]))
    spare = sum(_spare(problem, cheapest))
    usual = spare / problem.weeks
    for week, demand in enumerate(problem.weekly_demand if weights.spare else ()):
        worked = pulp.lpSum(pool.in_weeks([week]) for pool in programme.pools)
        aims.append(weights.spare * _square(programme, worked - demand - usual, usual, spare, _WEEK_KNOTS))
    objective, cost = pulp.lpSum(aims), programme.cost()
    if len(cost):
        # A hard limit at the least cost can be missed by a rounding, so going over it is priced instead.
        over = programme.variable()
        programme.lp += cost - over <= total_cost(problem, cheapest)
        steepest = max(map(abs, objective.values()), default=1)
        objective += 1000 * steepest / min(abs(rate) for rate in cost.values() if rate) * over
    return programme.workforce() if programme.solved(objective, watch) else cheapest


def _square(programme: Programme, deviation: Linear, below: float, above: float, knots: tuple[float, ...]) -> Linear:
    """A convex broken line through the square, from `-below` to `above`, that goes on straight beyond them."""
    slopes, pieces = [], []
    for sign, reach in ((-1, below), (1, above)):
        for left, right in pairwise(knot * max(reach, 1) for knot in knots):
            piece = programme.variable(0, float("inf") if right == max(reach, 1) else right - left)
            slopes.append((piece, left + right))
            pieces.append((piece, sign))
    programme.lp += deviation == Linear(pieces)
    return Linear(slopes)


def _spare(problem: Problem, workforce: Workforce) -> list[float]:
    rows = [workforce.weekly(key, problem.weeks) for key in workforce.hours]
    return [sum(hours) - demand for demand, *hours in zip(problem.weekly_demand, *rows, strict=True)]


def unevenness(problem: Problem, workforce: Workforce) -> Aims:
    """In hours: the typical distance from net hours, those on less preferred skills, and the range of spare."""
    deviations = [
        worked - factor * net
        for key, factor in workforce.employed.items()
        if not problem.is_subcontractor(key)
        for worked, net in zip(workforce.weekly(key, problem.weeks), problem.terms[key].net, strict=True)
    ]
    disliked = sum(
        sum(hours)
        for key, skills in workforce.hours.items()
        for skill, hours in skills.items()
        if problem.employee[key].skill_costs.get(skill)
    )
    spare = _spare(problem, workforce)
    return Aims(_root_mean_square(deviations), disliked, max(spare) - min(spare))


def _root_mean_square(numbers: list[float]) -> float:
    return (sum(number**2 for number in numbers) / max(len(numbers), 1)) ** 0.5
