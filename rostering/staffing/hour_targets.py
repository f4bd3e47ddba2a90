"""A staffing plan's weekly hours as the hour targets of a roster plan."""

from collections.abc import Iterator, Sequence
from datetime import date, time, timedelta

from pydantic import Field, field_validator

from rostering.errors import InputError
from rostering.files import Plan, plan_from_json
from rostering.frozen import Frozen
from rostering.roster.employee import Employee
from rostering.roster.problem import Problem as Ward
from rostering.roster.roster import Roster
from rostering.roster.rules import ConsecutiveShifts, Hours
from rostering.roster.shift import Shift
from rostering.staffing.problem import Problem
from rostering.staffing.workforce import Workforce

LABEL = "Hour targets"


class HourTargets(Frozen):
    title: str = ""
    first_week: int | None = Field(default=None, ge=1)
    """The week that the roster starts in. It follows from the dates if both plans have them, and is 1 otherwise."""
    start: date | None = None
    weeks: int = Field(default=4, ge=1, le=104)
    zone: str = "UTC"
    ward: Ward | None = None
    """A roster problem to add the targets to, with its own dates and zone. People are matched by name, then by ID."""
    margin: float = Field(default=4, ge=0, le=168)
    """How many hours a week, or the whole period, may be from its target for free. Half a shift always leaves a way."""
    weight: int = Field(default=10, ge=1, le=10**6)
    """For each hour beyond the margin."""

    @field_validator("ward", mode="before")
    @classmethod
    def _as_exported(cls, ward: object) -> object:
        """Takes it as a file or the API gives it, with its `format` and perhaps a solution."""
        return plan_from_json({"kind": "roster"} | ward).problem if isinstance(ward, dict) else ward


def hour_targets(problem: Problem, workforce: Workforce, options: HourTargets) -> Plan:
    if not workforce.employed:
        raise InputError("Nobody is employed yet. Choose a workforce first.")
    start = options.ward.start if options.ward else options.start
    offset = 7 * ((options.first_week or 1) - 1)
    if problem.start and start and options.first_week is None:
        offset = (start - problem.start).days
    if not 0 <= offset < 7 * problem.weeks:
        raise InputError(f"The roster would start outside this plan's {problem.weeks} weeks.", "first_week")
    if start is None:
        if problem.start is None:
            raise InputError("This plan has no dates. Give the roster's first day.", "start")
        start = problem.start + timedelta(offset)
    ward = options.ward or _new_ward(problem, workforce, options, start, 7 * problem.weeks - offset)

    targets = [
        rule
        for key, person in _matches(problem, workforce, ward)
        for rule in _targets(ward, person, workforce.weekly(key, problem.weeks), offset, options)
    ]
    if not targets:
        raise InputError("Nobody in that ward has the name or the ID of somebody who is employed here.", "ward")
    others = (rule for rule in ward.rules if rule.label != LABEL)
    ward = ward.replace(title=options.title or ward.title, rules=(*others, *targets))
    return Plan(ward, Roster.empty(ward))


def _new_ward(problem: Problem, workforce: Workforce, options: HourTargets, start: date, days_left: int) -> Ward:
    """With one day shift to start from. Its real shifts and its cover are the planner's to add."""
    employed = (each for each in problem.employees if each.id in workforce.employed)
    return Ward(
        title=problem.title,
        start=start,
        days=min(7 * options.weeks, days_left),
        zone=options.zone,
        shifts=(Shift(id="D", name="Day", start=time(8), minutes=480),),
        employees=tuple(Employee(id=each.id, name=each.name, skills=problem.skills_of[each.id]) for each in employed),
        rules=(ConsecutiveShifts(most=6),),
    )


def _matches(problem: Problem, workforce: Workforce, ward: Ward) -> Iterator[tuple[str, str]]:
    """Equal IDs do not make two people with different names the same."""
    left = {each.id: each.name.casefold() for each in ward.employees}
    for key in (key for key in problem.employee if key in workforce.employed):
        name = problem.employee[key].name.casefold()
        namesakes = [person for person, other in left.items() if name and other == name]
        if key in namesakes or (not namesakes and key in left and not (name and left[key])):
            namesakes = [key]
        if len(namesakes) == 1:
            del left[namesakes[0]]
            yield key, namesakes[0]


def _targets(ward: Ward, person: str, weekly: Sequence[float], offset: int, options: HourTargets) -> Iterator[Hours]:
    """A week that the roster covers in part gets its share. Only shifts count, since the hours are net of absences."""
    days = range(min(ward.days, 7 * len(weekly) - offset))
    weeks = [days[max(first, 0) : first + 7] for first in range(-(offset % 7), len(days), 7)]
    for span in dict.fromkeys([*weeks, days]):
        hours = sum(weekly[(offset + day) // 7] / 7 for day in span)
        yield Hours(
            label=LABEL,
            people=(person,),
            shifts=tuple(ward.shift),
            first=ward.date_of(span[0]),
            last=ward.date_of(span[-1]),
            least=max(round(60 * (hours - options.margin)), 0),
            most=round(60 * (hours + options.margin)),
            weight=options.weight,
        )
