"""What the page needs to draw a roster."""

from typing import Any

from rostering.roster.problem import Problem
from rostering.roster.roster import Roster


def picture(problem: Problem, roster: Roster) -> dict[str, Any]:
    return {
        "days": [problem.date_of(day).isoformat() for day in range(problem.days)],
        "shifts": [shift.as_json() for shift in problem.shifts],
        **roster.as_json(),
    }
