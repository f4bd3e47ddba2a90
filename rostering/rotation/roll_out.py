"""A rotation rolled out onto people and dates, as a roster plan with the rotation's limits as its rules."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from typing import Annotated

from pydantic import BeforeValidator, Field, StringConstraints

from rostering.errors import InputError
from rostering.files import Plan
from rostering.frozen import Frozen
from rostering.roster.employee import Employee
from rostering.roster.problem import MAX_DAYS, MAX_PEOPLE
from rostering.roster.problem import Problem as RosterProblem
from rostering.roster.roster import Roster
from rostering.roster.rules import AnyRule, ConsecutiveDaysOff, ConsecutiveShifts, Demand, ForbiddenSequence
from rostering.roster.rules.sequences import Pattern
from rostering.roster.shift import Shift
from rostering.rotation.problem import MAX_BLOCK, Block, Problem, RotationShift
from rostering.rotation.rotation import Rotation

OPEN_SHIFT_WEIGHT = 100
EXTRA_PERSON_WEIGHT = 10

Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=100)]
Group = Annotated[tuple[Name, ...], BeforeValidator(lambda given: [given] if isinstance(given, str) else given)]


class Period(Frozen):
    """The dates of a roster that is made from a plan without any."""

    title: str = ""
    start: date
    days: int = Field(default=28, ge=1, le=MAX_DAYS)
    zone: str = "UTC"


class RollOut(Period):
    groups: tuple[Group, ...] = Field(default=(), max_length=MAX_PEOPLE)
    """For each week of the rotation, the names of those who work it in the week of `start`. One group's name will
    do for all its members. Without any, the rows are called "Group 1", "Group 2" and so on."""


def roll_out(problem: Problem, rotation: Rotation, options: RollOut) -> Plan:
    groups = options.groups or tuple((f"Group {week + 1}",) for week in range(problem.weeks))
    if len(groups) != problem.weeks:
        raise InputError(f"The rotation needs {problem.weeks} people or groups, and there are {len(groups)}.", "groups")
    if not any(groups):
        raise InputError("Name at least one person or group.", "groups")
    if not any(cycle := rotation.cycle):
        raise InputError("The rotation is still empty. Find one first.")
    employees: list[Employee] = []
    rows = {}
    for week, names in enumerate(groups):
        first = 7 * week + options.start.weekday()
        cells = tuple(cycle[(first + day) % len(cycle)] for day in range(-MAX_BLOCK, options.days))
        for name in names:
            employees.append(Employee(id=f"p{len(employees) + 1}", name=name, history=cells[:MAX_BLOCK]))
            rows[employees[-1].id] = cells[MAX_BLOCK:]
    # Each duty asks for one group of the usual size, so a smaller group or a vacancy leaves open shifts.
    sizes = Counter(len(names) for names in groups if names)
    roster_problem = RosterProblem(
        title=options.title or problem.title,
        start=options.start,
        days=options.days,
        zone=options.zone,
        shifts=tuple(map(plain_shift, problem.shifts)),
        employees=tuple(employees),
        rules=(*demand_rules(problem.shifts, min(sizes, key=lambda size: (-sizes[size], size))), *_limits(problem)),
    )
    return Plan(roster_problem, Roster(rows=rows))


def plain_shift(shift: RotationShift) -> Shift:
    return Shift(**{name: getattr(shift, name) for name in Shift.model_fields})


def demand_rules(shifts: tuple[RotationShift, ...], group_size: int = 1) -> Iterator[Demand]:
    for shift in shifts:
        for heads in dict.fromkeys(shift.demand):
            weekdays = tuple(day for day in range(7) if shift.demand[day] == heads)
            yield Demand(
                shifts=(shift.id,),
                weekdays=weekdays if len(weekdays) < 7 else (),
                least=heads * group_size,
                most=heads * group_size,
                weight=OPEN_SHIFT_WEIGHT,
                excess_weight=EXTRA_PERSON_WEIGHT,
            )


def _limits(problem: Problem) -> Iterator[AnyRule]:
    for shifts, block in [((), problem.work), *(((shift.id,), shift.block) for shift in problem.shifts)]:
        if block != Block():
            yield ConsecutiveShifts(shifts=shifts, least=block.least, most=block.most)
    if problem.rest != Block():
        yield ConsecutiveDaysOff(least=problem.rest.least, most=problem.rest.most)
    for sequence in problem.forbidden:
        yield ForbiddenSequence(pattern=Pattern(days=tuple((code or "-",) for code in sequence.cells)))
