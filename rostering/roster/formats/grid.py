"""The plain CSV grid: a header of dates, then a person's ID and one code a day."""

from rostering.errors import InputError, reading
from rostering.roster.cells import OFF, options
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.tables import read_csv


def table(problem: Problem, roster: Roster) -> list[list[str]]:
    header = ["employee", *(problem.date_of(day).isoformat() for day in range(problem.days))]
    return [header, *([key, *roster.rows[key]] for key in problem.employee)]


def read_roster(problem: Problem, content: bytes) -> Roster:
    lines = read_csv(content)
    dates = table(problem, Roster.empty(problem))[0][1:]
    if not lines or lines[0].cells[1:] != dates:
        raise InputError(f"The header must hold the dates from {dates[0]} to {dates[-1]}.", "Line 1")
    rows = {}
    for number, (key, *cells) in lines[1:]:
        with reading(f"Line {number}"):
            problem.require("person", [key], problem.employee, "")
            if key in rows:
                raise InputError(f'"{key}" has a second row.')
            if len(cells) != problem.days:
                raise InputError(f"The row has {len(cells)} days, and the period has {problem.days}.")
            rows[key] = tuple(OFF if cell == "-" else cell for cell in cells)
            for day, cell in enumerate(rows[key]):
                problem.require("shift", options(cell), problem.codes, dates[day])
    if missing := [key for key in problem.employee if key not in rows]:
        raise InputError(f'There is no row for "{missing[0]}". Add one, empty if they do not work.')
    return Roster.empty(problem).with_rows(rows)
