"""The baselines for staffing and day plans: each problem as one integer programme, straight into CBC.

They share no code with the methods, so they are also an independent check on their optima.
"""

import math
from typing import NamedTuple

import pulp

from rostering.day_plan.problem import Problem as DayProblem
from rostering.staffing.problem import Problem as StaffingProblem
from solvers.milp import Status, solve
from solvers.watch import Watch


class Plain(NamedTuple):
    status: Status
    cost: float | None


def plain_staffing(problem: StaffingProblem, seconds: float = math.inf) -> Plain:
    """Model (4.4.1), with (4.4.2) and (4.4.4)."""
    lp, weeks = pulp.LpProblem("staffing"), range(problem.weeks)
    cost = []
    hours: dict[tuple[int, str, int], pulp.LpVariable] = {}
    for number, employee in enumerate(problem.employees):
        terms, skills = problem.terms[employee.id], problem.skills_of[employee.id]
        factor = hired = lp.add_variable(f"z{number}", int(employee.must_stay), 1, pulp.LpInteger)
        if employee.min_factor:
            factor = lp.add_variable(f"y{number}", 0, 1)
            lp += factor <= hired
            lp += factor >= employee.min_factor * hired
        for index, skill in enumerate(skills):
            hours |= {(number, skill, week): lp.add_variable(f"x{number}_{index}_{week}", 0) for week in weeks}
        weekly = [pulp.lpSum(hours[number, skill, week] for skill in skills) for week in weeks]
        for week in weeks:
            lp += weekly[week] >= terms.low[week] * factor
            lp += weekly[week] <= terms.high[week] * factor
        for window in (terms.total, *terms.windows):
            lp += pulp.lpSum(weekly[week] for week in window.weeks) >= window.least * factor
            if window.most < math.inf:
                lp += pulp.lpSum(weekly[week] for week in window.weeks) <= window.most * factor
        cost.append(employee.fixed_cost * factor + employee.hourly_cost * (pulp.lpSum(weekly) - terms.paid * factor))
    for skill, demand in problem.demand.items():
        for week in weeks:
            lp += pulp.lpSum(hours.get((each, skill, week), 0) for each in range(len(cost))) >= demand[week]
    return _solved(lp, pulp.lpSum(cost), seconds)


def plain_day(problem: DayProblem, seconds: float = math.inf) -> Plain:
    """Shifts are implicit: a variable for each person, skill and slot, and one for each slot a shift may start in."""
    lp, slots = pulp.LpProblem("day"), range(problem.slots)
    cost, on = [], {}
    for number, employee in enumerate(problem.employees):
        skills = problem.skills_of[employee.id]
        for index, skill in enumerate(skills):
            for slot in filter(employee.is_available, slots):
                on[number, skill, slot] = lp.add_variable(f"x{number}_{index}_{slot}", cat=pulp.LpBinary)
                extra = employee.skill_costs.get(skill, 0) + (0 if employee.prefers(slot) else employee.preference_cost)
                cost.append((employee.slot_cost + extra) * on[number, skill, slot])
        works = [pulp.lpSum(on.get((number, skill, slot), 0) for skill in skills) for slot in slots]
        starts = [lp.add_variable(f"s{number}_{slot}", cat=pulp.LpBinary) for slot in slots]
        shortest = max(employee.min_slots, 1)
        longest = problem.slots if employee.max_slots is None else employee.max_slots
        lp += pulp.lpSum(starts) == 1 if employee.must_work else pulp.lpSum(starts) <= 1
        lp += pulp.lpSum(works) >= shortest * pulp.lpSum(starts)
        for slot in slots:
            lp += works[slot] <= starts[slot] + (works[slot - 1] if slot else 0)
            lp += works[slot] >= pulp.lpSum(starts[max(slot - shortest + 1, 0) : slot + 1])
            lp += works[slot] <= pulp.lpSum(starts[max(slot - longest + 1, 0) : slot + 1])
        cost.append(employee.shift_cost * pulp.lpSum(starts))
    for skill, levels in problem.demand.items():
        for slot in slots:
            lp += pulp.lpSum(on.get((each, skill, slot), 0) for each in range(len(problem.employees))) >= levels[slot]
    return _solved(lp, pulp.lpSum(cost), seconds)


def _solved(lp: pulp.LpProblem, cost: pulp.LpAffineExpression, seconds: float) -> Plain:
    lp.setObjective(cost + lp.add_variable("zero", 0, 0))
    status = solve(lp, Watch().within(seconds))
    return Plain(status, lp.objective.value() if status in ("optimal", "feasible") else None)
