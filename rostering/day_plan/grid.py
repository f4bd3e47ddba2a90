"""A day as a table: `employee,1,...,T`, with the skill worked in each slot."""

from rostering.change import Change
from rostering.day_plan.day import Day, require_cell
from rostering.day_plan.problem import Problem
from rostering.errors import InputError, reading
from rostering.levels.grid import numbered_lines
from rostering.score import Place


def table(problem: Problem, day: Day) -> list[list[str | int]]:
    return [["employee", *range(1, problem.slots + 1)], *([key, *day.rows[key]] for key in problem.employee)]


def read(problem: Problem, content: bytes) -> Day:
    """Somebody who has no line is off."""
    rows: dict[str, list[str]] = {}
    for place, (key, *skills) in numbered_lines(content, ["employee"], problem.slots):
        with reading(place):
            if key in rows:
                raise InputError(f'"{key}" has a line already. Keep one.')
            for slot, skill in enumerate(skills):
                require_cell(problem, Place(key, slot), skill)
        rows[key] = skills
    cells = (Change(row=key, column=slot, after=skill) for key, row in rows.items() for slot, skill in enumerate(row))
    return Day.empty(problem).changed(problem, cells)
