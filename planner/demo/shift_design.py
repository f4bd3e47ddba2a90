"""A synthetic emergency department whose three classic shifts fit its demand badly."""

from rostering.files import Plan
from rostering.shift_design.design import Design
from rostering.shift_design.problem import Duties, Period, Problem, Template, Weights
from rostering.week import minute_of

DEMAND = (
    ("07:00", "08:00", (3, 3, 3, 3, 3, 2, 2)),
    ("08:00", "10:00", (5, 4, 4, 4, 4, 3, 3)),
    ("10:00", "11:30", (7, 6, 6, 6, 6, 4, 4)),
    ("11:30", "15:00", (8, 7, 7, 7, 7, 5, 5)),
    ("15:00", "18:00", (7, 6, 6, 6, 7, 6, 5)),
    ("18:00", "20:00", (5, 5, 5, 5, 6, 6, 4)),
    ("20:00", "23:00", (4, 4, 4, 4, 5, 5, 3)),
    ("23:00", "07:00", (2, 2, 2, 2, 3, 3, 2)),
)
TEMPLATES = (
    ("Early", "06:00", "08:00"),
    ("Day", "09:00", "12:00"),
    ("Late", "13:00", "16:00"),
    ("Night", "21:00", "23:00"),
)
TODAY = {"07:00+480": (5, 5, 5, 5, 5, 4, 4), "15:00+480": (5, 5, 5, 5, 5, 5, 4), "23:00+480": (2, 2, 2, 2, 3, 3, 2)}


def plan() -> Plan:
    problem = Problem(
        title="Emergency department shifts (synthetic)",
        slot_minutes=30,
        demand=tuple(Period(start=minute_of(start), end=minute_of(end), people=week) for start, end, week in DEMAND),
        templates=tuple(
            Template(
                id=name[0],
                name=name,
                earliest_start=minute_of(first),
                latest_start=minute_of(last),
                shortest=420,
                longest=540,
            )
            for name, first, last in TEMPLATES
        ),
        weights=Weights(shortage=2, excess=1, shift=300, duties=1000, variation=10),
        duties=Duties(least=4, most=5, weekly_hours=36),
    )
    return Plan(problem, Design(shifts=TODAY))
