"""A rotation as a table: a row for each week, with a shift's code or nothing for each day."""

from rostering.errors import InputError, reading
from rostering.roster.cells import OFF
from rostering.rotation.ergonomics import summary
from rostering.rotation.problem import Problem
from rostering.rotation.rotation import Rotation
from rostering.sheets.fills import shift_fills
from rostering.sheets.writing import Styled, Table, write_workbook
from rostering.week import DAY_NAMES
from rostering.week_table import find_week_table


def table(rotation: Rotation) -> list[list[str | int]]:
    rows: list[list[str | int]] = [[number, *week] for number, week in enumerate(rotation.weeks, 1)]
    return [["week", *DAY_NAMES], *rows]


def workbook(problem: Problem, rotation: Rotation) -> bytes:
    fills = shift_fills(problem.shifts)

    def cell(code: str) -> Styled:
        return Styled(code, fills.get(code, ""), centred=True)

    header, *weeks = table(rotation)
    shifts: Table = [
        (cell(shift.id), shift.name, str(shift.start or "")[:5], shift.minutes, *shift.demand)
        for shift in problem.shifts
    ]
    return write_workbook(
        {
            "Rotation": [header, *((number, *map(cell, map(str, week))) for number, *week in weeks)],
            "Shifts": [("Code", "Name", "Start", "Minutes", *DAY_NAMES), *shifts],
            "Summary": [("Figure", "Value"), *summary(problem, rotation.cycle).items()],
        }
    )


def read_rotation(problem: Problem, content: bytes) -> Rotation:
    if (found := find_week_table(content, lambda headings: len(headings) <= 1)) is None:
        raise InputError(f"The header must be week,{','.join(DAY_NAMES)}.", "Line 1")
    cycle: list[str] = []
    for row in found.rows:
        with reading(row.place):
            for name, cell in zip(DAY_NAMES, row.days, strict=True):
                cycle.append(OFF if cell == "-" else cell)
                problem.require_code(cycle[-1], name)
    rotation = Rotation.of(cycle)
    with reading(found.place):
        rotation.require_fit(problem)
    return rotation
