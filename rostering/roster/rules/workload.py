"""How many shifts or hours somebody works in the period, in each week, or in any stretch of days."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from rostering.roster.breaches import Breach
from rostering.roster.cells import Code
from rostering.roster.employee import Employee
from rostering.roster.primitives import Count, Term
from rostering.roster.rules.rule import Bounds, RowRule, shift_noun, shifts_or_all
from rostering.wording import counted, day_span, hours

if TYPE_CHECKING:
    from rostering.roster.problem import Problem


class Workload(Bounds, RowRule):
    shifts: tuple[Code, ...] = ()
    per: Literal["period", "week"] | Annotated[int, Field(ge=1, le=366)] = "period"
    """The whole period, each week from Monday, or any so many days in a row."""
    first: date | None = None
    last: date | None = None

    def windows(self, problem: Problem, employee: Employee) -> Iterator[tuple[range, int | None]]:
        """Each stretch of days that is counted, with its minimum. One that is only partly known has no minimum."""
        days = problem.days_between(self.first, self.last)
        if self.per == "period":
            yield from [(days, self.least)] if days else []
            return
        known = max(-len(employee.history), problem.day_of(self.first or date.min))
        if self.per == "week":
            length, starts = 7, range(days.start - problem.weekday(days.start), days.stop, 7)
        else:
            first = max(known, days.start + 1 - self.per)
            length, starts = self.per, range(first, max(days.stop - self.per, first) + 1)
        for start in starts if days else ():
            window = range(max(start, known), min(start + length, days.stop))
            yield window, self.least if len(window) == length else None

    def period_in_words(self, problem: Problem) -> str:
        dated = self.first or self.last
        span = day_span(self.first or problem.start, self.last or problem.date_of(problem.days - 1)) if dated else ""
        if self.per == "period":
            return span or "in the period"
        return f"{'a week' if self.per == 'week' else f'in any {self.per} days'} {span}".strip()


class ShiftCount(Workload):
    """How many shifts somebody works, or how many of `shifts`."""

    title = "Number of shifts"
    rule: Literal["shift-count"] = "shift-count"

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Count]:
        for days, least in self.windows(problem, employee):
            yield Count(
                employee.id, (Term((shifts_or_all(problem, self.shifts),), days),), self.cost(), least, self.most
            )

    def sentence(self, problem: Problem) -> str:
        return f"{self.bounds(lambda n: counted(n, shift_noun(problem, self.shifts)))} {self.period_in_words(problem)}"

    def finding(self, problem: Problem, breach: Breach) -> str:
        return f"has {counted(breach.found, shift_noun(problem, self.shifts))}"


class Hours(Workload):
    """How long somebody works, paid leave included. `least` and `most` are minutes."""

    title = "Hours"
    rule: Literal["hours"] = "hours"
    charged_per: int = Field(default=60, ge=1, le=24 * 60)
    """The weight is charged for every so many minutes begun."""
    with_balance: bool = False
    """Whether the minutes that the person is ahead or behind count towards the period."""

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Count]:
        balance = employee.balances.get("minutes", 0) if self.with_balance and self.per == "period" else 0
        for days, least in self.windows(problem, employee):
            terms = minute_terms(problem, employee, days, self.shifts)
            yield Count(employee.id, terms, self.cost(per=self.charged_per), least, self.most, balance)

    def sentence(self, problem: Problem) -> str:
        on = f" of {problem.codes_name(self.shifts)}" if self.shifts else ""
        return f"{self.bounds(hours)}{on} {self.period_in_words(problem)}"

    def finding(self, problem: Problem, breach: Breach) -> str:
        return f"has {hours(breach.found)}"


def minute_terms(problem: Problem, employee: Employee, days: range, shifts: Sequence[str] = ()) -> tuple[Term, ...]:
    """Terms that add up to the paid minutes on `days`: of `shifts`, or of everything with leave included."""
    leave = {} if shifts else problem.leave[employee.id]
    paid_leave = {day: rule.paid_minutes for day, rule in leave.items() if rule.paid_minutes and day in days}
    alike: dict[tuple[Sequence[int], int], set[str]] = defaultdict(set)
    for code in shifts or sorted(problem.codes):
        for minutes, on in problem.paid_minutes[code].items():
            starts = on[bisect_left(on, days.start) : bisect_left(on, days.stop)]
            if paid_leave and code in problem.free:
                starts = tuple(day for day in starts if day not in paid_leave)
            alike[starts, minutes].add(code)
    worked = (Term((frozenset(codes),), starts, minutes) for (starts, minutes), codes in alike.items() if minutes)
    return (*worked, *(Term((problem.free,), (day,), minutes) for day, minutes in paid_leave.items()))
