"""A rotation as a table: a row for each week, with a shift's code or nothing for each day."""

from rostering.errors import InputError, reading
from rostering.roster.cells import OFF
from rostering.rotation.problem import Problem
from rostering.rotation.rotation import Rotation
from rostering.tables import read_csv
from rostering.week import DAY_NAMES, weekday_columns


def table(rotation: Rotation) -> list[list[str | int]]:
    rows: list[list[str | int]] = [[number, *week] for number, week in enumerate(rotation.weeks, 1)]
    return [["week", *DAY_NAMES], *rows]


def read_rotation(problem: Problem, content: bytes) -> Rotation:
    lines = read_csv(content)
    if not lines or weekday_columns(lines[0].cells) != list(range(1, 8)):
        raise InputError(f"The header must be week,{','.join(DAY_NAMES)}.", "Line 1")
    cycle: list[str] = []
    for number, (_, *cells) in lines[1:]:
        with reading(f"Line {number}"):
            if len(cells) < 7 or any(cells[7:]):
                raise InputError(f"The row has {len(cells)} days, and a week has 7.")
            for name, cell in zip(DAY_NAMES, cells, strict=False):
                cycle.append(OFF if cell == "-" else cell)
                problem.require_code(cycle[-1], name)
    rotation = Rotation.of(cycle)
    with reading(f"Line {lines[-1].number}"):
        rotation.require_fit(problem)
    return rotation
