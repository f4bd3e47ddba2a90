"""The two shift-design examples in Slany, Musliu, Kortsarz and Gärtner's "Theory and practice of shift scheduling"."""

from rostering.shift_design.design import Design
from rostering.shift_design.problem import Period, Problem, Template, Weights

_TABLE_2 = (
    (6, 8, (2, 2, 2, 6, 2, 0, 0)),
    (8, 9, (5, 5, 5, 9, 5, 3, 3)),
    (9, 10, (7, 7, 7, 11, 7, 5, 5)),
    (10, 11, (9, 9, 9, 15, 9, 7, 7)),
    (11, 14, (7, 7, 7, 13, 7, 5, 5)),
    (14, 16, (10, 9, 7, 9, 10, 5, 5)),
    (16, 17, (7, 6, 4, 6, 7, 2, 2)),
    (17, 22, (5, 4, 2, 2, 5, 0, 0)),
    (22, 6, (5, 5, 5, 5, 5, 5, 5)),
)
TABLES_1_AND_2 = Problem(demand=tuple(Period(start=60 * a, end=60 * b, people=week) for a, b, week in _TABLE_2))
"""Table 1 is the usual templates."""

TABLE_3 = Design(
    shifts={
        "06:00+480": (2, 2, 2, 6, 2, 0, 0),
        "08:00+480": (3, 3, 3, 3, 3, 3, 3),
        "09:00+480": (2, 2, 2, 4, 2, 2, 2),
        "14:00+480": (5, 4, 2, 2, 5, 0, 0),
        "22:00+480": (5, 5, 5, 5, 5, 5, 5),
    }
)

_COLUMNS = ((0, 2), (0, 3), (0, 4), (1, 3), (1, 4), (1, 5), (2, 3), (2, 4))
MATRIX = Problem(
    slot_minutes=60,
    demand=tuple(
        Period(start=60 * hour, end=60 * hour + 60, people=(people, 0, 0, 0, 0, 0, 0))
        for hour, people in enumerate((2, 3, 5, 4, 2, 1))
    ),
    templates=tuple(
        Template(id=str(column), earliest_start=60 * row, latest_start=60 * row, shortest=60 * ones, longest=60 * ones)
        for column, (row, ones) in enumerate(_COLUMNS, 1)
    ),
    weights=Weights(shift=1),
)
"""Each row of the matrix is an hour of Monday. The fit comes first, and the number of shifts only after it."""
