"""What the page needs to draw a roster. docs/pages.md lists the fields."""

from typing import Any

from rostering.roster.cells import is_undecided, options
from rostering.roster.employee import Employee
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.totals import cover_lines, targets


def picture(problem: Problem, roster: Roster) -> dict[str, Any]:
    target = targets(problem)
    return {
        "days": [problem.date_of(day).isoformat() for day in range(problem.days)],
        "weekend": list(problem.weekend),
        "holidays": [day.isoformat() for day in problem.holidays],
        "shifts": [shift.as_json() | {"night": shift.is_night} for shift in problem.shifts],
        "absences": [absence.as_json() for absence in problem.absences],
        "people": [_person(problem, roster, each) | {"target": target.get(each.id)} for each in problem.employees],
        "cover": cover_lines(problem, roster),
        **roster.as_json(),
    }


def _person(problem: Problem, roster: Roster, employee: Employee) -> dict[str, Any]:
    row = roster.rows[employee.id]
    contract = problem.contract.get(employee.contract or "")
    return {
        "id": employee.id,
        "contract": (contract.name or contract.id) if contract else "",
        "percent": problem.percent(employee),
        "skills": list(employee.skills),
        "history": list(employee.history),
        "leave": {str(day): rule.absence or "" for day, rule in problem.leave[employee.id].items()},
        "wishes": {str(day): sentences for day, sentences in problem.wishes[employee.id].items()},
        "shifts": sum(options(cell) <= problem.working for cell in row),
        "minutes": sum(
            problem.minutes(employee.id, day, cell) for day, cell in enumerate(row) if not is_undecided(cell)
        ),
    }
