"""Rest between shifts, by the clock."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from datetime import timedelta
from typing import TYPE_CHECKING, Literal

from pydantic import Field

from rostering.roster.breaches import Breach
from rostering.roster.cells import Code, Codes, options
from rostering.roster.primitives import Count, Term
from rostering.roster.rules.rule import Rule, shift_noun, shifts_or_all
from rostering.week import DAY_MINUTES
from rostering.wording import hours, mention

if TYPE_CHECKING:
    from rostering.roster.problem import Problem


class MinRest(Rule):
    """At least `minutes` from the end of a shift (or of one of `shifts`) to the start of the next."""

    title = "Rest between shifts"
    rule: Literal["min-rest"] = "min-rest"
    minutes: int = Field(ge=0, le=7 * DAY_MINUTES)
    shifts: tuple[Code, ...] = ()
    after_run: bool = False
    """Whether the rest is owed only after the last of several of `shifts` in a row, as after a block of nights."""

    def primitives(self, problem: Problem) -> Iterator[Count]:
        terms = tuple(self._too_close(problem))
        for employee in self.concerns(problem):
            yield Count(employee.id, terms, self.cost(), most=0)

    def _too_close(self, problem: Problem) -> Iterator[Term]:
        """A shift, then free days, then a shift that starts too soon. Which those are can differ at a clock change."""
        reach = self.minutes // DAY_MINUTES + 3
        days = range(-min(reach, problem.look_back), problem.days)
        timed = [shift for shift in problem.shifts if shift.start is not None]
        spans = {
            day: {shift.id: span for shift in timed if (span := shift.span(problem.date_of(day), problem.zone))}
            for day in days
        }
        after = shifts_or_all(problem, self.shifts)
        starts: dict[tuple[str, int, Codes], list[int]] = defaultdict(list)
        for day in days:
            for code, (_, end) in spans[day].items():
                rested = end + timedelta(minutes=self.minutes)
                for gap in range(max(1, -day), min(reach, problem.days - 1 - day) + 1) if code in after else ():
                    early = frozenset(other for other, (start, _) in spans[day + gap].items() if start < rested)
                    if not early:
                        break
                    starts[code, gap, early - after if self.after_run and gap == 1 else early].append(day)
        for (code, gap, early), found in starts.items():
            yield Term((frozenset({code}), *[problem.free] * (gap - 1), early), tuple(found))

    def sentence(self, problem: Problem) -> str:
        noun = shift_noun(problem, self.shifts)
        after = f"a run of {noun}s" if self.after_run else f"each {noun}"
        return f"at least {hours(self.minutes)} of rest after {after}"

    def explain(self, problem: Problem, breach: Breach) -> str:
        assert isinstance(breach.primitive, Count)
        employee = problem.employee[breach.primitive.employee]
        known = [*enumerate(employee.history, -len(employee.history)), *zip(breach.days, breach.cells, strict=False)]
        shifts = [(day, cell) for day, cell in known if not options(cell) <= problem.free][-2:]
        spans = [
            problem.shift[cell].span(problem.date_of(day), problem.zone)
            for day, cell in shifts
            if cell in problem.shift
        ]
        if not breach.primitive.forbids or len(spans) < 2 or spans[0] is None or spans[1] is None:
            return super().explain(problem, breach)
        rest = (spans[1][0] - spans[0][1]) // timedelta(minutes=1)
        between = " and ".join(f"{problem.cell_name(cell)} on {problem.day_name(day)}" for day, cell in shifts)
        found = f"only {hours(rest)} of rest" if rest > 0 else "no rest"
        return f"{mention(employee.id)} has {found} between {between}. Rule: {self.sentence(problem)}."

    def finding(self, problem: Problem, breach: Breach) -> str:
        return "has too little rest"
