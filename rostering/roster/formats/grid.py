"""A roster as a grid of people by days: written as plain CSV, and read however a spreadsheet saved it."""

from collections.abc import Iterator
from contextlib import suppress

from rostering.errors import InputError
from rostering.roster.cells import OFF, undecided
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.sheets.calendar_words import folded
from rostering.sheets.dating import DateQuestion
from rostering.sheets.finding import Grid, find_grid, likeliest_first
from rostering.sheets.matching import match_people
from rostering.sheets.meanings import ward_meaning
from rostering.sheets.people_rows import SheetRow
from rostering.sheets.reading import Sheet, read_sheets


def table(problem: Problem, roster: Roster) -> list[list[str]]:
    header = ["employee", *(problem.date_of(day).isoformat() for day in range(problem.days))]
    return [header, *([key, *roster.rows[key]] for key in problem.employee)]


def named_table(problem: Problem, roster: Roster) -> list[list[str]]:
    """With names for people to read, and each ID at the end so that namesakes are read back apart."""
    header, *rows = table(problem, roster)
    return [["Name", *header[1:], "ID"], *([problem.employee[key].name or key, *cells, key] for key, *cells in rows)]


def read_roster(problem: Problem, content: bytes) -> Roster:
    """There is nobody to ask here, so every person, day and code must be plainly the problem's own."""
    grid = _grid_of_period(problem, likeliest_first(read_sheets(content)))
    cells = {text: _cell(problem, text) for text in {text for person in grid.people for text in person.cells}}
    rows = {}
    for key, person in _keyed(problem, grid):
        if key in rows:
            raise InputError(f'"{person.name}" has a second row.', grid.place(person.row, 0))
        for text, column in zip(person.cells, grid.header.columns, strict=True):
            if cells[text] is None:
                problem.require("shift", [text], problem.codes, grid.place(person.row, column))
        rows[key] = [cells[text] or OFF for text in person.cells]
    if missing := [each.name or each.id for each in problem.employees if each.id not in rows]:
        raise InputError(f'There is no row for "{missing[0]}". Add one, empty if they do not work.')
    return Roster.empty(problem).with_rows(rows)


def _grid_of_period(problem: Problem, sheets: list[Sheet]) -> Grid:
    for sheet in sheets[1:] and sheets:
        with suppress(InputError):
            return _grid_in(problem, sheet, may_assume=False)
    return _grid_in(problem, sheets[0], may_assume=True)


def _grid_in(problem: Problem, sheet: Sheet, *, may_assume: bool) -> Grid:
    grid = find_grid(sheet, [text for each in problem.employees for text in (each.id, each.name)])
    where = grid.place(grid.header.row, grid.header.columns[0])
    period = f"The plan's days are {problem.start} to {problem.date_of(problem.days - 1)}."
    try:
        try:
            grid = grid.dated()
        except DateQuestion:
            if not may_assume:
                raise
            grid = grid.dated(problem.start)
    except DateQuestion as question:
        raise InputError(f"{question.doubt} {period}", where) from None
    if (grid.first, grid.days) != (problem.start, problem.days):
        raise InputError(f"The header runs from {grid.first} to {grid.dates[-1]}. {period}", where)
    return grid


def _keyed(problem: Problem, grid: Grid) -> Iterator[tuple[str, SheetRow]]:
    for person, match in zip(grid.people, match_people(grid.people, problem.employees), strict=True):
        keys = [each.id for each in problem.employees if folded(person.name) in (folded(each.id), folded(each.name))]
        if not match.sure and len(keys) != 1:
            names = [problem.employee[key].name or key for key in match.similar]
            advice = (
                f'If it is "{names[0]}", write their ID, "{match.similar[0]}".' if names else "Correct it, or add it."
            )
            raise InputError(f'"{person.name}" is not a person of this ward. {advice}', grid.place(person.row, 0))
        yield match.sure or keys[0], person


def _cell(problem: Problem, text: str) -> str | None:
    if not text:
        return OFF
    if (meaning := ward_meaning(text, problem)) is None:
        return None
    return undecided({OFF, *problem.working}) if text == "?" else meaning.code
