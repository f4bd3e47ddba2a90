"""Rules on weekends."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import combinations, pairwise, product
from typing import TYPE_CHECKING, Literal

from pydantic import Field

from rostering.roster.breaches import Breach
from rostering.roster.cells import Code
from rostering.roster.employee import Employee
from rostering.roster.primitives import Count, Run, Term
from rostering.roster.rules.rule import Bounds, RowRule, Weekend
from rostering.roster.rules.sequences import Consecutive
from rostering.wording import counted, day_name

if TYPE_CHECKING:
    from rostering.roster.problem import Problem


class WeekendRule(RowRule):
    weekend: Weekend | None = None
    """The weekend's days, if not the problem's."""

    def known_weekends(self, problem: Problem, employee: Employee) -> list[tuple[int, ...]]:
        return problem.weekends(self.weekend, since=-len(employee.history))

    def whole_weekends(self, problem: Problem, employee: Employee) -> list[tuple[int, ...]]:
        """Those that end in the period and are known from their first day to their last."""
        size = len(self.weekend or problem.weekend)
        return [days for days in self.known_weekends(problem, employee) if len(days) == size and days[-1] >= 0]


def worked_weekend_terms(problem: Problem, weekends: Iterable[Sequence[int]]) -> tuple[Term, ...]:
    """One match for each weekend with any work, told by its first working day."""
    starts: dict[int, list[int]] = {}
    for days in weekends:
        for free_days in range(len(days)):
            starts.setdefault(free_days, []).append(days[0])
    return tuple(Term((*[problem.free] * free_days, problem.working), tuple(on)) for free_days, on in starts.items())


class WeekendCount(Bounds, WeekendRule):
    """How many weekends somebody works in the period, or in any `out_of` weekends in a row."""

    title = "Weekends worked"
    rule: Literal["weekend-count"] = "weekend-count"
    out_of: int | None = Field(default=None, ge=1, le=53)

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Count]:
        if self.out_of is None:
            terms = worked_weekend_terms(problem, problem.weekends(self.weekend))
            yield Count(employee.id, terms, self.cost(), self.least, self.most)
            return
        weekends = self.known_weekends(problem, employee)
        for first in range(max(len(weekends) - self.out_of, 0) + 1):
            window = weekends[first : first + self.out_of]
            if window and window[-1][-1] >= 0:
                least = self.least if len(window) == self.out_of else None
                yield Count(employee.id, worked_weekend_terms(problem, window), self.cost(), least, self.most)

    def sentence(self, problem: Problem) -> str:
        within = "in the period" if self.out_of is None else f"in any {self.out_of}"
        return f"{self.bounds(lambda n: counted(n, 'working weekend'))} {within}"

    def finding(self, problem: Problem, breach: Breach) -> str:
        return f"works {counted(breach.found, 'weekend')}"


class WeekendRequest(WeekendRule):
    """A wish to work in one weekend, or to have all of it free. It costs its weight once."""

    title = "Weekend requests"
    rule: Literal["weekend-request"] = "weekend-request"
    day: date
    """A day of that weekend, or of the week before it."""
    work: bool

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Count]:
        weekdays = self.weekend or problem.weekend
        last = problem.day_of(self.day) + (weekdays[-1] - self.day.weekday()) % 7
        if days := range(max(last + 1 - len(weekdays), 0), min(last + 1, problem.days)):
            least, most = (1, None) if self.work else (None, 0)
            yield Count(employee.id, worked_weekend_terms(problem, [days]), self.cost(), least, most)

    def sentence(self, problem: Problem) -> str:
        return f"asked to {'work in' if self.work else 'be off for'} the weekend of {day_name(self.day)}"

    def finding(self, problem: Problem, breach: Breach) -> str:
        return "is off" if self.work else "works"


class ConsecutiveWeekends(Consecutive, WeekendRule):
    """How many weekends in a row somebody works."""

    title = "Weekends in a row"
    rule: Literal["consecutive-weekends"] = "consecutive-weekends"

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Run]:
        yield self.run(employee, problem.working, tuple(self.known_weekends(problem, employee)))

    def sentence(self, problem: Problem) -> str:
        return f"{self.bounds(lambda n: counted(n, 'working weekend'))} in a row"

    def finding(self, problem: Problem, breach: Breach) -> str:
        return f"has a run of {counted(breach.found, 'working weekend')}"


class CompleteWeekends(WeekendRule):
    """A weekend is worked whole or not at all. Each stretch of work in it costs the days by which it falls short."""

    title = "Complete weekends"
    rule: Literal["complete-weekends"] = "complete-weekends"

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Count]:
        size = len(self.weekend or problem.weekend)
        starts = tuple(days[0] for days in self.whole_weekends(problem, employee))
        terms = []
        for first, end in combinations(range(size + 1), 2):
            pattern = [problem.codes] * size
            pattern[first:end] = [problem.working] * (end - first)
            for beside in {first - 1, end} & set(range(size)):
                pattern[beside] = problem.free
            terms.append(Term(tuple(pattern), starts, size - (end - first)))
        yield Count(employee.id, tuple(terms), self.cost(), most=0)

    def sentence(self, problem: Problem) -> str:
        return "a weekend is worked whole or not at all"

    def finding(self, problem: Problem, breach: Breach) -> str:
        return "works only part of the weekend"


class IdenticalWeekendShifts(WeekendRule):
    """The days of a weekend have the same shift."""

    title = "Same shift all weekend"
    rule: Literal["identical-weekend-shifts"] = "identical-weekend-shifts"
    free_days_differ: bool = False
    """If set, each shift in a weekend costs the days that do not have it, free days too."""

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Count]:
        weekends = self.whole_weekends(problem, employee)
        terms = []
        for shift in problem.shifts:
            same = frozenset({shift.id})
            if self.free_days_differ:
                starts = tuple(days[0] for days in weekends)
                for held in product((True, False), repeat=len(self.weekend or problem.weekend)):
                    pattern = tuple(same if has else problem.codes - same for has in held)
                    terms.append(Term(pattern, starts, held.count(False) * any(held)))
            else:
                starts = tuple(day for days in weekends for day, following in pairwise(days) if following >= 0)
                terms.append(Term((same, problem.working - same), starts))
        yield Count(employee.id, tuple(terms), self.cost(), most=0)

    def sentence(self, problem: Problem) -> str:
        return "the same shift on every day of a weekend"

    def finding(self, problem: Problem, breach: Breach) -> str:
        return "has a mixed weekend"


class NoNightBeforeFreeWeekend(WeekendRule):
    """A free weekend does not begin by coming off a night."""

    title = "Night before a free weekend"
    rule: Literal["no-night-before-free-weekend"] = "no-night-before-free-weekend"
    shifts: tuple[Code, ...] = ()
    """The shifts that count as nights, if not the problem's night shifts."""

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Count]:
        pattern = (frozenset(self.shifts) or problem.nights, *[problem.free] * len(self.weekend or problem.weekend))
        eves = tuple(days[0] - 1 for days in self.whole_weekends(problem, employee))
        yield Count(employee.id, (Term(pattern, eves),), self.cost(), most=0)

    def sentence(self, problem: Problem) -> str:
        return "no night shift just before a free weekend"

    def finding(self, problem: Problem, breach: Breach) -> str:
        return "goes from a night into a free weekend"
