"""A workforce as a table: `employee,skill,1,...,T`, with the hours of those who are employed."""

import math

from rostering.errors import InputError, reading
from rostering.levels.columns import number_in
from rostering.levels.grid import numbered_lines
from rostering.score import Place
from rostering.staffing.problem import Problem
from rostering.staffing.workforce import Workforce, require_cell, row_of


def table(problem: Problem, workforce: Workforce) -> list[list[str | float]]:
    """Somebody who is employed has a line even without hours."""
    rows: list[list[str | float]] = [["employee", "skill", *range(1, problem.weeks + 1)]]
    for key, skills in problem.skills_of.items():
        hours = workforce.hours.get(key, {})
        worked = [skill for skill in skills if skill in hours]
        for skill in worked or skills[: key in workforce.employed]:
            rows.append([key, skill, *(int(x) if x == int(x) else x for x in hours.get(skill, [0] * problem.weeks))])
    return rows


def read(problem: Problem, content: bytes) -> Workforce:
    hours: dict[str, dict[str, tuple[float, ...]]] = {}
    for place, (key, skill, *cells) in numbered_lines(content, ["employee", "skill"], problem.weeks):
        with reading(place):
            require_cell(problem, Place(row_of(key, skill), 0))
            if skill in hours.setdefault(key, {}):
                raise InputError(f'"{key}" has a line for "{skill}" already. Keep one.')
            hours[key][skill] = tuple(number_in(cell.replace(",", ".") or "0") for cell in cells)
            if wrong := [each for each in hours[key][skill] if not 0 <= each <= 10**9]:
                raise InputError(f"{wrong[0]:g} is not a number of hours.")
    unsized = Workforce(hours=hours)
    return unsized.replace(employed={key: _factor(problem, unsized, key) for key in hours})


def _factor(problem: Problem, workforce: Workforce, key: str) -> float:
    """The table has no part-time factors. A free one is the cheapest that fits the hours."""
    employee, terms = problem.employee[key], problem.terms[key]
    if employee.min_factor is None:
        return 1
    weekly = workforce.weekly(key, problem.weeks)
    worked = [(sum(weekly[window.weeks.start : window.weeks.stop]), window) for window in terms.all_windows()]
    least = max([employee.min_factor, *(hours / each.most for hours, each in worked if 0 < each.most < math.inf)])
    most = min([1.0, *(hours / each.least for hours, each in worked if each.least > 0)])
    is_salary_cheaper = employee.fixed_cost < employee.hourly_cost * terms.paid
    return min(max(least, most) if is_salary_cheaper else least, 1)
