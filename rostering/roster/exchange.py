"""Two people exchange what they have on some days."""

from collections.abc import Iterable
from datetime import date

from rostering.change import Change
from rostering.errors import InputError
from rostering.roster.cells import OFF
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.wording import day_name


def exchange(problem: Problem, roster: Roster, one: str, other: str, days: Iterable[date]) -> tuple[Change, ...]:
    """Only shifts and days off can change hands."""
    problem.require("person", (one, other), problem.employee, "")
    changes = []
    for day in sorted(set(days)):
        if not 0 <= (column := problem.day_of(day)) < problem.days:
            raise InputError(f"{day_name(day)} {day.year} is outside the period.")
        mine, theirs = roster.rows[one][column], roster.rows[other][column]
        if mine == theirs or not {mine, theirs} <= problem.working | {OFF}:
            raise InputError(f"There is nothing to exchange on {day_name(day)}.")
        changes += [
            Change(row=one, column=column, before=mine, after=theirs),
            Change(row=other, column=column, before=theirs, after=mine),
        ]
    return tuple(changes)
