"""When and on what a person can work, and what they have asked for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import date
from typing import TYPE_CHECKING, Literal, Self

from pydantic import Field, model_validator

from rostering.frozen import Key
from rostering.roster.breaches import Breach
from rostering.roster.cells import Code, Row, options
from rostering.roster.employee import Employee
from rostering.roster.primitives import Cell, Count, Term
from rostering.roster.rules.rule import RowRule, Weekday, doing, shifts_or_all
from rostering.wording import WEEKDAYS, day_name, day_span, listed, mention

if TYPE_CHECKING:
    from rostering.roster.problem import Problem


class Leave(RowRule):
    """No work from `first` to `last`."""

    title = "Leave"
    rule: Literal["leave"] = "leave"
    first: date
    last: date
    absence: Code | None = None
    """The absence to show on these days."""
    paid_minutes: int = Field(default=0, ge=0, le=24 * 60)
    """What each of these days counts for in hours worked."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.last < self.first:
            raise ValueError(f"The leave ends ({self.last}) before it starts ({self.first}).")
        return self

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Cell]:
        for day in problem.days_between(self.first, self.last):
            yield Cell(employee.id, day, problem.working, self.cost())

    def require_known(self, problem: Problem, place: str) -> None:
        super().require_known(problem, place)
        problem.require("kind of absence", filter(None, [self.absence]), problem.free, place)

    def named_codes(self) -> Iterable[str]:
        return [self.absence] if self.absence else []

    def sentence(self, problem: Problem) -> str:
        return f"away {day_span(self.first, self.last)}"

    def finding(self, problem: Problem, breach: Breach) -> str:
        return doing(problem, breach)


class Unavailable(RowRule):
    """No work, or none of `shifts`, on some weekdays or at all."""

    title = "Availability"
    rule: Literal["unavailable"] = "unavailable"
    shifts: tuple[Code, ...] = ()
    weekdays: tuple[Weekday, ...] = ()

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Count]:
        days = range(problem.days)
        starts = tuple(day for day in days if problem.weekday(day) in self.weekdays) if self.weekdays else days
        yield Count(employee.id, (Term((shifts_or_all(problem, self.shifts),), starts),), self.cost(), most=0)

    def sentence(self, problem: Problem) -> str:
        what = f" for {problem.codes_name(self.shifts)}" if self.shifts else ""
        when = f" on {listed(WEEKDAYS[day] + 's' for day in self.weekdays)}" if self.weekdays else ""
        return f"not available{what}{when}"

    def finding(self, problem: Problem, breach: Breach) -> str:
        return doing(problem, breach)


class RequiredSkills(RowRule):
    """A shift goes only to somebody who has all of its skills."""

    title = "Skills"
    rule: Literal["skills"] = "skills"

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Count]:
        if beyond := frozenset(shift.id for shift in problem.shifts if not set(shift.skills) <= set(employee.skills)):
            yield Count(employee.id, (Term((beyond,), range(problem.days)),), self.cost(), most=0)

    def sentence(self, problem: Problem) -> str:
        return "a shift goes only to somebody with the skills it needs"

    def finding(self, problem: Problem, breach: Breach) -> str:
        assert isinstance(breach.primitive, Count)
        has = problem.employee[breach.primitive.employee].skills
        needed = dict.fromkeys(
            skill for code in sorted(options(breach.cells[0])) for skill in problem.shift[code].skills
        )
        return f"{doing(problem, breach)} without the skill {listed(skill for skill in needed if skill not in has)}"


class Request(RowRule):
    """A wish to work, or not to work, on one day: any shift, or one of `shifts`. A hard one is a fixed assignment."""

    title = "Requests"
    rule: Literal["request"] = "request"
    day: date
    work: bool
    shifts: tuple[Code, ...] = ()
    or_off: bool = False
    """Whether a day off also meets a wish to work."""

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Cell]:
        named = shifts_or_all(problem, self.shifts)
        unmet = (problem.working if self.or_off else problem.codes) - named if self.work else named
        for day in problem.days_between(self.day, self.day):
            yield Cell(employee.id, day, unmet, self.cost())

    def heading(self, breach: Breach) -> str:
        return self.label or ("Fixed days" if self.hard else self.title)

    def sentence(self, problem: Problem) -> str:
        return f"{'has' if self.hard else 'asked'} {self._wish(problem)} on {day_name(self.day)}"

    def explain(self, problem: Problem, breach: Breach) -> str:
        assert isinstance(breach.primitive, Cell)
        return f"{mention(breach.primitive.employee)} {self.sentence(problem)}, but {doing(problem, breach)}."

    def _wish(self, problem: Problem) -> str:
        if not self.shifts:
            return "to work" if self.work else "to be off"
        if self.work:
            return f"to work {problem.codes_name(self.shifts)}{' or be off' if self.or_off else ''}"
        return f"to stay off {problem.codes_name(self.shifts)}"


class KeepPublished(RowRule):
    """Every cell that departs from a published roster costs."""

    title = "Changes to the published roster"
    rule: Literal["keep-published"] = "keep-published"
    first: date
    rows: dict[Key, Row]
    """The published cells from `first` on."""

    def lower(self, problem: Problem, employee: Employee) -> Iterator[Cell]:
        for day, cell in enumerate(self.rows.get(employee.id, ()), problem.day_of(self.first)):
            if 0 <= day < problem.days:
                same = options(cell) if options(cell) <= problem.working else options(cell) | problem.free
                yield Cell(employee.id, day, problem.codes - same, self.cost())

    def sentence(self, problem: Problem) -> str:
        return "the published roster changes as little as possible"

    def finding(self, problem: Problem, breach: Breach) -> str:
        assert isinstance(breach.primitive, Cell)
        published = self.rows[breach.primitive.employee][breach.primitive.day - problem.day_of(self.first)]
        return f"{doing(problem, breach)} (published: {problem.cell_name(published)})"
