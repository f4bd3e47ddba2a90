"""A staffing plan as a workbook, with a sheet for each table of the Set-up tab."""

from collections.abc import Iterator
from typing import Any

from rostering.errors import InputError
from rostering.levels import columns
from rostering.levels.book import Line, book_in
from rostering.levels.columns import Column, cells_of, labels_of
from rostering.levels.grid import plan_sheet
from rostering.levels.people import NAMING, People, labels_for
from rostering.sheets.writing import Table, write_workbook
from rostering.staffing import grid
from rostering.staffing.employee import Account, Employee, Limit
from rostering.staffing.problem import Problem
from rostering.staffing.workforce import Workforce
from rostering.wording import listed

_SETTINGS = {
    "title": Column("Title", columns.TEXT),
    "start": Column("First day of week 1", columns.DATE),
    "band": Column("Band in %", columns.PERCENT),
}
_WEEKLY = {
    "contract_hours": Column("Contract hours"),
    "absences": Column("Absence"),
    "min_hours": Column("Least hours"),
    "max_hours": Column("Most hours"),
}
_PEOPLE = {
    **NAMING,
    "contract": Column("Contract", columns.WORD),
    **_WEEKLY,
    "fixed_cost": Column("Fixed cost"),
    "hourly_cost": Column("Hourly cost"),
    "must_stay": Column("Must stay", columns.YES),
}
_TERMS = {
    "band": Column("Own band in %", columns.PERCENT),
    "min_factor": Column("Least part-time factor in %", columns.PERCENT),
    "min_total": Column("Least total"),
    "max_total": Column("Most total"),
    "skill_costs": Column("Rather not", columns.COSTS),
}
_ACCOUNT = {
    "behind": Column("Account: most behind"),
    "ahead": Column("Account: most ahead"),
    "opening": Column("Account: opening"),
}
_LIMITS = {
    "first": Column("First week"),
    "last": Column("Last week"),
    "every": Column("Block in weeks"),
    "least": Column("Least hours"),
    "most": Column("Most hours"),
}


def write(problem: Problem, workforce: Workforce) -> bytes:
    weeks, people = range(1, problem.weeks + 1), problem.employees
    called = labels_for(people)

    def weekly(person: Employee) -> Iterator[list[Any]]:
        for field, column in _WEEKLY.items():
            if isinstance(hours := getattr(person, field), tuple):
                yield [called[person.id], column.label, *hours]

    def usual(person: Employee) -> Employee:
        return person.model_copy(update={field: None for field in _WEEKLY if isinstance(getattr(person, field), tuple)})

    terms = ([called[each.id], *cells_of(each, _TERMS), *cells_of(each.account, _ACCOUNT)] for each in people)
    sheets: dict[str, Table] = {
        **(
            plan_sheet(grid.table(problem, workforce), {each.id: each.name for each in people})
            if workforce.employed
            else {}
        ),
        "Settings": [["Setting", "Value"], *zip(labels_of(_SETTINGS), cells_of(problem, _SETTINGS), strict=True)],
        "Demand": [["Skill", *weeks], *([skill, *hours] for skill, hours in problem.demand.items())],
        "People": [labels_of(_PEOPLE), *(cells_of(usual(person), _PEOPLE) for person in people)],
        "Hours by week": [["Person", "What", *weeks], *(line for person in people for line in weekly(person))],
        "Special terms": [
            ["Person", *labels_of(_TERMS | _ACCOUNT)],
            *(line for line in terms if any(cell != "" for cell in line[1:])),
        ],
        "Limits": [
            ["Person", *labels_of(_LIMITS)],
            *([called[person.id], *cells_of(limit, _LIMITS)] for person in people for limit in person.limits),
        ],
    }
    return write_workbook(sheets)


def read(content: bytes) -> Problem | None:
    if (book := book_in(content, "Demand", "People")) is None:
        return None
    _, demand = book.demand("Demand")
    weeks = len(next(iter(demand.values())))
    people = People(book.lines("People", labels_of(_PEOPLE)), _PEOPLE, demand)
    for line in book.lines("Hours by week", ["Person", "What"], series=weeks):
        _read_weekly(line, people.called(line))
    for line in book.lines("Special terms", ["Person", *labels_of(_TERMS | _ACCOUNT)]):
        people.called(line).update(people.fields(line, _TERMS))
        if account := line.fields(_ACCOUNT):
            people.called(line)["account"] = line.validated(Account, account, _ACCOUNT)
    for line in book.lines("Limits", ["Person", *labels_of(_LIMITS)]):
        people.called(line).setdefault("limits", []).append(line.validated(Limit, line.fields(_LIMITS), _LIMITS))
    settings = book.settings(_SETTINGS)
    problem = settings.validated(Problem, settings.fields(_SETTINGS) | {"demand": demand, "employees": ()}, _SETTINGS)
    return people.added_to(problem, Employee, _PEOPLE | _TERMS)


def _read_weekly(line: Line, person: dict[str, Any]) -> None:
    """An empty cell takes the figure on the sheet "People"."""
    fields = {column.label.casefold(): field for field, column in _WEEKLY.items()}
    what = line.text("What")
    if (field := fields.get(what.casefold())) is None:
        raise InputError(f'"{what}" should be {listed(labels_of(_WEEKLY), "or")}.', line.place("What"))
    if isinstance(person.get(field), list):
        raise InputError(f'This person has a line for "{what}" already. Keep one.', line.place("What"))
    person[field] = line.series(person.get(field, 0))
