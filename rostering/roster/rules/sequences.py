"""Rules on what follows what in a row."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import date
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from rostering.frozen import Frozen
from rostering.roster.breaches import Breach
from rostering.roster.cells import Code, Codes
from rostering.roster.employee import Employee
from rostering.roster.primitives import Count, Run, Term
from rostering.roster.rules.rule import Bounds, RowRule, Weekday, shift_noun, shifts_or_all
from rostering.wording import WEEKDAYS, counted, day_name, day_span, listed

if TYPE_CHECKING:
    from rostering.roster.problem import Problem

Edges = Literal["open", "closed"]
"""Whether a stretch that touches the edge of the known days is excused from a minimum, or counts as it is seen."""


class Pattern(Frozen):
    days: tuple[Annotated[tuple[str, ...], Field(min_length=1)], ...] = Field(min_length=1, max_length=366)
    """For each day in turn, the codes that match: shifts, "-" for a free day, "$" for any shift, "*" for anything."""
    weekday: Weekday | None = None
    """The weekday that it must start on."""
    start: date | None = None
    """The date that it must start on."""

    def sets(self, problem: Problem) -> tuple[Codes, ...]:
        wild = {"-": problem.free, "$": problem.working, "*": problem.codes}
        return tuple(frozenset().union(*(wild.get(code, {code}) for code in codes)) for codes in self.days)

    def term(self, problem: Problem, within: range) -> Term:
        """Its occurrences that lie wholly `within` some days."""
        starts = range(within.start, within.stop - len(self.days) + 1)
        if self.weekday is not None:
            starts = starts[(self.weekday - problem.weekday(starts.start)) % 7 :: 7]
        if self.start is not None:
            day = problem.day_of(self.start)
            starts = range(day, day + (day in starts))
        return Term(self.sets(problem), starts)

    def named_codes(self) -> Iterator[str]:
        return (code for codes in self.days for code in codes if code not in ("-", "$", "*"))

    def in_words(self, problem: Problem) -> str:
        words = ", then ".join(problem.codes_name(codes) for codes in self.sets(problem))
        if self.start is not None:
            return f"{words} from {day_name(self.start)}"
        return words if self.weekday is None else f"{words} from a {WEEKDAYS[self.weekday]}"


class ForbiddenSequence(RowRule):
    """A pattern never occurs, nor does one that began before the period get completed."""

    title = "Forbidden sequences"
    rule: Literal["forbidden-sequence"] = "forbidden-sequence"
    pattern: Pattern

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Count]:
        term = self.pattern.term(problem, range(1 - len(self.pattern.days), problem.days))
        yield Count(employee.id, (term,), self.cost(), most=0)

    def named_codes(self) -> Iterable[str]:
        return self.pattern.named_codes()

    def sentence(self, problem: Problem) -> str:
        return f"never {self.pattern.in_words(problem)}"

    def finding(self, problem: Problem, breach: Breach) -> str:
        assert isinstance(breach.primitive, Count)
        if not breach.primitive.forbids:
            return f"has a forbidden sequence {counted(breach.found, 'time')}"
        cells = ", then ".join(map(problem.cell_name, breach.cells))
        began_earlier = len(breach.cells) < len(self.pattern.days)
        return f"completes a sequence from before the period with {cells}" if began_earlier else f"has {cells}"


class PatternCount(Bounds, RowRule):
    """How often any of some patterns occurs between two dates, overlaps included."""

    title = "Patterns"
    rule: Literal["pattern-count"] = "pattern-count"
    patterns: tuple[Pattern, ...] = Field(min_length=1)
    first: date | None = None
    last: date | None = None

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Count]:
        terms = tuple(pattern.term(problem, problem.days_between(self.first, self.last)) for pattern in self.patterns)
        yield Count(employee.id, terms, self.cost(), self.least, self.most)

    def named_codes(self) -> Iterable[str]:
        return (code for pattern in self.patterns for code in pattern.named_codes())

    def sentence(self, problem: Problem) -> str:
        shown = [f"“{pattern.in_words(problem)}”" for pattern in self.patterns[:3]]
        others = [counted(len(self.patterns) - 3, "other pattern")] if self.patterns[3:] else []
        dated = self.first or self.last
        when = f" {day_span(self.first or problem.start, self.last or problem.date_of(problem.days - 1))}"
        patterns = listed(shown + others, "or") + (when if dated else "")
        return f"never {patterns}" if self.most == 0 else f"{patterns} {self.bounds(lambda n: counted(n, 'time'))}"

    def finding(self, problem: Problem, breach: Breach) -> str:
        return "has an unwanted pattern" if self.most == 0 else f"has a pattern {counted(breach.found, 'time')}"


class Consecutive(Bounds, RowRule):
    """Bounds on each stretch of something."""

    edges: Edges = "open"

    def run(self, employee: Employee, of: Codes, slots: tuple[tuple[int, ...], ...] | None = None) -> Run:
        excused = self.edges == "open"
        return Run(employee.id, of, self.cost(), self.least, self.most, slots, open_start=excused, open_end=excused)


class ConsecutiveShifts(Consecutive):
    """How many days in a row somebody works, or works `shifts`."""

    title = "Shifts in a row"
    rule: Literal["consecutive-shifts"] = "consecutive-shifts"
    shifts: tuple[Code, ...] = ()

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Run]:
        yield self.run(employee, shifts_or_all(problem, self.shifts))

    def sentence(self, problem: Problem) -> str:
        return f"{self.bounds(lambda n: counted(n, shift_noun(problem, self.shifts)))} in a row"

    def finding(self, problem: Problem, breach: Breach) -> str:
        return f"has a run of {counted(breach.found, shift_noun(problem, self.shifts))}"


class ConsecutiveDaysOff(Consecutive):
    """How many days in a row somebody is free."""

    title = "Days off in a row"
    rule: Literal["consecutive-days-off"] = "consecutive-days-off"

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Run]:
        yield self.run(employee, problem.free)

    def sentence(self, problem: Problem) -> str:
        return f"{self.bounds(lambda n: counted(n, 'day'))} off in a row"

    def finding(self, problem: Problem, breach: Breach) -> str:
        return f"has a break of {counted(breach.found, 'day')}"
