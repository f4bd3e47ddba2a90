"""Who works with whom."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Literal

from pydantic import Field

from rostering.frozen import Key
from rostering.roster.breaches import Breach
from rostering.roster.cells import Code, Codes
from rostering.roster.primitives import Cover
from rostering.roster.rules.rule import Rule, shift_noun
from rostering.wording import listed, mention

if TYPE_CHECKING:
    from rostering.roster.problem import Problem


class CompanyRule(Rule):
    shifts: tuple[Code, ...] = ()

    def each_shift(self, problem: Problem) -> Iterator[tuple[int, Codes]]:
        return ((day, frozenset({code})) for day in range(problem.days) for code in self.shifts or problem.shift)

    def explain(self, problem: Problem, breach: Breach) -> str:
        assert isinstance(breach.primitive, Cover)
        shift = f"{problem.codes_name(breach.primitive.of)} on {problem.day_name(breach.primitive.day)}"
        return f"{self.finding(problem, breach)} {shift}. Rule: {self.sentence(problem)}."


class KeepApart(CompanyRule):
    """No two of the people concerned share a shift."""

    title = "Kept apart"
    rule: Literal["keep-apart"] = "keep-apart"

    def primitives(self, problem: Problem) -> Iterator[Cover]:
        group = tuple(employee.id for employee in self.concerns(problem))
        for day, shift in self.each_shift(problem):
            yield Cover(group, day, shift, self.cost(), most=1)

    def sentence(self, problem: Problem) -> str:
        return f"never on the same {shift_noun(problem, self.shifts)}"

    def finding(self, problem: Problem, breach: Breach) -> str:
        assert isinstance(breach.primitive, Cover)
        group = breach.primitive.group
        return f"{'' if breach.found == len(group) else f'{breach.found} of '}{listed(map(mention, group))} share"


class KeepTogether(CompanyRule):
    """The people concerned work a shift only when one of `partners` works it too."""

    title = "Kept together"
    rule: Literal["keep-together"] = "keep-together"
    partners: tuple[Key, ...] = Field(min_length=1)

    def primitives(self, problem: Problem) -> Iterator[Cover]:
        for employee in self.concerns(problem):
            partners = tuple(key for key in dict.fromkeys(self.partners) if key != employee.id)
            for day, shift in self.each_shift(problem) if partners else ():
                yield Cover((employee.id,), day, shift, self.cost(), most=0, against=partners)

    def require_known(self, problem: Problem, place: str) -> None:
        super().require_known(problem, place)
        problem.require("person", self.partners, problem.employee, place)

    def sentence(self, problem: Problem) -> str:
        return f"every {shift_noun(problem, self.shifts)} together with {listed(map(mention, self.partners), 'or')}"

    def finding(self, problem: Problem, breach: Breach) -> str:
        assert isinstance(breach.primitive, Cover)
        return f"{mention(breach.primitive.group[0])} has no partner on"
