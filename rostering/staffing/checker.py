"""Scores a workforce. A hard point is an hour begun beyond a bound, and the soft score is the cost, rounded."""

import math
from collections.abc import Iterator

from rostering.score import Place, Report, Score, Violation
from rostering.staffing.problem import Problem
from rostering.staffing.terms import ACCOUNT, Window
from rostering.staffing.wording import figure, in_hours, week_span
from rostering.staffing.workforce import Workforce, row_of
from rostering.wording import counted, mention

TOLERANCE = 0.005
"""In hours. What rounds to nothing in two decimals is no violation."""


def check(problem: Problem, workforce: Workforce) -> Report:
    personal = (violation for key in problem.employee for violation in _personal(problem, workforce, key))
    return Report((*_uncovered(problem, workforce), *personal, *_costs(problem, workforce)))


def points(cost: float) -> int:
    """Halves go up, also when a solver's last digit leaves them just short."""
    return math.floor(cost + 0.501)


def cost_of(problem: Problem, workforce: Workforce, key: str) -> tuple[float, float]:
    """A person's fixed cost and hourly cost."""
    employee, factor = problem.employee[key], workforce.employed.get(key, 0)
    beyond = sum(map(sum, workforce.hours.get(key, {}).values())) - factor * problem.terms[key].paid
    return factor * employee.fixed_cost, employee.hourly_cost * max(beyond, 0)


def total_cost(problem: Problem, workforce: Workforce) -> float:
    return sum(sum(cost_of(problem, workforce, key)) for key in problem.employee)


def cover(problem: Problem, workforce: Workforce, skill: str) -> list[float]:
    rows = [skills[skill] for skills in workforce.hours.values() if skill in skills]
    return [sum(hours) for hours in zip([0.0] * problem.weeks, *rows, strict=True)]


def _hard(rule: str, hours: float, sentence: str, people: tuple[str, ...], cells: tuple[Place, ...]) -> Violation:
    amount = math.ceil(hours - TOLERANCE)
    return Violation(rule, Score(hard=amount), amount, sentence, people, cells)


def _uncovered(problem: Problem, workforce: Workforce) -> Iterator[Violation]:
    for skill, demand in problem.demand.items():
        for week, (wanted, worked) in enumerate(zip(demand, cover(problem, workforce, skill), strict=True)):
            if (short := wanted - worked) > TOLERANCE:
                sentence = f"Week {week + 1} is {in_hours(short)} short of the {figure(wanted)} needed for {skill}."
                yield _hard("Demand", short, sentence, (), (Place("", week),))


def _personal(problem: Problem, workforce: Workforce, key: str) -> Iterator[Violation]:
    employee, factor = problem.employee[key], workforce.employed.get(key, 0)
    weekly = workforce.weekly(key, problem.weeks)
    own = (key,), (Place(key, 0),)
    if not factor:
        if employee.must_stay:
            yield _hard("People who must stay", 1, f"{mention(key)} must stay, but is not employed.", *own)
        if sum(weekly) > TOLERANCE:
            yield _hard("Employment", sum(weekly), f"{mention(key)} has hours, but is not employed.", *own)
        return
    if factor < (least := employee.min_factor or 1) - 1e-6:
        sentence = f"{mention(key)} is employed for {factor:.0%} of the contract. The least is {least:.0%}."
        yield _hard("Part-time factor", 1, sentence, *own)
    for window in problem.terms[key].all_windows():
        worked = sum(weekly[window.weeks.start : window.weeks.stop])
        if (off := max(factor * window.least - worked, worked - factor * window.most)) > TOLERANCE:
            weeks = window.weeks[-1:] if window.rule == ACCOUNT else window.weeks
            cells = tuple(Place(row_of(key, skill), week) for skill in problem.skills_of[key] for week in weeks)
            yield _hard(window.rule, off, _outside(key, window, worked, factor, off), (key,), cells)


def _outside(key: str, window: Window, worked: float, factor: float, off: float) -> str:
    is_under = worked < factor * window.least
    if window.rule == ACCOUNT:
        side = "behind" if is_under else "ahead"
        return (
            f"After week {window.weeks.stop} {mention(key)} is {in_hours(off)} further {side} than the account allows."
        )
    bound = f"least is {figure(factor * window.least)}" if is_under else f"most is {figure(factor * window.most)}"
    return f"{mention(key)} has {in_hours(worked)} in {week_span(window.weeks)}. The {bound}."


def _costs(problem: Problem, workforce: Workforce) -> Iterator[Violation]:
    costs = [cost_of(problem, workforce, key) for key in problem.employee]
    fixed, hourly = sum(cost for cost, _ in costs), sum(cost for _, cost in costs)
    if amount := points(fixed):
        people = counted(sum(cost > 0 for cost, _ in costs), "person", "people")
        yield Violation("Fixed cost", Score(soft=amount), amount, f"Employing {people} costs {figure(fixed)}.")
    if amount := points(fixed + hourly) - points(fixed):
        yield Violation("Hourly cost", Score(soft=amount), amount, f"Hours paid by the hour cost {figure(hourly)}.")
