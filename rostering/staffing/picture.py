"""What the page needs to draw a workforce."""

from collections.abc import Callable, Sequence
from typing import Any

from rostering.staffing.checker import cost_of, cover
from rostering.staffing.problem import Problem
from rostering.staffing.terms import Terms
from rostering.staffing.workforce import Workforce


def picture(problem: Problem, workforce: Workforce) -> dict[str, Any]:
    """The chart is of the people employed or, while there are none, of all who could be. Subcontractors stand apart."""
    hired = [key for key in workforce.employed if problem.is_subcontractor(key)]
    factors = workforce.employed or dict.fromkeys(problem.employee, 1.0)
    staff = {key: factor for key, factor in factors.items() if not problem.is_subcontractor(key)}

    def summed(rows: Sequence[Sequence[float]]) -> list[float]:
        return [round(sum(hours), 2) for hours in zip([0.0] * problem.weeks, *rows, strict=True)]

    def of_staff(part: Callable[[Terms], Sequence[float]]) -> list[float]:
        return summed([[factor * hours for hours in part(problem.terms[key])] for key, factor in staff.items()])

    return {
        "weeks": problem.weeks,
        "start": problem.start and problem.start.isoformat(),
        "chart": {
            "demand": summed([problem.weekly_demand]),
            "net": of_staff(lambda terms: terms.net),
            "low": of_staff(lambda terms: terms.low),
            "high": of_staff(lambda terms: terms.high),
            "planned": summed([workforce.weekly(key, problem.weeks) for key in staff]),
            "subcontracted": summed([workforce.weekly(key, problem.weeks) for key in hired]),
        },
        "skills": [
            {"id": skill, "demand": list(demand), "cover": summed([cover(problem, workforce, skill)])}
            for skill, demand in problem.demand.items()
        ],
        "people": [_person(problem, workforce, key) for key in problem.employee],
        "pins": [list(place) for place in workforce.pins],
    }


def _person(problem: Problem, workforce: Workforce, key: str) -> dict[str, Any]:
    employee, hours = problem.employee[key], workforce.hours.get(key, {})
    return {
        "id": key,
        "contract": employee.contract or ("subcontractor" if problem.is_subcontractor(key) else ""),
        "must_stay": employee.must_stay,
        "min_factor": employee.min_factor,
        "factor": workforce.employed.get(key, 0),
        "cost": round(sum(cost_of(problem, workforce, key)), 2),
        "net": [round(hours, 2) for hours in problem.terms[key].net],
        "hours": [[skill, list(hours.get(skill, [0] * problem.weeks))] for skill in problem.skills_of[key]],
    }
