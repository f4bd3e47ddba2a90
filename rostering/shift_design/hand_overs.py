"""A design's shifts and head counts as the shift types and demand of a rotation or a roster."""

import math
from collections import Counter
from datetime import time

from pydantic import Field

from rostering.errors import InputError
from rostering.files import Plan
from rostering.frozen import Frozen
from rostering.roster.employee import Employee
from rostering.roster.problem import MAX_PEOPLE
from rostering.roster.problem import Problem as RosterProblem
from rostering.roster.roster import Roster
from rostering.roster.rules import ConsecutiveShifts, FairShare, MinRest
from rostering.rotation.problem import MAX_SHIFTS, MAX_WEEKS, Block, Forbidden, RotationShift
from rostering.rotation.problem import Problem as RotationProblem
from rostering.rotation.roll_out import Name, Period, demand_rules, plain_shift
from rostering.rotation.rotation import Rotation
from rostering.shift_design.checker import workload
from rostering.shift_design.design import Design
from rostering.shift_design.problem import Problem, Span
from rostering.week import DAY_MINUTES

_WORK = Block(least=2, most=6)


class Rested(Frozen):
    rest_hours: float = Field(default=11, ge=0, le=48)
    """The least rest between two shifts."""


class ToRotation(Rested):
    title: str = ""
    weeks: int | None = Field(default=None, ge=1, le=MAX_WEEKS)
    """The number of people or groups, if not as many as the hours call for."""


class ToRoster(Period, Rested):
    people: tuple[Name, ...] = Field(default=(), max_length=MAX_PEOPLE)
    """Without any, there are as many posts as the hours call for, named "Post 1", "Post 2" and so on."""


def to_rotation(problem: Problem, design: Design, options: ToRotation) -> Plan:
    shifts = _shift_types(problem, design)
    spans = dict(zip((shift.id for shift in shifts), design.heads, strict=True))
    forbidden = tuple(
        Forbidden(first=first, then=then, across_day_off=days == 2)
        for days in (1, 2)
        for first, before in spans.items()
        for then, after in spans.items()
        if days * DAY_MINUTES + after.start - before.start - before.minutes < 60 * options.rest_hours
    )
    weeks = options.weeks or posts_needed(problem, design)
    title = options.title or problem.title
    rotation = RotationProblem(title=title, weeks=weeks, shifts=shifts, work=_WORK, forbidden=forbidden)
    return Plan(rotation, Rotation.empty(rotation))


def to_roster(problem: Problem, design: Design, options: ToRoster) -> Plan:
    shifts = _shift_types(problem, design)
    names = options.people or [f"Post {number + 1}" for number in range(posts_needed(problem, design))]
    roster = RosterProblem(
        title=options.title or problem.title,
        start=options.start,
        days=options.days,
        zone=options.zone,
        shifts=tuple(map(plain_shift, shifts)),
        employees=tuple(Employee(id=f"p{number}", name=name) for number, name in enumerate(names, 1)),
        rules=(
            *demand_rules(shifts),
            MinRest(minutes=round(60 * options.rest_hours)),
            ConsecutiveShifts(most=_WORK.most),
            FairShare(of="minutes", weight=1),
        ),
    )
    return Plan(roster, Roster.empty(roster))


def posts_needed(problem: Problem, design: Design) -> int:
    """Enough people for the hours, for the busiest day, and for two days off a week."""
    duties, minutes = workload(design.heads)
    busiest = max(map(sum, zip(*design.heads.values(), strict=True)), default=0)
    return max(math.ceil(minutes / 60 / problem.duties.weekly_hours), math.ceil(duties / 5), busiest)


def shift_names(problem: Problem, design: Design) -> dict[Span, tuple[str, str]]:
    """Each shift's code and name, from the first template that allows it: "M", or "M1" and "M2" if it gave several."""
    homes = dict.fromkeys(design.heads, ("X", "Extra"))
    for template in reversed(problem.templates):
        allowed = (span for span, _ in template.shifts(problem.slot_minutes) if span in homes)
        homes |= dict.fromkeys(allowed, (template.id, template.name or template.id))
    uses = Counter(code for code, _ in homes.values())
    taken = {code for code in uses if uses[code] == 1}
    for span, (code, name) in homes.items():
        if uses[code] > 1:
            number = next(number for number in range(1, len(homes) + 2) if f"{code}{number}" not in taken)
            homes[span] = (f"{code}{number}", f"{name} {number}")
            taken.add(f"{code}{number}")
    return homes


def _shift_types(problem: Problem, design: Design) -> tuple[RotationShift, ...]:
    if not design.heads:
        raise InputError("The design has no shifts yet. Design them first.")
    if len(design.heads) > MAX_SHIFTS:
        raise InputError(f"The design has {len(design.heads)} shifts. Bring them down to {MAX_SHIFTS} or fewer first.")
    return tuple(
        RotationShift(
            id=code, name=name, start=time(*divmod(span.start, 60)), minutes=span.minutes, demand=design.heads[span]
        )
        for span, (code, name) in shift_names(problem, design).items()
    )
