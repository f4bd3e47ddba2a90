"""How many people each shift needs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import date
from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import Field, model_validator

from rostering.frozen import Key
from rostering.roster.breaches import Breach
from rostering.roster.cells import Code
from rostering.roster.primitives import Cover
from rostering.roster.rules.rule import Rule, Weekday, Weight, bounds_in_words, shifts_or_all
from rostering.wording import WEEKDAYS, counted, day_name, listed

if TYPE_CHECKING:
    from rostering.roster.problem import Problem

Heads = Annotated[int, Field(ge=0, le=10_000)]


class Demand(Rule):
    """The least, most and preferred number of people on some shifts, counting only those with one of `skills`.

    For the same shifts, skills and people, demand for a date replaces demand for holidays, which replaces the rest.
    """

    title = "Cover"
    is_personal = False
    rule: Literal["demand"] = "demand"
    shifts: tuple[Code, ...] = ()
    overnight: tuple[Code, ...] = ()
    """Shifts of the day before that count as well."""
    skills: tuple[Key, ...] = ()
    weekdays: tuple[Weekday, ...] = ()
    holidays: bool = False
    dates: tuple[date, ...] = ()
    least: Heads | None = None
    most: Heads | None = None
    preferred: Heads | None = None
    excess_weight: Weight | None = None
    """For each person over `most`, if not `weight`."""
    preferred_weight: Weight = 1
    """For each person over or under `preferred`."""

    @model_validator(mode="after")
    def _usable(self) -> Self:
        given = [heads for heads in (self.least, self.preferred, self.most) if heads is not None]
        if not given:
            raise ValueError('Give "least", "preferred" or "most".')
        if given != sorted(given):
            raise ValueError(f"Least, preferred and most must not fall, but they are {listed(map(str, given))}.")
        if bool(self.weekdays) + self.holidays + bool(self.dates) > 1:
            raise ValueError('Give only one of "weekdays", "holidays" and "dates".')
        return self

    @property
    def subject(self) -> object:
        return tuple(map(frozenset, (self.shifts, self.overnight, self.skills, self.people, self.contracts)))

    @property
    def rank(self) -> int:
        return 2 if self.dates else int(self.holidays)

    def named_days(self, problem: Problem) -> Iterable[int]:
        if self.rank:
            return sorted({day for on in self.dates or problem.holidays for day in problem.days_between(on, on)})
        return (day for day in range(problem.days) if not self.weekdays or problem.weekday(day) in self.weekdays)

    def days(self, problem: Problem) -> list[int]:
        """The days on which it is in force."""
        subject, exceptions = self.subject, problem.demand_exceptions
        return [day for day in self.named_days(problem) if exceptions.get((subject, day), 0) <= self.rank]

    def group(self, problem: Problem) -> tuple[str, ...]:
        if not (self.skills or self.people or self.contracts):
            return problem.everybody
        skills = set(self.skills)
        return tuple(each.id for each in self.concerns(problem) if not skills or skills & set(each.skills))

    def primitives(self, problem: Problem) -> Iterator[Cover]:
        group, overnight = self.group(problem), frozenset(self.overnight)
        of = frozenset(self.shifts) if overnight else shifts_or_all(problem, self.shifts)
        for day in self.days(problem):
            if self.least:
                yield Cover(group, day, of, self.cost(), least=self.least, overnight=overnight)
            if self.most is not None:
                yield Cover(group, day, of, self.cost(self.excess_weight), most=self.most, overnight=overnight)
            if self.preferred is not None:
                cost = self.cost(self.preferred_weight)
                yield Cover(group, day, of, cost, self.preferred, self.preferred, overnight=overnight)

    def named_codes(self) -> Iterable[str]:
        return (*self.shifts, *self.overnight)

    def heading(self, breach: Breach) -> str:
        assert isinstance(breach.primitive, Cover)
        if breach.primitive.least == breach.primitive.most:
            return self.label or "Preferred cover"
        return self.label or ("Open shifts" if breach.found < breach.bound else "Overstaffing")

    def sentence(self, problem: Problem) -> str:
        def people(heads: int) -> str:
            return counted(heads, "person", "people")

        wishes = [bounds_in_words(self.least, self.most, people)] if (self.least, self.most) != (None, None) else []
        wishes += [] if self.preferred is None else [f"ideally {people(self.preferred)}"]
        named = [day_name(on) for on in self.dates] + [f"{WEEKDAYS[day]}s" for day in self.weekdays]
        when = "on public holidays" if self.holidays else f"on {listed(named)}" if named else "every day"
        return f"{', '.join(wishes)}{self._qualified} on {self._shifts(problem)} {when}"

    def explain(self, problem: Problem, breach: Breach) -> str:
        heads = counted(breach.found, "person", "people") + self._qualified
        gap = f"{breach.amount} {'short' if breach.found < breach.bound else 'too many'}"
        assert isinstance(breach.primitive, Cover)
        if breach.primitive.least == breach.primitive.most:
            gap = f"{breach.amount} {'under' if breach.found < breach.bound else 'over'} the preferred {breach.bound}"
        return f"{problem.day_name(breach.days[0])} has {heads} on {self._shifts(problem)}: {gap}."

    @property
    def _qualified(self) -> str:
        return f" with the skill {listed(self.skills, 'or')}" if self.skills else ""

    def _shifts(self, problem: Problem) -> str:
        return problem.codes_name((*self.shifts, *self.overnight) or problem.working)
