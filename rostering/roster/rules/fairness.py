"""Sharing out the work."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from math import ceil, floor
from typing import TYPE_CHECKING, Literal

from rostering.roster.breaches import Breach
from rostering.roster.cells import Code, Codes
from rostering.roster.employee import Employee, Load
from rostering.roster.primitives import Count, Shape, Term
from rostering.roster.rules.rule import Bound, Rule, bounds_in_words, shift_noun, shifts_or_all
from rostering.roster.rules.weekends import worked_weekend_terms
from rostering.roster.rules.workload import minute_terms
from rostering.wording import counted, hours, mention

if TYPE_CHECKING:
    from rostering.roster.problem import Problem


class FairShare(Rule):
    """The work that the demand asks for is shared in proportion to contract size and days not on leave.

    Those who came into the period ahead get that much less, and those behind that much more.
    """

    title = "Fair shares"
    rule: Literal["fair-share"] = "fair-share"
    shape: Shape = "quadratic"
    of: Load = "shifts"
    shifts: tuple[Code, ...] = ()
    """Narrows shifts, minutes, nights or holidays to these."""
    weekends_only: bool = False
    """Whether only work on the weekend's days counts, so that each kind of weekend shift can be shared out."""
    tolerance: Bound = 0
    """How far from their share somebody may be at no cost."""

    def shares(self, problem: Problem) -> dict[str, Fraction]:
        """Each person's due for this period, before balances."""
        sizes = {
            each.id: problem.percent(each) * (problem.days - len(problem.leave[each.id])) for each in problem.employees
        }
        group = [each.id for each in self.concerns(problem)]
        # People outside the rule still do their part of the work, unless a hard rule keeps them from all of it.
        sharing = sum(sizes[each.id] for each in problem.employees if self._can_take_part(problem, each))
        load = self._load(problem)
        return {
            key: Fraction(load * sizes[key], sharing or 1) * self._can_take_part(problem, problem.employee[key])
            for key in group
        }

    def primitives(self, problem: Problem) -> Iterator[Count]:
        # Nobody can come closer to a share of the minutes than whole shifts allow.
        step = max((shift.minutes for shift in problem.shifts), default=0) if self.of == "minutes" else 0
        cost = self.cost(per=60 if self.of == "minutes" else 1)
        # Without any demand there is no load to share, which is no reason to charge for every shift.
        for key, share in self.shares(problem).items() if self._load(problem) else ():
            due = max(share - problem.employee[key].balances.get(self.of, 0), Fraction()) if share else share
            slack = self.tolerance + step // 2
            terms = self.terms(problem, problem.employee[key])
            yield Count(key, terms, cost, max(floor(due) - slack, 0), ceil(due) + slack)

    def terms(self, problem: Problem, employee: Employee) -> tuple[Term, ...]:
        """What is counted in one row."""
        if self.of == "weekends":
            return worked_weekend_terms(problem, problem.weekends())
        if self.of == "minutes":
            spans = [range(days[0], days[-1] + 1) for days in problem.weekends()]
            codes = sorted(self._codes(problem))
            counted_spans = spans if self.weekends_only else [range(problem.days)]
            return tuple(term for span in counted_spans for term in minute_terms(problem, employee, span, codes))
        return (Term((self._codes(problem),), self._days(problem)),)

    def _codes(self, problem: Problem) -> Codes:
        return problem.nights if self.of == "nights" and not self.shifts else shifts_or_all(problem, self.shifts)

    def _days(self, problem: Problem) -> range | tuple[int, ...]:
        days: range | tuple[int, ...] = range(problem.days)
        if self.of == "holidays":
            days = tuple(sorted({day for on in problem.holidays for day in problem.days_between(on, on)}))
        return tuple(day for day in days if problem.weekday(day) in problem.weekend) if self.weekends_only else days

    def _can_take_part(self, problem: Problem, employee: Employee) -> bool:
        days = [day for days in problem.weekends() for day in days] if self.of == "weekends" else self._days(problem)
        barred = problem.barred[employee.id]
        return any(self._codes(problem) - barred[weekday] for weekday in {problem.weekday(day) for day in days})

    def _load(self, problem: Problem) -> int:
        codes = self._codes(problem)
        heads = {place: wanted for place, wanted in problem.wanted_heads.items() if place[1] in codes}
        if self.of == "weekends":
            on = [sum(heads.get((day, code), 0) for code in codes) for day in range(problem.days)]
            return sum(max(on[day] for day in days) for days in problem.weekends())
        days = self._days(problem)
        if self.of == "minutes":
            return sum(
                wanted * problem.shift[code].paid_on(problem.date_of(day), problem.zone)
                for (day, code), wanted in heads.items()
                if day in days
            )
        return sum(wanted for (day, _), wanted in heads.items() if day in days)

    def _quantity(self, problem: Problem, number: int) -> str:
        nouns = {"shifts": shift_noun(problem, self.shifts), "holidays": "holiday shift"}
        return hours(number) if self.of == "minutes" else counted(number, nouns.get(self.of, self.of[:-1]))

    @property
    def _when(self) -> str:
        return " at weekends" if self.weekends_only and self.of != "weekends" else ""

    def sentence(self, problem: Problem) -> str:
        return f"a fair share of the {self._quantity(problem, 0).removeprefix('0 ')}{self._when}"

    def explain(self, problem: Problem, breach: Breach) -> str:
        count = breach.primitive
        assert isinstance(count, Count)
        fair = bounds_in_words(count.least, count.most, lambda number: self._quantity(problem, number))
        found = self._quantity(problem, breach.found) + self._when
        return f"{mention(count.employee)} has {found}. A fair share is {fair}."
