"""Tiny wards, written as their rosters look."""

from datetime import date, time

from rostering.roster.cells import OFF
from rostering.roster.checker import check
from rostering.roster.employee import Employee
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.shift import Shift

MONDAY = date(2027, 5, 3)
SHIFTS = (
    Shift(id="E", name="Early", start=time(6), minutes=480),
    Shift(id="L", name="Late", start=time(14), minutes=480),
    Shift(id="N", name="Night", start=time(22), minutes=480),
)


def cells(text):
    return tuple(OFF if cell == "-" else cell for cell in text.split())


def ward(rules, *rows, **fields):
    """People a, b, c ... with the given rows. What stands before " / " is history, and "-" is off."""
    parts = {chr(ord("a") + index): row.rpartition(" / ") for index, row in enumerate(rows)}
    roster = Roster(rows={key: cells(period) for key, (_, _, period) in parts.items()})
    employees = tuple(Employee(id=key, history=cells(history)) for key, (history, _, _) in parts.items())
    usual = {"start": MONDAY, "days": len(roster.rows["a"]), "shifts": SHIFTS, "employees": employees}
    return Problem(rules=tuple(rules), **usual | fields), roster


def violations(rule, *rows, **fields):
    return check(*ward([rule], *rows, **fields)).violations
