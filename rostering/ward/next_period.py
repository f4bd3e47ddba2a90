"""The period after this one. docs/guide/next-period.md says what carries over, and why."""

from calendar import monthrange
from datetime import date, timedelta

from rostering.errors import reading
from rostering.roster import rules
from rostering.roster.cells import OFF, is_undecided
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.rules.workload import Workload
from rostering.ward.balances import closing_balances
from rostering.ward.public_holidays import public_holidays

LEAST_HISTORY = 35


def next_period(problem: Problem, roster: Roster, days: int | None = None) -> Problem:
    start, days = problem.date_of(problem.days), days or usual_length(problem)
    worked = roster.with_rows(
        {key: [OFF if is_undecided(cell) else cell for cell in row] for key, row in roster.rows.items()}
    )
    balances, look_back = closing_balances(problem, worked), _look_back(problem)
    holidays = {day for day in problem.holidays if day >= start}
    if problem.holiday_calendar:
        holidays |= set(public_holidays(problem.holiday_calendar, start, days))
    with reading(""):
        return problem.replace(
            start=start,
            days=days,
            holidays=tuple(sorted(holidays)),
            employees=tuple(
                each.replace(history=(*each.history, *worked.rows[each.id])[-look_back:], balances=balances[each.id])
                for each in problem.employees
            ),
            rules=tuple(kept for rule in problem.rules if (kept := _carried(rule, problem, start, days))),
        )


def usual_length(problem: Problem) -> int:
    """A month after a month, be it from the 1st or the 21st. Otherwise the same number of days."""
    start = problem.date_of(problem.days)
    is_four_weeks = problem.days == 28 and start.day != 1 and start.weekday() in (0, 6)
    if 28 <= problem.days <= 31 and start.day == problem.start.day <= 28 and not is_four_weeks:
        return monthrange(start.year, start.month)[1]
    return problem.days


def _look_back(problem: Problem) -> int:
    windows = [rule.per for rule in problem.rules if isinstance(rule, Workload) and isinstance(rule.per, int)]
    weekends = [7 * rule.out_of for rule in problem.rules if isinstance(rule, rules.WeekendCount) and rule.out_of]
    return max([LEAST_HISTORY, *windows, *weekends])


def _carried(rule: rules.AnyRule, before: Problem, start: date, days: int) -> rules.AnyRule | None:
    match rule:
        case rules.KeepPublished():
            return None
        case rules.Request() | rules.WeekendRequest():
            return rule if rule.day >= start else None
        case rules.Leave():
            return rule if rule.last >= start else None
        case rules.Demand() if rule.dates:
            dates = tuple(day for day in rule.dates if day >= start)
            return rule.replace(dates=dates) if dates else None
        case rules.ForbiddenSequence():
            is_past = rule.pattern.start and (start - rule.pattern.start).days >= len(rule.pattern.days)
            return None if is_past else rule
        case rules.WeekendCount() if rule.out_of is None:
            return rule.replace(**_scaled(rule.least, rule.most, days / before.days))
        case rules.Hours() | rules.ShiftCount() | rules.PatternCount():
            if isinstance(rule, rules.PatternCount) and all(p.start and p.start < start for p in rule.patterns):
                return None
            if (rule.first or before.start, rule.last or start - timedelta(1)) != (
                before.start,
                start - timedelta(1),
            ):
                return rule if rule.last is None or rule.last >= start else None
            ratio = days / before.days if getattr(rule, "per", "period") == "period" else 1
            return rule.replace(first=None, last=None, **_scaled(rule.least, rule.most, ratio))
    return rule


def _scaled(least: int | None, most: int | None, ratio: float) -> dict[str, int | None]:
    """A most never shrinks to 0, which would turn a limit into a ban."""
    return {"least": least and round(least * ratio), "most": most and max(round(most * ratio), 1)}
